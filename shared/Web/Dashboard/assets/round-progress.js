// How far a hand round has come. The phone keeps it, because a phone in a pocket closes pages as it likes.

import { forget, keep, kept } from "./kept.js";
import { pondsByName } from "./reading-fields.js";
import { ROUND, state } from "./state.js";
import { HOUR, now } from "./time.js";
import { isEmpty } from "./verdict.js";

/** @typedef {{ farm?: string, movedAt: number, at: string | null, taken: WaitingReading[] }} Progress */

/** A round that has stood still for this long is over, and the next visit starts another. */
const OVER_AFTER = 2 * HOUR;

/** An empty pond has nothing to measure. */
export const pondsOfRound = () => pondsByName().filter((pond) => !isEmpty(pond));

/** @returns {Progress} Its `at` is the pond to measure next, and null at the end. */
export function progress() {
  /** @type {Progress | null} */
  const last = kept(ROUND);
  if (last && last.farm === state.session?.farm && Math.abs(now() - last.movedAt) < OVER_AFTER) {
    return last;
  }
  return { farm: state.session?.farm, movedAt: now(), at: pondsOfRound()[0]?.id ?? null, taken: [] };
}

/** The newest in this round. @param {Progress} round @param {string} pondId */
export const takenAt = (round, pondId) => round.taken.filter((reading) => reading.pond === pondId).at(-1);

/** @param {string | null} pondId Null for the end. */
export const goTo = (pondId) => keep(ROUND, { ...progress(), movedAt: now(), at: pondId });

/**
 * Goes on to the next pond that has no reading yet.
 * @param {string} pondId The one that is left. @param {WaitingReading} [reading] None if it was skipped.
 */
export function moveOn(pondId, reading) {
  const round = progress();
  const ponds = pondsOfRound();
  const later = ponds.slice(ponds.findIndex((pond) => pond.id === pondId) + 1);
  const next = later.find((pond) => !takenAt(round, pond.id));
  const taken = reading ? [...round.taken, reading] : round.taken;
  keep(ROUND, { ...round, movedAt: now(), at: next?.id ?? null, taken });
}

export const startAgain = () => forget(ROUND);

/** For a reading that was discarded. @param {WaitingReading} reading */
export function strikeOut(reading) {
  const round = progress();
  keep(ROUND, { ...round, taken: round.taken.filter(({ id }) => id !== reading.id) });
}
