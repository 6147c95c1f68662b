// node bench.js [CASES.jsonl]: times the package beside paper.js and CanvasKit, in one run.
// The cases are lines of {"a": {"path", "fill"}, "b"}. Without them it makes outlines of its own.
import {readFileSync} from 'node:fs';

import makeCanvasKit from 'canvaskit-wasm';
import paper from 'paper/dist/paper-core.js';

import * as bz from '../../build/js/package/index.js';

const PAIRS = 20_000, OUTLINES = 100, ROUNDS = 5, EPS = 1e-9;
/** A peer that is slower than this on a case may never finish it, so such a case is left out for all. */
const MOST_SEGMENTS = 150;
const OPERATIONS = {union: 'Union', intersection: 'Intersect', difference: 'Difference', xor: 'XOR'};
const PAPER_METHODS = {union: 'unite', intersection: 'intersect', difference: 'subtract', xor: 'exclude'};

let seed = 1;
const random = () => (seed = seed * 48271 % 2147483647) / 2147483647;

/** Each entrant prepares its input, and gives the job to time. They take turns, and the best round counts. */
function race(title, count, entrants) {
  const best = {}, answers = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, prepare] of Object.entries(entrants)) {
      const job = prepare(), start = performance.now();
      answers[name] = job();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  console.log(title);
  for (const [name, ms] of Object.entries(best)) {
    console.log(`  ${name.padEnd(16)}${(1e3 * ms / count).toFixed(2).padStart(9)} µs` +
      `${(ms / best.bzisect).toFixed(2).padStart(8)} times ours   ${answers[name]}`);
  }
}

const total = (items, count) => items.reduce((sum, item) => sum + count(item), 0);

function raceCubics() {
  const [a, b] = [0, 1].map(() => Float64Array.from({length: 8 * PAIRS}, () => 100 * random()));
  const flat = Array.from({length: PAIRS}, (_, i) => [a, b].map(all => [...all.subarray(8 * i, 8 * i + 8)]));
  const lists = flat.map(pair => pair.map(numbers => [0, 2, 4, 6].map(i => numbers.slice(i, i + 2))));
  race(`A pair of cubics, of ${PAIRS}`, PAIRS, {
    'bzisect': () => () => `${total(lists, ([p, q]) => bz.intersect(p, q, EPS).length)} hits`,
    'bzisect, batch': () => () => `${bz.intersectBatch({degree: 3, points: a}, {degree: 3, points: b}, EPS).count} hits`,
    'paper.js': () => {
      const curves = flat.map(pair => pair.map(numbers => new paper.Curve(...numbers)));
      return () => `${total(curves, ([p, q]) => p.getIntersections(q).length)} hits`;
    },
  });
}

/** A smooth closed outline of cubics round a random centre. */
function blob() {
  const count = 6 + Math.floor(10 * random()), centre = [100 * random(), 100 * random()];
  const points = Array.from({length: count}, (_, i) => [50 + 60 * random(), 2 * Math.PI * i / count])
    .map(([radius, angle]) => [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)]);
  const handle = (i, way) => points[i % count].map((x, axis) =>
    x + way * (points[(i + 1) % count][axis] - points[(i + count - 1) % count][axis]) / 6);
  const cubics = points.map((_, i) => `C${[handle(i, 1), handle(i + 1, -1), points[(i + 1) % count]]}`);
  return {path: `M${points[0]}${cubics.join('')}Z`};
}

async function raceOperations(file) {
  const cases = file ? readFileSync(file, 'utf8').trim().split('\n').map(line => JSON.parse(line)) :
    Array.from({length: OUTLINES}, () => ({a: blob(), b: blob()}));
  const small = cases.filter(({a, b}) => b && new bz.Path([a, b]).segments().length <= MOST_SEGMENTS);
  const jobs = small.flatMap(({a, b}) => Object.keys(OPERATIONS).map(operation => ({operation, a, b})));
  const kit = await makeCanvasKit();
  const entrant = (make, run) => () => {
    const ready = jobs.map(({operation, a, b}) => [operation, make(a), make(b)]);
    return () => `${total(ready, job => {
      try {
        return run(...job) ? 0 : 1;
      } catch {
        return 1;
      }
    })} failures`;
  };
  race(`A Boolean operation on two outlines, of ${jobs.length}`, jobs.length, {
    'bzisect': entrant(shape => new bz.Path(shape), bz.combine),
    'paper.js': entrant(({path, fill}) => paper.PathItem.create(path).set({fillRule: fill ?? 'nonzero'}),
      (operation, a, b) => a[PAPER_METHODS[operation]](b, {insert: false})),
    'CanvasKit': entrant(({path, fill}) => {
      const made = kit.Path.MakeFromSVGString(path);
      made.setFillType(fill === 'evenodd' ? kit.FillType.EvenOdd : kit.FillType.Winding);
      return made;
    }, (operation, a, b) => kit.Path.MakeFromOp(a, b, kit.PathOp[OPERATIONS[operation]])),
  });
}

paper.setup(new paper.Size(1, 1));
paper.settings.insertItems = false;
raceCubics();
await raceOperations(process.argv[2]);
