// Finds a typing mistake with no signal, by the bounds that the server last gave for each pond.

import { get } from "./api.js";
import { keep, kept } from "./kept.js";
import { PLAUSIBLE, state } from "./state.js";
import { DAY, HOUR, MINUTE, now, toWallTime } from "./time.js";
import { waitingOxygen } from "./waiting.js";
import { VARIABLE_KEYS } from "./words.js";

/** @typedef {{ farm: string, fetchedAt: number, bounds: PlausibleList }} KeptBounds */

const REFETCH_AFTER = HOUR;

let isFetching = false;

function keptForThisFarm() {
  /** @type {KeptBounds | null} */
  const last = kept(PLAUSIBLE);
  return last?.farm === state.session?.farm ? last : null;
}

function isFetchDue() {
  const last = keptForThisFarm();
  if (!last || Math.abs(now() - last.fetchedAt) > REFETCH_AFTER) {
    return true;
  }
  return state.ponds.some((pond) => !last.bounds.items.some((bounds) => bounds.pond === pond.id));
}

/** Never throws. With no bounds the phone asks nothing, and the server asks when the reading reaches it. */
export async function keepBoundsFresh() {
  const farm = state.session?.farm;
  if (isFetching || !isFetchDue()) {
    return;
  }

  isFetching = true;
  /** @type {PlausibleList | null} */
  const bounds = await get("plausible").catch(() => null);
  isFetching = false;
  if (bounds?.items) {
    keep(PLAUSIBLE, { farm, fetchedAt: now(), bounds });
  }
}

/** @param {Pond} pond @param {Plausible} bounds @param {number} time */
function followsLow(pond, bounds, time) {
  const waiting = waitingOxygen(pond);
  const last = waiting ? { time: waiting.time, value: waiting.values.do ?? 0 } : pond.latest.do;
  if (!last) {
    return false;
  }

  const { warning, critical } = pond.limits.oxygen;
  const minutesSince = (time - Date.parse(last.time)) / MINUTE;
  const isNearLow = last.value < warning && Math.abs(minutesSince) <= bounds.afterLowMinutes;
  const followsCritical = last.value < critical && minutesSince >= 0 && minutesSince <= bounds.afterCriticalMinutes;
  return isNearLow || followsCritical;
}

/** @param {Pond} pond @param {Plausible} bounds @param {number} time @returns {SafeRange} */
function oxygenRange(pond, bounds, time) {
  const hour = Math.floor((toWallTime(time) % DAY) / HOUR);
  const usualMax = bounds.doMaxByHour[hour];
  const isAfterLow = followsLow(pond, bounds, time);
  return { min: -Infinity, max: isAfterLow ? Math.min(usualMax, bounds.doMaxAfterLow) : usualMax };
}

/** @param {HandValues} values @param {Record<VariableKey, SafeRange>} ranges */
function keysOutside(values, ranges) {
  return VARIABLE_KEYS.filter((key) => {
    const value = values[key];
    return value !== undefined && (value < ranges[key].min || value > ranges[key].max);
  });
}

/** The variables whose values no water can have. @param {HandValues} values */
export function impossibleIn(values) {
  const possible = keptForThisFarm()?.bounds.possible;
  return possible ? keysOutside(values, possible) : [];
}

/**
 * The variables whose values are unlikely for this pond and hour.
 * @param {Pond} pond @param {HandValues} values @param {number} time
 */
export function implausibleIn(pond, values, time) {
  const bounds = keptForThisFarm()?.bounds.items.find((item) => item.pond === pond.id);
  if (!bounds) {
    return [];
  }
  const { ph, temp, salinity } = bounds;
  return keysOutside(values, { do: oxygenRange(pond, bounds, time), ph, temp, salinity });
}
