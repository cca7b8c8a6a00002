// Sends the waiting readings. The server stores one pond's time and values only once, so a reading whose answer was
// lost is simply sent again.

import { get, Problem, request, STATUS } from "./api.js";
import { tellOfLateLows } from "./late-lows.js";
import { findPond, refresh } from "./state.js";
import { allWaiting, dropWaiting, findWaiting, goesByItself, putWaiting } from "./waiting.js";

/** These say that the reading itself will not do. It would be no use to send it again unchanged. */
const REFUSALS = [STATUS.badRequest, STATUS.forbidden, STATUS.notFound, STATUS.implausible];

let lastRun = Promise.resolve();

/**
 * The signal may fail before the pond is fetched again. Its old verdict must not return.
 * @param {WaitingReading} sent
 */
function distrustVerdict(sent) {
  const pond = findPond(sent.pond);
  if (pond && sent.isLow) {
    pond.verdict.holdsUntil = new Date(0).toISOString();
  }
}

/** Resolves to whether it is worth going on to the next. @param {WaitingReading} reading */
async function sendOne(reading) {
  const body = { ...reading.values, time: reading.time, confirmed: reading.confirmed };
  try {
    const { json } = await request("POST", `ponds/${reading.pond}/readings`, body);

    // The sign-in page of a wireless network answers anything with success.
    const isStored = typeof json.source === "string";
    if (isStored) {
      distrustVerdict(reading);
      dropWaiting(reading);
    }
    return isStored;
  } catch (error) {
    return noteFailure(reading, error);
  }
}

/** @param {WaitingReading} reading @param {unknown} error */
function noteFailure(reading, error) {
  if (!(error instanceof Problem)) {
    return false;
  }
  if (REFUSALS.includes(error.status)) {
    putWaiting({ ...reading, refusal: { status: error.status, detail: error.message } });
    return true;
  }

  // A fault in one pond must not hold up another pond's alarm.
  return error.status === STATUS.serverError;
}

async function run() {
  const due = allWaiting().filter(goesByItself);
  if (due.length === 0) {
    return;
  }

  // Another tab may have signed in to another farm, which can have a pond of the same id.
  /** @type {Session | null} */
  const holder = await get("session").catch(() => null);
  const own = due.filter((reading) => reading.farm === holder?.farm && reading.by === holder.name);

  /** @type {WaitingReading[]} */
  const sent = [];
  for (const { id } of own) {
    // It may have been discarded while the ones before it were sent.
    const reading = findWaiting(id);
    if (!reading) {
      continue;
    }
    if (!(await sendOne(reading))) {
      break;
    }
    if (!findWaiting(id)) {
      sent.push(reading);
    }
  }
  await refresh();
  tellOfLateLows(sent);
}

/** Runs go one after another, and each takes whatever waits by then. */
export function sendAll() {
  lastRun = lastRun.then(run, run);
  return lastRun;
}
