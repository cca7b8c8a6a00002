// Work on the pond bank, where the signal comes and goes. PondBankTests.cs sets up the farm and names the journey.

import assert from "node:assert/strict";
import { allowFailed, closed, expectFailed, given, gone, look, page, press, see, travel } from "./phone.mjs";
import { Signal } from "./signal.mjs";

const { journey, root, server, token, owner, stranger } = given;
const signal = new Signal(root, server);
const NO_SIGNAL = /ERR_EMPTY_RESPONSE|ERR_CONNECTION_RESET|ERR_FAILED|fetching the script/;

const atPond = (name) => page.getByRole("heading", { name, exact: true }).waitFor();
const pressInDialog = (name) => page.locator("dialog").getByRole("button", { name }).click();
const poll = () => page.evaluate(() => dispatchEvent(new Event("online")));

/** Someone else, who has a signal. */
async function asOwner(method, path, body) {
  const headers = { Authorization: `Bearer ${owner}`, "If-Match": "*" };
  const response = await fetch(`${server}api/v1/${path}`, { method, headers, body: JSON.stringify(body) });
  assert.ok(response.ok, `${path}: ${response.status}`);
  return response.status === 204 ? null : response.json();
}

async function signInAndInstall() {
  await page.goto(`${root}#token=${token}`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForFunction(() => Object.keys(localStorage).some((key) => key.endsWith("plausible")));
}

/** Only the service worker can then have the files. */
async function reopenWithNoSignal() {
  signal.isUp = false;
  const browser = await page.context().newCDPSession(page);
  await browser.send("Network.clearBrowserCache");
  await page.reload();
}

async function signalReturns() {
  signal.isUp = true;
  await poll();
}

async function enterOxygen(text) {
  await page.getByLabel("Oxygen, mg/L").fill(text);
  await page.getByLabel("Oxygen, mg/L").press("Enter");
}

async function enterAt(pond, oxygen) {
  await page.goto(`${root}#/reading/${pond}`);

  // The page before may have a box for oxygen too, and stays until this one is drawn.
  await page.getByRole("heading", { name: "Enter a reading" }).waitFor();
  await page.waitForFunction((id) => [...document.forms].some((form) => new FormData(form).get("pond") === id), pond);
  await enterOxygen(oxygen);
  await page.waitForURL(`**/#/ponds/${pond}`);
}

async function walkTheRound() {
  await press("Reading", "link");
  await press("Go pond by pond", "link");
  await atPond("Pond 1");
  await see("1 of 4");
  await enterOxygen("6,5");

  await atPond("Pond 2");
  await enterOxygen("74");
  await see("No water has such a value.");
  await enterOxygen("24");
  await see("That is unlikely for Pond 2 at this hour.");
  await look("round-question");
  await page.keyboard.press("Enter");
  await closed();
  await enterOxygen("2.4");
  await see(/Pond 2: oxygen 2\.4/);
  await see("Aerate now.");
  await see("Nobody else has been told yet.");
  await look("round-low");

  // The phone closes the page in the middle of the round.
  await page.reload();
  await atPond("Pond 3");
  await press("Skip");
  await atPond("Pond 4");
  await enterOxygen("21");
  await pressInDialog("Yes, it is right");
  await atPond("End of the round");
  await see("Readings not sent: 3.");
  await look("round-end");
}

const journeys = {
  async offlineRound() {
    // The phone's clock is an hour slow. Its readings must bear the right time all the same.
    await page.clock.install({ time: Date.now() - 3_600_000 });
    await signInAndInstall();
    await see("Looks safe");
    const browser = await page.context().newCDPSession(page);
    assert.deepEqual((await browser.send("Page.getAppManifest")).errors, []);
    const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
    assert.deepEqual(
      installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
      [],
    );

    await reopenWithNoSignal();
    await see("This page is not up to date");
    await see("Old: ");
    assert.equal(await page.getByText(/looks safe|Tonight's low/i).count(), 0);
    await look("offline-farm");

    await walkTheRound();
    const roundEnded = Date.now();
    await press("Ponds", "link");
    await see("1 pond critical now");
    assert.match(await page.locator(".pond").first().innerText(), /^Pond 2/);

    signal.losesNextAnswer = true;
    await signalReturns();
    while (signal.isUp) {
      await page.waitForTimeout(100);
    }
    await page.reload();
    await see("Readings not sent: 3.");
    await signalReturns();
    await gone("Readings not sent");
    await see("Critical: low oxygen");

    assert.deepEqual(
      signal.readings.map((reading) => reading.do),
      [6.5, 6.5, 2.4, 21],
    );
    const times = signal.readings.map((reading) => Date.parse(reading.time));
    assert.ok(times.every((time) => time <= roundEnded && time > roundEnded - 900_000));
    expectFailed(NO_SIGNAL);
  },

  async nothingIsLost() {
    await signInAndInstall();
    signal.isUp = false;
    await enterAt("p1", "12");
    await enterAt("p2", "6.2");
    await enterAt("p3", "6.3");

    // Meanwhile one pond is found low, which makes its 12 unlikely, and another is removed.
    await asOwner("POST", "ponds/p1/readings", { do: 1.2 });
    const settings = await asOwner("GET", "settings");
    await asOwner("PUT", "settings", { ...settings, ponds: settings.ponds.filter((pond) => pond.id !== "p2") });

    signal.isCaptive = true;
    await signalReturns();
    await press("Settings", "link");
    await press("Sign out");
    await see("They stay on this phone until you sign in again.");
    await pressInDialog("Cancel");

    const { tokenId } = await page.evaluate(async () => (await fetch("api/v1/session")).json());
    await asOwner("DELETE", `tokens/${tokenId}`);
    await poll();
    await see("Readings not sent: 3. Sign in to send them.");
    await look("waiting-signed-out");
    const keys = await page.evaluate(() => Object.keys(localStorage));
    assert.ok(!keys.some((key) => key.endsWith(" farm")));

    signal.isCaptive = false;
    const renewed = await asOwner("POST", "tokens", { name: "The operator", role: "operator" });

    // Another tab keeps changing the waiting readings, so the page is drawn again in the middle of signing in.
    const otherTab = await page.evaluate(() => setInterval(() => dispatchEvent(new StorageEvent("storage")), 5));
    await page.goto(`${root}#token=${renewed.token}`);
    await see("Readings not sent: 2. Some will not go until you look at them.");
    await page.evaluate((timer) => clearInterval(timer), otherTab);
    await press("See them", "link");
    await see("This farm has no pond 'p2'.");
    await see("unlikely for this pond and hour: oxygen of 12 mg/L");
    await look("waiting-refused");

    await press("Discard");
    await pressInDialog("Discard");
    await closed();
    await press("Correct it");
    await look("waiting-correct");
    await enterOxygen("1.3");
    await see("No reading is waiting on this phone.");
    expectFailed(/40[14]|422/);
    allowFailed(NO_SIGNAL);
  },

  async sharedPhone() {
    await signInAndInstall();
    signal.isCaptive = true;
    await enterAt("p1", "6.1");
    await press("Settings", "link");
    await press("Sign out");
    await pressInDialog("Sign out");
    await see("Readings not sent: 1. Sign in to send them.");
    signal.isCaptive = false;

    await page.goto(`${root}#token=${stranger}`);
    await press("See them", "link");
    await see("Sign in there to send it.");
    assert.equal(await page.getByRole("button", { name: "Send" }).count(), 0);

    await page.goto(`${root}#token=${owner}`);
    await page.getByRole("heading", { name: "Pond 1" }).getByRole("link").waitFor();
    await press("See them", "link");
    await see("The operator entered it.");
    assert.deepEqual(signal.readings, []);
    await press("Send");
    await see("No reading is waiting on this phone.");

    // The phone's storage is now full.
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    signal.isUp = false;
    await enterAt("p2", "6.2");
    await see("Do not close this page until they are sent.");
    await press("See them", "link");
    await signalReturns();
    await see("No reading is waiting on this phone.");
    expectFailed(/401/);
    expectFailed(NO_SIGNAL);
  },

  async nobodyIsTold() {
    const HOUR = 3_600_000;
    const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
    await asOwner("PUT", "ponds/p1/mute", { until: inHours(2) });
    await asOwner("POST", "ponds/p2/readings", { do: 1.2, time: inHours(-5) });
    await signInAndInstall();
    await page.goto(`${root}#/round`);

    // A wet thumb hits Skip, and then the list of ponds, in place of Save.
    await page.getByLabel("Oxygen, mg/L").fill("1.5");
    await press("Skip");
    await see("Oxygen, mg/L: 1.5");
    await look("round-discard");
    await pressInDialog("Cancel");
    await closed();
    await page.getByLabel("Go to").selectOption("p3");
    await pressInDialog("Cancel");
    await closed();
    assert.equal(await page.getByLabel("Go to").inputValue(), "p1");
    await press("Save and next");
    await see("No messages go out.");
    await see("Nobody else has been told yet.");
    await look("round-muted");

    // The phone itself must ask, five hours after the critical reading.
    signal.isUp = false;
    await atPond("Pond 2");
    await enterOxygen("11");
    await see("That is unlikely for Pond 2 at this hour.");
    await pressInDialog("Correct it");
    await closed();
    await press("Skip");
    await pressInDialog("Discard");
    await atPond("Pond 3");

    // A low waits on the phone for eight hours.
    await page.clock.setSystemTime(Date.now() - 8 * HOUR);
    await enterAt("p4", "1.1");
    await see("Critical now");
    await page.clock.setSystemTime(Date.now());
    await poll();
    await see("Was critical · 8 h ago");
    assert.equal(await page.getByText("Critical now").count(), 0);
    await look("waiting-old");
    await signalReturns();
    await see("too old to raise an alarm");
    assert.match(await page.locator("dialog").innerText(), /Nobody was told\s+Pond 4: oxygen 1\.1/);
    await look("late-low");
    allowFailed(NO_SIGNAL);
  },

  async newRelease() {
    await signInAndInstall();
    const releaseOfPage = () => page.locator("script[type=module]").getAttribute("src");

    for (const release of ["aaaaaaaaaaaa", "bbbbbbbbbbbb"]) {
      signal.release = release;
      await page.evaluate(async () => {
        const told = new Promise((resolve) => navigator.serviceWorker.addEventListener("message", resolve));
        await (await navigator.serviceWorker.ready).update();
        await told;
      });
      const reloaded = page.waitForEvent("load");
      await press(release.startsWith("a") ? "Alerts" : "Reading", "link");
      await reloaded;
      await page.getByRole("navigation").waitFor();
      await page.waitForLoadState("networkidle");
      assert.equal(await releaseOfPage(), `assets/${release}/app.js`);
    }

    await reopenWithNoSignal();
    await press("Go pond by pond", "link");
    await atPond("Pond 1");
    assert.equal(await releaseOfPage(), "assets/bbbbbbbbbbbb/app.js");
    assert.equal((await page.evaluate(() => caches.keys())).length, 2);
    expectFailed(NO_SIGNAL);
  },

  async sixtyPonds() {
    await page.goto(`${root}#token=${token}`);
    await see("60 of 60");
    const names = await page.locator(".tile strong").allInnerTexts();
    assert.deepEqual(names.slice(0, 4), ["Pond 45", "Pond 17", "Pond 42", "Pond 48"]);
    assert.match(await page.locator(".tile").last().innerText(), /^Pond 2\s+Empty$/);
    assert.equal(await page.getByRole("button").count(), 1);
    const screens = await page.evaluate(() => document.documentElement.scrollHeight / innerHeight);
    assert.ok(screens < 4, `${screens} screens`);
    await look("sixty");

    // A number is searched for whole, so these find neither Pond 12 nor Pond 20.
    const search = page.getByRole("searchbox", { name: "Find a pond" });
    for (const words of ["POND 2", "p2", "02"]) {
      await search.fill(words);
      assert.deepEqual(await page.locator(".tile strong").allInnerTexts(), ["Pond 2"]);
    }

    const settings = await asOwner("GET", "settings");
    for (const pond of settings.ponds.filter(({ id }) => /^p4\d$/.test(id))) {
      pond.name = pond.name.replace("Pond", "East");
    }
    await asOwner("PUT", "settings", settings);
    await poll();
    await search.fill("eas");
    await see("10 of 60");
    await press("Acknowledge all shown (3)");
    await look("sixty-answer");

    // While the list is being read, one of its warnings turns critical, and a pond that the search finds falls low.
    await asOwner("POST", "ponds/p48/readings", { do: 1.9 });
    await asOwner("POST", "ponds/p44/readings", { do: 2 });
    await poll();
    await see("Acknowledge all shown (4)");
    await pressInDialog("Acknowledge");
    await see("Turned critical meanwhile: East 48.");
    await press("Close");
    await see("Acknowledge all shown (2)");

    await press("East 42", "link");
    await see("Acknowledged by The operator");
  },

  async wordsAndChart() {
    await page.goto(`${root}#token=${token}`);
    await press("Pond 1", "link");
    await see("so it can lie under the line");
    const [, low] = /at about (\d\.\d)/.exec(await page.getByText("Oxygen should be lowest").innerText());
    assert.match(await page.locator("tbody tr").first().innerText(), new RegExp(`^Tonight\\s+${low}`));

    // The numbers that are painted are the table's, and none lies over the plot.
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        window.painted.push({ text, x, y });
        fillText.call(this, text, x, y);
      };
    });
    await page.setViewportSize({ width: 900, height: 700 });
    await page.waitForFunction(() => window.painted.length > 0);
    await page.evaluate(() => window.painted.splice(0));
    await press("10 days", "radio");
    await page.waitForFunction(() => window.painted.length > 0);
    const painted = await page.evaluate(() => window.painted);
    const plot = await page.locator(".u-over").evaluate((over) => ({
      left: over.offsetLeft,
      top: over.offsetTop,
      bottom: over.offsetTop + over.offsetHeight,
    }));
    assert.deepEqual(
      painted.filter(({ x, y }) => x > plot.left && y > plot.top && y < plot.bottom),
      [],
    );
    const marked = painted.map(({ text }) => text).filter((text) => /^\d\.\d$/.test(text));
    assert.deepEqual(marked.slice(0, 10), await page.locator("tbody .low b").allInnerTexts());
    await page.setViewportSize({ width: 340, height: 700 });
    await look("pond-ten-days");

    await asOwner("POST", "ponds/p1/readings", { do: 2.5 });
    await poll();
    await see("Oxygen is already under the critical 3.0");
    assert.doesNotMatch(await page.locator("tbody tr").first().innerText(), /%/);
    assert.equal(await page.getByText("The chance that").count(), 0);
    await press("Tonight", "radio");
    await look("pond-under");

    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await reopenWithNoSignal();
    await see("An old forecast gave a low of");
    assert.equal(await page.getByText("Oxygen should be lowest").count(), 0);
    await look("pond-old");
    expectFailed(NO_SIGNAL);
  },
};

await travel(journeys[journey]);
