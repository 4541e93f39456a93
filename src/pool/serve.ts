import { HexscapeError, messageOf } from '../core/error';
import { type Jobs, type Reply, type Request, nodeThreads } from './protocol';

/** Makes this worker answer a `WorkerPool`'s requests, one at a time and in order. */
export function serve(jobs: Jobs): void {
  const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
  const reply = (message: Reply, transfer: ArrayBuffer[] = []) => port.postMessage(message, transfer);

  async function run({ jobId, name, input }: Request): Promise<void> {
    const moved: ArrayBuffer[] = [];
    try {
      const output = await jobs[name](input as never, {
        report: (fraction, stage) => reply({ type: 'progress', jobId, fraction, stage }),
        transfer: (buffer) => moved.push(buffer),
      });
      reply({ type: 'done', jobId, output }, moved);
    } catch (error) {
      const code = error instanceof HexscapeError ? error.code : 'worker-failed';
      reply({ type: 'failed', jobId, code, message: messageOf(error) });
    }
  }

  let queue = Promise.resolve();
  port.addEventListener('message', ({ data }) => (queue = queue.then(() => run(data))));
  reply({ type: 'ready' });
}
