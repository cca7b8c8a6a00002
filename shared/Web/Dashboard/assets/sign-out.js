// Signs out, but never without a word while readings wait.

import { request } from "./api.js";
import { confirmDialog } from "./forms.js";
import { t } from "./language.js";
import { forgetFarm } from "./state.js";
import { allWaiting, isOfThisFarm } from "./waiting.js";

async function endSession() {
  await request("DELETE", "session");
  forgetFarm();
  location.reload();
}

export async function signOut() {
  const { length } = allWaiting().filter(isOfThisFarm);
  if (length === 0) {
    await endSession();
    return;
  }

  const count = t("Readings not sent: {number}.", { number: length });
  confirmDialog(count, t("They stay on this phone until you sign in again."), t("Sign out"), endSession);
}
