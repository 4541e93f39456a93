// Compares a picture with a stored one. `VITE_UPDATE_PICTURES=1 npm test` stores new ones: look at them before committing.
import { decode, encode } from 'fast-png';
import pixelmatch from 'pixelmatch';
import { expect } from 'vitest';
import { commands } from 'vitest/browser';

/** Leaves room for another version of the software GPU, and is well under what the thinnest layer covers. */
const MOST_DIFFERING_SHARE = 0.002;

const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
const save = (path, { width, height, data }) =>
  commands.writeFile(path, toBase64(encode({ width, height, data })), 'base64');

/** `path` counts from the project's root. */
export async function expectPicture(image, path) {
  if (import.meta.env.VITE_UPDATE_PICTURES) await save(path, image);
  const stored = decode(
    Uint8Array.from(atob(await commands.readFile(path, 'base64')), (letter) => letter.charCodeAt(0)),
  );
  expect([image.width, image.height]).toEqual([stored.width, stored.height]);
  const differing = pixelmatch(image.data, stored.data, undefined, image.width, image.height, { threshold: 0.06 });
  const allowed = MOST_DIFFERING_SHARE * image.width * image.height;
  const actual = `.cache/${path.split('/').at(-1)}`;
  if (differing > allowed) await save(actual, image);
  expect(differing, `pixels of ${actual} that differ from ${path}`).toBeLessThanOrEqual(allowed);
}
