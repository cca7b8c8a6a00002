// What people do in the dashboard, on a narrow phone whose own zone is not the farm's. BrowserTests.cs sets up the
// farm and names the journey.

import assert from "node:assert/strict";
import { audit, closed, context, expectFailed, given, page, press, see, travel, type } from "./phone.mjs";

const { journey, root, token, name, link } = given;

const journeys = {
  async lowReading() {
    await page.goto(`${root}#token=${token}`);
    await page.getByRole("img", { name: /Oxygen in the last 24 hours/ }).waitFor();
    const entries = await page.evaluate(() => performance.getEntries().map((entry) => entry.toJSON()));
    const sizes = entries.filter((entry) => entry.transferSize);
    const sent = sizes.reduce((sum, size) => sum + size.transferSize, 0);
    const unpacked = sizes.reduce((sum, size) => sum + size.decodedBodySize, 0);
    console.error(`First page: ${sizes.length} requests, ${sent} bytes sent, ${unpacked} unpacked`);
    assert.ok(unpacked > 50_000 && unpacked < 200_000);
    assert.ok(sent < 80_000, `${sent} bytes were sent`);
    assert.deepEqual(await page.evaluate(() => [location.hash, document.cookie]), ["#/ponds", ""]);
    await see(/Updated 1[0-2]:\d\d, farm time/);
    await audit();

    // The cookie alone now signs in.
    await page.reload();
    await press(name, "link");
    await see(/Oxygen should be lowest near 0\d:\d\d, at about \d\.\d/);
    await see("Flagged reading");
    assert.equal(await page.locator("tbody tr").count(), 10);
    await page.locator(".chart").press("ArrowRight");
    await page.locator(".chart").press("ArrowRight");
    await see(/mg\/L expected, likely \d/);
    await audit();
    await press("pH", "radio");
    await press("10 days", "radio");
    await page.getByRole("img", { name: /Chart of pH/ }).waitFor();
    const [download] = await Promise.all([page.waitForEvent("download"), press("Outlook", "link")]);
    assert.match(download.suggestedFilename(), /-north-outlook\.csv$/);

    await press("Enter a reading", "link");
    await type("Oxygen, mg/L", "2,1");
    await audit();
    await page.getByLabel("Oxygen, mg/L").press("Enter");
    await see("Critical: low oxygen");
    assert.equal(
      await page.getByText(/is (under 5%|[12]?\d%)\./).count(),
      0,
      "The forecast reassures beside a critical reading",
    );
    await press("Alerts", "link");
    await see("Who has been told");
    await audit();

    await press("Mute");
    await press("4 hours", "radio");
    await press("Mute");
    await see("Muted by The operator");
    await press("Unmute");
    await page.getByText("Muted by").waitFor({ state: "detached" });

    await page.getByRole("button", { name: "Acknowledge" }).press("Enter");
    await see("Acknowledged by The operator");
    assert.match(await page.evaluate(() => document.activeElement.textContent), /^Acknowledged by/);
    await press("Messages", "link");
    await see("Alert by SMS");
    await audit();
  },

  async owner() {
    await page.goto(root);
    await type("Sign-in link or token", `${root}#token=${token}`);
    await press("Sign in");
    await press("Settings", "link");
    expectFailed(/401/);

    await press("Add a pond");
    await type("Name", "Raceway");
    await type(/^Id/, "race");
    await page.getByLabel("Species").selectOption("trout");
    await type("Oxygen critical", "9");
    await type("Probes", "race-probe");
    await press("Save");
    await see("oxygen needs 0 < critical <= warning");
    expectFailed(/400/);
    await audit();
    await type("Oxygen critical", "5.5");
    await press("Save");
    await closed();

    await press("Add a recipient");
    await type("Name", "Relief");
    await type("Mobile", "+1 (202) 555-0199");
    await type("Quiet from", "22:00");
    await type("Quiet until", "06:00");
    for (const channel of ["ntfy", "call"]) {
      await page.getByLabel("Another way to reach them").selectOption(channel);
      await press("Add this way");
    }
    await type(/^Call/, "+1 (202) 555-0199");
    await audit();
    await press("Save");
    await closed();
    await see("Not known to wake them: call");
    await see("Not set up on this server: ntfy");
    await see("Only one chime, by SMS");
    await see("Not yet proved by an answered test.");
    await press("Edit the farm");
    await type("Name", "Renamed farm");
    await press("Save");
    await page.getByRole("link", { name: "Renamed farm" }).waitFor();
    await closed();

    await press("Add a person");
    await type("Name", "Visitor");
    await press("Make a link");
    assert.match(await page.locator("textarea").inputValue(), /#token=pond\./);
    await press("Close");
    await press("Revoke Visitor");
    await page.locator("dialog").getByRole("button", { name: "Revoke" }).click();
    await page.getByText("Visitor").first().waitFor({ state: "detached" });
    await audit();

    await press("Send a test alert");
    await page.locator("dialog").getByRole("button", { name: "Send" }).click();
    await see("Test by email");

    await press("Reading", "link");
    await press("Upload a logger file", "link");
    await page.locator("[type=file]").setInputFiles({
      name: "log.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("Date,Time,DO mg/L,Keeper\n03/04/2024,06:00,7.5,Ana\n03/04/2024,07:00,7.9,Ana\n"),
    });
    await press("Raceway", "radio");
    await press("Check the file");
    await page.getByLabel("No date in the file").selectOption("day-first");
    expectFailed(/422/);
    await press("Check the file");
    await see("3 Apr 2024 06:00");
    await see("“Keeper” (column 4): not a known name");
    await see("2 used, 0 skipped, 1 of headings and notes");
    await audit();
    await press("Import 2 readings into Raceway");
    await see("2 readings added.");

    await press("Settings", "link");
    await press("Sign out");
    await page.getByRole("heading", { name: "Sign in" }).waitFor();
    expectFailed(/401/);
  },

  async deviceFields() {
    await page.goto(`${root}#token=${token}`);
    await press("Settings", "link");
    await press("Add a gateway key");
    await type("Name", "Network");
    await press("Make a key");
    assert.match(await page.locator("textarea").inputValue(), /^pond\./);
    await press("Close");

    await press("See the devices", "link");
    await see("No oxygen is read from this device.");
    await press("Show them");
    await page.getByRole("listitem").getByText("chn1, chn2, label").waitFor();
    await audit();

    await press("Pick the fields of probe");
    const oxygen = page.getByRole("group", { name: "Oxygen" });
    await oxygen.getByRole("combobox").first().selectOption({ label: "chn1 (612)" });
    await oxygen.getByText("Unit, scale and failed polls").click();
    await oxygen.getByLabel("Multiply by").fill("0.01");
    const temperature = page.getByRole("group", { name: "Temperature" });
    await temperature.getByRole("combobox").first().selectOption({ label: "chn2 (80.6)" });
    await temperature.getByText("Unit, scale and failed polls").click();
    await temperature.getByLabel(/^Unit/).selectOption("F");
    await audit();
    await press("Save");
    await closed();
    await see("Oxygen: 6.12 mg/L");
    await see("Temperature: 27 °C");

    await press("Replay them");
    await see("Messages taken in: 1. Still set aside: 0.");
    await see("Nothing is set aside.");
    await audit();
  },

  async oldData() {
    // The phone's clock is days slow, which must not make anything look fresh.
    await page.clock.install({ time: Date.now() - 3 * 86_400_000 });
    await page.goto(`${root}#token=${token}`);
    await see("Old: 5 h ago");
    await see("NOT WATCHED, no probe and no recent hand reading");
    await see("Looks safe");
    assert.equal(await page.getByRole("link", { name: "Reading" }).count(), 0);

    await page
      .getByRole("img", { name: /Oxygen in the last 24 hours/ })
      .nth(1)
      .waitFor();
    await context.setOffline(true);
    await page.clock.fastForward("06:00:00");
    await see("This page is not up to date: it is from 6 h ago");
    assert.equal(await page.getByText("Looks safe").count(), 0);
    await context.setOffline(false);
    await see("Looks safe");
    expectFailed(/ERR_INTERNET_DISCONNECTED/);
    await audit();
  },

  async expiredVerdict() {
    await page.clock.install();
    await page.goto(`${root}#token=${token}`);
    await see("1 pond critical now, 1 at risk tonight");
    await see(/Start aerating by \d\d:\d\d\.|Aerate now\./);
    await page
      .getByRole("img", { name: /Oxygen in the last 24 hours/ })
      .nth(1)
      .waitFor();

    await context.setOffline(true);
    await page.clock.fastForward("06:00:00");
    await see("1 pond last seen critical, 1 last seen at risk");
    await see("Was critical");
    assert.equal(await page.getByText(/Critical now|At risk tonight/).count(), 0);
    await context.setOffline(false);
    await see("1 pond critical now");
    expectFailed(/ERR_INTERNET_DISCONNECTED/);
  },

  async languages() {
    await page.goto(new URL(link, root).href);
    await see("మీరు దీన్ని చూసుకుంటున్నారా?");
    await see("వెంటనే ఏరేటర్లు వేయండి.");

    await page.goto(`${root}#token=${token}`);
    await see("ఇప్పుడు తీవ్రం: 1");
    await see("వెంటనే ఏరేటర్లు వేయండి.");
    assert.equal(await page.locator("html").getAttribute("lang"), "te");
    await audit();

    await press("అమరికలు", "link");
    await page.getByLabel("ఈ బ్రౌజర్‌లో భాష").selectOption("th");
    await see("ภาษาในเบราว์เซอร์นี้");
    await page.goto(`${root}#/ponds/north`);
    await see("เปิดเครื่องตีน้ำทันที");
    await see("สิบคืนข้างหน้า");
    await audit();
  },

  async emailLink() {
    await page.goto(new URL(link, root).href);
    await see(`Critical: ${name}`);
    await press("Acknowledge");
    await see("Acknowledged by Watch");
  },
};

await travel(journeys[journey]);
