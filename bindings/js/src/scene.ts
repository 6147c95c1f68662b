import {fillOf, listOf, Path, putEach, putPath, type Shape, type Shapes} from './path.js';
import {isLinear, numberFrom, putLinear, putPoint} from './put.js';
import {HIT, type Hit, listAt, NEAREST, type Nearest, resultOf} from './records.js';
import type {Linear, PointLike, Ray} from './types.js';
import {c, check, context, out, type Recipe, resident, scoped, u32} from './wasm.js';

/** A bzi_index, for the caller to free. */
export function makeIndex(shapes: Shapes): number {
  const [paths, count] = putEach(shapes, shape => [putPath(shape)]);
  check(c.bzi_index_new(context, paths, putEach(shapes, shape => [fillOf(shape)])[0], count, out));
  return u32(out);
}

/**
 * Many shapes, indexed once and asked often. In each answer they are A, and `pathA` is a shape's
 * number. nearest() takes an index too. It needs no freeing.
 */
export class Index {
  readonly #recipe: Recipe;
  readonly dim: number;

  constructor(shapes: Shapes) {
    const paths = listOf(shapes).map(shape => shape instanceof Path ? shape : new Path(shape));
    this.dim = paths[0]?.dim ?? 2;
    this.#recipe = {make: () => makeIndex(paths), free: c.bzi_index_free};
    resident(this.#recipe);
  }

  /** @internal */
  get object(): number {
    return resident(this.#recipe);
  }

  /** Where the shapes meet a curve, path, line, ray or plane. */
  intersect(b: Shape | Linear, eps = 0): Hit[] {
    return scoped(() => {
      const operand = isLinear(b) ? putLinear(b) : putPath(b);
      (isLinear(b) ? c.bzi_index_intersect_linear : c.bzi_index_intersect)(
        out, context, this.object, operand, numberFrom(eps, 'eps'));
      return resultOf(HIT, this.dim);
    });
  }

  /** The first hit along a ray, if there is any. */
  firstHit(ray: Ray, eps = 0): Hit | undefined {
    return scoped(() => {
      const operand = putLinear(ray);
      c.bzi_index_first_hit(out, context, this.object, operand, numberFrom(eps, 'eps'));
      return resultOf(HIT, this.dim)[0];
    });
  }

  /** The shapes that have a point inside them, or within eps of their outline. */
  holders(point: PointLike, eps = 0): number[] {
    return scoped(() => {
      const at = putPoint(point, this.dim);
      check(c.bzi_index_holders(context, this.object, at, numberFrom(eps, 'eps'), out));
      return listAt({size: 12, read: u32}, u32(out + 4), u32(out), 1);
    });
  }

  /** Each pair of shapes whose outlines are less than `clearance` apart. */
  closePairs(clearance: number): Nearest[] {
    check(c.bzi_index_close_pairs(context, this.object, numberFrom(clearance, 'the clearance'), out, out + 4));
    return listAt(NEAREST, u32(out), u32(out + 4), this.dim);
  }
}
