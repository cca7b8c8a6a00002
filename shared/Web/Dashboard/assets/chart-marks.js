// What the chart paints besides its lines: nights and their lows, limits, the present and flagged readings. No word
// or number is painted inside the plot, where it could cover the data.
//
// Times are in seconds, as uPlot has them. The sizes below are in CSS pixels, and positions are in the canvas's own.

import { secondsOf, wallTimesBetween } from "./chart-time.js";
import { t } from "./language.js";
import { DAY, HOUR, now, SECOND } from "./time.js";

/** @typedef {import("uplot")} Plot */
/** @typedef {{ value: number, label: string, level: "warning" | "critical" }} Limit */
/** @typedef {{ colourName: string, thickness: number, dashes: number[] }} Pen */
/** @typedef {{ x: number, y: number }} Point */

const FONT_SIZE = 13;
const LABEL_FONT_SIZE = 12;
const FONT_FAMILY = "system-ui, sans-serif";
export const FONT = `${FONT_SIZE}px ${FONT_FAMILY}`;

// A night's lowest oxygen is taken from 18:00 to 09:00.
const NIGHT_BEFORE_MIDNIGHT = 6 * HOUR;
const NIGHT_AFTER_MIDNIGHT = 9 * HOUR;

// The rows of labels above and below the plot.
export const NOW_LABEL_HEIGHT = 18;
export const LOW_LABELS_HEIGHT = 16;
const LOW_LABELS_FROM_PLOT = 13;
const LABEL_GAP = 2;

const DIAMOND_ARM = 5.5;
const CROSS_ARM = 4.5;

/** @type {Record<string, Pen>} */
const PENS = {
  now: { colourName: "edge", thickness: 1, dashes: [3, 3] },
  warning: { colourName: "warning", thickness: 1.5, dashes: [2, 3] },
  critical: { colourName: "critical", thickness: 2, dashes: [7, 4] },
  flag: { colourName: "flag", thickness: 2, dashes: [] },
};

/** A colour of the present theme. @param {string} name */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** @param {number} cssPixels */
const scaled = (cssPixels) => cssPixels * uPlot.pxRatio;

/** @param {Plot} plot @param {number} time */
const xOf = (plot, time) => plot.valToPos(time, "x", true);

/** @param {Plot} plot @param {number} value */
const yOf = (plot, value) => plot.valToPos(value, "y", true);

/** @param {Plot} plot @param {() => void} paint */
function insidePlotArea({ ctx, bbox }, paint) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  paint();
  ctx.restore();
}

/** @param {Plot} plot @param {Pen} pen @param {Point} from @param {Point} to */
function drawLine({ ctx }, pen, from, to) {
  ctx.strokeStyle = colour(pen.colourName);
  ctx.lineWidth = scaled(pen.thickness);
  ctx.setLineDash(pen.dashes.map(scaled));
  ctx.beginPath();
  ctx.moveTo(from.x, from.y);
  ctx.lineTo(to.x, to.y);
  ctx.stroke();
}

/**
 * Centres a label on a point, as far as the canvas allows, unless it would then start before `freeFrom`. Returns where
 * the next may start.
 * @param {Plot} plot @param {string} colourName @param {string} text @param {Point} at
 */
function drawLabel({ ctx }, colourName, text, at, freeFrom = 0) {
  ctx.save();
  ctx.font = `600 ${scaled(LABEL_FONT_SIZE)}px ${FONT_FAMILY}`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.fillStyle = colour(colourName);

  const { width } = ctx.measureText(text);
  const left = clamp(at.x - width / 2, 0, ctx.canvas.width - width);
  const hasRoom = left >= freeFrom;
  if (hasRoom) {
    ctx.fillText(text, left, at.y);
  }
  ctx.restore();
  return hasRoom ? left + width + scaled(LABEL_GAP) : freeFrom;
}

/** @param {Plot} plot */
function drawPresent(plot) {
  const { left, top, width, height } = plot.bbox;
  const x = xOf(plot, now() / SECOND);
  if (x < left || x > left + width) {
    return;
  }
  insidePlotArea(plot, () => drawLine(plot, PENS.now, { x, y: top }, { x, y: top + height }));
  drawLabel(plot, "ink", t("Now"), { x, y: top - scaled(NOW_LABEL_HEIGHT / 2) });
}

/** The legend names it. @param {Plot} plot @param {Limit} limit */
function drawLimit(plot, limit) {
  const { left, width } = plot.bbox;
  const y = yOf(plot, limit.value);
  drawLine(plot, PENS[limit.level], { x: left, y }, { x: left + width, y });
}

/** @param {Plot} plot @param {Point} centre */
function drawDiamond({ ctx }, { x, y }) {
  const arm = scaled(DIAMOND_ARM);
  ctx.save();
  ctx.fillStyle = colour("low");
  ctx.beginPath();
  ctx.moveTo(x, y - arm);
  ctx.lineTo(x + arm, y);
  ctx.lineTo(x, y + arm);
  ctx.lineTo(x - arm, y);
  ctx.fill();
  ctx.restore();
}

/** @param {Plot} plot @param {FlaggedValue} flagged */
function drawCross(plot, flagged) {
  const { top, height } = plot.bbox;
  const arm = scaled(CROSS_ARM);
  const x = xOf(plot, flagged.time);

  // A fault code lies far off the scale, and is shown at its edge.
  const y = clamp(yOf(plot, flagged.value), top + arm, top + height - arm);
  drawLine(plot, PENS.flag, { x: x - arm, y: y - arm }, { x: x + arm, y: y + arm });
  drawLine(plot, PENS.flag, { x: x - arm, y: y + arm }, { x: x + arm, y: y - arm });
}

/** @param {Plot} plot @param {number} from @param {number} to */
export function shadeNights(plot, from, to) {
  const midnights = wallTimesBetween(from, to + DAY / SECOND, DAY);
  insidePlotArea(plot, () => {
    plot.ctx.fillStyle = colour("night");
    for (const midnight of midnights) {
      const left = xOf(plot, secondsOf(midnight - NIGHT_BEFORE_MIDNIGHT));
      const right = xOf(plot, secondsOf(midnight + NIGHT_AFTER_MIDNIGHT));
      plot.ctx.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
    }
  });
}

/** @param {Plot} plot @param {Limit[]} limits @param {FlaggedValue[]} flagged */
export function drawMarks(plot, limits, flagged) {
  drawPresent(plot);
  insidePlotArea(plot, () => {
    limits.forEach((limit) => drawLimit(plot, limit));
    flagged.forEach((value) => drawCross(plot, value));
  });
}

/**
 * Marks each night's low, with its number straight below it, under the plot.
 * @param {Plot} plot @param {Night[]} lows
 */
export function drawLows(plot, lows) {
  const labelY = plot.bbox.top + plot.bbox.height + scaled(LOW_LABELS_FROM_PLOT);
  let freeFrom = 0;
  for (const night of lows) {
    const x = xOf(plot, Date.parse(night.minimumTime) / SECOND);
    drawDiamond(plot, { x, y: yOf(plot, night.minimum) });
    freeFrom = drawLabel(plot, "low", night.minimum.toFixed(1), { x, y: labelY }, freeFrom);
  }
}
