// Asks before something that cannot be taken back.
import { button, html } from "./dom.js";
import { say } from "./language.js";

export function confirmed(question, verb) {
  return new Promise((resolve) => {
    const dialog = html("dialog.card", { "aria-label": verb, onclose: () => { dialog.remove(); resolve(dialog.returnValue === "yes"); } },
      html("p", {}, question),
      html("div.row", {}, button(say("cancel"), () => dialog.close()), button(verb, () => dialog.close("yes"), ".primary")));
    document.getElementById("screen").append(dialog);
    dialog.showModal();
  });
}
