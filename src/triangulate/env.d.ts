/** A module, compiled to WebAssembly by AssemblyScript. */
declare module '*?wasm-base64' {
  const base64: string;
  export default base64;
}
