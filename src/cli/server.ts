// Serves the built viewer, and at most one other file.
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { type IncomingMessage, type Server, type ServerResponse, createServer } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HexscapeError } from 'hexscape';
import sirv from 'sirv';

const HOST = '127.0.0.1';
/** A page elsewhere can point a name of its own at this machine, and must not be answered under it. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
/** The browser keeps the editor's autosaves by port, so it should seldom change. */
export const USUAL_PORT = 7420;
const HEADERS = {
  // Without these two a page has no SharedArrayBuffer.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

function refuse(response: ServerResponse, status: number, reason: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${reason}\n`);
}

/** The file is opened for each request, so that a reload shows it as it is now. */
async function sendFile(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const file = await open(path);
  try {
    response.writeHead(200, { 'Content-Type': 'application/octet-stream', 'Content-Length': (await file.stat()).size });
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream(), response);
  } finally {
    await file.close();
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
  } catch (cause) {
    if (port === undefined) return listen(server, 0);
    const reason = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new HexscapeError('port-unavailable', `Port ${port} ${reason}. Choose another with --port.`, { cause });
  }
}

/** Returns the server, and the address at which the viewer opens the map. */
export async function startServer(viewerFolder: string, mapPath: string | undefined, port: number | undefined) {
  // This lists the folder once, and then looks requests up in the list: no path is ever made from a request.
  const sendViewer = sirv(viewerFolder, { etag: true });
  const mapRoute = mapPath && `/map/${encodeURIComponent(basename(mapPath))}`;
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!LOCAL_HOST.test(request.headers.host ?? '')) return refuse(response, 403, `Use ${HOST} or localhost.`);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response, 405, 'Only GET and HEAD are served.');
    if (mapPath && request.url?.split('?')[0] === mapRoute) {
      return void sendFile(mapPath, request, response).catch(() =>
        refuse(response, 404, 'The map can no longer be read.'),
      );
    }
    // The viewer needs no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    sendViewer(request, response, () => refuse(response, 404, 'Not found.'));
  });
  await listen(server, port);
  const url = new URL(`http://${HOST}:${(server.address() as { port: number }).port}/`);
  if (mapRoute) url.search = `map=${mapRoute.replaceAll('%', '%25')}`;
  return { server, url };
}
