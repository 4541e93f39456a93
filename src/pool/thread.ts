// One worker, in a browser or in Node.
import { type Reply, type Request, nodeThreads } from './protocol';

/** A worker's script: its text, or its address where a page forbids blob workers. */
export interface WorkerScript {
  source: string;
  url?: string | URL;
}

export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** An idle worker must not keep a Node process alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export function startThread(
  script: WorkerScript,
  onReply: (reply: Reply) => void,
  onCrash: (reason: string) => void,
): Thread {
  const threads = nodeThreads();
  if (threads) {
    // The parent's flags, such as --input-type, are not meant for this script.
    const worker = new threads.Worker(script.source, { eval: true, execArgv: [] });
    worker.on('message', onReply).on('error', (error) => onCrash(error.message));
    worker.on('exit', (code) => onCrash(`it exited with code ${code}`));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  }

  const blobUrl = script.url ? '' : URL.createObjectURL(new Blob([script.source], { type: 'text/javascript' }));
  // Not at once: in some browsers the worker would then fail to load.
  const revoke = () => URL.revokeObjectURL(blobUrl);
  try {
    const worker = new Worker(script.url ?? blobUrl);
    worker.onmessage = ({ data }) => onReply(data);
    worker.onmessageerror = () => onCrash('its message could not be read');
    worker.onerror = (event) => {
      event.preventDefault();
      onCrash(event.message ?? "its script did not load, which the page's Content Security Policy may forbid");
    };
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      setBusy: () => {},
      terminate() {
        worker.terminate();
        revoke();
      },
    };
  } catch (error) {
    revoke();
    throw error;
  }
}
