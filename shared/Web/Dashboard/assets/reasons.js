// The server's reasons and notes, in the reader's language. It gives each in English, with a code beside it.
//
// The English has more detail, so an English reader gets that. So does any reader if the code is not known here.

import { isEnglish, t } from "./language.js";
import { VARIABLES } from "./words.js";

/** @type {Record<string, string>} */
const FLAGS = {
  "device-reset": t("all zero: the device has reset"),
  "percent-as-oxygen": t("percent was sent as mg/L"),
  "out-of-range": t("a probe's fault code"),
  "out-of-water": t("the probe seems to be out of the water"),
  implausible: t("unlikely, and not confirmed"),
  spike: t("a sudden jump"),
  "wrong-clock": t("wrong clock"),
  "assumed-temperature": t("worked out with no temperature reading"),
  "set-up": t("the device may be set up wrongly"),
};

/** @type {Record<string, string>} */
const SKIPS = {
  "no-longer-needed": t("It was no longer needed."),
  "not-set-up": t("This channel is not set up."),
  "address-removed": t("The address was removed."),
  "address-dead": t("The address was refused, or has opted out. A test tries it again."),
  "too-late": t("It was too late to be of use."),
  "over-cap": t("The day's SMS cap was reached."),
};

/** @type {Record<string, (values: { variable: string }) => string>} */
const NOTES = {
  "low-now": () => t("Oxygen is low or in doubt now. Act on the reading, not on the forecast."),
  "no-forecast": (values) => t("{variable}: too few readings for a forecast.", values),
  "old-reading": (values) => t("{variable}: the last reading is old, so the forecast is a rough guess.", values),
  "few-readings": (values) => t("{variable}: there are few recent readings, so the forecast is a rough guess.", values),
  "model-failed": (values) => t("{variable}: the chosen model failed, so auto stands in.", values),
  "learning-weather": (values) => t("{variable}: the forecast does not use the weather yet.", values),
  "no-weather": () => t("There is no recent weather forecast, so none is used."),
  "weather-not-fetched": () => t("The newest weather forecast could not be fetched."),
  "weather-doubted": (values) => t("{variable}: weather that is too unusual was left out of the forecast.", values),
  "position-doubted": () => t("The farm's position does not fit its time zone. Check both."),
  "weather-not-counted-on": () => t("The weather may raise oxygen, but the nightly lows do not count on it."),
};

/** @param {string} kind @param {string} english */
export const flagReason = (kind, english) => (isEnglish ? english : (FLAGS[kind] ?? english));

/** A provider's own words have no code, and stay as they came. @param {Message} message */
export function whyNotSent({ skipped, detail }) {
  if (isEnglish || skipped === null) {
    return detail;
  }
  return SKIPS[skipped] ?? detail;
}

/** @param {Outlook} outlook */
export function notesOf({ notes, noteFacts }) {
  if (isEnglish || !noteFacts) {
    return notes;
  }
  return noteFacts.map(({ kind, variable }, i) => {
    const values = { variable: variable ? VARIABLES[variable].label : "" };
    return NOTES[kind]?.(values) ?? notes[i];
  });
}
