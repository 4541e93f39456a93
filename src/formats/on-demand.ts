import { HexscapeError, messageOf } from '../core/error';

/** Awaits a dynamic import, which can fail on a page that has gone offline or been deployed anew. */
export function onDemand<Module>(loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause) => {
    const message = `A part of Hexscape could not be loaded: ${messageOf(cause)}. Check the connection and try again.`;
    throw new HexscapeError('fetch-failed', message, { cause });
  });
}
