// Turning weather on, and reading the sky. WeatherTests.cs sets up the farm and names the journey.

import assert from "node:assert/strict";
import { audit, closed, expectFailed, given, page, press, screenshot, see, travel, type } from "./phone.mjs";

const { journey, root, token } = given;

async function open(place) {
  await page.goto(`${root}#token=${token}`);
  await page.getByRole("link", { name: "Settings" }).first().waitFor();
  await page.goto(`${root}#/${place}`);
}

/** The card's words if the nights did not use the weather, and it was doubted for this variable. */
function skyCardWithNote(variable) {
  return page.evaluate(async (doubted) => {
    const { skyCard } = await import(new URL("sky.js", document.querySelector("script[type=module]").src));
    const { weather } = await (await fetch("api/v1/ponds/north/outlook")).json();
    const noteFacts = [{ kind: "weather-doubted", variable: doubted }];
    return skyCard({ weather: { ...weather, used: false }, noteFacts }).textContent;
  }, variable);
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

    assert.match(await skyCardWithNote("do"), /Oxygen: weather that is too unusual was left out/);
    assert.match(await skyCardWithNote("temp"), /without weather until there are three days of it/);
  },
};

await travel(journeys[journey]);
