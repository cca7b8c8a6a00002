// Starts the service worker, and moves an open page on to a new release.

import { HOUR } from "./time.js";

const SCRIPT = "service-worker.js";
const LOOK_FOR_RELEASE_EVERY = HOUR;

let isTried = false;

/** The content security policy takes a script's address only from a named policy. This one gives no other. */
function scriptAddress() {
  const policy = window.trustedTypes?.createPolicy("service-worker", { createScriptURL: () => SCRIPT });
  return policy ? policy.createScriptURL(SCRIPT) : SCRIPT;
}

/**
 * A reload would lose what is being typed, so it waits for the next move to another page.
 * @param {MessageEvent} event
 */
function onNewRelease({ data }) {
  if (!import.meta.url.includes(data.folder)) {
    addEventListener("hashchange", () => location.reload(), { once: true });
  }
}

/** Browsers offer a service worker only under HTTPS, or on the machine itself. */
export async function install() {
  if (!navigator.serviceWorker || isTried) {
    return;
  }

  isTried = true;
  navigator.serviceWorker.addEventListener("message", onNewRelease);
  try {
    const registration = await navigator.serviceWorker.register(scriptAddress());
    setInterval(() => registration.update().catch(() => {}), LOOK_FOR_RELEASE_EVERY);
  } catch {
    // The round's page says that the dashboard cannot open offline yet, and the next visit tries again.
  }
}

export const opensOffline = () => Boolean(navigator.serviceWorker?.controller);
