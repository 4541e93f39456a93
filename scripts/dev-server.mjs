import { createServer } from 'vite';

/** Serves the project on a free loopback port, as `npm start` does but without reloading on edits. */
export async function startDevServer() {
  const server = await createServer({
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  await server.listen();
  return { url: `http://127.0.0.1:${server.httpServer.address().port}/`, close: () => server.close() };
}
