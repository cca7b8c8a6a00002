// The server's verdict on a pond, as words and a colour. Nothing is judged here: even the time at which a value or a
// verdict grows old comes from the server.

import { t } from "./language.js";
import { clock, isPast, when } from "./time.js";
import { amount, percent } from "./words.js";

/**
 * @typedef {object} Status
 * @property {Level} level Chooses the colour and the icon.
 * @property {string} label
 * @property {string} [tally] How the farm's headline counts such ponds in English.
 */

/** The most pressing first. @type {Record<Standing, Status>} */
const CURRENT = {
  critical: { level: "critical", label: t("Critical now"), tally: "critical now" },
  low: { level: "warning", label: t("Low now"), tally: "low now" },
  doubtful: { level: "warning", label: t("In doubt"), tally: "in doubt" },
  "not-watched": { level: "warning", label: t("Not watched"), tally: "not watched" },
  muted: { level: "unknown", label: t("Muted"), tally: "muted" },
  "at-risk": { level: "warning", label: t("At risk tonight"), tally: "at risk tonight" },
  "needs-a-look": { level: "warning", label: t("Needs a look"), tally: "to look at" },
  watch: { level: "watch", label: t("Watch tonight"), tally: "to watch" },
  "no-forecast": { level: "unknown", label: t("No forecast yet"), tally: "with no forecast" },
  safe: { level: "ok", label: t("Looks safe") },
  empty: { level: "unknown", label: t("Empty") },
};

/** Trouble keeps its colour when its verdict has run out. @type {Partial<Record<Standing, Status>>} */
const EXPIRED = {
  critical: { level: "critical", label: t("Was critical"), tally: "last seen critical" },
  low: { level: "warning", label: t("Was low"), tally: "last seen low" },
  doubtful: { level: "warning", label: t("Was in doubt"), tally: "last seen in doubt" },
  "not-watched": CURRENT["not-watched"],
  "at-risk": { level: "warning", label: t("Was at risk"), tally: "last seen at risk" },
  "needs-a-look": { level: "warning", label: t("Needed a look"), tally: "last seen with a warning" },
  empty: CURRENT.empty,
};

/** @type {Status} */
const NOT_KNOWN = { level: "unknown", label: t("No recent reading"), tally: "not known" };

/** The words by which ponds are counted, the most pressing first. */
export const TALLIES = new Set(
  /** @type {Standing[]} */ (Object.keys(CURRENT)).flatMap((key) => [CURRENT[key].tally, EXPIRED[key]?.tally]),
);
TALLIES.delete(undefined);
TALLIES.add(NOT_KNOWN.tally);

/** @param {Sample} sample */
export const isOld = (sample) => isPast(sample.currentUntil);

/** @param {Pond} pond @returns {Status} */
export function statusOf({ verdict }) {
  if (isPast(verdict.holdsUntil)) {
    return EXPIRED[verdict.standing] ?? NOT_KNOWN;
  }
  return CURRENT[verdict.standing];
}

/** Why a pond is not safe, unless an alert beside it already says so; else empty. @param {Pond} pond */
export function causeOf({ verdict, alerts }) {
  const isInAnAlert = alerts.length > 0 && (verdict.status === "low" || alerts[0].kind === verdict.cause);
  return verdict.status === "safe" || isInAnAlert ? "" : verdict.text;
}

/** Whether tonight's figures are held back, by the server or because its verdict has run out. @param {Pond} pond */
export const isForecastWithheld = ({ verdict, tonight }) =>
  verdict.forecastWithheld || (tonight !== null && !tonight.atRisk && isPast(verdict.holdsUntil));

/** What to do about tonight; empty if nothing. @param {Pond} pond */
export function adviceOf({ verdict }) {
  if (verdict.aerateBy === null) {
    return "";
  }
  return isPast(verdict.aerateBy)
    ? t("Aerate now.")
    : t("Start aerating by {time}.", { time: clock(verdict.aerateBy) });
}

/** @param {string} chance As "<5%", "40%" or ">95%". */
function inWords(chance) {
  if (chance.startsWith("<")) {
    return t("under {percent}", { percent: chance.slice(1) });
  }
  return chance.startsWith(">") ? t("over {percent}", { percent: chance.slice(1) }) : chance;
}

/** @param {Pond} pond @returns {string[]} Paragraphs. */
export function tonightInFull(pond) {
  if (isForecastWithheld(pond)) {
    return [t("No forecast is shown until a reading proves the water safe. Go by the pond itself.")];
  }
  const { tonight, latest, limits } = pond;
  const oxygen = latest.do;
  if (!tonight || !oxygen) {
    const need = t("It needs a few oxygen readings over half a day, the last of them since yesterday.");
    return [`${t("There is no forecast for tonight.")} ${need}`];
  }

  const odds = inWords(percent(tonight.chance));
  const low = t("Oxygen should be lowest near {time}, at about {value}.", {
    time: clock(tonight.minimumTime),
    value: amount("do", tonight.minimum),
  });
  const chance = t("The chance that it goes under the critical {limit} is {chance}.", {
    limit: amount("do", limits.oxygen.critical),
    chance: odds,
  });
  const paragraphs = [`${low} ${chance}`];
  if (tonight.thin) {
    paragraphs.push(t("This is a rough guess, because there are few recent readings, or none from near dawn."));
  }
  if (tonight.usual !== null) {
    const usual = t("Its usual nightly low is {value}.", { value: amount("do", tonight.usual) });
    paragraphs.push(tonight.unusual ? `${t("That is unusually low for this pond.")} ${usual}` : usual);
  }
  if (isOld(oxygen)) {
    paragraphs.push(
      t("This rests on the reading of {time}. A fresh one would make it surer.", { time: when(oxygen.time) }),
    );
  }
  return paragraphs;
}
