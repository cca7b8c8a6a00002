// Whether a pond is stocked, and the buttons that harvest and stock it.

import { card, h } from "./dom.js";
import { t } from "./language.js";
import { askForEntry } from "./log.js";
import { mayAct, refresh } from "./state.js";
import { fullDate } from "./time.js";

/** As "Day 34". It is empty unless the pond is stocked, and its date is known. @param {Pond} pond */
export function dayOfCulture({ crop }) {
  if (!crop || crop.harvested || crop.day === null) {
    return "";
  }
  return t("Day {number} of culture", { number: crop.day });
}

/** @param {Pond} pond */
function describeCrop(pond) {
  const { crop } = pond;
  if (crop?.harvested) {
    return h("p", {}, t("Empty since {date}.", { date: fullDate(crop.harvested) }));
  }
  if (crop?.stocked) {
    return [
      h("p", "advice", dayOfCulture(pond)),
      h("p", {}, t("Stocked on {date}.", { date: fullDate(crop.stocked) })),
    ];
  }
  return h("p", {}, t("It counts as stocked. Note its stocking to see the day of culture."));
}

/** @param {Pond} pond */
function harvestButton(pond) {
  const caution = t(
    "Its alerts end, and nobody is woken for it until it is stocked again. For a part harvest, add a note instead.",
  );
  const title = t("Harvest {pond}", { pond: pond.name });
  const onclick = () =>
    askForEntry(pond.id, { title, verb: t("Harvest"), lead: h("p", {}, caution), kind: "harvested" }, refresh);
  return h("button", { type: "button", "data-key": "crop", onclick }, t("Harvest"));
}

/** @param {Pond} pond */
function stockButton(pond) {
  const promise = t("It is watched from this time, and its forecast learns only from the readings since.");
  const title = t("Stock {pond}", { pond: pond.name });
  const onclick = () =>
    askForEntry(pond.id, { title, verb: t("Stock"), lead: h("p", {}, promise), kind: "stocked" }, refresh);

  // After a harvest this takes the place of that button, and so takes its focus.
  const attributes = pond.crop ? { class: "primary", "data-key": "crop" } : { "data-key": "first stocking" };
  return h("button", { type: "button", ...attributes, onclick }, t("Stock"));
}

/** @param {Pond} pond */
export function cropCard(pond) {
  const isEmpty = Boolean(pond.crop?.harvested);
  const mayStock = isEmpty || !pond.crop;
  const buttons = h("div", "buttons", mayStock && stockButton(pond), !isEmpty && harvestButton(pond));
  return card(t("Crop"), describeCrop(pond), mayAct() && buttons);
}
