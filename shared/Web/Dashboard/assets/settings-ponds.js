// The settings of the farm's ponds.

import { card, h } from "./dom.js";
import { checkbox, confirmDialog, dropdown, field, folded, formDialog, MAX_NAME_LENGTH, sideBySide } from "./forms.js";
import { t } from "./language.js";
import { listRow } from "./parts.js";
import { DECIMAL, devicesOf, editButton, summary, titleOf, withItem } from "./settings-parts.js";
import { capital } from "./words.js";

const DEFAULT_MODEL = "auto";

/** Each limit is one end of a group. Its field is named GROUP.END. @type {LimitField[]} */
const LIMIT_FIELDS = [
  { group: "oxygen", end: "warning", label: t("Oxygen warning, mg/L") },
  { group: "oxygen", end: "critical", label: t("Oxygen critical, mg/L") },
  { group: "ph", end: "min", label: t("Lowest pH") },
  { group: "ph", end: "max", label: t("Highest pH") },
  { group: "temperature", end: "min", label: t("Lowest °C") },
  { group: "temperature", end: "max", label: t("Highest °C") },
];

/** @typedef {{ group: keyof Limits, end: string, label: string }} LimitField */

/** @type {Record<string, string>} */
const SPECIES = {
  shrimp: t("Shrimp"),
  prawn: t("Prawn"),
  catfish: t("Catfish"),
  carp: t("Carp"),
  tilapia: t("Tilapia"),
  trout: t("Trout"),
};

/** @param {string} species */
export const speciesName = (species) => SPECIES[species] ?? capital(species);

/** @param {Presets} presets @param {string | null | undefined} species */
const presetOf = (presets, species) => presets.species[species ?? ""] ?? presets.default;

/** @param {string} text */
const splitAtSpaces = (text) => text.split(/\s+/).filter(Boolean);

/** @param {Limits | PondSettings | undefined} limits @param {LimitField} limitField */
function limitOf(limits, { group, end }) {
  const ends = /** @type {Record<string, number> | null | undefined} */ (limits?.[group]);
  return ends?.[end];
}

/**
 * A group that is left empty gives null, and so follows the preset. Half of one is completed from the preset.
 * @template {keyof Limits} G @param {G} group @param {FormValues} values @param {Limits} preset
 * @returns {Limits[G] | null}
 */
function readLimits(group, values, preset) {
  /** @type {Record<string, number>} */
  const typed = {};
  for (const end of Object.keys(preset[group])) {
    const text = values[`${group}.${end}`];
    if (text) {
      typed[end] = Number(text);
    }
  }
  return Object.keys(typed).length > 0 ? { ...preset[group], ...typed } : null;
}

/** @param {PondSettings | undefined} pond @param {Presets} presets */
function speciesAndLimitFields(pond, presets) {
  const fields = LIMIT_FIELDS.map((limit) =>
    field(limit.label, `${limit.group}.${limit.end}`, limitOf(pond, limit), DECIMAL),
  );
  const limits = sideBySide(fields);

  /** @param {string | null | undefined} species */
  function showPreset(species) {
    const preset = presetOf(presets, species);
    limits.querySelectorAll("input").forEach((input, i) => {
      input.placeholder = String(limitOf(preset, LIMIT_FIELDS[i]));
    });
  }

  /** @param {Event} event */
  const onchange = (event) => showPreset(/** @type {HTMLSelectElement} */ (event.target).value);
  const options = [["", t("Other")], ...Object.keys(presets.species).map((name) => [name, speciesName(name)])];
  const hint = t("Its limits are starting points. Type over any that do not suit your stock.");
  showPreset(pond?.species);
  return [dropdown(t("Species"), "species", pond?.species, options, { onchange }, hint), limits];
}

/** @param {PondSettings | undefined} pond @param {Presets} presets */
function rarelyUsedFields(pond, presets) {
  const model = pond?.model ?? DEFAULT_MODEL;
  const modelOptions = [...new Set([model, ...presets.models])].map((name) => [name]);
  const metersHint = t("Devices that a person dips. They are never called silent.");
  return folded(
    t("Hand meters, salinity and model"),
    field(t("Hand meters"), "handMeters", pond?.handMeters.join(" "), { autocapitalize: "none" }, metersHint),
    field(t("Salinity, g/kg"), "salinity", pond?.salinity ?? 0, DECIMAL),
    dropdown(t("Model"), "model", model, modelOptions),
    checkbox(t("Let other models compete with auto each week"), "contest", pond?.contest),
  );
}

/** @param {Settings} farm @param {PondSettings | undefined} pond @param {Presets} presets */
function pondFields(farm, pond, presets) {
  const idHint = t("Letters, digits and hyphens. History is kept under it, so it cannot change.");
  const idField = field(t("Id"), "id", "", { required: true, pattern: String.raw`[A-Za-z0-9][\w\-]{0,39}` }, idHint);
  const probesHint = t(
    "Device ids, with spaces between. One that reports through IoT Hub must be named {farm}.something.",
    { farm: farm.id },
  );
  return [
    field(t("Name"), "name", pond?.name, { maxlength: MAX_NAME_LENGTH }),
    !pond && idField,
    speciesAndLimitFields(pond, presets),
    field(t("Probes"), "devices", pond?.devices.join(" "), { autocapitalize: "none" }, probesHint),
    rarelyUsedFields(pond, presets),
  ];
}

/** @param {FormValues} values @param {PondSettings | undefined} old @param {Presets} presets @returns {PondSettings} */
function readPond(values, old, presets) {
  const preset = presetOf(presets, values.species);
  return {
    ...old,
    id: old?.id ?? values.id,
    name: values.name || null,
    species: values.species || null,
    oxygen: readLimits("oxygen", values, preset),
    ph: readLimits("ph", values, preset),
    temperature: readLimits("temperature", values, preset),
    salinity: Number(values.salinity),
    devices: splitAtSpaces(values.devices),
    handMeters: splitAtSpaces(values.handMeters),
    model: values.model,
    contest: "contest" in values,
  };
}

/** @param {Settings} farm @param {PondSettings} pond @param {SaveSettings} save */
function askToRemove(farm, pond, save) {
  const consequence = t(
    "It will no longer be watched. Its history is kept, and returns if you add a pond with the id {id}.",
    { id: pond.id },
  );
  const ponds = farm.ponds.filter((other) => other !== pond);
  confirmDialog(t("Remove {name}?", { name: titleOf(pond) }), consequence, t("Remove"), () => save({ ...farm, ponds }));
}

/**
 * @param {Settings} farm @param {PondSettings | undefined} pond None for a new one.
 * @param {Presets} presets @param {SaveSettings} save
 */
function editPond(farm, pond, presets, save) {
  /** @param {FormValues} values */
  function submit(values) {
    const edited = readPond(values, pond, presets);
    return save({ ...farm, ponds: withItem(farm.ponds, pond, edited) });
  }

  const fields = pondFields(farm, pond, presets);
  if (pond) {
    formDialog(titleOf(pond), fields, t("Save"), submit, () => askToRemove(farm, pond, save));
  } else {
    formDialog(t("New pond"), fields, t("Save"), submit);
  }
}

/** @param {PondSettings} pond @param {Presets} presets */
function describe(pond, presets) {
  const { warning, critical } = pond.oxygen ?? presetOf(presets, pond.species).oxygen;
  const devices = devicesOf(pond).join(", ") || t("measured by hand");
  const limits = t("warning {warning}, critical {critical} mg/L", { warning, critical });
  return summary(pond.species && speciesName(pond.species), limits, devices);
}

/** @param {Settings} farm @param {Presets} presets @param {SaveSettings} save */
export function pondsCard(farm, presets, save) {
  const rows = farm.ponds.map((pond) => {
    const button = editButton(titleOf(pond), () => editPond(farm, pond, presets, save));
    return listRow(titleOf(pond), describe(pond, presets), button);
  });
  const addButton = h("button", { onclick: () => editPond(farm, undefined, presets, save) }, t("Add a pond"));
  return card(t("Ponds"), h("ul", "rows", rows), h("div", "buttons", addButton));
}
