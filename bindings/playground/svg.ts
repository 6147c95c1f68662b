// SVG documents, read by the library and never by the browser, so nothing in them can run.
import {type Fill, Path} from 'bzisect';

const [PATH_DATA, FILL_RULE, WARNING, FAILURE] = [0, 1, 2, 3];

interface Reader {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  read_svg(text: number, size: number): void;
}

/** Each document gets an instance of its own. */
export async function readSvg(text: string): Promise<{paths: Path[], warnings: string[]}> {
  const paths: Path[] = [], warnings: string[] = [];
  const bytes = (at: number, size: number) => new Uint8Array(reader.memory.buffer, at, size);
  let data = '';
  function tell(subject: number, at: number, size: number): void {
    const told = new TextDecoder().decode(bytes(at, size));
    if (subject === FILL_RULE) paths.push(new Path(data, {fill: told as Fill}));
    if (subject === WARNING) warnings.push(told);
    if (subject === FAILURE) throw new Error(told);
    data = subject === PATH_DATA ? data + told : '';
  }
  // Of the system calls that the C library links, Expat asks for random numbers and the environment.
  const NOT_SUPPORTED = 52, calls: Record<string | symbol, (a: number, b: number) => number> = {
    random_get: (at, size) => (crypto.getRandomValues(bytes(at, size)), 0),
    environ_sizes_get: (count, size) => (bytes(count, 4).fill(0), bytes(size, 4).fill(0), 0),
  };
  const system = new Proxy({}, {get: (_, name) => calls[name] ?? (() => NOT_SUPPORTED)});
  const binary = await (await fetch(new URL('svg.wasm', import.meta.url))).arrayBuffer();
  const {instance} = await WebAssembly.instantiate(binary, {host: {tell}, wasi_snapshot_preview1: system});
  const reader = instance.exports as unknown as Reader;
  reader._initialize();
  const encoded = new TextEncoder().encode(`${text}\0`), at = reader.malloc(encoded.length);
  bytes(at, encoded.length).set(encoded);
  reader.read_svg(at, encoded.length - 1);
  return {paths, warnings};
}
