// Draws a QR code in the browser, so that the secret in it is sent nowhere.

import { svg } from "./dom.js";
import { encode } from "./vendor/uqr.js";

/** A scanner needs this many blank squares around the code. */
const QUIET_ZONE = 4;

/**
 * The code is black on white in either theme, because some scanners read nothing else.
 * @param {string} text @param {string} label
 */
export function qrCode(text, label) {
  const { data: rows, size } = encode(text, { ecc: "M", border: QUIET_ZONE });
  const squares = rows.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return svg(
    "svg",
    { class: "qr-code", viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": label },
    svg("rect", { width: size, height: size, fill: "#fff" }),
    svg("path", { d: squares.join(""), fill: "#000" }),
  );
}
