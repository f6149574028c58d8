// Controls for the parts that are worked by hand.
import { button, segments } from "../dom.js";
import { term } from "../language.js";

/** It stays pressed for as long as a finger or key is on it, or from `hold(true)` to `hold(false)`. */
export function holdButton(label, onchange) {
  let isHeld = false;
  const hold = (wanted) => {
    if (wanted === isHeld) return;
    isHeld = wanted;
    return onchange(wanted ? "PRESSED" : "RELEASED");
  };
  const key = (wanted) => (event) => [" ", "Enter"].includes(event.key) && hold(wanted);
  const control = button(label, null, ".push", {
    onpointerdown: (event) => { control.setPointerCapture(event.pointerId); return hold(true); },
    onlostpointercapture: () => hold(false),
    onkeydown: key(true),
    onkeyup: key(false),
    onblur: () => hold(false),
    oncontextmenu: (event) => event.preventDefault(),
  });
  return Object.assign(control, { hold });
}

export function pushButton(bench, part) {
  const control = holdButton(part.name, (state) => bench.hands.set(part, state));
  return bench.watch(part, control, (state) => control.setAttribute("aria-pressed", state === "PRESSED"));
}

export function toggleSwitch(bench, part) {
  const control = button(part.name, () => bench.hands.set(part, bench.state(part) === "ON" ? "OFF" : "ON"), ".toggle");
  return bench.watch(part, control, (state) => control.setAttribute("aria-pressed", state === "ON"));
}

export function stateButtons(bench, part) {
  if (part.type === "button") return pushButton(bench, part);
  const states = part.states.filter((state) => state !== "BURNT");
  const group = segments(part.name, states.map((state) => [state, term("state", state)]), null, (state) => {
    group.show(bench.state(part));
    return bench.hands.set(part, state);
  });
  return bench.watch(part, group, group.show);
}
