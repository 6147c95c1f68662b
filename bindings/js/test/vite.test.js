// A user's page, through Vite's development server and through its build.
import assert from 'node:assert/strict';
import {mkdirSync, writeFileSync} from 'node:fs';
import test from 'node:test';

import {build, createServer} from 'vite';

import {addressOf, launch, serve} from './browser.js';

test('a page imports the package with no configuration', async t => {
  mkdirSync('app', {recursive: true});
  writeFileSync('app/index.html', '<script type="module" src="main.js"></script>');
  writeFileSync('app/main.js', `import {intersect} from 'bzisect';
    document.title = intersect([[0, 0], [1, 2], [2, 0]], 'M0 1 H2', 1e-9)[0].kind;`);
  const options = {root: 'app', configFile: false, logLevel: 'error'};
  await build(options);
  const development = await createServer({...options, server: {host: '127.0.0.1', port: 0}});
  const servers = [await development.listen(), await serve('app/dist')], browser = await launch();
  t.after(() => Promise.all([browser, ...servers].map(each => each.close())));
  for (const server of servers) {
    const page = await browser.newPage();
    await page.goto(addressOf(server));
    await page.waitForFunction('document.title');
    assert.equal(await page.title(), 'tangent');
  }
});
