// Lets the dashboard open with no signal. It keeps the page and every file of one release, and nothing of the API's.
//
// The server fills in the two constants. So each release changes this script, which is what makes a browser update it.

const FOLDER = "assets/VERSION";
const FILES = ["FILES"];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = worker.registration.scope;

/** Several installations can share a host, each under a path of its own. */
const CACHE_PREFIX = `pond ${ROOT} `;
const CACHE = CACHE_PREFIX + FOLDER;

/** On a weak signal, the kept page is shown after this many milliseconds. */
const WAIT_FOR_PAGE = 3000;

/** @param {Cache} cache @param {string} file */
async function keepFile(cache, file) {
  const address = `${ROOT}${FOLDER}/${file}`;
  const response = await fetch(address);

  // During an upgrade another release may answer, and it marks its file as not to be kept.
  if (!response.ok || response.headers.get("Cache-Control")?.includes("no-store")) {
    throw new Error(address);
  }
  await cache.put(address, response);
}

/** If anything fails, the browser stays with the release that it has, and tries again at the next visit. */
async function keepRelease() {
  const page = await fetch(ROOT);
  const html = await page.clone().text();
  if (!page.ok || !html.includes(FOLDER)) {
    throw new Error(ROOT);
  }

  const cache = await caches.open(CACHE);
  await Promise.all(FILES.map((file) => keepFile(cache, file)));
  await cache.put(ROOT, page);
  await worker.skipWaiting();
}

/** A page of the release before may still be open, and may yet ask for its files. */
async function dropOldReleases() {
  const names = await caches.keys();
  const oldestFirst = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(oldestFirst.slice(0, -1).map((name) => caches.delete(name)));
}

async function takeOver() {
  await dropOldReleases();
  await worker.clients.claim();
  for (const page of await worker.clients.matchAll()) {
    page.postMessage({ folder: FOLDER });
  }
}

/** The server's page comes first, so that a new release shows at once. @param {Request} request */
async function answerPage(request) {
  const fresh = fetch(request);

  /** @type {Promise<null>} */
  const tooLate = new Promise((resolve) => setTimeout(() => resolve(null), WAIT_FOR_PAGE));
  const inTime = await Promise.race([fresh.catch(() => null), tooLate]);
  if (inTime?.ok || inTime?.type === "opaqueredirect") {
    return inTime;
  }

  const kept = await caches.match(ROOT, { cacheName: CACHE, ignoreVary: true });
  return kept ?? fresh;
}

/** A file's address names its release, so a kept one is never out of date. @param {Request} request */
async function answerFile(request) {
  const kept = await caches.match(request, { ignoreVary: true });
  return kept ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (address === ROOT && event.request.mode === "navigate") {
    event.respondWith(answerPage(event.request));
  } else if (address.startsWith(`${ROOT}assets/`)) {
    event.respondWith(answerFile(event.request));
  }
});
