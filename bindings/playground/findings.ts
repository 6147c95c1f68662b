// What the library says about a state.
import {combine, countSplits, CRITERIA, type FatChord, fatChords, type Hit, intersect, type Path} from 'bzisect';

import {curvesOf, pathOf} from './figure.js';
import type {State} from './state.js';

export interface Findings {
  paths: Path[];
  hits: Hit[];
  result?: Path;
  /** Of each figure, under the chosen criterion. */
  chords: FatChord[][];
  /** For each criterion: the splits to bring every curve to the height, and to find the hits. */
  splits: [number, number][];
}

/** Without a B, A is met with itself. */
export function find(state: State): Findings {
  const paths = state.figures.map(pathOf), a = paths[0], b = state.figures[1].chains.length ? paths[1] : undefined;
  const curves = state.figures.map(figure => figure.chains.flatMap(curvesOf));
  const chordsBy = (criterion: string) =>
    curves.map(side => side.flatMap(curve => fatChords(curve, state.height, criterion)));
  return {
    paths,
    hits: intersect(a, b, state.eps),
    result: state.operation === 'none' ? undefined : combine(state.operation, a, b),
    chords: chordsBy(state.criterion),
    splits: CRITERIA.map(criterion =>
      [chordsBy(criterion).flat().length - curves.flat().length, countSplits(a, b, state.eps, criterion)]),
  };
}
