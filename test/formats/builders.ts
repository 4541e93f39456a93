// Files made from their specifications alone, with none of the engine's code.
import { crc32, deflateSync, gzipSync, inflateSync } from 'node:zlib';

function numbers(write, size, values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, place) => bytes[write](value, size * place));
  return bytes;
}
export const little32 = (...values) =>
  numbers(
    'writeUInt32LE',
    4,
    values.map((value) => value >>> 0),
  );
const big32 = (...values) => numbers('writeUInt32BE', 4, values);
const sealed = (bytes) => Buffer.concat([bytes, little32(crc32(bytes))]);

/** A block is `{ tag, bytes }`; its `stored` and `length` may be given instead of the true ones. */
export function hexmapFile({ version = 1, flags = 0, columns, rows, blocks, blockCount = blocks.length }) {
  const header = Buffer.concat([
    Buffer.from('\x89HEXMAP\n', 'latin1'),
    little32(version | (flags << 16), columns, rows, blockCount),
  ]);
  const stored = blocks.map((block) => block.stored ?? deflateSync(block.bytes));
  let offset = 32 + 20 * blocks.length;
  const index = blocks.map(({ tag, bytes, length = bytes.length }, place) => {
    const entry = little32(offset, stored[place].length, length, crc32(stored[place]));
    offset += stored[place].length;
    return Buffer.concat([Buffer.from(tag, 'latin1'), entry]);
  });
  return Buffer.concat([sealed(header), sealed(Buffer.concat(index)), ...stored]);
}

/** The reverse of `hexmapFile`. */
export function hexmapParts(bytes) {
  const file = Buffer.from(bytes);
  const blocks = Array.from({ length: file.readUInt32LE(20) }, (_, place) => {
    const [offset, storedLength] = [32, 36].map((at) => file.readUInt32LE(at + 20 * place));
    const tag = file.toString('latin1', 28 + 20 * place, 32 + 20 * place);
    return { tag, bytes: inflateSync(file.subarray(offset, offset + storedLength)) };
  });
  return { flags: file.readUInt16LE(10), columns: file.readUInt32LE(12), rows: file.readUInt32LE(16), blocks };
}

/** `cells` gives the bytes of some cells by index; a unit is `[x, z, heading]`. */
export function tutorialFile({ header = 5, columns = 5, rows = 5, wrap = false, cells = {}, units = [] }) {
  const blank = [0, header >= 4 ? 127 : 0, ...Array(header >= 3 ? 10 : 9).fill(0)];
  return Buffer.concat([
    little32(header, ...(header >= 1 ? [columns, rows] : [])),
    Buffer.from(header >= 5 ? [Number(wrap)] : []),
    ...Array.from({ length: columns * rows }, (_, cellIndex) =>
      Buffer.from(blank.map((byte, at) => cells[cellIndex]?.[at] ?? byte)),
    ),
    ...(header >= 2 ? [little32(units.length)] : []),
    ...units.flatMap(([x, z, heading]) => [little32(x, z), numbers('writeFloatLE', 4, [heading])]),
  ]);
}

export function pngOfChunks(chunks) {
  const framed = chunks.flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type, 'latin1'), Buffer.from(data)]);
    return [big32(data.length), body, big32(crc32(body))];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...framed]);
}

export const pngHeader = (width, height, depth, colorType, interlaced = false) => [
  'IHDR',
  Buffer.concat([big32(width, height), Buffer.from([depth, colorType, 0, 0, Number(interlaced)])]),
];

/** The pass in which each pixel of an 8 × 8 block is sent. */
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];
const PREDICTORS = [
  () => 0,
  (a) => a,
  (a, b) => b,
  (a, b) => (a + b) >> 1,
  (a, b, c) => [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0],
];

/** The filtered lines. `pixel(x, y)` gives a pixel's channels, and the lines take each filter in turn. */
export function pngLines({ width, height, depth, interlaced, pixel }) {
  const pixelBytes = Math.ceil((pixel(0, 0).length * depth) / 8);
  const lines = [];
  for (const pass of interlaced ? '1234567' : '0') {
    let above = [];
    for (let y = 0; y < height; y++) {
      const xs = [...Array(width).keys()].filter((x) => !interlaced || ADAM7[y % 8][x % 8] === pass);
      if (xs.length === 0) continue;
      const digits = xs.flatMap((x) => pixel(x, y).map((value) => value.toString(2).padStart(depth, '0'))).join('');
      const line = digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
      const filter = lines.length % PREDICTORS.length;
      const predict = (at) =>
        PREDICTORS[filter](line[at - pixelBytes] ?? 0, above[at] ?? 0, above[at - pixelBytes] ?? 0);
      lines.push(Buffer.from([filter, ...line.map((byte, at) => byte - predict(at))]));
      above = line;
    }
  }
  return Buffer.concat(lines);
}

export function pngFile({ depth = 8, colorType = 0, chunks = [], ...picture }) {
  const data = deflateSync(pngLines({ depth, ...picture }));
  return pngOfChunks([
    pngHeader(picture.width, picture.height, depth, colorType, picture.interlaced),
    ...chunks,
    ['IDAT', data.subarray(0, 9)],
    ['IDAT', data.subarray(9)],
    ['IEND', []],
  ]);
}

const PACKERS = { '': (bytes) => bytes, zlib: deflateSync, gzip: gzipSync };
export const base64Tiles = (ids, compression = '') => PACKERS[compression](little32(...ids)).toString('base64');

const attributesOf = (values) =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('');
export const element = (name, attributes, content = '') =>
  `<${name}${attributesOf(attributes)}>\n${content}\n</${name}>`;

export function tmxFile(attributes, content) {
  const map = element(
    'map',
    { orientation: 'hexagonal', ...attributes },
    `<tileset firstgid="1" source="missing.tsx"/>${content}`,
  );
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${map}\n`);
}

export function csvLayer(name, width, ids) {
  return element(
    'layer',
    { name, width, height: ids.length / width },
    element('data', { encoding: 'csv' }, ids.join(',')),
  );
}

export const jsonFile = (value) => Buffer.from(JSON.stringify(value, null, 1));
