// The playground in Chromium, by mouse, keys and touch. Screenshots go to build/js/screenshots.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import test, {after} from 'node:test';

import {Path} from 'bzisect';

import {addressOf, launch, serve} from './browser.js';

const built = `${process.env.CHECKOUT}/build/js`;
const server = await serve(`${built}/playground`), browser = await launch();
after(() => Promise.all([browser.close(), server.close()]));

async function open(t, preset, options = {viewport: {width: 1160, height: 660}}) {
  const page = await browser.newPage(options), errors = [];
  page.setDefaultTimeout(15_000);
  page.on('pageerror', error => errors.push(error.message));
  t.after(() => (assert.deepEqual(errors, []), page.close()));
  await page.goto(addressOf(server));
  await page.getByRole('button', {name: preset, exact: true}).click();
  return page;
}

const counts = async page => (await page.locator('#counts b').allTextContents()).map(Number);
const shoot = (page, name, more) => page.screenshot({path: `${built}/screenshots/${name}.png`, ...more});
const handle = (page, name) => page.getByRole('button', {name: new RegExp(`^${name}`)});

async function middle(locator) {
  const {x, y, width, height} = await locator.boundingBox();
  return {x: x + width / 2, y: y + height / 2};
}

async function drag(page, locator, dx, dy) {
  const {x, y} = await middle(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, {steps: 5});
  await page.mouse.up();
}

test('each preset shows what it is named for', async t => {
  for (const [preset, wanted] of Object.entries({
    Shapes: [1, 1, 1], Crossings: [9, 0, 0], Tangency: [0, 1, 0], Overlap: [0, 0, 1], Cusp: [0, 1, 0]})) {
    const page = await open(t, preset);
    await page.mouse.move(0, 0);
    await shoot(page, preset.toLowerCase());
    assert.deepEqual([preset, await counts(page), await page.textContent('#message')], [preset, wanted, '']);
  }
});

test('dragging a point or a weight moves the hits, and the link keeps them', async t => {
  const page = await open(t, 'Tangency');
  await drag(page, handle(page, 'point 2 of A'), 0, 40);
  assert.deepEqual(await counts(page), [2, 0, 0]);
  const before = await page.innerHTML('#marks');
  await drag(page, handle(page, 'The weight of point 3 of A'), -30, -5);
  assert.notEqual(await page.innerHTML('#marks'), before);
  const weight = await handle(page, 'The weight of point 3 of A').textContent();
  assert.match(weight, /: 0\.\d+$/);
  await page.waitForURL(url => decodeURIComponent(url.hash).includes(weight.split(': ')[1]));
  await page.reload();
  assert.equal(await handle(page, 'The weight of point 3 of A').textContent(), weight);
  await shoot(page, 'dragged');
});

test('keys move a point, and a larger eps makes a near miss a tangent', async t => {
  const page = await open(t, 'Tangency');
  await handle(page, 'point 2 of A').focus();
  await page.keyboard.press('ArrowUp');
  assert.deepEqual(await counts(page), [0, 0, 0]);
  await page.locator('#eps').fill('-2');
  assert.deepEqual(await counts(page), [0, 1, 0]);
});

test('a looser criterion draws more chords, as its count says', async t => {
  const page = await open(t, 'Crossings'), seen = [];
  for (const criterion of ['tightest', 'lane-riesenfeld']) {
    await page.getByLabel(criterion).check();
    const data = await page.locator('.chords').evaluateAll(paths => paths.map(path => path.getAttribute('d')).join());
    const row = page.locator('tr', {hasText: /^[a-z-]+\d+$/}).filter({hasText: criterion});
    const splits = Number(await row.locator('td').first().textContent());
    assert.equal(data.split('Z').length - 1, splits + 4); // there are four curves
    seen.push(splits);
  }
  assert.ok(seen[0] < seen[1]);
});

test('pasted shapes are combined, and the result is downloaded', async t => {
  const page = await open(t, 'Shapes');
  for (const [side, data] of [['A', 'M0 0 H2 V2 H0 Z'], ['B', 'M1 1 H3 V3 H1 Z']]) {
    await page.fill('#data', data);
    await page.getByText(`Use as ${side}`).click();
  }
  await page.getByText('union').click();
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  assert.equal(new Path(readFileSync(await saved.path(), 'utf8').match(/ d="(.*?)"/)[1]).area, 7);
});

test('a dropped SVG is read, and no text in it or in a link becomes markup', async t => {
  const page = await open(t, 'Cusp'), markup = '<img src=x onerror=document.title=1>';
  const drop = async (text, name) => page.dispatchEvent('#canvas', 'drop', {dataTransfer: await page.evaluateHandle(
    ([text, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [text, name])});
  await drop(`<svg onload="document.title=1"><script>document.title=1</script><circle r="5"/>
    <rect width="8" height="3" transform="rotate(20)"/></svg>`, 'two.svg');
  await page.waitForFunction('document.querySelector("#transversal").textContent === "2"');
  await shoot(page, 'dropped');
  await drop('<svg><g></svg>', markup);
  await page.getByText(`${markup} cannot be read`).waitFor();
  await page.fill('#data', `M0 0 ${markup}`);
  await page.click('#use-a');
  await page.getByText('The text cannot be read').waitFor();
  await page.goto(`${addressOf(server)}#${markup}`);
  await page.getByText('The link cannot be read').waitFor();
  assert.deepEqual([await counts(page), await page.locator('img').count(), await page.title()],
    [[2, 0, 0], 0, 'bzisect playground']);
});

test('a finger drags on a narrow screen, and nothing overflows', async t => {
  const page = await open(t, 'Tangency', {viewport: {width: 360, height: 740}, hasTouch: true, isMobile: true});
  const {x, y} = await middle(handle(page, 'point 2 of A')), session = await page.context().newCDPSession(page);
  for (const [type, down] of [['touchStart', 0], ['touchMove', 15], ['touchMove', 30], ['touchEnd']])
    await session.send('Input.dispatchTouchEvent', {type, touchPoints: down === undefined ? [] : [{x, y: y + down}]});
  assert.deepEqual(await counts(page), [2, 0, 0]);
  assert.ok(Math.abs((await middle(handle(page, 'point 2 of A'))).y - y - 30) < 1);
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360);
  await shoot(page, 'narrow', {fullPage: true});
});
