// Turning weather on, and reading the sky. WeatherTests.cs sets up the farm and names the journey.

import assert from "node:assert/strict";
import { audit, closed, expectFailed, given, page, press, screenshot, see, travel, type } from "./phone.mjs";

const { journey, root, token } = given;

async function open(place) {
  await page.goto(`${root}#token=${token}`);
  await page.getByRole("link", { name: "Settings" }).first().waitFor();
  await page.goto(`${root}#/${place}`);
}

const journeys = {
  async turnOn() {
    await open("settings");
    await press("Edit the farm");
    await page.getByLabel("Use weather forecasts").check();
    await type("Latitude", "");
    await type("Longitude", "");
    await press("Save");
    await see("weather needs a latitude and a longitude");
    expectFailed(/400/);

    await type("Latitude", "16.5");
    await type("Longitude", "81.5");
    await audit();
    await press("Save");
    await closed();

    await open("ponds/north");
    await see("The sky before each night");
    await audit();
  },

  async readSky() {
    await open("ponds/north");
    await see("The nights allow for this weather.");
    await see(/Dull \d+%/);
    await see(/Bright \d+%/);
    assert.equal(await page.getByRole("link", { name: "Open-Meteo" }).getAttribute("href"), "https://open-meteo.com/");
    await audit();
    await screenshot("sky");
  },
};

await travel(journeys[journey]);
