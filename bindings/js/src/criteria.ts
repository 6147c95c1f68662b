// A look at the subdivision, under each of the criteria that decide when a piece is flat.
import {intersect} from './intersect.js';
import type {Shapes} from './path.js';
import {numberFrom, putCurve} from './put.js';
import {type Point, POLYLINE} from './records.js';
import type {Curve, Points} from './types.js';
import {c, check, context, defer, out, putText, scoped, u32} from './wasm.js';

/** Any single bound's name is a criterion too. */
export const CRITERIA = ['tightest', 'zhang-wang', 'wang-xu', 'lane-riesenfeld'] as const;

/** A chord, and the criterion's bound on how far its piece of the curve is from it. */
export interface FatChord {
  from: Point, to: Point;
  height: number;
}

function choose(criterion: string): void {
  const [usual] = putText(CRITERIA[0]);
  check(c.bzi_context_set_criterion(context, putText(criterion)[0]));
  defer(() => c.bzi_context_set_criterion(context, usual));
}

/** Halves a Bézier curve until the criterion puts each piece within the tolerance of its chord. */
export function fatChords(curve: Curve | Points, tolerance: number, criterion: string = CRITERIA[0]): FatChord[] {
  return scoped(() => {
    const given = putCurve(curve, 'the points');
    choose(criterion);
    check(c.bzi_curve_flatten(context, given, numberFrom(tolerance, 'the tolerance'), 0, out));
    const {points, params} = POLYLINE.read(u32(out), u32(given + 4));
    return points.slice(1).map((to, i) =>
      ({from: points[i], to, height: c.glue_height(context, given, params[i], params[i + 1])}));
  });
}

/** How many splits intersect() takes if the criterion alone may stop them, as in the papers. */
export function countSplits(a: Shapes, b: Shapes | undefined, eps: number, criterion: string = CRITERIA[0]): number {
  const EARLY = 0, TOLERANCE = 1, SPLITS = 0;
  return scoped(() => {
    choose(criterion);
    check(c.bzi_context_set_rule(context, TOLERANCE));
    defer(() => c.bzi_context_set_rule(context, EARLY));
    c.bzi_context_reset_counters(context);
    intersect(a, b, eps);
    return Number(c.bzi_context_counter(context, SPLITS));
  });
}
