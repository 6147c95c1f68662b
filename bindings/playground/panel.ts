// The settings and the figures beside the picture.
import {CRITERIA, KINDS} from 'bzisect';

import type {Findings} from './findings.js';
import {byId, html, svg} from './page.js';
import {mark, type View} from './picture.js';
import {OPERATIONS, type State} from './state.js';

/** The sliders give powers of ten, times the size of the shapes. */
const SLIDERS = ['eps', 'height'] as const;

function choice(group: string, value: string, choose: () => void): HTMLElement {
  const input = html('input', {type: 'radio', name: group, value});
  input.onchange = choose;
  return html('label', {}, input, value);
}

export function makePanel(change: (settings: Partial<State>) => void, view: () => View): void {
  for (const name of SLIDERS) {
    const slider = byId<HTMLInputElement>(name);
    slider.oninput = () => change({[name]: Number((view().size * 10 ** slider.valueAsNumber).toPrecision(2))});
  }
  const chords = byId<HTMLInputElement>('chords');
  chords.onchange = () => change({chords: chords.checked});
  byId('criteria').append(...CRITERIA.map(criterion => html('tr', {},
    html('th', {scope: 'row'}, choice('criterion', criterion, () => change({criterion}))), html('td'), html('td'))));
  byId('operations').append(...OPERATIONS.map(operation => choice('operation', operation, () => change({operation}))));
}

export function showSettings(state: State, view: View): void {
  for (const name of SLIDERS) {
    const value = state[name], text = value < 0.01 || value >= 1e5 ? value.toExponential(1) : value.toPrecision(2);
    byId<HTMLInputElement>(name).valueAsNumber = Math.log10(value / view.size);
    byId(name).ariaValueText = byId(`${name}-value`).textContent = text.includes('e+') ? String(value) : text;
  }
  byId<HTMLInputElement>('chords').checked = state.chords;
  for (const input of document.querySelectorAll<HTMLInputElement>('[type=radio]'))
    input.checked = input.value === state.criterion || input.value === state.operation;
}

export function showFindings({hits, splits}: Findings): void {
  const counts = KINDS.map(kind => html('li', {}, svg('svg', {width: 20, height: 20}, mark(kind, [10, 10])),
    html('b', {id: kind}, String(hits.filter(hit => hit.kind === kind).length)), ` ${kind}`));
  // A screen reader would repeat them at each step of a drag.
  if (counts.map(item => item.textContent).join('') !== byId('counts').textContent)
    byId('counts').replaceChildren(...counts);
  byId('criteria').querySelectorAll('td').forEach((cell, i) => {
    const column = splits.map(row => row[i % 2]), count = column[Math.floor(i / 2)];
    cell.textContent = String(count);
    cell.style.setProperty('--share', `${100 * count / Math.max(...column, 1)}%`);
  });
}
