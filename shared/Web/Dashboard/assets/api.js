// Calls the server.

import { language, t } from "./language.js";
import { SECOND, syncClock } from "./time.js";

/** @typedef {Record<string, string | number | null | undefined>} Query */

export const ROOT = "api/v1/";
export const MAX_PAGE_SIZE = 200;
export const STATUS = {
  noAnswer: 0,
  badRequest: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  preconditionFailed: 412,
  implausible: 422,
  serverError: 500,
};

const TIMEOUT = 30 * SECOND;

/** An answer that is not a success, or no answer at all. */
export class Problem extends Error {
  /** @param {number} status @param {{ detail?: string, option?: string, choices?: string[] }} body */
  constructor(status, body) {
    super(body.detail ?? t("The server answered with error {status}. Try again.", { status }));
    this.status = status;
    this.option = body.option;
    this.choices = body.choices;
  }
}

/** @param {unknown} error */
export const explain = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error @param {number} status */
export const hasStatus = (error, status) => error instanceof Problem && error.status === status;

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] A file goes as it is, and has no time limit. Anything else goes as JSON.
 * @param {Record<string, string>} [headers]
 */
export async function request(method, path, body, headers) {
  const { response, text } = await send(method, path, body, headers);
  syncClock(response.headers.get("Date"));

  const mediaType = response.headers.get("Content-Type") ?? "";
  const json = mediaType.includes("json") ? JSON.parse(text) : {};
  if (!response.ok) {
    throw new Problem(response.status, json);
  }
  return { json, etag: response.headers.get("ETag") ?? "" };
}

/** @param {string} method @param {string} path @param {unknown} body @param {Record<string, string>} [headers] */
async function send(method, path, body, headers) {
  const isFile = body instanceof Blob;
  const abort = new AbortController();
  const timer = isFile ? undefined : setTimeout(() => abort.abort(), TIMEOUT);
  try {
    const response = await fetch(ROOT + path, {
      method,
      headers: {
        "X-Pond-Request": "1",
        "X-Pond-Language": language,
        "Content-Type": isFile ? "application/octet-stream" : "application/json",
        ...headers,
      },
      body: isFile ? body : JSON.stringify(body),
      signal: abort.signal,
    });
    return { response, text: await response.text() };
  } catch {
    throw new Problem(STATUS.noAnswer, { detail: t("The server did not answer. Check your signal, and try again.") });
  } finally {
    clearTimeout(timer);
  }
}

/** Empty values are left out. @param {string} path @param {Query} query */
export function withQuery(path, query) {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value) {
      parameters.append(name, String(value));
    }
  }
  const text = parameters.toString();
  return text ? `${path}?${text}` : path;
}

/** @template T @param {string} path @param {Query} query @returns {Promise<T>} */
export async function get(path, query = {}) {
  const { json } = await request("GET", withQuery(path, query));
  return json;
}

/**
 * The items of every page of a list.
 * @template T @param {string} path @param {Query} query @returns {Promise<T[]>}
 */
export async function getAll(path, query = {}) {
  const items = [];
  let after = null;
  do {
    /** @type {Page<T>} */
    const page = await get(path, { limit: MAX_PAGE_SIZE, ...query, after });
    items.push(...page.items);
    after = page.next;
  } while (after);
  return items;
}
