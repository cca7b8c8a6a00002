// One button for many alerts. It answers those that were listed to the person, at the severity that they had then.

import { request } from "./api.js";
import { h, icon, notice, toast } from "./dom.js";
import { formDialog, messageDialog } from "./forms.js";
import { t } from "./language.js";
import { mayAct, refresh } from "./state.js";
import { sentence, severityOf } from "./words.js";

/** @param {Pond} pond */
export const unansweredOf = (pond) => pond.alerts.filter((alert) => !alert.acknowledged);

/** @param {Alert} alert */
function alertLine(alert) {
  const title = h("p", "kind", icon(alert.severity), `${alert.pondName}: ${severityOf(alert)}`);
  const what = h("p", {}, `${sentence(alert.what)} `, h("strong", {}, alert.action));
  return h("li", `alert ${alert.severity}`, title, what);
}

/** @param {Alert[]} alerts */
async function acknowledge(alerts) {
  const seen = alerts.map((alert) => ({ id: alert.id, seen: alert.severity }));
  const { json } = await request("POST", "alerts/ack", { alerts: seen });
  await refresh();

  const worse = alerts.filter((alert) => json.turnedCritical.includes(alert.id));
  if (worse.length === 0) {
    toast(t("Acknowledged. It rings again if it gets worse, or if critical oxygen does not rise."));
    return;
  }
  const ponds = worse.map((alert) => alert.pondName).join(", ");
  messageDialog(t("Not acknowledged."), notice(t("Turned critical meanwhile: {ponds}.", { ponds })));
}

/**
 * The page moves on every half minute, and may do so under a thumb. The dialog's list stands still.
 * @param {Alert[]} alerts
 */
function askToAcknowledge(alerts) {
  const list = h("ul", { class: "stack", tabindex: 0, "aria-label": t("Alerts") }, alerts.map(alertLine));
  formDialog(labelFor(alerts), list, t("Acknowledge"), () => acknowledge(alerts));
}

/** @param {Alert[]} alerts */
const labelFor = (alerts) => t("Acknowledge all shown ({number})", { number: alerts.length });

/**
 * Null if there is nothing to answer.
 * @param {() => Pond[]} shownPonds It is asked again at the press, because `fill` keeps a button that looks the same.
 */
export function answerAllButton(shownPonds) {
  const shownAlerts = () => shownPonds().flatMap(unansweredOf);
  if (!mayAct() || shownAlerts().length === 0) {
    return null;
  }
  const onclick = () => askToAcknowledge(shownAlerts());
  return h("button", { class: "primary wide", "data-key": "answer all", onclick }, labelFor(shownAlerts()));
}
