// What a pond's log can hold. Each kind has a shape of its own, which is the same in a list and on the chart.

import { svg } from "./dom.js";
import { t } from "./language.js";

/** The shapes are SVG paths in a square of this side. */
export const SHAPE_SIDE = 24;

/** @type {Record<LogKind, { label: string, shape: string }>} */
export const LOG_KINDS = {
  "aerators-on": { label: t("Aerators on"), shape: "M7 4v16l13-8z" },
  "aerators-off": { label: t("Aerators off"), shape: "M8 5v14M16 5v14" },
  "water-exchange": { label: t("Water exchange"), shape: "M4 8h16l-4-4M20 16H4l4 4" },
  liming: { label: t("Liming"), shape: "M3 20h18l-9-9zM7 7v.01M12 4v.01M17 7v.01" },
  "probe-cleaned": { label: t("Probe cleaned"), shape: "M12 3l2.5 6.5L21 12l-6.5 2.5L12 21l-2.5-6.5L3 12l6.5-2.5z" },
  deaths: { label: t("Deaths"), shape: "M22 7l-5 5q-7 9-15 0 8-9 15 0l5 5" },
  note: { label: t("Note"), shape: "M5 3h14v18H5zM9 9h6M9 14h6" },
  stocked: { label: t("Stocked"), shape: "M12 3v11M7 9l5 5 5-5M4 15v5h16v-5" },
  harvested: { label: t("Harvested"), shape: "M12 15V3M7 8l5-5 5 5M4 15v5h16v-5" },
};

/** @param {LogKind} kind */
export const isOfCrop = (kind) => kind === "stocked" || kind === "harvested";

/** @param {LogKind} kind */
export function logIcon(kind) {
  const attributes = { class: "icon", viewBox: `0 0 ${SHAPE_SIDE} ${SHAPE_SIDE}`, "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: LOG_KINDS[kind].shape }));
}
