// This is only compiled: the package's types must say what each call gives.
import {type Hit, intersect, intersectBatch, nearest, Surface, union} from 'bzisect';

const surface = new Surface({points: [[[0, 0, 0], [1, 0, 0]], [[0, 1, 0], [1, 1, 1]]]});
export const hits: Hit[] = intersect(Float64Array.of(0, 0, 1, 1), union('M0 0 H1 V1 Z'), 1e-9);
export const u: number = intersect([[0, 0, 0], [1, 1, 1]], surface)[0].u + nearest(surface, [0, 0, 0]).u;
export const t: Float64Array = intersectBatch({degree: 1, points: []}, {degree: 1, points: []}).t;
// @ts-expect-error: there is no such kind
export const wrong = hits[0].kind === 'touch';
