import { once } from 'node:events';
import { createServer } from 'node:http';
import { loadMap, saveMap } from 'hexscape';
import { afterAll, test } from 'vitest';
import { expectRefusal, expectSameMap, sampleMap } from './support';

const file = await saveMap(sampleMap());
const ROUTES = {
  '/map.png': (response) => response.end(file),
  '/login': (response) => response.end('\n<!DOCTYPE html><title>Sign in</title>'),
  '/missing': (response) => response.writeHead(404).end('<h1>Not found</h1>'),
  '/huge': (response) => response.writeHead(200, { 'Content-Length': 2 ** 31 }).write(file),
  '/dropped': (response) => response.writeHead(200, { 'Content-Length': 9999 }).write(file, () => response.destroy()),
  '/stalled': (response) => response.write(file),
};
const server = createServer((request, response) => ROUTES[request.url.split('?')[0]](response)).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server.close().closeAllConnections());
const urlOf = (path) => new URL(path, `http://127.0.0.1:${server.address().port}`);

function within(buffer) {
  const view = new Uint8Array(buffer, 3, file.length);
  view.set(file);
  return view;
}

test.each([
  ['an ArrayBuffer', file.buffer],
  ['a view within a buffer', within(new ArrayBuffer(1000))],
  ['a view of shared memory', within(new SharedArrayBuffer(1000))],
  ['a File with a misleading name', new File([file], 'map.json')],
  ['an HTTP URL with a misleading name', urlOf('/map.png')],
  ['a file URL', new URL('../fixtures/version-1.hexmap', import.meta.url)],
])('a map loads from %s', async (_, source) => expectSameMap(await loadMap(source), sampleMap()));

test.each([
  [urlOf('/missing?token=secret'), 'fetch-failed', /\/missing answered 404 Not Found/],
  [urlOf('/login'), 'unsupported-file', /a web page/],
  [urlOf('/huge'), 'too-large', /2,147,483,648/],
  [urlOf('/dropped'), 'fetch-failed', /could not be read/],
  [new URL('nowhere.hexmap', import.meta.url), 'fetch-failed', /ENOENT.*Check the path/],
  ['world.hexmap', 'invalid-argument', /wrap an address in new URL/],
  [undefined, 'invalid-argument', /source must be/],
])('%s is refused', (source, code, message) => expectRefusal(loadMap(source), code, message));

test('a download that has stalled can be aborted', () =>
  expectRefusal(loadMap(urlOf('/stalled'), { signal: AbortSignal.timeout(100) }), 'aborted', /aborted/));

test.each([
  ['', /an empty file/],
  [' \r\n', /a blank file/],
  ['\xff\xd8\xff\xe0\0\x10JFIF', /a JPEG picture.*save it as a PNG/],
  ['II*\0\x08\0\0\0', /a TIFF picture/],
  ['PK\x03\x04', /a zip archive.*Unpack/],
  ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
  ['<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>', /root is "Error"/],
  ['{"type":"FeatureCollection"}', /some other JSON/],
  ['{"type":"tileset"}', /a Tiled tileset/],
  ['\xff\xfe\0\0{\0\0\0', /UTF-32/],
  ['// My map\n{}', /starts with a comment/],
  ['404: Not Found', /unknown kind.*Open a .hexmap file/],
])('%j is called what it is', (text, message) =>
  expectRefusal(loadMap(Buffer.from(text, 'latin1')), 'unsupported-file', message),
);
