/** The address of this view for the class, and its QR code. */

import { openDialog } from "../common/dialog.mjs";
import { element } from "../common/dom.mjs";
import { API, askJson } from "../player/data/wire.mjs";

const ON_LOOPBACK = /^(localhost|127\..*|\[::1\]|0\.0\.0\.0)$/.test(location.hostname);

/** Where others reach this server; null if they cannot. @type {Promise<string | null>} */
export const classOrigin = ON_LOOPBACK
  ? askJson("class", {})
      .then(({ address }) => address && new URL(address).origin)
      .catch(() => null)
  : Promise.resolve(location.origin);

export async function classLink() {
  return `${(await classOrigin) ?? location.origin}${location.pathname}${location.search}`;
}

export async function invite() {
  const origin = await classOrigin;
  if (!origin) {
    const how = [
      "To let others in, start it with ",
      element("code", { class: "text-nowrap" }, "--host 0.0.0.0"),
      ".",
    ];
    openDialog("Join in", element("p", {}, "Only this computer can reach optviz. ", ...how));
    return;
  }
  const home = `${origin}${new URL("..", API).pathname}`;
  const code = element("img", { class: "qr", alt: "A QR code" });
  const note = element("p", { class: "note" }, "The code opens this very view.");
  /** @param {string} text */
  const encode = (text) => {
    code.src = new URL(`qr?${new URLSearchParams({ text })}`, API).href;
  };
  const tooLong = () => {
    note.textContent = "This view's link is too long to scan, so the code opens the first page.";
    encode(home);
  };
  code.addEventListener("error", tooLong, { once: true });
  encode(await classLink());
  openDialog("Join in", code, element("p", { class: "class-address" }, home), note);
}
