import {isPoints, putEach, putPath, type Shape, type Shapes} from './path.js';
import {isLinear, isList, numberFrom, putCurve, putLinear} from './put.js';
import {HIT, type Hit, resultOf, SURFACE_HIT, type SurfaceHit} from './records.js';
import {makeIndex} from './scene.js';
import {Surface} from './surface.js';
import type {Curve, Line, Linear, Points, Ray} from './types.js';
import {BzisectError, c, context, defer, out, scoped, u32} from './wasm.js';

const isCurve = (shape: unknown): shape is Curve | Points => isList(shape) ? isPoints(shape) :
  typeof shape === 'object' && shape !== null && 'points' in shape &&
    !('knots' in shape || 'scheme' in shape || 'mask' in shape);

function meetCurves(a: Curve | Points, b: Curve | Points | undefined, eps: number): Hit[] {
  const first = putCurve(a, 'the points of A');
  if (b) c.bzi_curve_intersect(out, context, first, putCurve(b, 'the points of B'), eps);
  else c.bzi_curve_intersect_self(out, context, first, eps);
  return resultOf(HIT, u32(first + 4));
}

function meetSurface(a: Shape | Linear, b: Surface, eps: number): SurfaceHit[] {
  if (a instanceof Surface) throw new BzisectError('argument', 'two surfaces are not supported');
  if (isLinear(a)) c.bzi_linear_intersect_surface(out, context, putLinear(a), b.object, eps);
  else c.bzi_path_intersect_surface(out, context, putPath(a), b.object, eps);
  return resultOf(SURFACE_HIT, 3);
}

function meetPaths(a: Shapes, b: Shapes | Linear | undefined, eps: number): Hit[] {
  const [paths, count] = putEach(a, shape => [putPath(shape)]);
  if (b === undefined) {
    c.bzi_scene_intersect_self(out, context, paths, count, eps);
  } else if (!isLinear(b)) {
    c.bzi_scene_intersect(out, context, paths, count, ...putEach(b, shape => [putPath(shape)]), eps);
  } else if (count === 1) {
    c.bzi_path_intersect_linear(out, context, u32(paths), putLinear(b), eps);
  } else {
    const index = makeIndex(a);
    defer(() => c.bzi_index_free(index));
    c.bzi_index_intersect_linear(out, context, index, putLinear(b), eps);
  }
  return resultOf(HIT, count && c.bzi_path_dim(u32(paths)));
}

/**
 * Where A comes within eps of B, or without B, of itself. Each connected region is one hit.
 * An eps of 0 means as exact as doubles allow.
 *
 *     intersect([[0, 0], [1, 2], [2, 0]], 'M0 1 H2')[0].kind  // 'tangent'
 */
export function intersect(a: Shapes, b?: Shapes | Linear | null, eps?: number): Hit[];
export function intersect(a: Shape | Line | Ray, b: Surface, eps?: number): SurfaceHit[];
export function intersect(a: Shapes | Linear, b?: Shapes | Linear | Surface | null, eps = 0):
    Hit[] | SurfaceHit[] {
  numberFrom(eps, 'eps');
  const other = b ?? undefined;
  return scoped(() =>
    isCurve(a) && (other === undefined || isCurve(other)) ? meetCurves(a, other, eps) :
      other instanceof Surface ? meetSurface(a as Shape, other, eps) : meetPaths(a as Shapes, other, eps));
}
