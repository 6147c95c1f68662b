// All that the page shows follows from one state, which lives in the URL.
import {CRITERIA, type Operation, Path} from 'bzisect';

import {type Figure, figureOf, pathOf} from './figure.js';

export const OPERATIONS = ['none', 'union', 'intersection', 'difference', 'xor'] as const;

export interface State {
  figures: [a: Figure, b: Figure];
  eps: number;
  /** Of the fat chords. */
  height: number;
  chords: boolean;
  criterion: string;
  operation: Operation | 'none';
}

const preset = (a: string, b: string, more: Partial<State> = {}) => (): State => ({
  figures: [figureOf(new Path(a)), figureOf(new Path(b))],
  eps: 1e-6, height: 9, chords: true, criterion: CRITERIA[0], operation: 'none', ...more,
});

export const PRESETS: Record<string, () => State> = {
  Shapes: preset('M120 280 A140 140 0 0 0 400 280 C400 170 300 160 260 40 C220 160 120 170 120 280 Z',
    'M260 420 A140 140 0 0 0 372 364 C440 274 500 440 580 370 C680 280 560 90 460 170 ' +
    'C390 226 350 140 280 200 C190 277 320 320 260 420 Z M58 394 A50 50 0 0 0 158 394 A50 50 0 0 0 58 394 Z',
    {operation: 'intersection', height: 11}),
  Crossings: preset('M-240 -200 C-160 400 -80 200 0 0 C80 -200 160 -400 240 200',
    'M-280 170 C600 116 300 64 10 10 C-280 -44 -580 -96 300 -150', {height: 18}),
  Tangency: preset('M60 380 C200 -20 400 -20 540 380', 'M300 80 A90 90 0 0 1 300 260 A90 90 0 0 1 300 80 Z'),
  Overlap: preset('M40 400 C136 112 304 40 436 184', 'M156 184 C288 40 456 112 552 400'),
  Cusp: preset('M100 380 C500 60 100 60 500 380', 'M80 140 H520', {height: 6}),
};

/** A longer link is no use, and browsers may refuse it. */
const MOST_LINK_LETTERS = 200_000;

export function save(state: State): void {
  const hash = encodeURIComponent(JSON.stringify(state));
  history.replaceState(null, '', hash.length <= MOST_LINK_LETTERS ? `#${hash}` : '#');
}

/** Anybody can write a link, so its shapes pass through the library, and the rest is checked. */
export function restore(hash: string): State {
  const {figures, eps, height, chords, criterion, operation} = JSON.parse(decodeURIComponent(hash)) as State;
  const size = (value: number) => Number.isFinite(value) && value > 0;
  if (!size(eps) || !size(height) || !CRITERIA.some(name => name === criterion) || !OPERATIONS.includes(operation))
    throw new Error('a setting is out of range');
  for (const {controls, degrees, closed} of figures.flatMap(figure => figure.chains)) {
    if (!degrees.every(size) || degrees.reduce((sum, degree) => sum + degree, closed ? 0 : 1) !== controls.length)
      throw new Error('a shape has the wrong number of points');
  }
  const [a, b] = [0, 1].map(side => figureOf(pathOf(figures[side])));
  return {figures: [a, b], eps, height, chords: Boolean(chords), criterion, operation};
}
