// Pieces that several pages show.

import { request, withQuery } from "./api.js";
import { chip, h, icon, toast } from "./dom.js";
import { actionButton, formDialog, pills } from "./forms.js";
import { t } from "./language.js";
import { mayAct, refresh } from "./state.js";
import { ago, HOUR, now, when } from "./time.js";
import { isOld, statusOf } from "./verdict.js";
import { kindOf, sentence, severityOf, VARIABLES } from "./words.js";

/** The values are in hours. */
const MUTE_LENGTHS = [
  ["1", t("1 hour")],
  ["4", t("4 hours")],
  ["12", t("12 hours")],
  ["24", t("1 day")],
  ["168", t("1 week")],
  ["672", t("4 weeks")],
];

/** @param {string} title @param {Child[]} beside */
export const pageHeading = (title, ...beside) =>
  h("div", "heading", h("h1", { tabindex: -1, "data-key": "title" }, title), beside);

/** A pond's name as a link to its page. @param {Pond} pond @param {Child} beside */
export function pondHeading(pond, beside) {
  const link = h("a", { href: `#/ponds/${pond.id}`, "data-key": pond.id }, pond.name);
  return h("div", "heading", h("h2", {}, link), beside);
}

/** @param {Pond} pond */
export function statusChip(pond) {
  const { level, label, measuredAt } = statusOf(pond);
  return chip(level, measuredAt ? `${label} · ${ago(measuredAt)}` : label);
}

/**
 * The newest value of a variable. An old one is greyed, and said to be old.
 * @param {Pond} pond @param {VariableKey} key @param {boolean} withAge
 */
export function latestValue(pond, key, withAge) {
  const sample = pond.latest[key];
  if (!sample) {
    return null;
  }

  const { label, unit } = VARIABLES[key];
  const old = isOld(sample);
  const value = h("span", {}, h("b", {}, sample.value.toFixed(1)), ` ${unit}`);
  const since = ago(sample.time);
  const age = h("span", "age", old ? [icon("unknown"), t("Old: {age}", { age: since })] : since);
  const classes = old ? `value ${key} stale` : `value ${key}`;
  return h("div", classes, h("span", "label", label), value, withAge && age);
}

/** An open alert, and what can be done about it. @param {Alert} alert */
export function alertBox(alert) {
  const kind = h("p", "kind", icon(alert.severity), `${severityOf(alert)}: ${kindOf(alert)}`);
  const what = h("p", {}, `${sentence(alert.what)} `, h("strong", {}, alert.action));
  return h("div", `alert ${alert.severity}`, kind, what, acknowledgement(alert));
}

/** @param {Alert} alert */
function acknowledgement(alert) {
  // The button and the sentence that replaces it share a key, so the focus passes from one to the other.
  const key = `ack ${alert.id}`;
  if (alert.acknowledged) {
    const text = t("Acknowledged by {person} at {time}", {
      person: alert.acknowledged.by,
      time: when(alert.acknowledged.at),
    });
    return h("p", { class: "with-icon", tabindex: -1, "data-key": key }, icon("ok"), text);
  }
  if (mayAct()) {
    return actionButton(t("Acknowledge"), { class: "primary wide", "data-key": key }, () => acknowledge(alert));
  }
  return h("p", {}, t("Nobody has acknowledged it."));
}

/** @param {Alert} alert */
async function acknowledge(alert) {
  try {
    await request("POST", withQuery(`alerts/${alert.id}/ack`, { seen: alert.severity }));
  } finally {
    // A refusal means that the alert has changed, and the page must show how.
    await refresh();
  }
  toast(t("Acknowledged. It rings again if it gets worse, or if critical oxygen does not rise."));
}

/** @param {NonNullable<Pond["mute"]>} mute */
export const muteInWords = ({ by, until }) =>
  t("Muted by {person} until {time}. No messages go out.", { person: by, time: when(until) });

/** @param {Pond} pond */
export const muteNote = ({ mute }) => mute && h("p", "notice warning", icon("mute"), h("span", {}, muteInWords(mute)));

/** @param {Pond} pond */
export function muteButton(pond) {
  const hasNothingToMute = pond.verdict.status === "empty" && !pond.mute;
  if (!mayAct() || hasNothingToMute) {
    return null;
  }

  const attributes = { type: "button", "data-key": `mute ${pond.id}` };
  if (pond.mute) {
    return actionButton([icon("bell"), t("Unmute")], attributes, () => unmute(pond));
  }
  return h("button", { ...attributes, onclick: () => askToMute(pond) }, icon("mute"), t("Mute"));
}

/** @param {Pond} pond */
function askToMute(pond) {
  const caution = t(
    "For cleaning a probe. Nobody is woken for this pond, even by critical oxygen, until the time is up.",
  );
  const otherWay = t("If the pond has been emptied, choose Harvest on its page instead.");
  const fields = [h("p", {}, caution), h("p", {}, otherWay), pills(t("For how long?"), "hours", "1", MUTE_LENGTHS)];
  formDialog(t("Mute {pond}", { pond: pond.name }), fields, t("Mute"), async ({ hours }) => {
    const until = new Date(now() + Number(hours) * HOUR);
    await request("PUT", `ponds/${pond.id}/mute`, { until });
    await refresh();
  });
}

/** @param {Pond} pond */
async function unmute(pond) {
  await request("DELETE", `ponds/${pond.id}/mute`);
  await refresh();
}

/** @param {string} title @param {string} detail @param {Child} [control] */
export const listRow = (title, detail, control) =>
  h("li", "heading", h("span", {}, h("strong", {}, title), h("small", {}, detail)), control);
