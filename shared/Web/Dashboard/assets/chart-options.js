// Turns a variable's history and outlook into uPlot's data and options. Times are in seconds, as uPlot has them.

import { drawLog } from "./chart-log.js";
import { colour, drawLows, drawMarks, FONT, LOW_LABELS_HEIGHT, NOW_LABEL_HEIGHT, shadeNights } from "./chart-marks.js";
import { timeLabel, timeTicks } from "./chart-time.js";
import { t } from "./language.js";
import { longestJoinedStep } from "./sparkline.js";
import { DAY, HOUR, MINUTE, now, SECOND } from "./time.js";

/** @typedef {import("uplot")} Plot */
/** @typedef {import("./chart-marks.js").Limit} Limit */

/** The places of the columns in the plot's data. */
export const COLUMN = { time: 0, measured: 1, mean: 2, lower: 3, upper: 4, flagged: 5 };

/** Steady water is still drawn on a scale of this height, in its own unit. */
const MIN_SCALE_HEIGHT = 0.5;
const SCALE_MARGIN_SHARE = 0.12;

/** Each reading gets a dot if there are few, or if they are far apart. */
const DOTS_UNDER_READINGS = 30;
const DOTS_OVER_STEP_SECONDS = (6 * HOUR) / SECOND;

const THIN_LINE_OVER_DAYS = 3;
const MONTH_LABELS_OVER_DAYS = 7;
const THIN_LINE = 1.2;
const THICK_LINE = 2;

/** @param {ChartContent} content @returns {Limit[]} The higher first. */
export function limitsOf({ key, limits }) {
  switch (key) {
    case "do":
      return [
        { value: limits.oxygen.warning, label: t("Warning"), level: "warning" },
        { value: limits.oxygen.critical, label: t("Critical"), level: "critical" },
      ];
    case "ph":
      return endsOf(limits.ph);
    case "temp":
      return endsOf(limits.temperature);
    default:
      return [];
  }
}

/** @param {SafeRange} range @returns {Limit[]} */
const endsOf = (range) => [
  { value: range.max, label: t("Highest safe"), level: "warning" },
  { value: range.min, label: t("Lowest safe"), level: "warning" },
];

/** The nights' lows that lie inside the chart. Only oxygen has any. @param {ChartContent} content */
export function lowsShown({ key, lows, daysAhead }) {
  const end = now() + daysAhead * DAY;
  return key === "do" ? lows.filter((night) => Date.parse(night.minimumTime) <= end) : [];
}

/** A null is put into each gap, which breaks the line. @param {TrendLine | undefined} history */
function measuredColumns(history) {
  const { times, values } = history ?? { times: [], values: [] };
  const longestStep = longestJoinedStep(times);

  /** @type {number[]} */
  const timeColumn = [];

  /** @type {(number | null)[]} */
  const valueColumn = [];
  times.forEach((time, i) => {
    const followsGap = i > 0 && time - times[i - 1] > longestStep;
    if (followsGap) {
      timeColumn.push(times[i - 1] + 1);
      valueColumn.push(null);
    }
    timeColumn.push(time);
    valueColumn.push(values[i]);
  });
  return { timeColumn, valueColumn };
}

/** The plot's data, in the order of COLUMN. @param {ChartContent} content */
export function columnsOf({ history, outlook, forecast }) {
  const { timeColumn, valueColumn } = measuredColumns(history);

  const { mean, lower, upper } = forecast ?? { mean: [], lower: [], upper: [] };
  const origin = Date.parse(outlook.origin) / SECOND;
  const step = (outlook.stepMinutes * MINUTE) / SECOND;
  const forecastTimes = mean.map((_, i) => origin + (i + 1) * step);

  const flagged = history?.flagged ?? [];
  const flaggedTimes = flagged.map((one) => one.time);
  const flaggedValues = flagged.map((one) => one.value);
  return uPlot.join([
    [timeColumn, valueColumn],
    [forecastTimes, mean, lower, upper],
    [flaggedTimes, flaggedValues],
  ]);
}

/**
 * The indexes of the measured values that get a dot even among many. They are the newest, and any with a gap on each
 * side, which no line shows.
 * @param {Plot} plot
 */
function loneAndNewest(plot) {
  // The column is undefined at the times that belong to other columns, and null in a gap.
  const cells = [...plot.data[COLUMN.measured]].map((value, index) => ({ value, index }));
  const points = cells.filter((cell) => cell.value !== undefined);
  const dotted = points.filter((point, i) => {
    if (point.value === null) {
      return false;
    }
    if (i === points.length - 1) {
      return true;
    }
    const hasGapBefore = i === 0 || points[i - 1].value === null;
    const hasGapAfter = points[i + 1].value === null;
    return hasGapBefore && hasGapAfter;
  });
  return dotted.map((point) => point.index);
}

/**
 * Oxygen always shows zero and its limits. Another variable shows a limit only if the water is near it.
 * @param {ChartContent} content @param {number} low @param {number} high @returns {[number, number]}
 */
function scaleOf(content, low, high) {
  const isOxygen = content.key === "do";
  const reach = Math.max(high - low, MIN_SCALE_HEIGHT);
  const limits = limitsOf(content).map((limit) => limit.value);
  const nearLimits = limits.filter((limit) => limit > low - reach && limit < high + reach);
  const shownLimits = isOxygen ? limits : nearLimits;

  const bottom = isOxygen ? 0 : Math.min(low, ...shownLimits);
  const top = Math.max(high, ...shownLimits);
  const margin = Math.max(top - bottom, MIN_SCALE_HEIGHT) * SCALE_MARGIN_SHARE;
  return [isOxygen ? 0 : bottom - margin, top + margin];
}

/** @param {ChartContent} content @returns {import("uplot").Series[]} In the order of COLUMN. */
function seriesOf({ history, daysBack }) {
  const times = history?.times ?? [];
  const isSparse = times.length < DOTS_UNDER_READINGS || longestJoinedStep(times) > DOTS_OVER_STEP_SECONDS;

  /** @param {Plot} plot */
  const dotsOf = (plot) => (isSparse ? null : loneAndNewest(plot));
  const measured = {
    stroke: colour("ink"),
    width: isSparse || daysBack > THIN_LINE_OVER_DAYS ? THIN_LINE : THICK_LINE,
    points: { show: isSparse, filter: dotsOf, size: 6, fill: colour("ink") },
  };
  const time = {};
  const mean = { stroke: colour("accent"), width: THICK_LINE, points: { show: false } };
  const bandEdge = { width: 0, points: { show: false } };

  // The flagged values are in the data only so that the cursor stops at them. Their crosses are drawn as marks.
  const flagged = { show: false };
  return [time, measured, mean, bandEdge, bandEdge, flagged];
}

/** @param {number} from @param {number} to @param {ChartContent} content @returns {import("uplot").Axis[]} */
function axesOf(from, to, content) {
  const withMonth = content.daysBack > MONTH_LABELS_OVER_DAYS;
  const roomForLows = lowsShown(content).length > 0 ? LOW_LABELS_HEIGHT : 0;
  const labels = { stroke: colour("quiet"), font: FONT };

  /** @type {import("uplot").Axis} */
  const timeAxis = {
    ...labels,
    size: 30 + roomForLows,
    gap: 5 + roomForLows,
    grid: { show: false },
    ticks: { stroke: colour("quiet"), width: 1, size: 4 },
    splits: (plot) => timeTicks(from, to, plot.width),
    values: (_, ticks) => ticks.map((time) => timeLabel(time, withMonth)),
  };
  const valueAxis = { ...labels, size: 40, grid: { stroke: colour("line"), width: 1 }, ticks: { show: false } };
  return [timeAxis, valueAxis];
}

/**
 * @param {ChartContent} content @param {{ width: number, height: number }} size
 * @param {(plot: Plot) => void} onCursor @returns {import("uplot").Options}
 */
export function optionsOf(content, size, onCursor) {
  const from = (now() - content.daysBack * DAY) / SECOND;
  const to = (now() + content.daysAhead * DAY) / SECOND;
  return {
    ...size,
    padding: [NOW_LABEL_HEIGHT, 10, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [from, to] },
      y: { range: (_, low, high) => scaleOf(content, low ?? 0, high ?? 1) },
    },
    axes: axesOf(from, to, content),
    series: seriesOf(content),
    bands: [{ series: [COLUMN.upper, COLUMN.lower], fill: colour("band") }],
    hooks: {
      drawClear: [(plot) => shadeNights(plot, from, to)],
      draw: [
        (plot) => drawMarks(plot, limitsOf(content), content.history?.flagged ?? []),
        (plot) => drawLows(plot, lowsShown(content)),
        drawLog,
      ],
      setCursor: [onCursor],
    },
  };
}
