// Tells a file's kind from its first bytes.
import { type Bytes, charactersOf } from './bytes';
import { unsupported } from './refusals';
import { encodingOf } from './text';

export const SNIFF_BYTES = 4096;
export const HEXMAP_MAGIC = '\x89HEXMAP\n';
export const PNG_MAGIC = '\x89PNG\r\n\x1a\n';
/** The tutorial's headers are 0 to 5, and its forks count on from there. */
const TUTORIAL_HEADERS = 100;

const OPEN_A_MAP = 'Open a .hexmap file, a tutorial .map file, a JSON map, a hexagonal Tiled map or a PNG heightmap.';
const SAVE_AS_PNG = 'To use it as a heightmap, save it as a PNG.';
const UNPACK = 'Unpack it, and open the map inside.';

/** What people open by mistake: how it starts, what it is, and what to do. */
const FOREIGN: [start: RegExp | string, what: string, remedy: string][] = [
  ['\xff\xd8\xff', 'a JPEG picture', SAVE_AS_PNG],
  ['GIF8', 'a GIF picture', SAVE_AS_PNG],
  [/^RIFF.{4}WEBP/s, 'a WebP picture', SAVE_AS_PNG],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF picture', SAVE_AS_PNG],
  [/^BM.{4}\0{4}/s, 'a BMP picture', SAVE_AS_PNG],
  ['\x76\x2f\x31\x01', 'an OpenEXR picture', SAVE_AS_PNG],
  [/^.{4}ftyp(avif|hei|mif)/s, 'an AVIF or HEIC picture', SAVE_AS_PNG],
  [/^.{4}ftyp/s, 'a video', OPEN_A_MAP],
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['\x1f\x8b', 'a gzip archive', UNPACK],
  ['%PDF', 'a PDF document', OPEN_A_MAP],
  ['glTF', 'a glTF model', 'Models can be exported but not read: open the map that it was made from.'],
  ['version https://git-lfs', 'a Git LFS pointer', 'Run "git lfs pull" to get the file itself.'],
];
const WEB_PAGE =
  /^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype\s+html|html|head|body|meta|title|script|h1|div|pre)\b/is;

export function notAMap(what: string, remedy = OPEN_A_MAP) {
  return unsupported(`This is ${what}, not a map. ${remedy}`);
}

/** Needs the first SNIFF_BYTES of a file, or all of a shorter one. Refuses what cannot be a map. */
export function sniff(bytes: Bytes): 'hexmap' | 'png' | 'tutorial' | 'text' {
  if (bytes.length === 0) throw notAMap('an empty file');
  const start = charactersOf(bytes, 0, 32);
  // Half of a magic number will do, so that a file cut or harmed within it is called damaged and not foreign.
  if (start.startsWith(HEXMAP_MAGIC.slice(0, 4))) return 'hexmap';
  if (start.startsWith(PNG_MAGIC.slice(0, 4))) return 'png';
  for (const [mark, what, remedy] of FOREIGN) {
    if (typeof mark === 'string' ? start.startsWith(mark) : mark.test(start)) throw notAMap(what, remedy);
  }
  if (bytes[0] < TUTORIAL_HEADERS && start.startsWith('\0\0\0', 1)) return 'tutorial';

  const text = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, SNIFF_BYTES)).trimStart();
  if (WEB_PAGE.test(text)) {
    throw notAMap(
      'a web page (HTML)',
      "A server may have sent an error page or a preview: use the file's own address.",
    );
  }
  if (/^([<{]|$)/.test(text)) return 'text';
  if (/^(\/[/*]|```)/.test(text)) {
    throw notAMap('text that starts with a comment or a code fence', 'If a map follows, remove everything around it.');
  }
  throw notAMap(text[0] === '[' ? 'a JSON array or other text' : 'a file of an unknown kind');
}
