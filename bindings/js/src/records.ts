// The answers' types, and reading them from the library's records.
import {check, doubles, f64, flag, i32, out, u32, words} from './wasm.js';

/** [x, y] or [x, y, z]. */
export type Point = number[];

export const KINDS = ['transversal', 'tangent', 'overlap'] as const;
export type Kind = typeof KINDS[number];

/** One connected region of parameters (s, t) at which A and B are within eps. */
export interface Hit {
  kind: Kind;
  /** The parameters on A and B. Those that end in End are where an overlap ends. */
  s: number, t: number, sEnd: number, tEnd: number;
  /** A's point at s. */
  point: Point;
  /** Whether A passes from one side of B to the other. */
  crosses: boolean;
  /** 1 if A crosses B from left to right, -1 if back, else 0. */
  direction: number;
  /** Whether B runs against A along an overlap. */
  opposed: boolean;
  segmentA: number, segmentB: number, segmentAEnd: number, segmentBEnd: number;
  /** Which paths A and B are, if there are several. */
  pathA: number, pathB: number;
}

/** One connected set of s at which a curve is within eps of a surface. */
export interface SurfaceHit {
  kind: Kind;
  s: number, u: number, v: number, sEnd: number, uEnd: number, vEnd: number;
  point: Point;
  crosses: boolean;
  direction: number;
  segment: number, segmentEnd: number;
}

/** Where A comes nearest to B: `point` is A's at s, and `pointB` is B's at t. */
export interface Nearest {
  distance: number;
  s: number, t: number;
  point: Point, pointB: Point;
  segmentA: number, segmentB: number, pathA: number, pathB: number;
}

/** The point of a surface that is nearest to another. */
export interface Foot {
  distance: number;
  u: number, v: number;
  point: Point;
}

/** How a point lies in a path: `on` its outline to within eps, `inside` by its fill rule. */
export interface Enclosure {
  winding: number;
  on: boolean;
  inside: boolean;
}

/** The size of a kind of record, and how to read one. */
export interface Layout<T> {
  size: number;
  read(at: number, dim: number): T;
}

export const pointAt = (at: number, dim: number): Point =>
  dim === 3 ? [f64(at), f64(at + 8), f64(at + 16)] : [f64(at), f64(at + 8)];

export function listAt<T>({size, read}: Layout<T>, at: number, count: number, dim: number): T[] {
  const list: T[] = [];
  for (let i = 0; i < count; i++) list.push(read(at + size * i, dim));
  return list;
}

export const pointsAt = (at: number, count: number, dim: number): Point[] =>
  listAt({size: 8 * dim, read: pointAt}, at, count, dim);

/** The hits of the result that a call has just left in `out`. */
export function resultOf<T>(layout: Layout<T>, dim: number): T[] {
  check(u32(out));
  return listAt(layout, u32(out + 8), u32(out + 4), dim);
}

export const HIT: Layout<Hit> = {
  size: 96,
  // This one is read so often that the views are fetched once.
  read(at, dim) {
    const reals = doubles(), wholes = words(), r = at >>> 3, w = at >>> 2;
    return {
      kind: KINDS[wholes[w + 14]], s: reals[r], t: reals[r + 1], sEnd: reals[r + 2], tEnd: reals[r + 3],
      point: dim === 3 ? pointAt(at + 32, 3) : [reals[r + 4], reals[r + 5]],
      crosses: (wholes[w + 15] & 0xff) !== 0, direction: wholes[w + 22] | 0, opposed: (wholes[w + 15] & 0xff00) !== 0,
      segmentA: wholes[w + 16], segmentB: wholes[w + 17], segmentAEnd: wholes[w + 18], segmentBEnd: wholes[w + 19],
      pathA: wholes[w + 20], pathB: wholes[w + 21],
    };
  },
};

export const SURFACE_HIT: Layout<SurfaceHit> = {
  size: 104,
  read: at => ({
    kind: KINDS[u32(at + 72)], s: f64(at), u: f64(at + 8), v: f64(at + 16), sEnd: f64(at + 24),
    uEnd: f64(at + 32), vEnd: f64(at + 40), point: pointAt(at + 48, 3), crosses: flag(at + 76),
    direction: i32(at + 80), segment: u32(at + 84), segmentEnd: u32(at + 88),
  }),
};

export const NEAREST: Layout<Nearest> = {
  size: 96,
  read: (at, dim) => ({
    distance: f64(at), s: f64(at + 8), t: f64(at + 16), point: pointAt(at + 24, dim),
    pointB: pointAt(at + 48, dim), segmentA: u32(at + 72), segmentB: u32(at + 76), pathA: u32(at + 80),
    pathB: u32(at + 84),
  }),
};

export const FOOT: Layout<Foot> = {
  size: 56,
  read: at => ({distance: f64(at), u: f64(at + 8), v: f64(at + 16), point: pointAt(at + 24, 3)}),
};

export const ENCLOSURE: Layout<Enclosure> = {
  size: 8,
  read: at => ({winding: i32(at), on: flag(at + 4), inside: flag(at + 5)}),
};

/** A segment, read back. A limit curve with no Bézier form has no curves. */
export interface Segment {
  kind: typeof SEGMENT_KINDS[number];
  /** As in a hit. */
  index: number;
  subpath: number;
  closed: boolean;
  /** The range of its parameter. */
  from: number, to: number;
  curves: {points: Point[], weights?: number[]}[];
}

const SEGMENT_KINDS = ['bezier', 'arc', 'spline', 'limit'] as const;
export const NUMBER: Layout<number> = {size: 8, read: f64};

const CURVE: Layout<Segment['curves'][number]> = {
  size: 16,
  read(at, dim) {
    const count = u32(at) + 1, points = pointsAt(u32(at + 8), count, dim), weights = u32(at + 12);
    return weights ? {points, weights: listAt(NUMBER, weights, count, 1)} : {points};
  },
};

export const SEGMENT: Layout<Segment> = {
  size: 56,
  read: (at, dim) => ({
    kind: SEGMENT_KINDS[u32(at)], index: u32(at + 4), subpath: u32(at + 8), closed: flag(at + 12),
    from: f64(at + 16), to: f64(at + 24), curves: listAt(CURVE, u32(at + 36), u32(at + 32), dim),
  }),
};

/** A flattened subpath. If it is closed, the last point repeats the first. */
export interface Polyline {
  points: Point[];
  /** Each point's parameter on its segment. */
  params: number[];
  closed: boolean;
}

export const POLYLINE: Layout<Polyline> = {
  size: 24,
  read: (at, dim) => ({
    points: pointsAt(u32(at + 12), u32(at + 8), dim), params: listAt(NUMBER, u32(at + 16), u32(at + 8), 1),
    closed: flag(at + 4),
  }),
};
