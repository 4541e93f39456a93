import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HexscapeError, detectFormat } from 'hexscape';
import { type Command, misuse, wholeFlag } from './command';
import { onDisk } from './disk';
import { naming, sourceOf } from './input';
import { USUAL_PORT, startServer } from './server';
import { print, tell } from './terminal';

export const serve: Command = {
  summary: 'Serves the viewer and editor on this machine alone, with the map file if one is given.',
  operands: ['[file]'],
  flags: { port: wholeFlag(`the port; by default ${USUAL_PORT} if it is free, and 0 takes any`, 0, 65_535) },
  examples: ['world.hexmap', 'island.map --port 8080'],
  async run([path], { port, quiet }, task) {
    if (path !== undefined) {
      if (!(await onDisk('read', path, () => stat(path))).isFile()) throw misuse(`${path} is not a file.`);
      await naming(path, detectFormat(await sourceOf(path, task), task));
    }
    const viewerFolder = join(dirname(fileURLToPath(import.meta.url)), 'viewer');
    if (!existsSync(join(viewerFolder, 'index.html'))) {
      throw new HexscapeError(
        'disk-failed',
        `The viewer is missing from ${viewerFolder}. Build or install Hexscape again.`,
      );
    }

    const { server, url } = await startServer(viewerFolder, path, port as number | undefined);
    print(url.href);
    if (!quiet) tell('Open that address in a browser with WebGPU. Ctrl+C stops the server.');
    if (!task.signal!.aborted) await once(task.signal!, 'abort');
    server.close().closeAllConnections();
  },
};
