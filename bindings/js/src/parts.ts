// A curve or path in parts: cut at hits, or as chords.
import {FILLS, fillOf, made, type Path, type Place, putPath, type Shape, take} from './path.js';
import {numberFrom, wholeFrom} from './put.js';
import {HIT, type Hit, listAt, POLYLINE, type Polyline, type SurfaceHit} from './records.js';
import {allocate, bytesAt, c, check, context, doubles, numberOf, out, scoped, setWords, u32} from './wasm.js';

/** A hit, a place, or a parameter of the first segment. */
export type Cut = Hit | SurfaceHit | Place | number;
export type Side = 'a' | 'b' | 'both';

function placesOf(cut: Cut, side: Side): Place[] {
  if (typeof cut !== 'object') return [[0, cut]];
  if ('segment' in cut) return [[cut.segment, cut.s], [cut.segmentEnd, cut.sEnd]];
  if (!('kind' in cut)) return [cut];
  const onA: Place[] = [[cut.segmentA, cut.s], [cut.segmentAEnd, cut.sEnd]];
  const onB: Place[] = [[cut.segmentB, cut.t], [cut.segmentBEnd, cut.tEnd]];
  return [...side === 'b' ? [] : onA, ...side === 'a' ? [] : onB];
}

/** The parts between cuts, in order. `side` says which operand of the hits the shape was. */
export function split(shape: Shape, cuts: readonly Cut[], side: Side = 'a'): Path[] {
  numberOf(side, ['a', 'b', 'both'], 'side');
  const places = cuts.flatMap(cut => placesOf(cut, side));
  return scoped(() => {
    const hits = allocate(HIT.size * places.length);
    bytesAt(hits, HIT.size * places.length).fill(0);
    places.forEach(([segment, t], i) => {
      doubles()[(hits + HIT.size * i) / 8] = numberFrom(t, `cut ${i}`);
      setWords(hits + HIT.size * i + 64, [wholeFrom(segment, `cut ${i}`)]);
    });
    return take(made(c.bzi_path_split(context, putPath(shape), hits, places.length, 1, out)), FILLS[fillOf(shape)]);
  }).subpaths();
}

/** Chords within the tolerance, a polyline for each subpath. The `fewest` take longer to find. */
export function flatten(shape: Shape, tolerance: number, {fewest = false} = {}): Polyline[] {
  return scoped(() => {
    const path = putPath(shape);
    check(c.bzi_path_flatten(context, path, numberFrom(tolerance, 'the tolerance'), fewest, out, out + 4));
    return listAt(POLYLINE, u32(out), u32(out + 4), c.bzi_path_dim(path));
  });
}
