// Many curves or rays in one call, from typed arrays to typed arrays.
import {CURVE_BYTES, LINEAR_BYTES, numberFrom, putPoints, putWeights, setCurve, wholeFrom} from './put.js';
import {HIT, type Layout, SURFACE_HIT} from './records.js';
import {Surface} from './surface.js';
import type {Curves, Points} from './types.js';
import {allocate, BzisectError, c, check, context, doubles, f64, i32, scoped, setWords, u32} from './wasm.js';

/** Hits as columns: hit i belongs to pair[i], and its kind is KINDS[kind[i]]. */
export interface Batch {
  count: number;
  pair: Uint32Array;
  kind: Uint8Array;
  /** As in a Hit, so it is not 0 exactly where A crosses. */
  direction: Int8Array;
  s: Float64Array, sEnd: Float64Array;
  /** dim numbers for each hit. */
  points: Float64Array;
}

export type CurveBatch = Batch & Record<'t' | 'tEnd', Float64Array>;
export type SurfaceBatch = Batch & Record<'u' | 'v' | 'uEnd' | 'vEnd', Float64Array>;

/** The size of a result, and the offsets in a hit. */
interface Offsets<Name extends string> {
  result: number;
  hit: Layout<unknown>;
  point: number, kind: number, direction: number;
  numbers: Record<Name, number>;
}

const OF_CURVES = {result: 20, hit: HIT, point: 32, kind: 56, direction: 88,
  numbers: {s: 0, t: 8, sEnd: 16, tEnd: 24}};
const OF_SURFACE = {result: 12, hit: SURFACE_HIT, point: 48, kind: 72, direction: 80,
  numbers: {s: 0, u: 8, v: 16, sEnd: 24, uEnd: 32, vEnd: 40}};

function columns<Name extends string>(offsets: Offsets<Name>, pairs: number, dim: number,
  call: (results: number) => number): Omit<Batch, 's' | 'sEnd'> & Record<Name, Float64Array> {
  const results = allocate(offsets.result * pairs);
  check(call(results));
  let count = 0;
  for (let i = 0; i < pairs; i++) count += u32(results + offsets.result * i + 4);
  const pair = new Uint32Array(count), hits = new Uint32Array(count), points = new Float64Array(dim * count);
  const kind = new Uint8Array(count), direction = new Int8Array(count);
  for (let i = 0, k = 0, result = results; i < pairs; i++, result += offsets.result) {
    for (let at = u32(result + 8), end = k + u32(result + 4); k < end; k++, at += offsets.hit.size) {
      pair[k] = i;
      hits[k] = at;
      kind[k] = u32(at + offsets.kind);
      direction[k] = i32(at + offsets.direction);
      for (let axis = 0; axis < dim; axis++) points[dim * k + axis] = f64(at + offsets.point + 8 * axis);
    }
  }
  const numbers = {} as Record<Name, Float64Array>, memory = doubles();
  for (const name in offsets.numbers) {
    const column = numbers[name] = new Float64Array(count), offset = offsets.numbers[name];
    for (let k = 0; k < count; k++) column[k] = memory[(hits[k] + offset) >>> 3];
  }
  return {count, pair, kind, direction, points, ...numbers};
}

/** How many pairs there are, if one item alone stands for any number. */
function pairCount(a: number, b: number): number {
  if (a !== b && a !== 1 && b !== 1)
    throw new BzisectError('argument', `one array has ${a} items, and the other ${b}`);
  return a === 1 ? b : a;
}

/** Copies the numbers. `views` then makes an array of so many bzi_curves on them. */
function putCurves(curves: Curves, dim: number, what: string): {count: number, views(pairs: number): number} {
  const degree = wholeFrom(curves.degree, 'the degree'), {at, count: points} = putPoints(curves.points, dim, what);
  const count = points / (degree + 1), weights = putWeights(curves.weights, points);
  if (!Number.isInteger(count))
    throw new BzisectError('degree', `${what}: ${points} points are not curves of degree ${curves.degree}`);
  const step = count === 1 ? 0 : 8 * (degree + 1);
  return {count, views(pairs) {
    const views = allocate(CURVE_BYTES * pairs);
    for (let i = 0; i < pairs; i++)
      setCurve(views + CURVE_BYTES * i, degree, dim, at + step * dim * i, weights && weights + step * i);
    return views;
  }};
}

/** Intersects curve i of A with curve i of B, or with a surface. One curve alone meets all the others. */
export function intersectBatch(a: Curves, b: Curves, eps?: number): CurveBatch;
export function intersectBatch(a: Curves, b: Surface, eps?: number): SurfaceBatch;
export function intersectBatch(a: Curves, b: Curves | Surface, eps = 0): Batch {
  numberFrom(eps, 'eps');
  return scoped(() => {
    const dim = a.dim ?? b.dim ?? 2, first = putCurves(a, dim, 'the curves of A');
    if (b instanceof Surface) {
      return columns(OF_SURFACE, first.count, 3, results => c.bzi_curve_intersect_surface_batch(
        context, first.views(first.count), first.count, b.object, eps, results));
    }
    const second = putCurves(b, b.dim ?? dim, 'the curves of B'), pairs = pairCount(first.count, second.count);
    return columns(OF_CURVES, pairs, dim, results => c.bzi_curve_intersect_batch(
      context, first.views(pairs), second.views(pairs), pairs, eps, results));
  });
}

/** As intersectBatch(), for rays. One origin or direction alone serves them all. */
export function castRays(surface: Surface, origins: Points, directions: Points, eps = 0): SurfaceBatch {
  return scoped(() => {
    const given = [putPoints(origins, 3, 'the origins'), putPoints(directions, 3, 'the directions')];
    const count = pairCount(given[0].count, given[1].count), rays = allocate(LINEAR_BYTES * count);
    for (let i = 0, ray = rays; i < count; i++, ray += LINEAR_BYTES) {
      setWords(ray, [1, 3]);
      given.forEach(({at, count: items}, side) => {
        const from = at / 8 + (items === 1 ? 0 : 3 * i);
        doubles().copyWithin(ray / 8 + 1 + 3 * side, from, from + 3);
      });
    }
    return columns(OF_SURFACE, count, 3, results => c.bzi_linear_intersect_surface_batch(
      context, rays, count, surface.object, numberFrom(eps, 'eps'), results));
  });
}
