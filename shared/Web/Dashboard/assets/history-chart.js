// Fits the pond's chart to a stretch of the past, of any length.

import { COLUMN } from "./chart-options.js";
import { secondsOf, timeLabel, timeTicks } from "./chart-time.js";
import { DAY, now, SECOND, toWallTime, wallDate } from "./time.js";

/** Over more days than these, nights are too narrow to shade, and the axis counts in months. */
const NIGHTS_UP_TO_DAYS = 45;
const WEEKS_UP_TO_DAYS = 60;

/** In CSS pixels. */
const DAY_LABEL_WIDTH = 58;
const MONTH_LABEL_WIDTH = 76;

/** Room is left at each end for the marks of a stocking and a harvest. */
const END_MARGIN_SHARE = 0.04;

/** Over a long time the days' swings run together, and a fine line keeps them from becoming one blot. */
const FINE_LINE = { width: 0.5, dotSize: 2 };
const CROWDED_OVER_VALUES = 150;

/** As "Jan 2026". @param {Time} time */
export const monthOf = (time) => wallDate(toWallTime(time), { month: "short", year: "numeric" });

/** @param {import("uplot").Series} series @param {number} column */
function finer(series, column) {
  if (column !== COLUMN.measured) {
    return series;
  }
  return { ...series, width: FINE_LINE.width, points: { ...series.points, size: FINE_LINE.dotSize, width: 0 } };
}

/** The first of each month. @param {number} from @param {number} to Both are in seconds. */
function monthStarts(from, to) {
  const first = new Date(toWallTime(from * SECOND));
  const starts = [];
  for (let month = first.getUTCMonth(); ; month += 1) {
    const start = secondsOf(Date.UTC(first.getUTCFullYear(), month, 1));
    if (start > to) {
      return starts;
    }
    if (start >= from) {
      starts.push(start);
    }
  }
}

/**
 * Keeps as many ticks as have room for their labels.
 * @param {number[]} ticks @param {number} from @param {number} to @param {number} labelsThatFit
 */
function thin(ticks, from, to, labelsThatFit) {
  const room = (to - from) / labelsThatFit;

  /** @type {number[]} */
  const kept = [];
  for (const tick of ticks.filter((time) => time <= to - room / 2)) {
    if (kept.length === 0 || tick - kept[kept.length - 1] >= room) {
      kept.push(tick);
    }
  }
  return kept;
}

/** @param {number} from @param {number} to @returns {import("uplot").Axis} */
function timeAxis(from, to) {
  if ((to - from) * SECOND <= WEEKS_UP_TO_DAYS * DAY) {
    return {
      splits: (plot) => thin(timeTicks(from, to, plot.width), from, to, plot.width / DAY_LABEL_WIDTH),
      values: (_, ticks) => ticks.map((time) => timeLabel(time, true)),
    };
  }
  return {
    splits: (plot) => thin(monthStarts(from, to), from, to, plot.width / MONTH_LABEL_WIDTH),
    values: (_, ticks) => ticks.map((time) => monthOf(time * SECOND)),
  };
}

/** @param {Trend} trend */
export const hasNights = (trend) => Date.parse(trend.before) - Date.parse(trend.from) <= NIGHTS_UP_TO_DAYS * DAY;

/** @param {Trend} trend @param {VariableKey} key @param {Limits} limits @returns {ChartContent} */
export function contentOf(trend, key, limits) {
  const from = Date.parse(trend.from);
  const to = Date.parse(trend.before);
  const history = trend.variables.find((line) => line.variable === key);
  const isCrowded = (history?.times.length ?? 0) > CROWDED_OVER_VALUES;

  /** @param {import("uplot").Options} options */
  function adjust(options) {
    const margin = (to - from) * END_MARGIN_SHARE;

    /** @type {[number, number]} */
    const range = [(from - margin) / SECOND, (to + margin) / SECOND];
    const [time, ...otherAxes] = options.axes ?? [];
    const fitted = {
      ...options,
      scales: { ...options.scales, x: { time: false, range } },
      axes: [{ ...time, ...timeAxis(from / SECOND, to / SECOND) }, ...otherAxes],
    };
    if (hasNights(trend)) {
      return fitted;
    }

    const series = isCrowded ? options.series.map(finer) : options.series;
    return { ...fitted, series, hooks: { ...options.hooks, drawClear: [] } };
  }

  return {
    key,
    limits,
    history,
    outlook: { origin: trend.before, stepMinutes: 0, nights: [], notes: [], noteFacts: [], variables: [] },
    lows: [],
    daysBack: (now() - from) / DAY,
    daysAhead: (to - now()) / DAY,
    adjust,
  };
}
