// From what the user does to the state, and from the state to the page.
import {download, readFile, type Reading, readText} from './files.js';
import {find, type Findings} from './findings.js';
import {makeHandles} from './handles.js';
import {byId, html, say} from './page.js';
import {makePanel, showFindings, showSettings} from './panel.js';
import {draw, isEditable, MOST_CONTROLS, View} from './picture.js';
import {PRESETS, restore, save, type State} from './state.js';

/** Browsers limit how often a page may change its URL. */
const SAVE_AFTER_MS = 200;

let state = PRESETS.Shapes(), view: View, found: Findings, placeHandles: () => void, saving: number;

const causeOf = (error: unknown): string => error instanceof Error ? error.message : String(error);

function refresh(): void {
  placeHandles();
  showSettings(state, view);
  try {
    found = find(state);
    draw(state, found, view);
    showFindings(found);
    say('');
  } catch (error) {
    say(causeOf(error));
  }
  clearTimeout(saving);
  saving = setTimeout(() => save(state), SAVE_AFTER_MS);
}

function show(next: State): void {
  state = next;
  view = new View(state.figures);
  placeHandles = makeHandles(state.figures, view, refresh);
  refresh();
}

/** The shapes stay as they are if the reading fails. eps and the height follow their size. */
async function take(what: string, side: number, read: () => Promise<Reading>): Promise<void> {
  try {
    const {figures: [first, second], warnings} = await read();
    const figures: State['figures'] = side ? [second ?? state.figures[0], first] : [first, second ?? state.figures[1]];
    const growth = new View(figures).size / view.size;
    show({...state, figures, eps: state.eps * growth, height: state.height * growth});
    if (!figures.every(isEditable)) warnings.push(`A shape of over ${MOST_CONTROLS} points cannot be dragged`);
    if (warnings.length) say(warnings.slice(0, 3).join('. '));
  } catch (error) {
    say(`${what} cannot be read: ${causeOf(error)}`);
  }
}

function takeFile(file: File | undefined): void {
  if (file) void take(file.name, 0, () => readFile(file));
}

function followLink(): void {
  try {
    show(location.hash.length > 1 ? restore(location.hash.slice(1)) : state);
  } catch (error) {
    show(state);
    say(`The link cannot be read: ${causeOf(error)}`);
  }
}

for (const [name, preset] of Object.entries(PRESETS))
  byId('presets').appendChild(html('button', {}, name)).onclick = () => show(preset());
makePanel(settings => (Object.assign(state, settings), refresh()), () => view);

const text = byId<HTMLTextAreaElement>('data'), picker = byId<HTMLInputElement>('file');
['use-a', 'use-b'].forEach((id, side) => byId(id).onclick = () => take('The text', side, () => readText(text.value)));
byId('open').onclick = () => picker.click();
byId('download').onclick = () => download(found);
picker.onchange = () => (takeFile(picker.files?.[0]), picker.value = '');

const stage = byId('canvas').parentElement as HTMLElement;
document.ondragover = event => (event.preventDefault(), stage.classList.add('dropping'));
document.ondragleave = () => stage.classList.remove('dropping');
document.ondrop = event => {
  stage.classList.remove('dropping');
  if (event.dataTransfer?.files.length) event.preventDefault();
  takeFile(event.dataTransfer?.files[0]);
};

followLink();
addEventListener('hashchange', followLink);
addEventListener('resize', () => show(state));
