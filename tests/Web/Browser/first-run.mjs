// From the link that `pond serve` prints to a ringing phone. FirstRunBrowserTests.cs answers on the phones.

import assert from "node:assert/strict";
import { encode } from "../../../shared/Web/Dashboard/assets/vendor/uqr.js";
import { allowFailed, context, expectFailed, given, look, page, press, see, travel } from "./phone.mjs";

const { root, code, ntfy, publicUrl, name, zone } = given;
const link = `${root}#setup=${code}`;

/** The steps that are not shown stay in the page, so a field is found by its role, which only a shown one has. */
const lastBox = (label) => page.getByRole("textbox", { name: label }).last();

/** The squares that are drawn must be those of the text. */
async function assertCodeHolds(label, text) {
  const path = await page.getByRole("img", { name: label }).locator("path").getAttribute("d");
  const drawn = [...path.matchAll(/M(\d+) (\d+)/g)].map(([, x, y]) => `${x},${y}`);
  const { data } = encode(text, { ecc: "M", border: 4 });
  const dark = data.flatMap((row, y) => row.flatMap((isDark, x) => (isDark ? [`${x},${y}`] : [])));
  assert.deepEqual(drawn, dark);
}

async function tryAWrongLink() {
  await page.goto(`${root}#setup=wrong`);
  await see("This link is incomplete or out of date");
  expectFailed(/401/);
}

async function describeTheFarm() {
  await context.grantPermissions(["geolocation"]);
  await context.setGeolocation({ latitude: 13.75633, longitude: 100.50177 });
  await page.goto(link);
  await lastBox("The farm's name").fill("Riverside");
  assert.equal(await page.getByLabel("Time zone").inputValue(), "Pacific/Chatham");
  await page.getByLabel("Time zone").selectOption("Asia/Kolkata");
  await page.getByLabel("Time zone").selectOption(zone);
  await press("Use where I am now");
  await page.waitForFunction(() => document.querySelector("[name=longitude]").value === "100.502");
  await look("setup-1-farm");
  await press("Next");
}

async function listThePonds() {
  await see("Step 2 of 3");
  await lastBox("Name").fill(name);
  await page.getByLabel("Species").selectOption("Shrimp");
  await press("Add a pond");
  await lastBox("Name").fill(name);
  await press("Next");
  assert.equal(await lastBox("Name").evaluate((box) => box.validationMessage), "That name is already in the list.");
  await lastBox("Name").fill("South");
  await look("setup-2-ponds");
  await press("Next");
}

async function sayWhoToWake() {
  await lastBox("Your name").fill("Asha");
  await press("Add a person");
  await lastBox("Name").fill("Ravi");
  await page.getByLabel("Wake them only if nobody else answers").check();
  await press("Back");
  await press("Next");

  // No test may reach the open server, so the stand-in takes its place before anything is sent.
  await page.getByText("Use another ntfy server").click();
  await lastBox("Address").fill(ntfy);
  assert.equal(await lastBox("Address").inputValue(), ntfy);
  await look("setup-3-people");
  await press("Set up the farm");
  await see("Subscribe each phone");
  allowFailed(/ERR_CONNECTION_(REFUSED|RESET)|ERR_EMPTY_RESPONSE|ERR_SOCKET_NOT_CONNECTED/);
  assert.equal(page.url(), `${root}#/start`);
}

async function ringThePhones() {
  const topic = await page.locator("details code").first().innerText();
  await assertCodeHolds("subscribes the phone of Asha", `ntfy://${new URL(ntfy).host}/${topic}?secure=false`);
  await see("Not yet proved by an answered test.");
  await press("Send a test alert");
  await see("Everyone has answered a test.");
  await look("setup-4-ring");
}

/** Nobody answers this one, and the answers to the first must not stand in. */
async function ringThemAgain() {
  await press("Send a test alert");
  await see("The test is on its way to every recipient.");
  assert.equal(await page.getByText("Not answered", { exact: true }).count(), 2);

  await page.reload();
  await see("Last answered a test:");
  await look("setup-4-earlier-test");
}

async function signInAPhone() {
  await press("Sign in a phone");
  const signIn = await lastBox("Sign-in link for Asha").inputValue();
  assert.ok(signIn.startsWith(`${publicUrl}#token=pond.riverside.`), signIn);
  await assertCodeHolds("signs a phone in", signIn);
  await look("setup-5-sign-in");
  await press("Close");
}

async function enterALowReading() {
  await page.getByRole("link", { name: "Enter a reading" }).waitFor();
  await page.goto(`${root}#/reading/south`);
  await page.getByLabel("Oxygen, mg/L").first().fill("2.1");
  await page.getByLabel("Oxygen, mg/L").first().press("Enter");
  await see("Critical: low oxygen");
}

async function useTheLinkAgain() {
  await page.goto(link);
  await see("The farm is already set up");
  expectFailed(/403/);
  await look("setup-6-used-link");
  await press("Sign in", "link");
  await page.getByRole("link", { name: "South" }).first().waitFor();
}

await travel(async () => {
  await tryAWrongLink();
  await describeTheFarm();
  await listThePonds();
  await sayWhoToWake();
  await ringThePhones();
  await ringThemAgain();
  await signInAPhone();
  await enterALowReading();
  await useTheLinkAgain();
});
