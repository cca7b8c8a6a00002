// A low that reaches the server too late is stored, and raises no alarm. The banner that said that nobody had been told
// then goes, which would look as if somebody had.

import { h } from "./dom.js";
import { messageDialog } from "./forms.js";
import { t } from "./language.js";
import { findPond, state } from "./state.js";
import { isEmpty, isOld } from "./verdict.js";
import { oxygenInWords } from "./waiting-banner.js";

/** Whether it is still the last that is known of its pond, and has no alert. @param {WaitingReading} reading */
function raisedNoAlarm(reading) {
  const pond = findPond(reading.pond);
  const last = pond?.latest.do;
  if (!pond || !last || isEmpty(pond)) {
    return false;
  }
  const hasAlert = pond.alerts.some((alert) => alert.kind === "low-oxygen");
  return last.value === reading.values.do && isOld(last) && !hasAlert;
}

/** Call it once the ponds have been fetched again. @param {WaitingReading[]} sent */
export function tellOfLateLows(sent) {
  const late = sent.filter((reading) => reading.isLow && raisedNoAlarm(reading));
  if (state.failure || late.length === 0) {
    return;
  }
  messageDialog(
    t("Nobody was told"),
    late.map((reading) => h("p", "advice", oxygenInWords(reading))),
    h("p", {}, t("It is saved, but is too old to raise an alarm. Measure again now.")),
  );
}
