// Stands between the phone and the server as a proxy under a path does, and fails in the ways that a signal can.

import { createServer, request as forward } from "node:http";
import { buffer } from "node:stream/consumers";

const RELEASE = /assets\/[0-9a-f]{12}/g;

export class Signal {
  isUp = true;

  /** The server gets the next reading, and then the signal goes before its answer comes. */
  losesNextAnswer = false;

  /** A wireless network's sign-in page answers the readings with success. */
  isCaptive = false;

  /** Set to twelve hexadecimal digits, it makes the server look like another release. */
  release = null;

  /** The bodies of the readings that have reached the server. */
  readings = [];

  #root;
  #server;
  #realRelease = null;
  #listener = createServer((request, response) => this.#answer(request, response).catch(() => response.destroy()));

  constructor(root, server) {
    this.#root = new URL(root);
    this.#server = server;
    this.#listener.listen(this.#root.port, this.#root.hostname).unref();
  }

  async #answer(request, response) {
    const body = await buffer(request);
    const isReading = request.method === "POST" && request.url.endsWith("/readings");
    if (!this.isUp) {
      response.destroy();
      return;
    }
    if (isReading && this.isCaptive) {
      response.writeHead(200, { "Content-Type": "text/html" }).end("<p>Welcome</p>");
      return;
    }

    const answer = await this.#ask(request, body);
    const content = await buffer(answer);
    if (isReading) {
      this.readings.push(JSON.parse(body));
    }
    if (isReading && this.losesNextAnswer) {
      this.losesNextAnswer = false;
      this.isUp = false;
      response.destroy();
      return;
    }
    response.writeHead(answer.statusCode, { ...answer.headers, connection: "close" }).end(this.#asRelease(content));
  }

  #ask(request, body) {
    const path = request.url.slice(this.#root.pathname.length).replace(RELEASE, (own) => this.#realRelease ?? own);
    const headers = { ...request.headers, "accept-encoding": "identity" };
    return new Promise((resolve, reject) => {
      forward(new URL(path, this.#server), { method: request.method, headers }, resolve).on("error", reject).end(body);
    });
  }

  #asRelease(content) {
    const renamed = content.toString("latin1").replace(RELEASE, (real) => {
      this.#realRelease = real;
      return this.release ? `assets/${this.release}` : real;
    });
    return Buffer.from(renamed, "latin1");
  }
}
