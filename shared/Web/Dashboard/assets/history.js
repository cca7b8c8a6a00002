// A pond's history for any dates or any crop: its chart, its log and its download.

import { explain, get, getAll, ROOT, withQuery } from "./api.js";
import { showLogOnChart } from "./chart-log.js";
import { Chart } from "./chart.js";
import { card, fill, h, notice } from "./dom.js";
import { dropdown, field, pills, sideBySide } from "./forms.js";
import { contentOf, hasNights, monthOf } from "./history-chart.js";
import { dateOf, endOfDay, readAddress } from "./history-range.js";
import { t } from "./language.js";
import { logRow } from "./log.js";
import { pageHeading, pondHeading } from "./parts.js";
import { findPond } from "./state.js";
import { DAY, now } from "./time.js";
import { VARIABLE_KEYS, VARIABLES } from "./words.js";

/** @typedef {import("./api.js").Query} Query */

const BUCKETS = 720;

/** With no dates and no crop, the page shows this long a time up to the newest reading. */
const FIRST_SPAN = 90 * DAY;

const OWN_DATES = "dates";
const EVERYTHING = "all";

/** @param {Crop} crop @param {number} index */
function cropOption({ stocked, harvested }, index) {
  const dates = [stocked, harvested].map((time) => (time ? monthOf(time) : "…")).join(" – ");
  return [String(index + 1), `${t("Crop")} ${index + 1}: ${dates}`];
}

/** A list of the crops, and two dates. Choosing in one sets the other. */
class RangePicker {
  #crops;
  #period;
  #from;
  #to;

  /** @param {CropList} crops @param {{ from: string, to: string }} asked @param {() => void} onChange */
  constructor(crops, asked, onChange) {
    this.#crops = crops;
    const options = [[OWN_DATES, t("These dates")], [EVERYTHING, t("All")], ...crops.items.map(cropOption).reverse()];
    const dateAttributes = { type: "date", required: true };
    const period = dropdown(t("Span"), "period", OWN_DATES, options);
    const from = field(t("From"), "from", asked.from, dateAttributes);
    const to = field(t("To"), "to", asked.to, dateAttributes);
    this.#period = /** @type {HTMLSelectElement} */ (period.querySelector("select"));
    this.#from = /** @type {HTMLInputElement} */ (from.querySelector("input"));
    this.#to = /** @type {HTMLInputElement} */ (to.querySelector("input"));
    if (!asked.from) {
      this.#chooseAtFirst();
    }

    this.node = h("div", "stack dates", period, sideBySide(from, to));
    this.node.addEventListener("change", (event) => {
      this.#follow(event.target);
      onChange();
    });
  }

  /** @returns {Query | null} Null while the dates make no range. */
  query() {
    if (this.#chosenCrop()) {
      return { crop: this.#period.value };
    }
    const from = this.#from.value;
    const to = this.#to.value;
    return from && to && from <= to ? { from, before: endOfDay(to) } : null;
  }

  /** @returns {Crop | undefined} */
  #chosenCrop() {
    return this.#crops.items[Number(this.#period.value) - 1];
  }

  #chooseAtFirst() {
    const { items, firstReading, lastReading } = this.#crops;
    if (items.at(-1)?.stocked) {
      this.#period.value = String(items.length);
      this.#follow(this.#period);
      return;
    }

    const last = lastReading ? Date.parse(lastReading) : now();
    const first = firstReading ? Date.parse(firstReading) : last;
    this.#setDates(Math.max(first, last - FIRST_SPAN), last);
  }

  /** @param {EventTarget | null} changed */
  #follow(changed) {
    const { firstReading, lastReading } = this.#crops;
    const crop = this.#chosenCrop();
    if (changed !== this.#period) {
      this.#period.value = OWN_DATES;
    } else if (crop) {
      this.#setDates(crop.stocked ?? firstReading ?? now(), crop.harvested ?? now());
    } else if (this.#period.value === EVERYTHING) {
      this.#setDates(firstReading ?? now(), lastReading ?? now());
    }
  }

  /** @param {Time} first @param {Time} last */
  #setDates(first, last) {
    this.#from.value = dateOf(first);
    this.#to.value = dateOf(last);
  }
}

class HistoryView {
  #pond;
  #chart = new Chart();
  #pickerSlot = h("div", "stack");
  #message = h("div", { class: "stack", role: "status" });
  #variablePicker = h("div", { class: "controls", onchange: (event) => this.#onPickVariable(event) });
  #chartBox = h("div", { class: "stack past", hidden: true }, this.#variablePicker, this.#chart.node);
  #download = h("div", "buttons");
  #log = h("div", "stack");

  /** @type {VariableKey} */
  #variable = "do";

  /** @type {RangePicker | null} */
  #picker = null;

  /** @type {Trend | null} */
  #trend = null;

  /** Loads are numbered, because their answers can arrive out of order. */
  #lastLoad = 0;

  /** @param {Pond} pond */
  constructor(pond) {
    this.#pond = pond;
    const main = h("section", "card stack", this.#pickerSlot, this.#message, this.#chartBox, this.#download);
    this.node = h("div", "stack", pageHeading(t("Any dates")), pondHeading(pond, null), main, this.#log);
  }

  /** @param {{ from: string, to: string }} asked */
  async open(asked) {
    this.#picker = new RangePicker(await get(`ponds/${this.#pond.id}/crops`), asked, () => this.#load());
    fill(this.#pickerSlot, this.#picker.node);
    this.#load();
  }

  close() {
    this.#lastLoad += 1;
    this.#chart.close();
    showLogOnChart([]);
  }

  async #load() {
    this.#lastLoad += 1;
    const thisLoad = this.#lastLoad;
    const query = this.#picker?.query();
    if (!query) {
      this.#showOnly(notice(t("Choose two dates, the earlier one first."), "warning"));
      return;
    }

    fill(this.#message, h("p", "quiet", t("Loading…")));
    const path = `ponds/${this.#pond.id}`;
    try {
      const [trend, log] = await Promise.all([
        get(`${path}/trend`, { ...query, buckets: BUCKETS }),
        getAll(`${path}/log`, query),
      ]);
      if (thisLoad === this.#lastLoad) {
        await this.#show(query, trend, log);
      }
    } catch (error) {
      if (thisLoad === this.#lastLoad) {
        this.#showOnly(notice(explain(error)));
      }
    }
  }

  /** What was shown belongs to other dates, so it goes. @param {Child} message */
  #showOnly(message) {
    this.#chartBox.hidden = true;
    fill(this.#message, message);
    fill(this.#download);
    fill(this.#log);
  }

  /** @param {Query} query @param {Trend} trend @param {LogEntry[]} log */
  async #show(query, trend, log) {
    const { id } = this.#pond;
    const href = ROOT + withQuery(`ponds/${id}/readings.csv`, query);
    fill(this.#download, h("a", { class: "button", href, download: true }, t("Download as CSV")));

    const rows = log.map((entry) => logRow(id, entry, () => this.#load()));
    fill(this.#log, rows.length > 0 && card(t("Log"), h("ul", "rows", rows)));
    showLogOnChart(log);

    const keys = VARIABLE_KEYS.filter((key) => trend.variables.some((line) => line.variable === key));
    this.#trend = trend;
    this.#chartBox.hidden = keys.length === 0;
    this.#chartBox.classList.toggle("no-nights", !hasNights(trend));
    fill(this.#message, keys.length === 0 && h("p", {}, t("There are no readings for these dates.")));
    if (keys.length > 0) {
      this.#variable = keys.includes(this.#variable) ? this.#variable : keys[0];
      const options = keys.map((key) => [key, VARIABLES[key].shortLabel]);
      this.#variablePicker.replaceChildren(pills(t("Show"), "variable", this.#variable, options));
      await this.#draw();
    }
  }

  /** @param {Event} event */
  #onPickVariable(event) {
    this.#variable = /** @type {VariableKey} */ (/** @type {HTMLInputElement} */ (event.target).value);
    return this.#draw();
  }

  async #draw() {
    if (this.#trend) {
      await this.#chart.show(contentOf(this.#trend, this.#variable, this.#pond.limits));
    }
  }
}

/** @param {string} [argument] A pond's id, perhaps with two dates. @returns {Promise<View>} */
export async function historyPage(argument = "") {
  const { pondId, ...dates } = readAddress(argument);
  const pond = findPond(pondId);
  if (!pond) {
    return { title: t("Any dates"), node: pageHeading(t("This farm has no such pond")) };
  }

  const view = new HistoryView(pond);
  await view.open(dates);
  return { title: t("Any dates"), node: view.node, close: () => view.close() };
}
