import type { Plugin } from 'vite';

export const WASM_MODULE = /\?wasm-base64$/;
export const base64In = (code: string) => code.match(/[\w+/=]{100,}/)![0];

/** Base64 hides repeats from gzip. So a build carries WebAssembly in hexadecimal, which gzips a quarter smaller. */
export function wasmAsHex(): Plugin {
  return {
    name: 'hexscape:wasm-as-hex',
    apply: 'build',
    transform(code, id) {
      if (!WASM_MODULE.test(id)) return null;
      const hex = Buffer.from(base64In(code), 'base64').toString('hex');
      const bytes = `'${hex}'.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)))`;
      return { code: `export default btoa(${bytes});`, map: { mappings: '' } };
    },
  };
}
