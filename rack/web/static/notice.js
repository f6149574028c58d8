// One passing message at the foot of the page.
import { Refusal } from "./link.js";

const notice = document.getElementById("notice");
let timer;

export function tell(text, kind = "note") {
  notice.textContent = text;
  notice.className = kind;
  clearTimeout(timer);
  timer = setTimeout(() => { notice.textContent = ""; }, 3000 + 50 * text.length);
}

// Whatever the rack refuses ends up here, so no control needs to handle it.
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refusal)) return;
  event.preventDefault();
  if (event.reason.message) tell(event.reason.message, "refusal");
});
