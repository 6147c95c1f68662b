import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import test from 'node:test';

import * as bz from 'bzisect';

const entry = new URL(import.meta.resolve('bzisect'));
const {memory} = await import(new URL('wasm.js', entry));
const {intersect, Path, Surface} = bz;
const ARCH = [[0, 0], [1, 2], [2, 0]];
const SQUARE = 'M0 0 H2 V2 H0 Z', CIRCLE = 'M1 0 A1 1 0 1 1 -1 0 A1 1 0 1 1 1 0 Z';
const SADDLE = [[[0, 0, 0], [1, 0, 0]], [[0, 1, 0], [1, 1, 1]]];

function near(got, wanted, tolerance = 1e-12) {
  const [a, b] = [got, wanted].map(value => (ArrayBuffer.isView(value) ? [...value] : [value]).flat(9));
  assert.ok(a.length === b.length && a.every((x, i) => Math.abs(x - b[i]) <= tolerance), `${a} is not ${b}`);
}

function randomNumbers(seed, count) {
  return Float64Array.from({length: count}, () => (seed = seed * 48271 % 2147483647) / 2147483647);
}

test('every spelling of a curve gives the same hits', () => {
  const flat = ARCH.flat();
  for (const a of [ARCH, flat, new Float64Array(flat), new Float32Array(flat), new Int16Array(flat), [ARCH],
    ARCH.map(([x, y]) => ({x, y})), {points: ARCH}, 'M0 0 Q1 2 2 0', {path: 'M0 0 Q1 2 2 0'}, new Path(ARCH)]) {
    for (const b of ['M0 .75 H2', [0, 0.75, 2, 0.75]])
      near(intersect(a, b, 1e-9).map(hit => [hit.s, hit.t, hit.point]), [0.25, 0.25, 0.5, 0.75, 0.75, 0.75, 1.5, 0.75]);
  }
});

test('hits have their kind, direction and places', () => {
  assert.deepEqual(['M1 0 V2', 'M0 1 H2', [...ARCH].reverse()].map(b => intersect(ARCH, b)[0].kind), bz.KINDS);
  assert.deepEqual(intersect(['M5 5 H6', 'M0 0 L2 2', 'M0 3 V2 L2 0']), [{
    kind: 'transversal', s: 0.5, t: 0.5, sEnd: 0.5, tEnd: 0.5, point: [1, 1], crosses: true, direction: -1,
    opposed: false, segmentA: 0, segmentB: 1, segmentAEnd: 0, segmentBEnd: 1, pathA: 1, pathB: 2}]);
  const quarter = {points: [[1, 0], [1, 1], [0, 1]], weights: [1, Math.SQRT1_2, 1]};
  near(intersect(quarter, [0, 0, 1, 1])[0].point, [Math.SQRT1_2, Math.SQRT1_2]);
});

test('lines, rays and planes are operands', () => {
  near(intersect(ARCH, {ray: {from: [1, 0.75], direction: [2, 0]}}).map(hit => hit.t), [0.25]);
  assert.deepEqual(intersect(['M0 0 V1', 'M9 9 H8', 'M2 0 V1'], {line: {through: [0, 0.5], direction: [1, 0]}})
    .map(hit => hit.pathA), [0, 2]);
  near(intersect([[0, 0, -1], [4, 0, 3]], {plane: {through: [0, 0, 0], normal: [0, 0, 1]}})[0].point, [1, 0, 0]);
});

test('splines keep their parameters', () => {
  near(intersect({degree: 1, points: [0, 0, 1, 1, 2, 0], knots: [0, 0, 5, 10, 10]}, 'M0 .5 H2').map(h => h.s), [2.5, 7.5]);
  near(new Path({scheme: 'four-point', closed: true, points: [1, 0, 0, 1, -1, 0, 0, -1]}).evaluate(0, 0.5), [0.625, 0.625]);
  near(new Path({mask: [[0.75, 0.25], [0.25, 0.75]], points: [0, 0, 2, 2, 4, 0]}).box, [1, 1, 3, 1.5]);
});

test('a batch agrees with single calls', () => {
  const count = 3000, a = randomNumbers(1, 8 * count), b = randomNumbers(2, 6 * count);
  const weights = randomNumbers(3, 4 * count).map(w => w + 0.5);
  const batch = bz.intersectBatch({degree: 3, points: a, weights}, {degree: 2, points: b}, 1e-9);
  const singles = Array.from({length: count}, (_, i) => intersect(
    {points: a.subarray(8 * i, 8 * i + 8), weights: weights.subarray(4 * i, 4 * i + 4)},
    b.subarray(6 * i, 6 * i + 6), 1e-9).map(hit => ({...hit, pair: i, points: hit.point}))).flat();
  assert.ok(batch.count > 1000);
  for (const column of ['pair', 's', 't', 'sEnd', 'tEnd', 'direction', 'points'])
    near(batch[column], singles.map(hit => hit[column]), 1e-9);
  const kinds = bz.intersectBatch({degree: 2, points: ARCH.flat()}, {degree: 1, points: [1, 0, 1, 2, 0, 1, 2, 1]}).kind;
  assert.deepEqual([...kinds], [0, 1]);
});

test('surfaces meet curves and rays', () => {
  const saddle = new Surface({points: SADDLE});
  for (const a of [[[0.5, 0.25, -1], [0.5, 0.25, 1]], {ray: {from: [0.5, 0.25, 5], direction: [0, 0, -1]}}])
    near(intersect(a, saddle).map(hit => [hit.u, hit.v, hit.point]), [0.5, 0.25, 0.5, 0.25, 0.125]);
  const rays = bz.castRays(saddle, [2, 2, 2, 0.5, 0.25, 1], [0, 0, -1]);
  near([rays.pair[0], rays.s[0], rays.u[0], rays.v[0], rays.count], [1, 0.875, 0.5, 0.25, 1]);
  near(bz.intersectBatch({degree: 1, points: [0.5, 1, -1, 0.5, 1, 1]}, saddle).points, [0.5, 1, 0.5]);
  const nurbs = new Surface({points: SADDLE, degree: [1, 1], knots: [[0, 0, 2, 2], [1, 1, 5, 5]]});
  near([nurbs.range, nurbs.normal(0, 1), bz.nearest(nurbs, nurbs.evaluate(0.5, 2)).v], [0, 2, 1, 5, 0, 0, 1, 2], 1e-7);
});

test('a path is measured and read back', () => {
  const circle = new Path(CIRCLE), square = new Path(SQUARE);
  near([circle.area, circle.totalLength, circle.reversed().area, circle.box], [Math.PI, 2 * Math.PI, -Math.PI, -1, -1, 1, 1]);
  assert.deepEqual(circle.segments().map(segment => segment.kind), ['arc', 'arc']);
  near([square.atLengths([3]), square.evaluate(1, 0.5, 1), square.between([3, 0.5], [0, 0.5]).totalLength], [1, 0.5, 0, 2, 2]);
  near(square.transformed([1, 0, 2, 1, 5, 0]).box, [5, 0, 11, 2]);
  near(new Path(JSON.parse(JSON.stringify(circle))).area, Math.PI);
  assert.equal(`${new Path(['M0 0 H1', [1, 0, 1, 1]], {closed: true})}`, 'M0 0L1 0L1 1Z');
  assert.equal(new Path().box, undefined);
});

test('queries', () => {
  near(bz.nearestBatch(SQUARE, [3, 0.5, 1, -4]).map(found => [found.distance, found.segmentA, found.s]), [1, 1, 0.25, 4, 0, 0.5]);
  near(bz.distance(CIRCLE, 'M3 -1 V1').distance, 2);
  assert.deepEqual(bz.winding({path: SQUARE + SQUARE, fill: 'evenodd'}, {x: 1, y: 1}), {winding: 2, on: false, inside: false});
  const index = new bz.Index([0, 2.5, 9].map(x => new Path(SQUARE).transformed([1, 0, 0, 1, x, 0])));
  near(index.firstHit({ray: {from: [20, 1], direction: [-1, 0]}}).point, [11, 1]);
  near([index.holders([3, 1]), bz.nearest(index, [8, 1]).pathA, index.intersect('M1 1 H3').length], [1, 2, 2]);
  near(index.closePairs(1).map(pair => [pair.pathA, pair.pathB, pair.distance]), [0, 1, 0.5]);
});

test('Boolean operations, clipping, splitting and flattening', () => {
  const quarter = Math.PI / 4;
  near([bz.union, bz.intersection, bz.difference, bz.xor].map(operation => operation(SQUARE, CIRCLE).area),
    [4 + 3 * quarter, quarter, 4 - quarter, 4 + 2 * quarter]);
  near(bz.union([SQUARE, SQUARE], [], {clockwise: true}).area, -4);
  near(bz.clip('M-2 1 H6', SQUARE, {inside: false}).totalLength, 6);
  near(bz.split('M-1 1 H4', intersect(SQUARE, 'M-1 1 H4'), 'b').map(part => part.totalLength), [1, 2, 2]);
  assert.deepEqual(bz.flatten(ARCH, 0.3), [{points: [[0, 0], [1, 1], [2, 0]], params: [0, 0.5, 1], closed: false}]);
});

test('a tighter criterion takes fewer splits, and every fat chord holds its piece', () => {
  const curve = [[0, 0], [1, 3], [2, -1], [4, 1]], counts = bz.CRITERIA.map(name => bz.fatChords(curve, 1e-3, name).length);
  assert.ok(counts[0] === Math.min(...counts) && counts[0] < counts[3]);
  for (const {from, to, height} of bz.fatChords(curve, 0.1)) {
    const middle = from.map((x, axis) => (x + to[axis]) / 2);
    assert.ok(bz.nearest(curve, middle).distance <= height && height <= 0.1);
  }
  assert.ok(bz.countSplits(curve, ARCH, 1e-9) > bz.countSplits(curve, ARCH, 1e-2));
});

test('bad input throws the cause', () => {
  for (const [code, cause, call] of [
    ['number', /NaN/, () => intersect([0, 0, 1, NaN], ARCH)],
    ['dimension', /3 numbers are not points of 2/, () => intersect([0, 0, 1], ARCH)],
    ['dimension', /points of B: a point has 3/, () => intersect(ARCH, [[0, 0], [1, 1, 1]])],
    ['tolerance', /eps/, () => intersect(ARCH, ARCH, -1)],
    ['syntax', /offset/, () => intersect(ARCH, 'M0 0 X')],
    ['syntax', /null character/, () => new Path('M0 0\0 H1')],
    ['weight', /2 weights for 3/, () => intersect({points: ARCH, weights: [1, 1]}, ARCH)],
    ['argument', /use union/, () => bz.combine('sum', SQUARE)],
    ['argument', /row 1/, () => new Surface({points: [SADDLE[0], [[0, 0, 0]]]})],
    ['argument', /two surfaces/, () => intersect(new Surface({points: SADDLE}), new Surface({points: SADDLE}))],
    ['limit', /chords|rounding/, () => bz.flatten(CIRCLE, 1e-300)],
  ]) assert.throws(call, {name: 'BzisectError', code, message: cause});
  for (const a of [3, null, {}, [[0, 'x'], [1, 1]]]) assert.throws(() => intersect(a, ARCH), TypeError);
  assert.throws(() => intersect(ARCH, ARCH, '1'), TypeError);
});

test('nothing needs freeing, even in a loop that never yields', () => {
  const rows = Array.from({length: 30}, (_, y) => Array.from({length: 30}, (_, x) => [x, y, x * y % 3]));
  const first = new Surface({scheme: 'cubic-bspline', points: rows}), point = first.evaluate(5, 5);
  const work = count => {
    for (let i = 0; i < count; i++) {
      new Surface({scheme: 'cubic-bspline', points: rows});
      bz.union(SQUARE, CIRCLE);
      assert.throws(() => intersect(['M0 0' + ' l1 1'.repeat(2000), 'X']));
    }
    return memory.buffer.byteLength;
  };
  const settled = work(100);
  assert.ok(work(400) - settled < 1 << 20); // a leak of either would be over 8 MB
  assert.deepEqual(first.evaluate(5, 5), point);
});

test('the manual\'s examples run', async () => {
  for (const page of ['README.md', 'docs/javascript.md']) {
    const blocks = [...readFileSync(`${process.env.CHECKOUT}/${page}`, 'utf8').matchAll(/```js\n(.*?)```/gs)];
    assert.ok(blocks.length);
    const code = blocks.map(block => block[1]).join('').replaceAll('\'bzisect\'', `'${entry}'`);
    await import(`data:text/javascript,${encodeURIComponent(code)}`);
  }
});
