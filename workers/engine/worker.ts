import { toJobError } from '../../src/engine/errors.ts';
import type { Reply, Request } from '../protocol.ts';
import { Host } from './host.ts';

const host = new Host();

// Only errors reach the client, which would otherwise wait for ever.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  const reply = await host.reply(data);
  try {
    postMessage(reply);
  } catch (error) {
    postMessage({ ok: false, error: toJobError(error) } satisfies Reply);
  }
});
