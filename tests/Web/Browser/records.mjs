// Mending a pond's records and following its crop. RecordsBrowserTests.cs sets up the farm and names the journey.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { closed, given, gone, look, page, press, see, travel, type } from "./phone.mjs";

const { journey, root, token, viewer, markup, file } = given;

/** A shape of the log takes up to this share of the plot's height on a phone. */
const LOG_SHAPE_SHARE = 0.1;

const chartShown = () => page.locator(".chart canvas").waitFor();

async function openSouth(asToken = token) {
  await page.goto(`${root}#token=${asToken}`);
  await press("South", "link");
  await page.getByRole("heading", { name: "Log" }).waitFor();
}

async function confirm(verb) {
  await page.locator("dialog").getByRole("button", { name: verb }).click();
  await closed();
}

/** The share of the chart's height that is left free above oxygen which lies between two values. */
function roomAboveOxygen(low, high) {
  return page.evaluate(
    async (oxygen) => {
      const script = performance.getEntriesByType("resource").find((one) => one.name.includes("chart-options.js"));
      const { optionsOf } = await import(script.name);
      const limits = { oxygen: { warning: 4, critical: 3 } };
      const options = optionsOf({ key: "do", limits, lows: [], daysBack: 1, daysAhead: 1 }, {}, null);
      const [bottom, top] = options.scales.y.range(null, oxygen.low, oxygen.high);
      return (top - oxygen.high) / (top - bottom);
    },
    { low, high },
  );
}

async function checkFile(name) {
  await page.goto(`${root}#/upload/south`);
  await page.locator("[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(file) });
  await press("Check the file");
}

const journeys = {
  async withdrawal() {
    await openSouth();
    assert.equal(await page.getByText("Critical: low oxygen").count(), 0);
    await press("Readings", "link");
    await see("From a file · The operator");
    await press("Show older");
    await page.locator(".record").nth(40).waitFor();
    await press("By hand", "radio");
    await gone("From a file · The operator");
    await see("By hand · The owner");

    await press(/^Withdraw: 7\.40/);
    await look("records-withdraw-dialog");
    await confirm("Withdraw");
    await see("Withdrawn by The operator");
    await see("Critical: low oxygen");
    await see(/Oxygen 2\.4 mg\/L/);
    await look("records-readings");

    await press(/^Restore: 7\.40/);
    await confirm("Restore");
    await gone("Critical: low oxygen");
    await press(/^Withdraw: 7\.40/);
    await confirm("Withdraw");
    await see("Critical: low oxygen");

    await checkFile("east.csv");
    await see(/disagrees with the pond's history on oxygen, in \d+ of 49 readings/);
    await look("records-disagreement");
    await press("Import 49 readings into South");
    await see("Import it all the same?");
    await confirm("Import 49 readings");
    await press("Readings", "link");
    await press(/^Withdraw: east\.csv/);
    await confirm("Withdraw");
    await page.getByRole("button", { name: /^Restore: east\.csv/ }).waitFor();

    await openSouth(viewer);
    assert.equal(await page.getByRole("button", { name: /Harvest|Stock|Add to the log/ }).count(), 0);
    await press("Readings", "link");
    await see("Withdrawn by The operator");
    assert.equal(await page.getByRole("button", { name: /Withdraw|Restore/ }).count(), 0);
  },

  async crop() {
    await openSouth();
    await see("Day 100 of culture");
    await chartShown();
    await press("Add to the log");
    await press("Liming", "radio");
    await page.locator("dialog").getByRole("textbox", { name: "Note" }).fill(markup);
    await look("records-log-dialog");
    await confirm("Save");
    await see(markup);
    await page.locator(".log-key").getByText("Liming").waitFor();
    await page.locator(".key-expected").waitFor();
    await page.getByRole("link", { name: "Outlook" }).waitFor();
    await look("records-stocked");

    await press("Harvest");
    await look("records-harvest-dialog");
    await confirm("Harvest");
    await see("EMPTY, so it raises no alerts");
    await see(/Empty since \d+ \w+ \d{4}/);
    await gone("Critical: low oxygen");
    await page.locator(".log-key").getByText("Harvested").waitFor();
    assert.equal(await page.getByText(/The next ten nights|Looks safe/).count(), 0);
    await page.locator(".key-expected").waitFor({ state: "detached" });
    assert.equal(await page.locator(".key-band").count(), 0);
    assert.ok((await roomAboveOxygen(6.8, 7.1)) >= LOG_SHAPE_SHARE, "The log's shapes cover steady oxygen.");
    assert.deepEqual(await page.locator("a[download]").allInnerTexts(), ["30 days", "1 year"]);
    await look("records-empty");

    await press("Ponds", "link");
    await page.getByRole("heading", { name: "1 pond not watched", exact: true }).waitFor();
    await press("South", "link");
    await press(/^Stock$/);
    await confirm("Stock");
    await see("Day 1 of culture");
    await see("Not watched");

    await press("Any dates", "link");
    await page.getByLabel("Span").selectOption("1");
    await chartShown();
    await page.locator(".log-key").getByText("Liming").waitFor();
    await look("records-crop-history");
  },

  async pastSeason() {
    await openSouth();
    await checkFile("2023.csv");
    await press("Import 800 readings into South");
    await page.getByRole("heading", { name: "Any dates" }).waitFor();
    await chartShown();
    await page.locator(".chart").press("ArrowLeft");
    await see(/mg\/L measured/);
    await look("records-past-season");

    await type(/^From/, "2023-04-01");
    await type(/^To/, "2023-04-10");
    await page.locator('a[href*="before=2023-04-11"]').waitFor();
    await press("pH", "radio");
    await page.getByRole("img", { name: /Chart of pH/ }).waitFor();
    await look("records-ten-days");
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download as CSV", "link")]);
    const lines = (await readFile(await download.path(), "utf8")).trim().split("\n");
    assert.equal(lines.length, 1 + 10 * 6);

    await type(/^To/, "2023-03-15");
    await see("Choose two dates, the earlier one first.");
    await type(/^From/, "2022-01-01");
    await type(/^To/, "2022-02-01");
    await see("There are no readings for these dates.");
  },
};

await travel(journeys[journey]);
