// What the phone keeps between visits. A browser may refuse a site any storage, or run out of it.

/** Several installations can share a host, each under a path of its own. */
const PREFIX = `pond ${location.pathname} `;

/** What the browser would not store. It lasts until the page is closed. @type {Map<string, string>} */
const unstored = new Map();

/** @param {string} name @param {unknown} value */
export function keep(name, value) {
  const json = JSON.stringify(value);
  try {
    localStorage.setItem(PREFIX + name, json);
    unstored.delete(name);
  } catch {
    unstored.set(name, json);
  }
}

/** @template T @param {string} name @returns {T | null} */
export function kept(name) {
  try {
    return JSON.parse(unstored.get(name) ?? localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name */
export function forget(name) {
  unstored.delete(name);
  try {
    localStorage.removeItem(PREFIX + name);
  } catch {
    // A browser that stores nothing has nothing to remove.
  }
}

function storedNames() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** @param {string} start */
export function namesFrom(start) {
  const names = new Set([...storedNames(), ...unstored.keys()]);
  return [...names].filter((name) => name.startsWith(start));
}

/** Whether closing the page would lose something whose name starts so. @param {string} start */
export const isAnyUnstored = (start) => [...unstored.keys()].some((name) => name.startsWith(start));
