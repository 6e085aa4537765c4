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
  await Promise.all(FILES.map((file) => keep(cache, file)));
  await self.skipWaiting();
}

/**
 * Many hosts redirect offline.html to offline, or the folder to its index.html. A browser refuses a response that
 * went through a redirect as the answer to a navigation, so a plain copy is kept, under both addresses.
 */
async function keep(cache: Cache, file: string): Promise<void> {
  const response = await fetch(file, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${file} could not be loaded (HTTP ${response.status})`);
  const body = await response.blob();
  const addresses = new Set([new URL(file, self.registration.scope).href, response.url].map(keyOf));
  for (const address of addresses) await cache.put(address, new Response(body, { headers: response.headers }));
}

function keyOf(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/index\.html$/, '/');
}

async function dropOlderVersions(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  return (await caches.match(keyOf(request.url), { cacheName: CACHE })) ?? fetch(request);
}

self.oninstall = (event) => event.waitUntil(store());
self.onactivate = (event) => event.waitUntil(dropOlderVersions());
self.onfetch = (event) => event.respondWith(answer(event.request));

export {};
