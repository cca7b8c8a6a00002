// What follows the first run: each phone joins, a test alarm proves that it rings, and the first readings come.

import { showSignInLink } from "./access.js";
import { explain, get, request } from "./api.js";
import { card, chip, fill, h, notice } from "./dom.js";
import { actionButton } from "./forms.js";
import { t } from "./language.js";
import { whoWasTold } from "./messages.js";
import { pageHeading } from "./parts.js";
import { qrCode } from "./qr-code.js";
import { refresh, state } from "./state.js";
import { MINUTE, now, SECOND, when } from "./time.js";

const WATCH_EVERY = 2 * SECOND;
const WATCH_FOR = 15 * MINUTE;

/** The address that opens the ntfy app on Android, and subscribes it. @param {URL} topic */
function appLink(topic) {
  const plain = topic.protocol === "http:" ? "?secure=false" : "";
  return `ntfy://${topic.host}${topic.pathname}${plain}`;
}

/** One person's way to subscribe; null if ntfy is not among their contacts. @param {Reach} person */
function subscription(person) {
  const contact = person.contacts.find(({ channel }) => channel === "ntfy");
  if (!contact?.link) {
    return null;
  }

  const topic = new URL(contact.link);
  const server = contact.link.slice(0, -`/${contact.address}`.length);
  return h(
    "details",
    { open: person.recipient === state.session?.name },
    h("summary", {}, t("The phone of {name}", { name: person.recipient })),
    h(
      "div",
      "stack",
      qrCode(appLink(topic), t("QR code that subscribes the phone of {name}", { name: person.recipient })),
      h("a", { class: "button", href: appLink(topic) }, t("Open in the ntfy app")),
      h("p", {}, h("small", {}, t("Topic")), h("code", {}, contact.address)),
      h("p", {}, h("small", {}, t("Server")), h("code", {}, server)),
    ),
  );
}

/** @param {Reach[]} people */
function subscribeCard(people) {
  const how = [
    t("Install the ntfy app. On Android, scan the code or press the button."),
    t("Otherwise press + in the app, and type the topic. Keep the topic secret."),
  ].join(" ");
  const loudness = [
    t("In the app on Android, turn on “Keep alerting for highest priority” and “Instant delivery”."),
    t("An iPhone only chimes once."),
  ].join(" ");
  return card(t("Subscribe each phone"), h("p", {}, how), people.map(subscription), notice(loudness, "warning"));
}

/** How a person stands before this page has sent a test. @param {Reach} person */
function earlierProofRow({ recipient, proved }) {
  const proof = proved
    ? t("Last answered a test: {time}", { time: when(proved) })
    : t("Not yet proved by an answered test.");
  return h("li", "heading", h("strong", {}, recipient), h("small", {}, proof));
}

/**
 * An answer from before the test was sent says nothing of the phone as it is now.
 * @param {Reach} person @param {Reach[]} before Everyone, as they stood when it was sent.
 */
function hasAnswered({ recipient, proved }, before) {
  const earlier = before.find((person) => person.recipient === recipient);
  return proved !== null && proved !== earlier?.proved;
}

/** @param {Reach} person @param {Reach[]} before */
function proofRow(person, before) {
  const proof = hasAnswered(person, before) ? chip("ok", t("Answered")) : chip("unknown", t("Not answered"));
  return h("li", "heading", h("strong", {}, person.recipient), proof);
}

/** @param {Reach[]} people */
function testCard(people) {
  const proofs = h("ul", "rows", people.map(earlierProofRow));
  const outcome = h("div", "stack");
  let timer = 0;
  let sentAt = 0;
  let before = people;

  async function showProgress() {
    /** @type {[Page<Reach>, Page<Message>]} */
    const [reach, messages] = await Promise.all([get("reach"), get("messages")]);
    const rows = reach.items.map((person) => proofRow(person, before));
    fill(proofs, rows);
    fill(outcome, outcomeOf(reach.items, before, messages.items));

    // A banner may still say that a channel is failing, which this test can have put right.
    if (state.warnings.length > 0) {
      await refresh();
    }
  }

  function watch() {
    if (now() - sentAt > WATCH_FOR) {
      clearInterval(timer);
      return;
    }
    showProgress().catch((error) => fill(outcome, notice(explain(error))));
  }

  const button = actionButton(t("Send a test alert"), { class: "primary wide" }, async () => {
    /** @type {Page<Reach>} */
    const reach = await get("reach");
    before = reach.items;
    const rows = before.map((person) => proofRow(person, before));
    fill(proofs, rows);
    fill(outcome);

    await request("POST", "test-alert");
    sentAt = now();
    clearInterval(timer);
    timer = setInterval(watch, WATCH_EVERY);
    watch();
  });
  const how = h("p", {}, t("The test rings every phone at once. Press the button on its notification to answer."));
  const node = card(t("Make it ring"), how, button, h("div", { role: "status", class: "stack" }, proofs, outcome));
  return { node, close: () => clearInterval(timer) };
}

/** @param {Reach[]} people @param {Reach[]} before @param {Message[]} messages */
function outcomeOf(people, before, messages) {
  const stuck = lastTests(messages).filter(hasNotGone);
  if (stuck.length > 0) {
    return whoWasTold(stuck);
  }
  if (people.every((person) => hasAnswered(person, before))) {
    return h("p", {}, h("strong", {}, t("Everyone has answered a test.")));
  }
  return h("p", "quiet", t("The test is on its way to every recipient."));
}

/** The newest test to each person by each channel. @param {Message[]} messages Newest first. */
function lastTests(messages) {
  const tests = messages.filter(({ purpose }) => purpose === "test");
  return tests.filter(
    (test) => test === tests.find((other) => other.recipient === test.recipient && other.medium === test.medium),
  );
}

/** A message that waits has a detail only if a try has failed. @param {Message} message */
function hasNotGone({ status, detail }) {
  return status === "failed" || status === "skipped" || (status === "pending" && detail !== null);
}

function readingsCard() {
  const probe = [
    t("For a probe, give its id to its pond under Settings, and then add a device key there."),
    t("The key comes with the address to post to."),
  ].join(" ");
  return card(
    t("Bring in readings"),
    h("p", {}, t("No pond is watched until it has readings. A hand meter is enough to start with.")),
    h("a", { class: "button", href: "#/reading" }, t("Enter a reading")),
    h("a", { class: "button", href: "#/upload" }, t("Upload a logger file")),
    h("p", {}, probe),
    h("a", { class: "button", href: "#/settings" }, t("Settings")),
  );
}

/** The phone gets a token of its own, which can be revoked if the phone is lost. @param {Session} session */
function phoneCard({ name, role }) {
  const button = actionButton(t("Sign in a phone"), {}, () => showSignInLink(name, role));
  return card(t("The dashboard on your phone"), button);
}

/** @returns {Promise<View>} */
export async function startPage() {
  /** @type {Page<Reach>} */
  const { items: people } = await get("reach");
  const test = testCard(people);
  const title = t("Make a phone ring");
  const session = /** @type {Session} */ (state.session);
  const cards = [people.some(subscription) && subscribeCard(people), test.node, readingsCard(), phoneCard(session)];
  return { title, node: h("div", "narrow stack", pageHeading(title), cards), close: test.close };
}
