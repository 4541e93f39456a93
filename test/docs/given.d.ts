// What a sample in the manual may use without declaring it, beside every name that the package exports.
declare const map: import('hexscape').HexMap;
declare const view: import('hexscape').View;
declare const canvas: HTMLCanvasElement;
declare const context: CanvasRenderingContext2D;
declare const file: File;
declare const cell: import('hexscape').Position;
declare const from: import('hexscape').Position;
declare const to: import('hexscape').Position;
declare const home: import('hexscape').Position;
declare const overlays: import('hexscape').Overlays;
declare const x: number;
declare const z: number;
declare const signal: AbortSignal;
declare const device: GPUDevice;
declare function buildMyGrid(map: import('hexscape').HexMap): {
  rebuild(): void;
  triangleCount: number;
  byteLength: number;
};

declare module '*?url' {
  const address: string;
  export default address;
}
