// What users pass in. The objects have the forms of the bzisect command's JSON.

export type Numbers = ArrayLike<number>;

/** [x, y], [x, y, z], or anything with x and y, such as a DOMPoint. Its z is not read. */
export type PointLike = Numbers | {readonly x: number, readonly y: number};

/** A list of points, or their numbers in one flat list or typed array. */
export type Points = readonly PointLike[] | Numbers;

export type Fill = 'nonzero' | 'evenodd';

/** A Bézier curve of degree 1 to 32, rational if it has weights. */
export interface Curve {
  readonly points: Points;
  readonly weights?: Numbers;
  /** How many numbers of a flat list make a point; 2 by default. */
  readonly dim?: number;
}

/** A NURBS, clamped or not. */
export interface Nurbs extends Curve {
  readonly degree: number;
  readonly knots: Numbers;
  readonly closed?: boolean;
}

/** A subdivision scheme, by its name or by its two rules. */
export interface Scheme {
  readonly scheme?: 'chaikin' | 'cubic-bspline' | 'four-point' | 'six-point';
  readonly tension?: number;
  readonly mask?: readonly [even: Numbers, odd: Numbers];
}

/** The limit curve of a polygon. */
export interface LimitCurve extends Scheme {
  readonly points: Points;
  readonly dim?: number;
  readonly closed?: boolean;
}

export interface PathData {
  readonly path: string;
  readonly fill?: Fill;
}

export interface Line {
  readonly line: {readonly through: PointLike, readonly direction: PointLike};
}

export interface Ray {
  readonly ray: {readonly from: PointLike, readonly direction: PointLike};
}

export interface Plane {
  readonly plane: {readonly through: PointLike, readonly normal: PointLike};
}

export type Linear = Line | Ray | Plane;

/** Rows of points in space: a Bézier patch, or with more a NURBS or a limit surface. Pairs are [u, v]. */
export interface Net extends Scheme {
  readonly points: readonly Points[];
  readonly weights?: readonly Numbers[];
  readonly degree?: readonly [number, number];
  readonly knots?: readonly [Numbers, Numbers];
  readonly closed?: boolean | readonly [boolean, boolean];
}

/** Curves of one degree, one after another in flat arrays. */
export interface Curves {
  readonly degree: number;
  readonly points: Numbers;
  readonly weights?: Numbers;
  readonly dim?: number;
}
