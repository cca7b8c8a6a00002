// One pond: how it stands, tonight, the ten days ahead, its crop and its log.

import { cropCard, dayOfCulture } from "./crop.js";
import { fill, h } from "./dom.js";
import { t } from "./language.js";
import { LogCard } from "./log.js";
import { alertBox, muteNote, pageHeading, statusChip } from "./parts.js";
import { nowCard, tonightCard } from "./pond-cards.js";
import { OutlookSection } from "./pond-outlook.js";
import { findPond } from "./state.js";
import { isEmpty } from "./verdict.js";

/** A text that changes when the pond is harvested or stocked. @param {Pond | undefined} pond */
const cropOf = (pond) => `${pond?.crop?.stocked} ${pond?.crop?.harvested}`;

/** @param {string} id @param {LogCard} log */
function recordLinks(id, log) {
  const readings = h("a", { class: "button", href: `#/readings/${id}` }, t("Readings"));
  const anyDates = h("a", { class: "button", href: `#/history/${id}` }, t("Any dates"));
  return h("div", "buttons", log.addButton, readings, anyDates);
}

/** The chart and the nights. They start afresh with the crop, so that the last crop's forecast is not left showing. */
class CropOutlook {
  #section;
  #crop;

  /** @param {string} id */
  constructor(id) {
    this.#section = new OutlookSection(id);
    this.#crop = cropOf(findPond(id));
    this.node = h("div", "stack", this.#section.nodes);
  }

  /** @param {Pond} pond */
  update(pond) {
    if (cropOf(pond) !== this.#crop) {
      this.#section.close();
      this.#section = new OutlookSection(pond.id);
      this.#crop = cropOf(pond);
      this.node.replaceChildren(...this.#section.nodes);
    }
    this.#section.update(pond);
  }

  close() {
    this.#section.close();
  }
}

/** @param {string} id @returns {View} */
export function pondPage(id) {
  const top = h("div", "stack");
  const present = h("div", "stack");
  const tonight = h("div", "stack");
  const crop = h("div", "stack");
  const log = new LogCard(id);
  const outlook = new CropOutlook(id);
  const records = h("div", "columns", crop, h("div", "stack", log.node));
  const body = h("div", "stack", h("div", "columns", present, tonight), recordLinks(id, log), outlook.node, records);

  function update() {
    const pond = findPond(id);
    body.hidden = !pond;
    if (!pond) {
      fill(top, pageHeading(t("This farm has no such pond")));
      return;
    }

    const day = dayOfCulture(pond) && h("p", "quiet", dayOfCulture(pond));
    fill(top, pageHeading(pond.name, statusChip(pond)), day, pond.alerts.map(alertBox), muteNote(pond));
    fill(present, nowCard(pond));

    // An empty pond has no night to speak of, and stocking it is the next thing to do.
    fill(tonight, isEmpty(pond) ? cropCard(pond) : tonightCard(pond));
    fill(crop, !isEmpty(pond) && cropCard(pond));
    outlook.update(pond);
    log.update(cropOf(pond));
  }

  function close() {
    outlook.close();
    log.close();
  }

  const title = findPond(id)?.name ?? t("Pond");
  return { title, node: h("div", "stack", top, body), update, close };
}
