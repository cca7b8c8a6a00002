// Fields, forms and dialogs. A failure is shown where it happened, and what was typed stays.

import { explain } from "./api.js";
import { fill, h, notice } from "./dom.js";
import { t } from "./language.js";

/** @typedef {import("./dom.js").Attributes} Attributes */
/** @typedef {(values: FormValues) => Promise<unknown>} Submit */
/** @typedef {string[][]} Options Each is a value and its text. With no text, the value is shown. */

/** The server refuses a longer name of a farm, a pond or a person. */
export const MAX_NAME_LENGTH = 80;

/** @param {string} label @param {HTMLElement} control @param {string} [hint] */
export const labelled = (label, control, hint) =>
  h("label", "field", h("span", {}, label), control, hint && h("small", {}, hint));

/**
 * @param {string} label @param {string} name @param {string | number | null | undefined} value
 * @param {Attributes} attributes @param {string} [hint]
 */
export const field = (label, name, value, attributes = {}, hint) =>
  labelled(label, h("input", { name, value, autocomplete: "off", ...attributes }), hint);

/**
 * @param {string} label @param {string} name @param {string | null | undefined} chosen @param {Options} options
 * @param {Attributes} attributes @param {string} [hint]
 */
export function dropdown(label, name, chosen, options, attributes = {}, hint) {
  const elements = options.map(([value, text]) => h("option", { value, selected: value === chosen }, text ?? value));
  return labelled(label, h("select", { name, ...attributes }, elements), hint);
}

/** @param {string} label @param {string} name @param {boolean | undefined} checked */
export const checkbox = (label, name, checked) =>
  h("label", "tick", h("input", { type: "checkbox", name, checked }), h("span", {}, label));

/**
 * Radio buttons that are large enough for a wet thumb.
 * @param {string} legend @param {string} name @param {string | undefined} chosen @param {Options} options
 */
export function pills(legend, name, chosen, options) {
  const buttons = options.map(([value, text]) => {
    const radio = h("input", { type: "radio", name, value, checked: value === chosen, required: true });
    return h("label", {}, radio, h("span", {}, text));
  });
  return h("fieldset", "pills", h("legend", {}, legend), buttons);
}

/** @param {Child[]} fields */
export const sideBySide = (...fields) => h("div", "pair", fields);

/** @param {string} summary @param {Child[]} children */
export const folded = (summary, ...children) =>
  h("details", {}, h("summary", {}, summary), h("div", "stack", children));

/**
 * Runs a control's work once at a time. The control stays enabled, so that it keeps the focus.
 * @param {Element} control @param {() => Promise<unknown>} work @param {(message: string) => void} showFailure
 */
async function runOnce(control, work, showFailure) {
  if (control.hasAttribute("aria-busy")) {
    return;
  }

  control.setAttribute("aria-busy", "true");
  try {
    await work();
  } catch (error) {
    showFailure(explain(error));
  } finally {
    control.removeAttribute("aria-busy");
  }
}

/**
 * A button whose failure stays on the screen until it is dismissed.
 * @param {Child} label @param {Attributes} attributes @param {() => Promise<unknown>} work
 */
export function actionButton(label, attributes, work) {
  const button = h("button", { type: "button", ...attributes }, label);

  /** @param {string} message */
  const showFailure = (message) => messageDialog(t("That did not work"), notice(message));
  button.addEventListener("click", () => runOnce(button, work, showFailure));
  return button;
}

/** @param {Child} fields @param {Child} buttons @param {Submit} submit */
export function form(fields, buttons, submit) {
  const failure = h("div", { role: "alert" });
  const element = h("form", "stack", fields, failure, h("div", "buttons", buttons));

  /** @param {string} message */
  function showFailure(message) {
    fill(failure, notice(message));
    failure.scrollIntoView({ block: "nearest" });
  }

  element.addEventListener("submit", (event) => {
    event.preventDefault();
    fill(failure);
    runOnce(element, () => submit(valuesOf(element)), showFailure);
  });
  return element;
}

/** @param {HTMLFormElement} element @returns {FormValues} */
function valuesOf(element) {
  const entries = [...new FormData(element)].map(([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries);
}

/** @param {string} title @param {(close: () => void) => Child} makeContent */
export function openDialog(title, makeContent) {
  const dialog = h("dialog", { "aria-label": title });
  const content = makeContent(() => dialog.close());
  dialog.append(h("div", "stack", h("h2", {}, title), content));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** @param {string} title @param {Child[]} children */
export function messageDialog(title, ...children) {
  openDialog(title, (close) => {
    const closeButton = h("button", { type: "button", onclick: close }, t("Close"));
    return [children, h("div", "buttons", closeButton)];
  });
}

/**
 * A form in a dialog, which closes when it has been saved.
 * @param {string} title @param {Child} fields @param {string} verb @param {Submit} submit
 * @param {() => void} [remove] Offers to remove the thing instead.
 */
export function formDialog(title, fields, verb, submit, remove) {
  openDialog(title, (close) => {
    const buttons = [h("button", "primary", verb), h("button", { type: "button", onclick: close }, t("Cancel"))];
    if (remove) {
      const closeAndRemove = () => {
        close();
        remove();
      };
      buttons.push(h("button", { type: "button", class: "danger", onclick: closeAndRemove }, t("Remove")));
    }
    return form(fields, buttons, (values) => submit(values).then(close));
  });
}

/** @param {string} question @param {string} consequence @param {string} verb @param {() => Promise<unknown>} work */
export const confirmDialog = (question, consequence, verb, work) =>
  formDialog(question, h("p", {}, consequence), verb, work);
