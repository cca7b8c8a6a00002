// Says on every page that readings have not been sent, and which of them are low.

import { h, icon, notice } from "./dom.js";
import { t } from "./language.js";
import { state } from "./state.js";
import { when } from "./time.js";
import { allWaiting, goesByItself, isAnyInDanger, isOnItsWay, waitingLows, waitingOxygen } from "./waiting.js";
import { amount } from "./words.js";

/** @param {WaitingReading} reading */
export const oxygenInWords = ({ pondName, values, time }) =>
  t("{pond}: oxygen {value} at {time}.", { pond: pondName, value: amount("do", values.do ?? 0), time: when(time) });

/** Stands beside a pond's stored values, which are older. @param {Pond} pond */
export function waitingNote(pond) {
  const reading = waitingOxygen(pond);
  return reading && h("p", {}, h("strong", {}, oxygenInWords(reading)), ` ${t("Kept on this phone.")}`);
}

function lowBanner() {
  const lows = waitingLows();
  if (lows.length === 0) {
    return null;
  }

  const lines = [
    h("strong", "advice", t("Aerate now.")),
    lows.map((reading) => h("span", {}, oxygenInWords(reading))),
    h("strong", {}, t("Nobody else has been told yet. Call for help if you need it.")),
  ];
  return h("p", "notice critical", icon("critical"), h("span", "lines", lines));
}

function whatHappensNext() {
  if (!state.session) {
    return t("Sign in to send them.");
  }
  if (!allWaiting().every(goesByItself)) {
    return t("Some will not go until you look at them.");
  }
  return t("They go when this page is open and has a signal.");
}

export function waitingBanners() {
  if (allWaiting().every(isOnItsWay)) {
    return null;
  }

  const count = t("Readings not sent: {number}.", { number: allWaiting().length });
  const link = state.session && h("a", { href: "#/waiting", "data-key": "waiting" }, t("See them"));
  return [
    lowBanner(),
    h("p", "notice warning", icon("unknown"), h("span", {}, `${count} ${whatHappensNext()} `, link)),
    isAnyInDanger() && notice(t("This browser cannot keep them. Do not close this page until they are sent.")),
  ];
}
