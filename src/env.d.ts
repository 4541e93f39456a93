/** A 32-bit integer. Files that use this name stay within what AssemblyScript can compile too. */
type i32 = number;

/** A worker's entry point, bundled into one script. */
declare module '*?worker-source' {
  const source: string;
  export default source;
}

/** A shader, without its comments. */
declare module '*.wgsl' {
  const source: string;
  export default source;
}
