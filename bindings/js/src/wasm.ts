// The library's instance, its memory, and its errors.
import binary from './binary.js';

const CODES = ['', 'null', 'number', 'tolerance', 'weight', 'dimension', 'degree', 'knots', 'syntax',
  'mask', 'argument', 'limit', 'memory'] as const;

/** Bad input, or a limit. The message names the cause and the place. */
export class BzisectError extends Error {
  override name = 'BzisectError';

  constructor(readonly code: Exclude<typeof CODES[number], ''>, message: string) {
    super(message);
  }
}

/** Takes the text that the library writes. */
export const sink = {write: (bytes: Uint8Array): void => void bytes};

async function instantiate(): Promise<WebAssembly.Exports> {
  const packed = new Blob([Uint8Array.from(atob(binary), letter => letter.charCodeAt(0))]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream('gzip')));
  const host = {write: (at: number, size: number) => (sink.write(bytesAt(at, size)), 1)};
  // The C library links a few system calls, which are never made.
  const NOT_SUPPORTED = 52, system = new Proxy({}, {get: () => () => NOT_SUPPORTED});
  const {instance} = await WebAssembly.instantiate(await unpacked.arrayBuffer(),
    {host, wasi_snapshot_preview1: system});
  return instance.exports;
}

const exported = await instantiate();
/** @internal */
export const memory = exported.memory as WebAssembly.Memory;

/** The C functions. The build exports each one that is named here as a member of `c`. */
export const c = {...exported} as Record<string, (...args: (number | boolean)[]) => number>;

let floats = new Float64Array(memory.buffer), integers = new Uint32Array(memory.buffer);

// The memory moves when it grows, which empties its views. So one lasts until the next call or allocation.
export const doubles = (): Float64Array => floats.length ? floats : floats = new Float64Array(memory.buffer);
export const words = (): Uint32Array => integers.length ? integers : integers = new Uint32Array(memory.buffer);

export const f64 = (at: number): number => doubles()[at >>> 3];
export const u32 = (at: number): number => words()[at >>> 2];
export const i32 = (at: number): number => u32(at) | 0;
export const flag = (at: number): boolean => (u32(at) >>> 8 * (at & 3) & 0xff) !== 0;
export const bytesAt = (at: number, size: number): Uint8Array =>
  new Uint8Array(memory.buffer, at >>> 0, size >>> 0);

export function textAt(at: number): string {
  const rest = new Uint8Array(memory.buffer, at >>> 0);
  return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
}

// ---- Memory for one call ----

const SCRATCH_BYTES = 1 << 16;
const MOST_BYTES = 2 ** 31;
const scratch = c.malloc(SCRATCH_BYTES);
const cleanUps: (() => void)[] = [];
let used = 0;

/** Runs `work`, and then frees all that it allocated or deferred. */
export function scoped<T>(work: () => T): T {
  const mark = used, count = cleanUps.length;
  try {
    return work();
  } finally {
    used = mark;
    while (cleanUps.length > count) cleanUps.pop()?.();
  }
}

export function defer(cleanUp: () => void): void {
  cleanUps.push(cleanUp);
}

export function allocate(size: number): number {
  if (used + size <= SCRATCH_BYTES) {
    const at = scratch + used;
    used += (size + 7) & ~7;
    return at;
  }
  const at = size < MOST_BYTES ? c.malloc(size) >>> 0 : 0;
  if (!at) throw new BzisectError('memory', 'out of memory');
  defer(() => c.free(at));
  return at;
}

/** A struct, or the start of an array of them, of 32-bit members. */
export function putWords(...values: number[]): number {
  const at = allocate(4 * values.length);
  setWords(at, values);
  return at;
}

export function setWords(at: number, values: number[]): void {
  words().set(values, at >>> 2);
}

export function putBytes(bytes: Uint8Array): number {
  const at = allocate(bytes.length);
  bytesAt(at, bytes.length).set(bytes);
  return at;
}

/** Terminated UTF-8, and its size. */
export function putText(text: string): [at: number, size: number] {
  const bytes = new TextEncoder().encode(`${text}\0`);
  if (bytes.indexOf(0) < bytes.length - 1)
    throw new BzisectError('syntax', `offset ${bytes.indexOf(0)}: the text holds a null character`);
  return [putBytes(bytes), bytes.length - 1];
}

// ---- The context ----

/** Room for what a function gives back: at most one result, or a record of hits. */
export const out = allocate(128);

c._initialize();
if (c.bzi_context_new(out)) throw new BzisectError('memory', 'out of memory');
export const context = u32(out);

export function check(status: number): void {
  if (status)
    throw new BzisectError(CODES[status] || 'argument', textAt(c.bzi_context_message(context)));
}

/** The place of a name among those that are allowed, which is the library's number for it. */
export function numberOf(name: string, names: readonly string[], what: string): number {
  if (!names.includes(name))
    throw new BzisectError('argument', `there is no ${what} "${name}": use ${names.join(', ')}`);
  return names.indexOf(name);
}

// ---- What is too costly to make for each call ----

/** How to make one of the library's objects, and how to free it. */
export interface Recipe {
  make(): number;
  free(object: number): void;
}

const MOST_RESIDENTS = 64;
const residents = new Map<Recipe, number>();

/** Only the latest few are kept, so nobody need free one: any other is made again when needed. */
export function resident(recipe: Recipe): number {
  const object = residents.get(recipe) ?? scoped(recipe.make);
  residents.delete(recipe);
  residents.set(recipe, object);
  if (residents.size > MOST_RESIDENTS) {
    const [[oldest, itsObject]] = residents;
    residents.delete(oldest);
    oldest.free(itsObject);
  }
  return object;
}
