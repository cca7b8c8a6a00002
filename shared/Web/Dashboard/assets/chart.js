// One variable's history and outlook. A finger, a pointer or the arrow keys read values off it.

import { loadLibrary } from "./chart-library.js";
import { clamp } from "./chart-marks.js";
import { COLUMN, columnsOf, limitsOf, lowsShown, optionsOf } from "./chart-options.js";
import { fill, h } from "./dom.js";
import { t } from "./language.js";
import { flagReason } from "./reasons.js";
import { DAY, dayAndClock, HOUR, now, SECOND } from "./time.js";
import { amount, labelWithUnit, VARIABLES } from "./words.js";

/** @typedef {import("uplot")} Plot */

const HINT = t("Touch the chart, or use the arrow keys, to read a value.");
const KEYBOARD_HELP = t("The arrow keys move by an hour, Page Up and Page Down by a day.");
const WHY_LOWER = t(
  "The line is an average. A night's low also allows for this pond's past dips, so it can lie under the line.",
);

/** @type {Record<string, number | undefined>} */
const STEP_OF_KEY = { ArrowLeft: -HOUR, ArrowRight: HOUR, PageUp: -DAY, PageDown: DAY };

/** @param {ChartContent} content @param {Plot} plot @param {number} index */
function describePoint({ key, history }, { data }, index) {
  const flagged = history?.flagged.find((one) => one.time === data[COLUMN.time][index]);
  if (flagged) {
    return t("{value}, flagged ({reason})", {
      value: amount(key, flagged.value),
      reason: flagReason(flagged.kind, flagged.reason),
    });
  }

  const measured = data[COLUMN.measured][index];
  if (typeof measured === "number") {
    return t("{value} measured", { value: amount(key, measured) });
  }

  const mean = data[COLUMN.mean][index];
  if (typeof mean === "number") {
    const lower = data[COLUMN.lower][index]?.toFixed(1) ?? "";
    const upper = data[COLUMN.upper][index]?.toFixed(1) ?? "";
    return t("{value} expected, likely {lower} to {upper}", { value: amount(key, mean), lower, upper });
  }
  return t("no readings");
}

/** @param {ChartContent} content @param {Plot} plot */
function describeCursor(content, plot) {
  const index = plot.cursor.idx;
  if (typeof index !== "number") {
    return HINT;
  }
  const time = Number(plot.data[COLUMN.time][index]) * SECOND;
  return [h("strong", {}, dayAndClock(time)), ` ${describePoint(content, plot, index)}`];
}

/** @param {ChartContent} content */
function legendOf(content) {
  const { key, history } = content;
  const limits = limitsOf(content).map((limit) => h("li", `key-${limit.level}`, `${limit.label} ${limit.value}`));
  const hasForecast = content.forecast !== undefined;
  const hasFlags = history !== undefined && history.flagged.length > 0;
  return [
    h("li", "key-measured", labelWithUnit(key)),
    hasForecast && h("li", "key-expected", t("Expected")),
    hasForecast && h("li", "key-band", t("80% likely")),
    lowsShown(content).length > 0 && h("li", "key-low", t("Night's low")),
    limits,
    h("li", "key-night", t("Night, 18:00–09:00")),
    hasFlags && h("li", "key-flag", t("Flagged reading")),
  ];
}

export class Chart {
  #area = h("div", { class: "chart", tabindex: 0, role: "img", "aria-label": t("Chart") });
  #readout = h("p", { class: "readout", "aria-live": "polite" }, t("Loading…"));
  #legend = h("ul", "legend");
  #whyLower = h("p", "why-lower");
  #darkTheme = matchMedia("(prefers-color-scheme: dark)");
  #sizeObserver = new ResizeObserver(() => this.#onResize());
  #onThemeChange = () => this.#draw();

  /** @type {Plot | null} */
  #plot = null;

  /** @type {ChartContent | null} */
  #content = null;

  node = h("div", {}, this.#readout, this.#area, this.#legend, this.#whyLower);

  constructor() {
    this.#area.addEventListener("keydown", (event) => this.#onKey(event));
    this.#area.addEventListener("pointermove", (event) => this.#onPointerMove(event));
    this.#darkTheme.addEventListener("change", this.#onThemeChange);
    this.#sizeObserver.observe(this.#area);
  }

  /** @param {ChartContent} content */
  async show(content) {
    await loadLibrary();
    this.#content = content;
    const { label } = VARIABLES[content.key];
    const description = t("Chart of {variable}, measured and expected.", { variable: label });
    this.#area.setAttribute("aria-label", `${description} ${KEYBOARD_HELP}`);
    fill(this.#readout, HINT);
    this.#draw();
  }

  /** Tonight's low changes with each reading, and sooner than the lines are fetched again. @param {Night[]} lows */
  markLows(lows) {
    if (this.#content && JSON.stringify(lows) !== JSON.stringify(this.#content.lows)) {
      this.#content = { ...this.#content, lows };
      this.#draw();
    }
  }

  close() {
    this.#sizeObserver.disconnect();
    this.#darkTheme.removeEventListener("change", this.#onThemeChange);
    this.#plot?.destroy();
  }

  #draw() {
    this.#plot?.destroy();
    this.#plot = null;

    const content = this.#content;
    const size = { width: this.#area.clientWidth, height: this.#area.clientHeight };
    if (content && size.width > 0) {
      fill(this.#legend, legendOf(content));
      fill(this.#whyLower, lowsShown(content).length > 0 && WHY_LOWER);
      const options = optionsOf(content, size, (plot) => fill(this.#readout, describeCursor(content, plot)));
      this.#plot = new uPlot(content.adjust?.(options) ?? options, columnsOf(content), this.#area);
    }
  }

  #onResize() {
    if (this.#plot?.width !== this.#area.clientWidth) {
      this.#draw();
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const plot = this.#plot;
    const step = STEP_OF_KEY[event.key];
    if (!plot || !step) {
      return;
    }

    event.preventDefault();
    const { left } = plot.cursor;
    const hasCursor = left !== undefined && left >= 0;
    const from = hasCursor ? plot.posToVal(left, "x") : now() / SECOND;
    const target = plot.valToPos(from + step / SECOND, "x");
    plot.setCursor({ left: clamp(target, 0, plot.over.clientWidth - 1), top: 1 });
  }

  /** uPlot follows a mouse by itself, but not a finger. @param {PointerEvent} event */
  #onPointerMove(event) {
    if (event.pointerType === "touch" && this.#plot) {
      const left = event.clientX - this.#plot.over.getBoundingClientRect().left;
      this.#plot.setCursor({ left, top: 1 });
    }
  }
}
