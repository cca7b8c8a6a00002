// The link that signs a browser in, and the QR code that carries it to a phone.

import { notice } from "./dom.js";
import { t } from "./language.js";
import { qrCode } from "./qr-code.js";

const THIS_MACHINE = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** It is at the installation's public address or, if there is none, at this page's. @param {NewToken} made */
export const signInLink = (made) => made.link ?? new URL(`#token=${made.token}`, location.href).href;

/** A code that no phone could open would only mislead, so the reason is given in its place. @param {string} link */
export function signInCode(link) {
  if (!THIS_MACHINE.test(new URL(link).hostname)) {
    return qrCode(link, t("QR code that signs a phone in"));
  }
  const reason = [
    t("This link opens only on this computer."),
    t("For a phone, start the server with {option} and use the address that it prints.", { option: "--host 0.0.0.0" }),
    t("Alarms ring without this."),
  ].join(" ");
  return notice(reason, "warning");
}
