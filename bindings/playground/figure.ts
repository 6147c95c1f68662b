// A shape in the form in which it is edited: neighbouring curves share their joint.
import {type Curve, type Fill, Path} from 'bzisect';

export type Control = [x: number, y: number, weight: number];

/** Curves of these degrees, end to end. The last curve of a closed chain ends at the first point. */
export interface Chain {
  controls: Control[];
  degrees: number[];
  closed: boolean;
}

export interface Figure {
  chains: Chain[];
  fill: Fill;
}

/** The control points of each curve. */
export function polygonsOf({controls, degrees}: Chain): Control[][] {
  let first = 0;
  return degrees.map(degree => {
    const start = first;
    first += degree;
    return Array.from({length: degree + 1}, (_, i) => controls[(start + i) % controls.length]);
  });
}

export const curvesOf = (chain: Chain): Curve[] => polygonsOf(chain).map(polygon => ({
  points: polygon.map(([x, y]) => [x, y]),
  weights: polygon.some(control => control[2] !== 1) ? polygon.map(control => control[2]) : undefined,
}));

export const pathOf = ({chains, fill}: Figure): Path =>
  new Path(chains.map(chain => new Path(curvesOf(chain), {closed: chain.closed})), {fill});

export function figureOf(path: Path): Figure {
  const chains = new Map<number, Chain>();
  for (const {subpath, closed, curves} of path.segments()) {
    const chain = chains.get(subpath) ?? {controls: [], degrees: [], closed};
    chains.set(subpath, chain);
    for (const {points, weights} of curves) {
      chain.controls.pop();
      chain.controls.push(...points.map(([x, y], i): Control => [x, y, weights?.[i] ?? 1]));
      chain.degrees.push(points.length - 1);
    }
  }
  for (const chain of chains.values()) if (chain.closed) chain.controls.pop();
  return {chains: [...chains.values()], fill: path.fill};
}
