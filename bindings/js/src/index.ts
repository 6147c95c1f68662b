// Where curves meet. This package holds parts of GSL, which puts it under the GPL, version 3 or later.
export {type Batch, castRays, type CurveBatch, intersectBatch, type SurfaceBatch} from './batch.js';
export {type BooleanOptions, clip, combine, difference, intersection, type Operation, union, xor} from './boolean.js';
export {countSplits, CRITERIA, type FatChord, fatChords} from './criteria.js';
export {intersect} from './intersect.js';
export {type Cut, flatten, type Side, split} from './parts.js';
export {Path, type Place, type Shape, type Shapes} from './path.js';
export {distance, nearest, nearestBatch, winding, windingBatch} from './queries.js';
export {type Enclosure, type Foot, type Hit, type Kind, KINDS, type Nearest, type Point, type Polyline,
  type Segment, type SurfaceHit} from './records.js';
export {Index} from './scene.js';
export {Surface} from './surface.js';
export type * from './types.js';
export {BzisectError} from './wasm.js';
