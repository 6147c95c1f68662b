// Users' numbers, into the library's memory. All of it lasts until the scope ends.
import type {Curve, Linear, Numbers, PointLike, Points, Scheme} from './types.js';
import {allocate, BzisectError, c, check, context, defer, doubles, out, putText, setWords, u32,
  words} from './wasm.js';

/** So many numbers are copied sooner by a loop than by a call. */
const FEW = 32;

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export function numberFrom(value: unknown, what: string): number {
  if (typeof value !== 'number') throw new TypeError(`${what}: expected a number, not ${typeof value}`);
  return value;
}

/** As an int that the library will accept or refuse rightly. */
export const wholeFrom = (value: unknown, what: string): number =>
  (numberFrom(value, what) | 0) === value ? value : -1;

function store(at: number, numbers: Numbers, what: string): void {
  const memory = doubles(), first = at >>> 3;
  if (numbers.length > FEW && ArrayBuffer.isView(numbers)) return memory.set(numbers, first);
  for (let i = 0; i < numbers.length; i++) memory[first + i] = numberFrom(numbers[i], what);
}

export function putNumbers(numbers: Numbers, what: string): number {
  if (!isList(numbers)) throw new TypeError(`${what}: expected a list of numbers`);
  const at = allocate(8 * numbers.length);
  store(at, numbers, what);
  return at;
}

export function coordinates(point: PointLike, what: string): Numbers {
  if (isList(point)) return point as Numbers;
  if (typeof point !== 'object' || point === null || !('x' in point))
    throw new TypeError(`${what}: expected a point, as [x, y] or {x, y}`);
  return [point.x, point.y];
}

function storePoint(at: number, point: PointLike, dim: number, what: string): void {
  const numbers = coordinates(point, what);
  if (numbers.length !== dim)
    throw new BzisectError('dimension', `${what}: a point has ${numbers.length} numbers where ${dim} are needed`);
  store(at, numbers, what);
}

export function putPoint(point: PointLike, dim: number): number {
  const at = allocate(8 * dim);
  storePoint(at, point, dim, 'the point');
  return at;
}

export interface Placed {
  at: number;
  count: number;
  dim: number;
}

/** Without `dim`, a flat list is in 2D, and any other as its first point says. */
export function putPoints(points: Points, dim: number | undefined, what: string): Placed {
  if (!isList(points)) throw new TypeError(`${what}: expected a list of points or numbers`);
  if (!points.length || typeof points[0] === 'number') {
    const count = points.length / (dim ??= 2);
    if (!Number.isInteger(count))
      throw new BzisectError('dimension', `${what}: ${points.length} numbers are not points of ${dim}`);
    return {at: putNumbers(points as Numbers, what), count, dim};
  }
  const count = points.length, at = allocate(8 * count * (dim ??= coordinates(points[0], what).length));
  const memory = doubles();
  for (let i = 0, next = at >>> 3; i < count; i++, next += dim) {
    const point = points[i] as PointLike;
    if (dim === 2 && Array.isArray(point) && point.length === 2) { // by far the commonest
      memory[next] = numberFrom(point[0], what);
      memory[next + 1] = numberFrom(point[1], what);
    } else {
      storePoint(8 * next, point, dim, what);
    }
  }
  return {at, count, dim};
}

export function putWeights(weights: Numbers | undefined, count: number): number {
  if (weights && weights.length !== count)
    throw new BzisectError('weight', `there are ${weights.length} weights for ${count} points`);
  return weights ? putNumbers(weights, 'the weights') : 0;
}

export const CURVE_BYTES = 16;

export function setCurve(at: number, degree: number, dim: number, points: number, weights: number): void {
  const memory = words(), first = at >>> 2;
  memory[first] = degree;
  memory[first + 1] = dim;
  memory[first + 2] = points;
  memory[first + 3] = weights;
}

/** A bzi_curve. */
export function putCurve(given: Curve | Points, what: string): number {
  const curve = isList(given) ? undefined : given as Curve;
  const {at, count, dim} = putPoints(curve ? curve.points : given as Points, curve?.dim, what);
  const weights = putWeights(curve?.weights, count), view = allocate(CURVE_BYTES);
  setCurve(view, count - 1, dim, at, weights);
  return view;
}

export const isLinear = (value: unknown): value is Linear =>
  typeof value === 'object' && value !== null && ('line' in value || 'ray' in value || 'plane' in value);

export const LINEAR_BYTES = 56;

/** A bzi_linear. */
export function putLinear(linear: Linear, at = allocate(LINEAR_BYTES)): number {
  if (!isLinear(linear)) throw new TypeError('expected {line}, {ray} or {plane}');
  const [kind, origin, direction] =
    'line' in linear ? [0, linear.line.through, linear.line.direction] as const :
      'ray' in linear ? [1, linear.ray.from, linear.ray.direction] as const :
        [2, linear.plane.through, linear.plane.normal] as const;
  const dim = coordinates(origin, 'the origin').length === 3 ? 3 : 2;
  setWords(at, [kind, dim]);
  storePoint(at + 8, origin, dim, 'the origin');
  storePoint(at + 32, direction, dim, 'the direction');
  return at;
}

/** A bzi_position. */
export function putPlace(segment: number, t: number): number {
  const at = putNumbers([0, t], 'the parameter');
  setWords(at, [wholeFrom(segment, 'the segment')]);
  return at;
}

/** A bzi_scheme. */
export function putScheme({scheme, tension, mask}: Scheme): number {
  if (mask && mask[0].length !== mask[1].length)
    throw new BzisectError('mask', 'the two rules of a mask must be of one length');
  check(mask ?
    c.bzi_scheme_new(context, putNumbers(mask[0], 'the mask'), putNumbers(mask[1], 'the mask'),
      mask[0].length, out) :
    c.bzi_scheme_new_named(context, putText(String(scheme))[0],
      tension === undefined ? 0 : putNumbers([tension], 'the tension'), out));
  const made = u32(out);
  defer(() => c.bzi_scheme_free(made));
  return made;
}
