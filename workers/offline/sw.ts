// The service worker: keeps the whole build, and takes over from an older one when the page says so.
import { addPlugins, type PrecacheEntry, precacheAndRoute } from 'workbox-precaching';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

// Look a file up by its address alone. With the request's headers, a host's `Vary: Accept` would hide every file.
addPlugins([{ cacheKeyWillBeUsed: async ({ request }) => request.url }]);
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });

// So that a first visit can go offline without a reload. An update still waits.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', ({ data }) => data?.type === 'SKIP_WAITING' && self.skipWaiting());
