// The settings of the people who get alerts.

import { request } from "./api.js";
import { channelOf } from "./channels.js";
import { card, h, toast } from "./dom.js";
import { checkbox, confirmDialog, dropdown, field, formDialog, MAX_NAME_LENGTH, sideBySide } from "./forms.js";
import { t } from "./language.js";
import { contactFields, readContacts, withoutPunctuation } from "./settings-contacts.js";
import { editButton, LANGUAGE_OPTIONS, summary, wholeNumber, withItem } from "./settings-parts.js";
import { reachLines } from "./settings-reach.js";
import { refresh } from "./state.js";
import { SECOND, withoutSeconds } from "./time.js";

/** After a test alert the page looks again at these times, by which most providers have answered. */
const REFRESH_DELAYS = [2 * SECOND, 8 * SECOND];

/** @param {Partial<Recipient>} person */
function recipientFields(person = {}) {
  const { name, phone, email, contacts = [], tier = 1, quietHours } = person;
  const tierHint = t("The lowest tier is told first, and each higher one when nobody answers.");
  return [
    field(t("Name"), "name", name, { required: true, maxlength: MAX_NAME_LENGTH }),
    field(t("Mobile"), "phone", phone, { type: "tel" }, t("With a plus and the country code.")),
    field(t("Email"), "email", email, { type: "email" }),
    contactFields(contacts),
    dropdown(t("Language"), "language", person.language, [["", t("The farm's")], ...LANGUAGE_OPTIONS]),
    field(t("Tier"), "tier", tier, wholeNumber(1, 9), tierHint),
    sideBySide(
      field(t("Quiet from"), "from", quietHours && withoutSeconds(quietHours.from), { type: "time" }),
      field(t("Quiet until"), "to", quietHours && withoutSeconds(quietHours.to), { type: "time" }),
    ),
    h("small", {}, t("Quiet hours never hold back a critical alert.")),
    checkbox(t("SMS only for critical alerts"), "criticalSmsOnly", person.criticalSmsOnly),
    checkbox(t("Text and call without waiting for an answer in an app"), "allAtOnce", person.allAtOnce),
    checkbox(t("Ring for warnings too"), "loudWarnings", person.loudWarnings),
    checkbox(t("Tell them when someone cannot be reached"), "owner", person.owner),
  ];
}

/** @param {FormValues} values */
function readQuietHours({ from, to }) {
  if (!from && !to) {
    return null;
  }
  if (!from || !to) {
    throw new Error(t("Quiet hours need both a start and an end."));
  }
  return { from: `${from}:00`, to: `${to}:00` };
}

/** @param {FormValues} values @param {Recipient | undefined} old @returns {Recipient} */
function readRecipient(values, old) {
  const phone = withoutPunctuation(values.phone);
  return {
    ...old,
    name: values.name,
    phone: phone || null,
    email: values.email || null,
    contacts: readContacts(values),
    language: values.language || null,
    tier: Number(values.tier),
    owner: "owner" in values,
    criticalSmsOnly: "criticalSmsOnly" in values,
    allAtOnce: "allAtOnce" in values,
    loudWarnings: "loudWarnings" in values,
    quietHours: readQuietHours(values),
  };
}

/** @param {Settings} farm @param {Recipient} person @param {SaveSettings} save */
function askToRemove(farm, person, save) {
  const consequence = t("They will get no more alerts. If they can sign in, revoke that under Access.");
  const recipients = farm.recipients.filter((other) => other !== person);
  confirmDialog(t("Remove {name}?", { name: person.name }), consequence, t("Remove"), () =>
    save({ ...farm, recipients }),
  );
}

/** @param {Settings} farm @param {Recipient | undefined} person None for a new one. @param {SaveSettings} save */
function editRecipient(farm, person, save) {
  /** @param {FormValues} values */
  function submit(values) {
    const edited = readRecipient(values, person);
    return save({ ...farm, recipients: withItem(farm.recipients, person, edited) });
  }

  if (person) {
    formDialog(person.name, recipientFields(person), t("Save"), submit, () => askToRemove(farm, person, save));
  } else {
    formDialog(t("New recipient"), recipientFields(), t("Save"), submit);
  }
}

function askToSendTest() {
  const consequence = t("Every recipient gets it now, by every channel and at full volume, even in their quiet hours.");
  confirmDialog(t("Send a test alert?"), consequence, t("Send"), async () => {
    await request("POST", "test-alert");
    toast(t("The test is on its way to every recipient."));
    location.hash = "#/alerts/messages";
    for (const delay of REFRESH_DELAYS) {
      setTimeout(refresh, delay);
    }
  });
}

/** @param {Recipient} person */
function describe({ tier, phone, email, contacts, quietHours }) {
  const quiet =
    quietHours && t("quiet {from}–{to}", { from: withoutSeconds(quietHours.from), to: withoutSeconds(quietHours.to) });
  const channels = contacts.map((contact) => channelOf(contact.channel).label);
  return summary(t("Tier {number}", { number: tier }), phone, email, ...channels, quiet);
}

/** @param {Settings} farm @param {Reach[]} reaches @param {SaveSettings} save */
export function recipientsCard(farm, reaches, save) {
  const byTier = [...farm.recipients].sort((a, b) => a.tier - b.tier);
  const rows = byTier.map((person) => {
    const button = editButton(person.name, () => editRecipient(farm, person, save));
    const heading = h("span", {}, h("strong", {}, person.name), h("small", {}, describe(person)));
    const reach = reaches.find(({ recipient }) => recipient === person.name);
    return h("li", {}, h("div", "heading", heading, button), reachLines(reach));
  });
  const buttons = [
    h("button", { onclick: () => editRecipient(farm, undefined, save) }, t("Add a recipient")),
    h("button", { onclick: askToSendTest }, t("Send a test alert")),
    h("a", { class: "button", href: "#/start" }, t("Make a phone ring")),
  ];
  return card(t("Who is told"), h("ul", "rows", rows), h("div", "buttons", buttons));
}
