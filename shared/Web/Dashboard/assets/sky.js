// The sky of the day before each night, for a farm that has turned weather on.

import { card, h, notice, table } from "./dom.js";
import { rich, t } from "./language.js";
import { dayAndClock, wallDate } from "./time.js";
import { VARIABLES } from "./words.js";

const LICENCE_URL = "https://creativecommons.org/licenses/by/4.0/";
const UNKNOWN = "–";

/** @type {Record<Sky, string>} */
const SKIES = { bright: t("Bright"), cloudy: t("Cloudy"), dull: t("Dull") };

/** @param {string} text @param {string} href */
const link = (text, href) => h("a", { href, target: "_blank", rel: "noreferrer" }, text);

/** @param {number | null} value */
const whole = (value) => (value === null ? UNKNOWN : String(Math.round(value)));

/** @param {SkyDay} day */
function skyCell({ sky, sunshine }) {
  if (sky === null || sunshine === null) {
    return UNKNOWN;
  }
  return h(sky === "dull" ? "b" : "span", {}, `${SKIES[sky]} ${Math.round(sunshine * 100)}%`);
}

/** @param {SkyDay[]} days */
function daysTable(days) {
  const rows = days.map((day) => [
    wallDate(Date.parse(day.date), { weekday: "short", day: "numeric" }),
    skyCell(day),
    whole(day.rain),
    whole(day.wind),
    whole(day.airHigh),
  ]);
  return table([t("Day"), t("Sunlight"), t("Rain, mm"), t("Wind, m/s"), t("High, °C")], rows);
}

/**
 * The provider's licence asks for its name, a link, and word that its figures were changed.
 * @param {OutlookWeather} weather
 */
function creditLine({ credit, issued }) {
  if (!credit || !issued) {
    return null;
  }
  const words = rich("Based on the weather forecast of {time} from {provider} ({licence}).", {
    time: dayAndClock(issued),
    provider: link(credit.name, credit.url),
    licence: link("CC BY 4.0", LICENCE_URL),
  });
  return h("p", "quiet", words);
}

/** Whether the nights use the weather and, if not, why. @param {Outlook} outlook */
function useInWords({ weather, noteFacts }) {
  if (weather?.used) {
    return t("The nights allow for this weather. Sunlight is a share of a clear day’s.");
  }
  if (noteFacts?.some(({ kind, variable }) => kind === "weather-doubted" && variable === "do")) {
    const values = { variable: VARIABLES.do.label };
    return t("{variable}: weather that is too unusual was left out of the forecast.", values);
  }
  return t("The nights are forecast without weather until there are three days of it to compare with.");
}

/** @param {Outlook} outlook */
export function skyCard(outlook) {
  const { weather } = outlook;
  if (!weather) {
    return null;
  }

  const title = t("The sky before each night");
  if (weather.days.length === 0 && !weather.used) {
    const text = t("There is no recent weather forecast, so the nights are forecast without weather.");
    return card(title, notice(text, "warning"), creditLine(weather));
  }

  return card(title, daysTable(weather.days), h("p", {}, useInWords(outlook)), creditLine(weather));
}
