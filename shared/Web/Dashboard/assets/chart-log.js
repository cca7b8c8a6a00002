// Draws a pond's log on its chart: a dotted line at each entry's time, under the shape of its kind.
//
// A page has one chart and one log, which are fetched apart. So the log is kept here, and whichever comes last is drawn
// with the other.

import { colour } from "./chart-marks.js";
import { fill, h } from "./dom.js";
import { LOG_KINDS, logIcon, SHAPE_SIDE } from "./log-kinds.js";
import { SECOND } from "./time.js";

/** @typedef {import("uplot")} Plot */

// These are in CSS pixels.
const MARK_SIDE = 16;
const MARK_GAP = 2;
const LINE_DASHES = [1, 4];

/** In the units of a shape. */
const SHAPE_STROKE = 2.4;

/** @type {LogEntry[]} */
let entries = [];

/** @type {Plot | null} */
let lastPlot = null;

const key = h("ul", "legend log-key");

/** Gives the chart its log, or none. @param {LogEntry[]} log */
export function showLogOnChart(log) {
  entries = log.filter((entry) => !entry.withdrawn).sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  if (lastPlot?.root.isConnected) {
    lastPlot.redraw(false);
  }
}

/** @param {Plot} plot @param {number} x */
function drawLine({ ctx, bbox }, x) {
  ctx.save();
  ctx.strokeStyle = colour("ink");
  ctx.lineWidth = uPlot.pxRatio;
  ctx.setLineDash(LINE_DASHES.map((length) => length * uPlot.pxRatio));
  ctx.beginPath();
  ctx.moveTo(x, bbox.top + (MARK_SIDE + MARK_GAP) * uPlot.pxRatio);
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.restore();
}

/**
 * The scale leaves room above the highest value, and the shapes stand there.
 * @param {Plot} plot @param {LogKind} kind @param {number} left
 */
function drawShape({ ctx, bbox }, kind, left) {
  const scale = (MARK_SIDE * uPlot.pxRatio) / SHAPE_SIDE;
  ctx.save();
  ctx.translate(left, bbox.top);
  ctx.scale(scale, scale);
  ctx.strokeStyle = colour("ink");
  ctx.lineWidth = SHAPE_STROKE;
  ctx.lineCap = "round";
  ctx.lineJoin = "round";
  ctx.setLineDash([]);
  ctx.stroke(new Path2D(LOG_KINDS[kind].shape));
  ctx.restore();
}

/** Names the shapes under the chart's own legend. @param {Plot} plot @param {LogEntry[]} shown */
function fillKey(plot, shown) {
  const kinds = new Set(shown.map((entry) => entry.kind));
  const items = [...kinds].map((kind) => h("li", {}, logIcon(kind), LOG_KINDS[kind].label));
  fill(key, items);
  plot.root.closest(".chart")?.nextElementSibling?.after(key);
}

/** The chart calls this whenever it draws. @param {Plot} plot */
export function drawLog(plot) {
  lastPlot = plot;
  const { left, width } = plot.bbox;
  const side = MARK_SIDE * uPlot.pxRatio;

  /** @param {LogEntry} entry */
  const xOf = (entry) => plot.valToPos(Date.parse(entry.time) / SECOND, "x", true);
  const shown = entries.filter((entry) => xOf(entry) >= left - 1 && xOf(entry) <= left + width + 1);

  // A shape may stand one place aside to clear the one before it. Further off it would mislead, so it is left out.
  let freeFrom = 0;
  for (const entry of shown) {
    const x = xOf(entry);
    drawLine(plot, x);
    const shapeLeft = Math.max(x - side / 2, freeFrom);
    if (shapeLeft <= x + side / 2 + MARK_GAP * uPlot.pxRatio) {
      drawShape(plot, entry.kind, shapeLeft);
      freeFrom = shapeLeft + side;
    }
  }
  fillKey(plot, shown);
}
