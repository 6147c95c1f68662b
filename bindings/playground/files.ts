// Shapes in, and the result out.
import {Path} from 'bzisect';

import {type Figure, figureOf} from './figure.js';
import type {Findings} from './findings.js';
import {html, svg} from './page.js';
import {readSvg} from './svg.js';

/** Reading more would stall the page. */
const MOST_BYTES = 4 << 20;

export interface Reading {
  figures: Figure[];
  warnings: string[];
}

/** Path data is one shape. Of an SVG document's shapes, the first is one and the rest are another. */
export async function readText(text: string): Promise<Reading> {
  if (!text.trimStart().startsWith('<')) return {figures: [figureOf(new Path(text))], warnings: []};
  const {paths, warnings} = await readSvg(text);
  if (!paths.length) throw new Error('the SVG draws no shapes');
  return {figures: [paths[0], new Path(paths.slice(1))].map(figureOf), warnings};
}

export async function readFile(file: File): Promise<Reading> {
  if (file.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES >> 20} MB`);
  return readText(await file.text());
}

/** Saves the Boolean operation's result, or else the two shapes. */
export function download({result, paths}: Findings): void {
  const shapes = result ? [result] : paths;
  const [[left, top], [right, bottom]] = new Path(shapes).box ?? [[0, 0], [1, 1]];
  const margin = Math.max(right - left, bottom - top) / 50 || 1;
  const root = svg('svg',
    {viewBox: `${left - margin} ${top - margin} ${right - left + 2 * margin} ${bottom - top + 2 * margin}`},
    ...shapes.map(shape => svg('path', {d: shape.toString(), 'fill-rule': shape.fill,
      ...result ? {} : {fill: 'none', stroke: 'black', 'stroke-width': margin / 5}})));
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(root)], {type: 'image/svg+xml'}));
  html('a', {href, download: 'bzisect.svg'}).click();
  URL.revokeObjectURL(href);
}
