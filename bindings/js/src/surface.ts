import {isList, numberFrom, putNumbers, putPoints, putScheme, putWeights, wholeFrom} from './put.js';
import {type Point, pointAt} from './records.js';
import type {Net, Numbers} from './types.js';
import {BzisectError, c, check, context, doubles, f64, out, putWords, type Recipe, resident, scoped,
  u32} from './wasm.js';

/** A copy of rows of one length, as one list. */
function joined(rows: readonly Numbers[], what: string): Float64Array {
  const length = rows[0]?.length ?? 0, all = new Float64Array(length * rows.length);
  rows.forEach((row, i) => {
    if (row.length !== length)
      throw new BzisectError('argument', `${what}: row ${i} is not as long as row 0`);
    all.set(row, i * length);
  });
  return all;
}

const copied = (at: number, count: number): Float64Array => doubles().slice(at / 8, at / 8 + count);

function recipeFor(net: Net): Recipe {
  if (!isList(net?.points)) throw new TypeError('expected an object whose "points" are rows of points');
  const rows = net.points.length;
  const points = joined(net.points.map((row, i) => scoped(() => {
    const {at, count} = putPoints(row, 3, `row ${i}`);
    return copied(at, 3 * count);
  })), 'the points');
  const weights = net.weights && joined(net.weights, 'the weights');
  const {degree, knots, closed, ...scheme} = structuredClone({...net, points: 0, weights: 0});
  const [closedRows, closedColumns] = typeof closed === 'object' ? closed : [closed, closed];
  const make = (): number => {
    const count = points.length / 3, weighed = putWeights(weights, count);
    const grid = putWords(3, rows, rows && count / rows, putNumbers(points, 'the points'),
      (closedRows ? 1 : 0) | (closedColumns ? 1 << 8 : 0));
    const knotsOf = (all: readonly Numbers[], i: number) =>
      putWords(wholeFrom(degree?.[i], 'the degree'), all[i].length, putNumbers(all[i], 'the knots'));
    check(scheme.scheme !== undefined || scheme.mask ?
      c.bzi_surface_new_limit(context, putScheme(scheme), grid, 0, out) :
      knots ? c.bzi_surface_new_nurbs(context, grid, weighed, knotsOf(knots, 0), knotsOf(knots, 1), out) :
        c.bzi_surface_new_bezier(context, grid, weighed, out));
    return u32(out);
  };
  return {make, free: c.bzi_surface_free};
}

/** A surface in space: u runs along a row of its net, and v from row to row. It needs no freeing. */
export class Surface {
  readonly #recipe: Recipe;
  readonly dim = 3;
  /** The least and the greatest u, and the same of v. */
  readonly range: readonly [u: Point, v: Point];

  constructor(net: Net) {
    this.#recipe = recipeFor(net);
    c.bzi_surface_range(this.object, out, out + 16, 0);
    this.range = [[f64(out), f64(out + 16)], [f64(out + 8), f64(out + 24)]];
  }

  /** @internal */
  get object(): number {
    return resident(this.#recipe);
  }

  /** The point at (u, v). */
  evaluate(u: number, v: number): Point {
    check(c.bzi_surface_evaluate(context, this.object, numberFrom(u, 'u'), numberFrom(v, 'v'), 0, out));
    return pointAt(out, 3);
  }

  /** The unit normal at (u, v). */
  normal(u: number, v: number): Point {
    check(c.bzi_surface_normal(context, this.object, numberFrom(u, 'u'), numberFrom(v, 'v'), out));
    return pointAt(out, 3);
  }
}
