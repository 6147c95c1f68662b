// Control points and weights, moved by mouse, finger or keys.
import type {Point} from 'bzisect';

import {type Control, type Figure, polygonsOf} from './figure.js';
import {byId, svg} from './page.js';
import {isEditable, type View} from './picture.js';

const ARROWS: Record<string, Point> = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
const PIXELS_A_KEY = 2, WEIGHT_A_KEY = 1.05, SHIFTED_KEYS = 10;
const MOST_WEIGHT = 50;

interface Handle {
  look: 'joint' | 'control' | 'weight';
  label(): string;
  place(): Point;
  dragTo(point: Point): void;
  nudge(steps: Point): void;
}

const digits = (value: number): number => Number(value.toPrecision(4));

function pointHandle(control: Control, joint: boolean, name: string, view: View): Handle {
  const dragTo = ([x, y]: Point) => {
    // To a tenth of a pixel or so, which keeps the link short.
    const places = Math.min(Math.max(Math.ceil(Math.log10(view.scale)) + 1, 0), 100);
    control.splice(0, 2, Number(x.toFixed(places)), Number(y.toFixed(places)));
  };
  return {
    look: joint ? 'joint' : 'control',
    label: () => `${name}, at ${digits(control[0])}, ${digits(control[1])}`,
    place: () => control,
    dragTo,
    nudge: steps => dragTo(steps.map((step, axis) => control[axis] + step * PIXELS_A_KEY / view.scale)),
  };
}

/** Farin's weight point: it divides a leg in the ratio of the weights at its ends. */
function weightHandle(before: Control, control: Control, name: string): Handle {
  const leg = () => [control[0] - before[0], control[1] - before[1]];
  const set = (weight: number) => control[2] = digits(Math.min(Math.max(weight, 1 / MOST_WEIGHT), MOST_WEIGHT));
  return {
    look: 'weight',
    label: () => `The weight of ${name}: ${digits(control[2])}`,
    place: () => leg().map((side, axis) => before[axis] + side * control[2] / (before[2] + control[2])),
    dragTo([x, y]) {
      const [dx, dy] = leg(), share = ((x - before[0]) * dx + (y - before[1]) * dy) / (dx * dx + dy * dy);
      if (!Number.isNaN(share)) set(share < 1 ? before[2] * share / (1 - share) : MOST_WEIGHT);
    },
    nudge: ([right, down]) => set(control[2] * WEIGHT_A_KEY ** (right - down)),
  };
}

function handlesOf(figure: Figure, name: string, view: View): Handle[] {
  const seen = new Set<Control>();
  return figure.chains.flatMap(polygonsOf).flatMap(polygon => polygon.flatMap((control, i) => {
    if (seen.has(control)) return [];
    const joint = i === 0 || i === polygon.length - 1, its = `point ${seen.add(control).size} of ${name}`;
    return [...joint ? [] : [weightHandle(polygon[i - 1], control, its)], pointHandle(control, joint, its, view)];
  }));
}

function elementFor(handle: Handle, side: string, view: View, changed: () => void): SVGElement {
  const element = svg('g', {class: `handle ${handle.look} ${side}`, tabindex: 0, role: 'button'},
    svg('title'), svg('circle', {class: 'target', r: 11}),
    svg('circle', {class: 'dot', r: {joint: 3.5, control: 4.5, weight: 3.5}[handle.look]}));
  let grip = [0, 0];
  element.onpointerdown = event => {
    const [x, y] = view.pixel(handle.place());
    grip = [x - event.clientX, y - event.clientY];
    element.setPointerCapture(event.pointerId);
  };
  element.onpointermove = event => {
    if (!element.hasPointerCapture(event.pointerId)) return;
    handle.dragTo(view.point([event.clientX + grip[0], event.clientY + grip[1]]));
    changed();
  };
  // Browsers heed touch-action on few SVG elements, and would scroll the page instead.
  element.addEventListener('touchstart', event => event.preventDefault(), {passive: false});
  element.onkeydown = event => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    handle.nudge(ARROWS[event.key].map(step => event.shiftKey ? SHIFTED_KEYS * step : step));
    changed();
  };
  return element;
}

/** Makes the handles, and gives a function that puts them in their places. They keep the focus. */
export function makeHandles(figures: Figure[], view: View, changed: () => void): () => void {
  const all = figures.flatMap((figure, side) => (isEditable(figure) ? handlesOf(figure, 'AB'[side], view) : [])
    .map(handle => ({handle, element: elementFor(handle, 'ab'[side], view, changed)})));
  byId('handles').replaceChildren(...all.map(({element}) => element));
  return () => all.forEach(({handle, element}) => {
    element.setAttribute('transform', `translate(${view.pixel(handle.place())})`);
    element.children[0].textContent = handle.label();
  });
}
