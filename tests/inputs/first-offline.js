// The service worker. The page comes from the network whenever that answers, so a new deployment
// always arrives. Its files have a hash in their names, so a kept one is never stale.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PAGE = worker.registration.scope;
const CACHE = `lightcone ${PAGE}`;
const PATIENCE_MS = 3000;

const fetchPage = () => fetch(PAGE, { cache: "no-cache" });

/**
 * Keeps the page only once all its files are kept, so that what is kept always works.
 * @param {Response} page
 */
async function keep(page) {
  const html = await page.clone().text();
  const files = [...html.matchAll(/href="(\.\/[^"]+)"/g)].map((link) => new URL(link[1], PAGE).href);
  const cache = await caches.open(CACHE);
  const kept = (await cache.keys()).map((request) => request.url);
  await cache.addAll([...new Set(files)].filter((file) => !kept.includes(file)));
  await cache.put(PAGE, page);
  await Promise.all(kept.filter((url) => url !== PAGE && !files.includes(url)).map((url) => cache.delete(url)));
}

/** @param {FetchEvent} event */
async function openPage(event) {
  const fresh = fetchPage();
  event.waitUntil(fresh.then((page) => (page.ok ? keep(page.clone()) : undefined)).catch(() => {}));
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((page) => (page.ok ? page : kept)).catch(() => kept), late]);
}

worker.addEventListener("install", (event) => {
  event.waitUntil(fetchPage().then(keep).then(() => worker.skipWaiting()));
});

worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  if (request.mode !== "navigate") {
    event.respondWith(caches.match(request, { cacheName: CACHE, ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (address === PAGE || address === `${PAGE}index.html`) {
    event.respondWith(openPage(event));
  }
});
