// Keeps a copy of the whole site, so that it works with the network off after one visit.

/** The site's files and a hash of their contents, put here by the build. */
declare const FILES: string[];
declare const VERSION: string;

/** The part of a service worker's scope that is used here; the DOM's types leave it out. */
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  oninstall(event: { waitUntil(work: Promise<unknown>): void }): void;
  onactivate(event: { waitUntil(work: Promise<unknown>): void }): void;
  onfetch(event: { request: Request; respondWith(response: Promise<Response>): void }): void;
};

// Caches are shared by the whole origin, which may hold other copies of the site.
const FAMILY = `convic-demo ${self.registration.scope} `;
const CACHE = FAMILY + VERSION;

async function store(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: 'no-cache' })));
  await self.skipWaiting();
}

async function dropOlderVersions(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const file = url.origin + url.pathname.replace(/\/index\.html$/, '/');
  return (await caches.match(file, { cacheName: CACHE })) ?? fetch(request);
}

self.oninstall = (event) => event.waitUntil(store());
self.onactivate = (event) => event.waitUntil(dropOlderVersions());
self.onfetch = (event) => event.respondWith(answer(event.request));

export {};
