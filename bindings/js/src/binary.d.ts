/** The WebAssembly module, gzipped, in base 64. The build writes it. */
declare const binary: string;
export default binary;
