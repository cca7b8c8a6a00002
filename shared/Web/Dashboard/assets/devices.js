// What each device last sent, and what was read from it.

import { get, getAll } from "./api.js";
import { editFields } from "./device-fields.js";
import { card, fill, h, notice, table } from "./dom.js";
import { actionButton, folded } from "./forms.js";
import { t } from "./language.js";
import { pageHeading } from "./parts.js";
import { setAsideCard } from "./set-aside.js";
import { state } from "./state.js";
import { dayAndClock } from "./time.js";
import { VARIABLES } from "./words.js";

/** @param {DeviceField} field */
function outcomeOf({ readAs, value, unit }) {
  if (readAs === null) {
    return h("span", "quiet", t("Not read"));
  }
  const label = readAs === "light" ? t("Light") : VARIABLES[readAs].label;
  return value === null ? t("{variable}: no value", { variable: label }) : `${label}: ${value} ${unit}`;
}

/** @param {DeviceField[]} fields */
function fieldTable(fields) {
  const rows = fields.map((field) => [field.name, field.sent, outcomeOf(field)]);
  return fields.length > 0 && h("div", "fields", table([t("Field"), t("As sent"), t("Read as")], rows));
}

/** @param {string} hex */
const inPairs = (hex) => hex.replace(/(..)(?=.)/g, "$1 ");

/** @param {DeviceMessage} message */
function messageBlock(message) {
  const time = dayAndClock(message.received);
  if (message.unreachable) {
    const since = t("It has been out of reach since {time}.", { time });
    return [h("p", "sent", since), message.problem && notice(message.problem, "warning")];
  }

  const heading = message.topic
    ? t("The last message on {topic} came at {time}.", { topic: message.topic, time })
    : t("The last message came at {time}.", { time });
  return [
    h("p", "sent", heading),
    message.problem && notice(message.problem, "warning"),
    message.doubts.map((doubt) => notice(doubt, "warning")),
    fieldTable(message.fields),
    folded(
      t("The message as it came"),
      message.format && h("p", "quiet", t("Its format is: {format}.", { format: message.format })),
      h("pre", "sent", message.text),
      message.bytes && [
        h("p", "quiet", t("These are its bytes, of which the first is byte 0.")),
        h("pre", "sent", inPairs(message.bytes)),
      ],
    ),
  ];
}

/** @param {Device} device */
function givesNoOxygen({ messages }) {
  const fields = messages.flatMap((message) => message.fields);
  return fields.length > 0 && !fields.some((field) => field.readAs === "do");
}

/** @param {Device} device @param {() => Promise<void>} reload */
function deviceCard(device, reload) {
  const attributes = {
    "aria-label": t("Pick the fields of {device}", { device: device.id }),
    "data-key": `fields ${device.id}`,
  };
  const isOwner = state.session?.role === "owner";
  return card(
    device.id,
    h("p", "quiet", t("It is in the pond {pond}.", { pond: device.pondName })),
    device.messages.length === 0 && h("p", {}, t("No message with values has come from it yet.")),
    givesNoOxygen(device) && notice(t("No oxygen is read from this device."), "warning"),
    device.messages.map(messageBlock),
    isOwner &&
      h(
        "div",
        "buttons",
        actionButton(t("Pick the fields"), attributes, () => pickFields(device, reload)),
      ),
  );
}

/** @param {Device} device @param {() => Promise<void>} reload */
async function pickFields(device, reload) {
  /** @type {Presets} */
  const presets = await get("presets");
  await editFields(device, presets.devices, reload);
}

/** @returns {Promise<View>} */
export async function devicesPage() {
  const list = h("div", "stack devices");

  async function reload() {
    /** @type {Device[]} */
    const devices = await getAll("devices");
    const cards = devices.map((device) => deviceCard(device, reload));
    fill(
      list,
      cards.length > 0 ? cards : h("p", {}, t("No pond lists a device. An owner can add one under Settings.")),
    );
  }

  await reload();
  const refreshButton = actionButton(t("Refresh"), {}, reload);
  const isOwner = state.session?.role === "owner";
  const node = h("div", "narrow stack", pageHeading(t("Devices"), refreshButton), list, isOwner && setAsideCard());
  return { title: t("Devices"), node };
}
