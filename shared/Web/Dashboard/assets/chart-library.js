// Fetches uPlot when a chart first needs it. It would otherwise be a third of the first page.

import { t } from "./language.js";

const ADDRESS = new URL("vendor/uPlot.iife.min.js", import.meta.url).href;

/** The content security policy takes a script's address only from a named policy. This one gives no other. */
const policy = window.trustedTypes?.createPolicy("chart-library", { createScriptURL: () => ADDRESS });

/** @type {Promise<unknown> | null} */
let loading = null;

function addScript() {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = policy ? policy.createScriptURL(ADDRESS) : ADDRESS;
    script.addEventListener("load", resolve);
    script.addEventListener("error", () => {
      // The next chart tries again.
      loading = null;
      script.remove();
      reject(new Error(t("The server did not answer. Check your signal, and try again.")));
    });
    document.head.append(script);
  });
}

export function loadLibrary() {
  loading ??= addScript();
  return loading;
}
