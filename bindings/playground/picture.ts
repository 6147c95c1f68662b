// The drawing, in pixels.
import type {FatChord, Kind, Path, Point} from 'bzisect';

import {type Figure, polygonsOf} from './figure.js';
import type {Findings} from './findings.js';
import {byId, svg} from './page.js';
import type {State} from './state.js';

const MARGIN = 50;
/** More control points than this in a shape would hide it. */
export const MOST_CONTROLS = 200;

export const isEditable = (figure: Figure): boolean =>
  figure.chains.reduce((count, chain) => count + chain.controls.length, 0) <= MOST_CONTROLS;

/** From the shapes' units to pixels. It stands still while a point is dragged. */
export class View {
  readonly scale: number;
  /** The longer side of the shapes' box, in their units. */
  readonly size: number;
  readonly #shift: Point;

  constructor(figures: Figure[]) {
    const controls = figures.flatMap(figure => figure.chains.flatMap(chain => chain.controls));
    const {width, height} = byId('canvas').getBoundingClientRect(), room = [width, height];
    const ranges = [0, 1].map(axis => controls.reduce(
      ([lo, hi], control) => [Math.min(lo, control[axis]), Math.max(hi, control[axis])],
      controls.length ? [Infinity, -Infinity] : [0, 1]));
    const sides = ranges.map(([lo, hi]) => hi - lo);
    this.size = Math.max(...sides) || 1;
    this.scale = Math.min(...sides.map((side, axis) => Math.max(room[axis] - 2 * MARGIN, 1) / (side || this.size)));
    this.#shift = ranges.map(([lo, hi], axis) => (room[axis] - (lo + hi) * this.scale) / 2);
  }

  pixel = (point: Point): Point => this.#shift.map((shift, axis) => point[axis] * this.scale + shift);
  point = (pixel: Point): Point => this.#shift.map((shift, axis) => (pixel[axis] - shift) / this.scale);
  data = (path: Path): string => path.transformed([this.scale, 0, 0, this.scale, ...this.#shift]).toString(0.05);
}

const MARKS: Record<Kind, string> = {
  transversal: 'm-6.5 0a6.5 6.5 0 0 0 13 0a6.5 6.5 0 0 0-13 0z',
  tangent: 'm-9 0l9 9 9-9-9-9z',
  overlap: 'm-6-6h12v12h-12z',
};

export const mark = (kind: Kind, pixel: Point): SVGElement =>
  svg('path', {class: `mark ${kind}`, d: `M${pixel}${MARKS[kind]}`});

function rectangle({from, to, height}: FatChord, view: View): string {
  const [p, q] = [from, to].map(view.pixel);
  const share = height * view.scale / Math.hypot(q[0] - p[0], q[1] - p[1]);
  const across = ([x, y]: Point, side: number) => [x - side * share * (q[1] - p[1]), y + side * share * (q[0] - p[0])];
  return share > 0 && share < Infinity ? `M${[across(p, 1), across(q, 1), across(q, -1), across(p, -1)]}Z` : '';
}

function shape(side: number, state: State, found: Findings, view: View): SVGElement {
  const figure = state.figures[side], start = figure.chains[0]?.controls[0];
  const legs = isEditable(figure) ? figure.chains.flatMap(polygonsOf).filter(polygon => polygon.length > 2) : [];
  const [x, y] = start ? view.pixel(start) : [];
  return svg('g', {class: 'ab'[side]},
    svg('path', {class: 'chords', d: state.chords ? found.chords[side].map(c => rectangle(c, view)).join('') : ''}),
    svg('path', {class: 'legs', d: legs.map(polygon => `M${polygon.map(view.pixel)}`).join('')}),
    svg('path', {class: 'outline', d: view.data(found.paths[side])}),
    start ? svg('text', {x: x - 22, y: y + 24}, 'AB'[side]) : '');
}

export function draw(state: State, found: Findings, view: View): void {
  const [a] = found.paths, overlaps = found.hits.filter(hit => hit.kind === 'overlap');
  const bands = overlaps.map(hit => view.data(a.between([hit.segmentA, hit.s], [hit.segmentAEnd, hit.sEnd])));
  byId('drawing').replaceChildren(
    svg('path', {class: 'result', d: found.result ? view.data(found.result) : ''}),
    svg('path', {class: 'band', d: bands.join('')}),
    shape(0, state, found, view), shape(1, state, found, view));
  byId('marks').replaceChildren(
    ...found.hits.map(hit => mark(hit.kind, view.pixel(hit.point))),
    ...overlaps.map(hit => mark(hit.kind, view.pixel(a.evaluate(hit.segmentAEnd, hit.sEnd)))));
}
