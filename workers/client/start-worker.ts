import type { Progress, Reply, Request } from '../protocol.ts';
import type { StartWorker } from './bridge.ts';

const LARGE_FILE = 1_000_000;

export const startWorker: StartWorker = ({ reply, parsed, crash }) => {
  const name = `engine ${Math.random().toString(36).slice(2)}`;
  const worker = new Worker(new URL('../engine/worker.ts', import.meta.url), { type: 'module', name });
  // No event tells that a worker has ended. But it holds a lock from before its first message, which is then free.
  const watch = () => navigator.locks?.request(name, () => crash('the browser ended it')).catch(() => undefined);
  worker.addEventListener('message', watch, { once: true });
  worker.addEventListener('message', ({ data }: MessageEvent<Reply | Progress>) =>
    'ok' in data ? reply(data) : parsed(data.parsed),
  );
  worker.addEventListener('messageerror', () => crash('its answer was too large'));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crash(event.message ?? 'its code could not be loaded');
  });
  const post = (request: Request) => {
    try {
      worker.postMessage(request);
    } catch {
      crash('there was no memory to give it the files');
    }
  };
  return {
    send(request) {
      // Copying a large file is work enough for one task of the page.
      const isLarge = request.files.some(([, content = '']) => content.length > LARGE_FILE);
      if (isLarge) setTimeout(post, 0, request);
      else post(request);
    },
    end: () => worker.terminate(),
  };
};
