// The fields of a hand reading.

import { dropdown, field, pills } from "./forms.js";
import { language, t } from "./language.js";
import { state } from "./state.js";
import { isEmpty } from "./verdict.js";
import { labelWithUnit } from "./words.js";

/** A farm with more ponds gets a dropdown. */
const MAX_POND_BUTTONS = 12;

/** "Pond 2" comes before "Pond 10". */
export const pondsByName = () =>
  [...state.ponds].sort((first, second) => first.name.localeCompare(second.name, language, { numeric: true }));

/** @param {Pond} pond */
const optionOf = (pond) => [pond.id, isEmpty(pond) ? `${pond.name} (${t("Empty")})` : pond.name];

/** Among several ponds none is chosen unasked, or a hurried reading would go to the wrong one. @param {string} [id] */
export function pondPicker(id) {
  const ponds = pondsByName();
  const options = ponds.map(optionOf);
  const chosen = ponds.length === 1 ? ponds[0].id : id;
  if (ponds.length > 0 && ponds.length <= MAX_POND_BUTTONS) {
    return pills(t("Pond"), "pond", chosen, options);
  }
  return dropdown(t("Pond"), "pond", chosen, [["", t("Choose…")], ...options], { required: true });
}

/**
 * This is a text field, because a number field would refuse or drop a decimal comma.
 * @param {VariableKey} key @param {number} [value]
 */
export function valueField(key, value) {
  const attributes = {
    inputmode: "decimal",
    pattern: String.raw`\s*-?(\d+[.,]?\d*|[.,]\d+)\s*`,
    title: t("A number, such as 5.4"),
    class: key === "do" && "large",
  };
  return field(labelWithUnit(key), key, value ?? "", attributes);
}

/** @param {string} wallTime As "2026-01-30T21:00". */
export function timeField(wallTime = "") {
  const hint = t("By the farm's clock. Leave it empty for now.");
  return field(t("Measured at"), "time", wallTime, { type: "datetime-local" }, hint);
}
