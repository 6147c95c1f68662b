// Paths, and what may stand for one.
import {isLinear, isList, numberFrom, putCurve, putNumbers, putPlace, putPoints, putScheme, putWeights,
  wholeFrom} from './put.js';
import {listAt, type Point, pointAt, SEGMENT, type Segment} from './records.js';
import type {Curve, Fill, LimitCurve, Numbers, Nurbs, PathData, Points} from './types.js';
import {allocate, bytesAt, BzisectError, c, check, context, defer, f64, numberOf, out, putBytes, putText,
  putWords, scoped, setWords, sink, u32} from './wasm.js';

/** SVG path data, a Bézier curve's points, or any other form of a curve or path. */
export type Shape = Path | string | Points | Curve | Nurbs | LimitCurve | PathData;
export type Shapes = Shape | readonly Shape[];

/** A segment, and a parameter on it. */
export type Place = readonly [segment: number, t: number];

export const FILLS = ['nonzero', 'evenodd'] as const;
const MOST_ORDERS = 33;

/** Checks a call that has left a new path in `out`, and frees that when the scope ends. */
export function made(status: number): number {
  check(status);
  const path = u32(out);
  defer(() => c.bzi_path_free(path));
  return path;
}

const emptyPath = (dim: number): number => made(c.bzi_path_new(context, dim, out));

function add(shape: Curve & Partial<Nurbs & LimitCurve>): number {
  const {at, count, dim} = putPoints(shape.points, shape.dim, 'the points');
  const path = emptyPath(dim), weights = putWeights(shape.weights, count);
  if (shape.scheme !== undefined || shape.mask) {
    check(c.bzi_path_add_limit_curve(context, path, putScheme(shape),
      putWords(dim, 1, count, at, shape.closed ? 1 : 0)));
  } else if (shape.knots) {
    check(c.bzi_path_add_nurbs(context, path, wholeFrom(shape.degree, 'the degree'), at, weights, count,
      putNumbers(shape.knots, 'the knots'), shape.knots.length));
    if (shape.closed) check(c.bzi_path_close(context, path));
  } else {
    check(c.bzi_path_add_curve(context, path, putCurve(shape, 'the points')));
  }
  return path;
}

/** A bzi_path, for reading only. */
export function putPath(shape: Shape): number {
  if (shape instanceof Path) return c.glue_unpack(putBytes(shape.image));
  if (isList(shape)) return add({points: shape as Points});
  const given = typeof shape === 'string' ? {path: shape} : Object(shape) as Partial<PathData & Curve>;
  if (given.points) return add(given as Curve);
  if (typeof given.path !== 'string') {
    throw new TypeError(isLinear(shape) ? 'a line, ray or plane cannot stand here' :
      'expected a Path, path data, a list of points, or an object with "points" or "path"');
  }
  const path = emptyPath(2);
  check(c.bzi_path_add_svg(context, path, putText(given.path)[0]));
  return path;
}

export function fillOf(shape: Shape): number {
  const {fill} = shape as {fill?: unknown};
  return typeof fill === 'string' ? numberOf(fill, FILLS, 'fill rule') : 0;
}

/** Whether a list is one curve's points, and not many shapes. */
export function isPoints(list: ArrayLike<unknown>): boolean {
  const first = list[0];
  return typeof first === 'number' || isList(first) && first.length <= 3 && typeof first[0] === 'number' ||
    typeof first === 'object' && first !== null && 'x' in first;
}

export const listOf = (shapes: Shapes): readonly Shape[] =>
  Array.isArray(shapes) && !isPoints(shapes) ? shapes as Shape[] : [shapes as Shape];

/** An array of the words that `each` gives for each shape, and how many shapes there are. */
export function putEach(shapes: Shapes, each: (shape: Shape) => number[]): [at: number, count: number] {
  const list = listOf(shapes), words = list.flatMap(each), at = allocate(4 * words.length);
  setWords(at, words);
  return [at, list.length];
}

function imageOf(path: number): Uint8Array {
  const size = c.glue_pack(path, 0) >>> 0, at = allocate(size);
  c.glue_pack(path, at);
  return bytesAt(at, size).slice();
}

/** A Path from one of the library's, which it copies. */
export function take(path: number, fill: Fill = 'nonzero'): Path {
  return Object.assign(Object.create(Path.prototype) as Path,
    {image: imageOf(path), dim: c.bzi_path_dim(path), fill});
}

function written(path: number, json: boolean, tolerance: number): string {
  const decoder = new TextDecoder();
  let text = '';
  sink.write = bytes => void (text += decoder.decode(bytes));
  check(c.glue_write(context, path, json ? 2 : 0, numberFrom(tolerance, 'the tolerance')));
  return text;
}

/**
 * Any number of open or closed subpaths, in 2D or 3D. It never changes, and needs no freeing.
 * Every function takes other shapes too; a Path spares parsing them again.
 */
export class Path {
  /** @internal */
  declare readonly image: Uint8Array;
  declare readonly dim: number;
  /** The rule for what is inside. */
  declare readonly fill: Fill;

  /** Of many shapes, each continues the open subpath if it starts at its end. `closed` closes the last. */
  constructor(shapes: Shapes = '', {fill, closed}: {fill?: Fill, closed?: boolean} = {}) {
    const list = listOf(shapes);
    return scoped(() => {
      const paths = list.map(putPath);
      const alone = paths.length === 1 && !closed;
      const all = alone ? paths[0] : emptyPath(paths.length ? c.bzi_path_dim(paths[0]) : 2);
      for (const path of alone ? [] : paths) check(c.bzi_path_append(context, all, path));
      if (closed) check(c.bzi_path_close(context, all));
      return take(all, FILLS[fill ? numberOf(fill, FILLS, 'fill rule') : fillOf(list[0] ?? '')]);
    });
  }

  /** SVG path data. What it has no command for becomes cubics within the tolerance. */
  toString(tolerance = 0): string {
    return scoped(() => written(putPath(this), false, tolerance));
  }

  /** What the constructor takes: path data, or in 3D the Bézier curves. */
  toJSON(): unknown {
    if (this.dim === 2) return {path: this.toString(), fill: this.fill};
    return this.segments().flatMap(segment => segment.curves);
  }

  /** The segments that draw something. */
  segments(): Segment[] {
    return scoped(() => {
      check(c.bzi_path_segments(context, putPath(this), out, out + 4));
      return listAt(SEGMENT, u32(out), u32(out + 4), this.dim);
    });
  }

  /** The point at a place, as a hit gives it, or the derivative of that order. */
  evaluate(segment: number, t: number, order = 0): Point {
    return scoped(() => {
      const values = allocate(8 * 3 * MOST_ORDERS);
      check(c.bzi_path_evaluate(context, putPath(this), putPlace(segment, t), wholeFrom(order, 'the order'),
        values));
      return pointAt(values + 8 * this.dim * order, this.dim);
    });
  }

  /** The least and the greatest corner of the tightest box, or undefined if the path is empty. */
  get box(): [Point, Point] | undefined {
    return scoped(() => {
      const path = putPath(this);
      if (!c.bzi_path_box(path, out, out + 24)) return undefined;
      check(c.bzi_path_tight_box(context, path, out, out + 24));
      return [pointAt(out, this.dim), pointAt(out + 24, this.dim)];
    });
  }

  /** The signed area: positive for a loop that turns from +x to +y. */
  get area(): number {
    return scoped(() => (check(c.bzi_path_area(context, putPath(this), 0, out)), f64(out)));
  }

  /** The length of all subpaths. */
  get totalLength(): number {
    return this.lengthTo();
  }

  /** The length from the start to a place, or to the end. */
  lengthTo(place?: Place): number {
    return scoped(() => {
      check(c.bzi_path_length(context, putPath(this), place ? putPlace(...place) : 0, 0, out));
      return f64(out);
    });
  }

  /** The places at rising lengths from the start. */
  atLengths(lengths: Numbers): Place[] {
    return scoped(() => {
      const given = putNumbers(lengths, 'the lengths'), places = allocate(16 * lengths.length);
      check(c.bzi_path_at_lengths(context, putPath(this), given, lengths.length, 0, places));
      return listAt<Place>({size: 16, read: at => [u32(at), f64(at + 8)]}, places, lengths.length, 1);
    });
  }

  /** The path that runs the other way. */
  reversed(): Path {
    return scoped(() => take(made(c.bzi_path_reverse(context, putPath(this), out)), this.fill));
  }

  /** The part from one place to another. On a closed subpath it may pass the start. */
  between(from: Place, to: Place): Path {
    return scoped(() => take(part(putPath(this), from, to), this.fill));
  }

  /** Each subpath as a path. */
  subpaths(): Path[] {
    const segments = this.segments();
    const lasts = segments.filter((segment, i) => segments[i + 1]?.subpath !== segment.subpath);
    const firsts = segments.filter((segment, i) => segments[i - 1]?.subpath !== segment.subpath);
    return scoped(() => {
      const whole = putPath(this);
      return firsts.map(({index, from, closed}, i) => scoped(() => {
        const path = part(whole, [index, from], [lasts[i].index, lasts[i].to]);
        if (closed && c.bzi_path_box(path, out, out + 24)) check(c.bzi_path_close(context, path));
        return take(path, this.fill);
      }));
    });
  }

  /** The image under [a, b, c, d, e, f], as in SVG, or in 3D under three rows of four numbers. */
  transformed(matrix: Numbers): Path {
    if (matrix.length !== this.dim * (this.dim + 1))
      throw new BzisectError('dimension', `the matrix must have ${this.dim * (this.dim + 1)} numbers`);
    const rows = this.dim === 2 ? [0, 2, 4, 1, 3, 5].map(i => matrix[i]) : matrix;
    return scoped(() => {
      const path = made(c.bzi_path_copy(context, putPath(this), out));
      check(c.bzi_path_transform(context, path, putNumbers(rows, 'the matrix')));
      return take(path, this.fill);
    });
  }
}

const part = (path: number, from: Place, to: Place): number =>
  made(c.bzi_path_between(context, path, putPlace(...from), putPlace(...to), out));
