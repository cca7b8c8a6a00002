// The first run: whoever has the link that `pond serve` printed describes the farm, and becomes its owner.

import { hasStatus, request, STATUS } from "./api.js";
import { h, notice } from "./dom.js";
import { form } from "./forms.js";
import { t } from "./language.js";
import { pageHeading } from "./parts.js";
import { farmStep, peopleStep, pondsStep } from "./setup-steps.js";
import { forgetFarm } from "./state.js";
import { pause, SECOND } from "./time.js";

/** @typedef {import("./setup-steps.js").Step} Step */

const RETRY_AFTER = SECOND;
const MAX_TRIES = 60;

/** @param {string} secret */
const bearer = (secret) => ({ Authorization: `Bearer ${encodeURIComponent(secret)}` });

/** Why the link is of no use; null if the failure is of another kind. @param {unknown} error */
function refusalOf(error) {
  if (hasStatus(error, STATUS.unauthorized)) {
    return t("This link is incomplete or out of date. Start the server again, and open the link that it prints.");
  }
  if (hasStatus(error, STATUS.forbidden)) {
    return t("The farm is already set up, so this link no longer works. Sign in instead.");
  }
  return null;
}

/** @param {string} reason @returns {View} */
function refusedPage(reason) {
  const title = t("Set up your farm");
  const signInButton = h("a", { class: "button", href: "#/ponds" }, t("Sign in"));
  return { title, node: h("div", "narrow stack", pageHeading(title), notice(reason, "warning"), signInButton) };
}

/** The server starts afresh to take up its new channel, and is away for a moment. @param {string} token */
async function untilServerIsReady(token) {
  for (let tries = 0; tries < MAX_TRIES; tries += 1) {
    try {
      const { json: reach } = await request("GET", "reach", undefined, bearer(token));
      if (reach.items[0].waking !== "not-set-up") {
        return;
      }
    } catch (error) {
      if (!hasStatus(error, STATUS.noAnswer)) {
        throw error;
      }
    }
    await pause(RETRY_AFTER);
  }
}

/** @param {string} code @param {Step[]} steps */
async function claim(code, steps) {
  const answers = Object.assign({}, ...steps.map((step) => step.read()));
  try {
    const { json: owner } = await request("POST", "setup", answers, bearer(code));
    await untilServerIsReady(owner.token);
  } catch (error) {
    const refusal = refusalOf(error);
    throw refusal ? new Error(refusal, { cause: error }) : error;
  }

  // This browser may still keep another farm from the same address, such as the demo's.
  forgetFarm();

  // The answer has set the cookie. Replacing the address also takes the used link out of the browser's history.
  location.replace("#/start");
}

/**
 * One step is shown at a time. The others stay in the page, so going back loses nothing.
 * @param {Step[]} steps @param {() => Promise<void>} finish
 */
function wizard(steps, finish) {
  const sections = steps.map(section);

  /** @param {number} shown */
  function showStep(shown) {
    sections.forEach((element, index) => {
      element.hidden = index !== shown;
    });
    scrollTo(0, 0);
    sections[shown].querySelector("h2")?.focus({ preventScroll: true });
  }

  /** @param {Step} step @param {number} index */
  function section(step, index) {
    const isLast = index === steps.length - 1;
    const buttons = [
      h("button", "primary", isLast ? t("Set up the farm") : t("Next")),
      index > 0 && h("button", { type: "button", onclick: () => showStep(index - 1) }, t("Back")),
    ];
    const submit = isLast ? finish : async () => showStep(index + 1);
    const progress = h("small", {}, t("Step {number} of {total}", { number: index + 1, total: steps.length }));
    const heading = h("h2", { tabindex: -1 }, progress, step.title);
    return h("section", { class: "card stack", hidden: index > 0 }, heading, form(step.fields, buttons, submit));
  }

  return sections;
}

/** @param {string} code The secret in the link. @returns {Promise<View>} */
export async function setupPage(code) {
  /** @type {SetupOffer} */
  let offer;
  try {
    offer = (await request("GET", "setup", undefined, bearer(code))).json;
  } catch (error) {
    const refusal = refusalOf(error);
    if (!refusal) {
      throw error;
    }
    return refusedPage(refusal);
  }

  const steps = [farmStep(), pondsStep(offer), peopleStep(offer)];
  const title = t("Set up your farm");
  const sections = wizard(steps, () => claim(code, steps));
  const comfort = h("p", "quiet", t("You can change all of this later, under Settings."));
  return { title, node: h("div", "narrow stack", pageHeading(title), sections, comfort) };
}
