// Boolean operations on what shapes fill. An operand of many shapes stands for their union.
import {fillOf, made, type Path, putEach, putPath, type Shape, type Shapes, take} from './path.js';
import {putNumbers} from './put.js';
import {c, context, numberOf, out, scoped, setWords} from './wasm.js';

const OPERATIONS = ['union', 'intersection', 'difference', 'xor'] as const;
export type Operation = typeof OPERATIONS[number];

export interface BooleanOptions {
  /** How far outlines may be moved to clear away detail; by default the least possible. */
  eps?: number;
  /** Outer contours turn from +y to +x, as TrueType wants. */
  clockwise?: boolean;
}

const putFilled = (shapes: Shapes) => putEach(shapes, shape => [putPath(shape), fillOf(shape)]);

function putOptions({eps = 0, clockwise}: BooleanOptions): number {
  const at = putNumbers([eps, 0, 0, 0], 'eps');
  setWords(at + 8, [clockwise ? 1 : 0]);
  return at;
}

/** The result winds once round what is inside, and its curves are parts of those given. */
export function combine(operation: Operation, a: Shapes, b: Shapes = [], options: BooleanOptions = {}): Path {
  return scoped(() => take(made(c.bzi_scene_combine(context, numberOf(operation, OPERATIONS, 'operation'),
    ...putFilled(a), ...putFilled(b), putOptions(options), out, 0))));
}

/** What either fills. Without B, this removes the overlaps of A. */
export const union = (a: Shapes, b?: Shapes, options?: BooleanOptions): Path =>
  combine('union', a, b, options);

/** What both fill. */
export const intersection = (a: Shapes, b: Shapes, options?: BooleanOptions): Path =>
  combine('intersection', a, b, options);

/** What A fills and B does not. */
export const difference = (a: Shapes, b: Shapes, options?: BooleanOptions): Path =>
  combine('difference', a, b, options);

/** What just one of them fills. */
export const xor = (a: Shapes, b: Shapes, options?: BooleanOptions): Path =>
  combine('xor', a, b, options);

/** The parts of a line that are inside what `by` fills, or else the parts outside. */
export function clip(shape: Shape, by: Shapes, {inside = true, eps = 0} = {}): Path {
  const operation = OPERATIONS.indexOf(inside ? 'intersection' : 'difference');
  return scoped(() => take(made(c.bzi_path_clip(context, operation, putPath(shape), ...putFilled(by),
    putOptions({eps}), out, 0))));
}
