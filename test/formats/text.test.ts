import { loadMap, saveMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { csvLayer, jsonFile, tmxFile } from './builders';
import { expectRefusal, expectSameMap, sampleMap } from './support';

const layer = { type: 'tilelayer', name: 'Forêt', width: 2, height: 2, data: [1, 0, 2, 3] };
const TEXTS = {
  'a JSON map': Buffer.from(await saveMap(sampleMap(), { format: 'json' })).toString(),
  'a Tiled XML map': tmxFile({}, csvLayer(layer.name, layer.width, layer.data)).toString(),
  'a Tiled JSON map': jsonFile({ orientation: 'hexagonal', layers: [layer] }).toString(),
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVINGS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'big-endian UTF-16 with no mark': (text) => utf16(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'carriage returns alone': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'tabs and trailing spaces': (text) => Buffer.from(text.replaceAll('\n', '  \n\t')),
  'no-break spaces': (text) => Buffer.from(text.replaceAll('\n', '\n\u00a0')),
  'pages of blank lines around it': (text) => Buffer.from(`${'\n'.repeat(5000)}${text}\n\n\x1a`),
};
const options = { tiled: { layer: layer.name } };

describe.each(Object.keys(TEXTS))('%s loads the same with', (name) => {
  test.each(Object.keys(SAVINGS))('%s', async (saving) => {
    expectSameMap(
      await loadMap(SAVINGS[saving](TEXTS[name]), options),
      await loadMap(Buffer.from(TEXTS[name]), options),
    );
  });
});

test('XML is read in the code page that it declares', async () => {
  const declaring = (encoding) => Buffer.from(TEXTS['a Tiled XML map'].replace('UTF-8', encoding), 'latin1');
  expect((await loadMap(declaring('ISO-8859-1'), options)).columns).toBe(2);
  await expectRefusal(loadMap(declaring('EBCDIC')), 'unsupported-file', /unknown encoding "EBCDIC"/);
});
