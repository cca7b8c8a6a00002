// A narrow phone whose own zone is not the farm's, and the checks that every journey makes on it.

import assert from "node:assert/strict";
import axe from "axe-core";
import { chromium } from "playwright-core";

/** What the test has set up. */
export const given = JSON.parse(process.argv[2]);

const { journey, chromium: executablePath, root } = given;
const browser = await chromium.launch({ executablePath });
export const context = await browser.newContext({
  viewport: { width: 340, height: 700 },
  timezoneId: "Pacific/Chatham",
  javaScriptEnabled: journey !== "emailLink",
});
context.setDefaultTimeout(90_000);
export const page = await context.newPage();

const complaints = [];
page.on("console", (message) => {
  if (["error", "warning"].includes(message.type())) {
    complaints.push(message.text());
  }
});
page.on("pageerror", (error) => complaints.push(error.stack));
page.on("dialog", (dialog) => complaints.push(`A script opened a ${dialog.type()}`));
page.on("request", (request) => {
  if (!request.url().startsWith(root)) {
    complaints.push(`A request went to ${request.url()}`);
  }
});

export const see = (text) => page.getByText(text).first().waitFor();
export const gone = (text) => page.getByText(text).first().waitFor({ state: "detached" });
export const press = (label, role = "button") => page.getByRole(role, { name: label }).last().click();
export const type = (label, text) => page.getByLabel(label).first().fill(text);
export const closed = () => page.locator("dialog").waitFor({ state: "detached" });

/** The browser itself logs every request that fails. This takes the ones that a journey means to cause. */
export function expectFailed(pattern) {
  const others = complaints.filter((complaint) => !pattern.test(complaint));
  assert.notEqual(others.length, complaints.length, `Nothing failed with ${pattern}`);
  complaints.splice(0, complaints.length, ...others);
}

/** The same for requests that may or may not fail, as when the server is starting again. */
export function allowFailed(pattern) {
  complaints.splice(0, complaints.length, ...complaints.filter((complaint) => !pattern.test(complaint)));
}

/**
 * Checks that no name became markup, that nothing is wider than the phone, and that axe finds no barrier or weak
 * contrast in either theme.
 */
export async function audit() {
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${page.url()} scrolls sideways`,
  );
  await page.evaluate(`window.axe || (() => { ${axe.source} })(), 0`);
  for (const [colorScheme, runOnly] of [
    ["dark", ["color-contrast"]],
    ["light", ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]],
  ]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate((options) => window.axe.run(options), { runOnly, preload: false });
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes.map((node) => node.html)}`),
      [],
    );
  }
}

/** Saves the page as a picture, to be looked at, if POND_SCREENSHOTS names a folder. */
export async function screenshot(title) {
  const folder = process.env.POND_SCREENSHOTS;
  if (folder) {
    await page.screenshot({ path: `${folder}/${title}.png`, fullPage: true });
  }
}

/** Audits the page, and saves its picture. */
export async function look(title) {
  await audit();
  await screenshot(title);
}

/** Runs a journey, which fails if the browser has complained of anything. */
export async function travel(steps) {
  try {
    await steps();
    assert.deepEqual(complaints, []);
  } catch (error) {
    console.error(complaints, await page.locator("body").innerText());
    throw error;
  } finally {
    await browser.close();
  }
}
