// Nearest points, distances and winding numbers.
import {fillOf, putPath, type Shape} from './path.js';
import {numberFrom, putPoints} from './put.js';
import {ENCLOSURE, type Enclosure, FOOT, type Foot, listAt, NEAREST, type Nearest} from './records.js';
import {Index} from './scene.js';
import {Surface} from './surface.js';
import type {PointLike, Points} from './types.js';
import {allocate, c, check, context, out, scoped} from './wasm.js';

/** As nearest(), for each of many points. */
export function nearestBatch(shape: Shape | Index, points: Points): Nearest[];
export function nearestBatch(shape: Surface, points: Points): Foot[];
export function nearestBatch(shape: Shape | Index | Surface, points: Points): (Nearest | Foot)[] {
  return scoped(() => {
    const kept = shape instanceof Surface || shape instanceof Index, path = kept ? 0 : putPath(shape);
    const {at, count, dim} = putPoints(points, kept ? shape.dim : c.bzi_path_dim(path), 'the points');
    const layout = shape instanceof Surface ? FOOT : NEAREST, results = allocate(layout.size * count);
    const ask = !kept ? c.bzi_path_nearest_batch :
      shape instanceof Index ? c.bzi_index_nearest_batch : c.bzi_surface_nearest_batch;
    check(ask(context, kept ? shape.object : path, at, count, results));
    return listAt<Nearest | Foot>(layout, results, count, dim);
  });
}

/** The nearest point of all on a curve, path or surface, or on any shape of an index. */
export function nearest(shape: Shape | Index, point: PointLike): Nearest;
export function nearest(shape: Surface, point: PointLike): Foot;
export function nearest(shape: Shape | Index | Surface, point: PointLike): Nearest | Foot {
  return nearestBatch(shape as Shape, [point])[0];
}

/** The least distance between two curves or paths, and both its feet. */
export function distance(a: Shape, b: Shape): Nearest {
  return scoped(() => {
    const path = putPath(a);
    check(c.bzi_path_distance(context, path, putPath(b), out));
    return NEAREST.read(out, c.bzi_path_dim(path));
  });
}

/** As winding(), for each of many points. */
export function windingBatch(shape: Shape, points: Points, eps = 0): Enclosure[] {
  return scoped(() => {
    const path = putPath(shape), {at, count} = putPoints(points, c.bzi_path_dim(path), 'the points');
    const results = allocate(ENCLOSURE.size * count);
    check(c.bzi_path_winding_batch(context, path, fillOf(shape), at, count, numberFrom(eps, 'eps'), results));
    return listAt(ENCLOSURE, results, count, 2);
  });
}

/** How often a plane path winds round a point. Open subpaths are closed by a line. */
export function winding(shape: Shape, point: PointLike, eps = 0): Enclosure {
  return windingBatch(shape, [point], eps)[0];
}
