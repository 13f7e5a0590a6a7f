import type { StartWorker } from './bridge.ts';

export const startWorker: StartWorker = ({ reply, crash }) => {
  const worker = new Worker(new URL('../engine/worker.ts', import.meta.url), { type: 'module', name: 'engine' });
  worker.addEventListener('message', ({ data }) => reply(data));
  worker.addEventListener('messageerror', () => crash('its answer was too large'));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crash(event.message ?? 'its code could not be loaded');
  });
  return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
};
