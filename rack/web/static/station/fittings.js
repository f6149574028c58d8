// The lamps, buttons, keys and knobs that are set in a panel. Each is drawn round (0, 0), and is left out if the rack lacks its part.
import { following } from "../bench/signals.js";
import { pressable, svg } from "../dom.js";
import { say, term } from "../language.js";

const RAYS = Array.from({ length: 8 }, (_, index) => index * 45 + 22.5);
const KEY_SLOTS = { REVERSE: -17, CENTRE: 0, NORMAL: 17 };

export const canBeAutomatic = ({ rack }, signal) => Boolean(rack.part(`${signal}LUPR`));

const rays = (radius) => svg("g.rays", {}, RAYS.map((angle) => svg("path", { d: `M0 ${-radius - 2}v-4`, transform: `rotate(${angle})` })));
const shown = (bench, part, element) => bench.watch(part, element, (state) => { element.dataset.state = state ?? ""; });

/** A `shape` is "round" or "slit". */
export function bulb(bench, name, colour, transform, shape = "round") {
  const part = bench.rack.part(name);
  const glass = shape === "round" ? svg("circle.glass", { r: 6 }) : svg("rect.glass", { x: -9, y: -4, width: 18, height: 8, rx: 1.5 });
  return part && following(bench, part, svg("g.bulb", { "data-colour": colour, transform }, svg("circle.halo", { r: 13 }), glass, rays(shape === "round" ? 6 : 8)));
}

/** The lamps that shine through a button. They take no press of their own. */
function lenses(bench, lamps) {
  return lamps.map(([name, colour]) => {
    const part = bench.rack.part(name);
    return part && shown(bench, part, svg("g.bulb.inner", { "data-colour": colour, "data-part": part.name },
      svg("circle.halo", { r: 20 }), svg("circle.glass", { r: 8 }), colour === "yellow" && svg("path.mark", { d: "M-4-3h8l-4 7z" }), rays(13)));
  });
}

function control(bench, finger, part, title, state, ...children) {
  const group = svg("g.control", { role: "button", tabindex: 0, "aria-label": title }, svg("title", {}, `${title} (${part.name})`), children);
  if (finger) finger.attach(group, part, state);
  else pressable(group, title, () => bench.select(part));
  return bench.watch(part, group, (now) => group.setAttribute("aria-pressed", now === state));
}

const arrow = (way) => svg("path.arrow", { d: "M-5 0h9m-4-4l4 4l-4 4", transform: `scale(${way} 1)` });

/** `ring` is black, white or red; a button with a `way` has an arrow. */
export function pushButton(bench, finger, name, title, { transform, ring, lamps = [], way = 0 }) {
  const part = bench.rack.part(name);
  return part && svg("g", { transform, "data-part": part.name, "data-ring": ring },
    control(bench, finger, part, title, "PRESSED", svg("circle.hit", { r: 19 }), svg("circle.ring", { r: 13 }),
      svg("circle.cap", { r: 8.5 }), lenses(bench, lamps), way !== 0 && arrow(way)));
}

function position(bench, finger, part, state, title, ...children) {
  const group = svg("g.control", {}, svg("title", {}, title), children);
  pressable(group, title, () => (finger ? finger.put(part, state()) : bench.select(part)));
  return group;
}

/** It is pushed in the middle, pulled by the tab at its back, and turned by the marks above and below. */
export function knob(bench, finger, { name, way }, transform, lamps) {
  const part = bench.rack.part(`${name}KNOB`);
  if (!part) return null;
  const turn = (state, side) => {
    const mark = position(bench, finger, part, () => (bench.state(part) === state ? part.states[0] : state), say(`knob.${state}`, name),
      svg("rect.hit", { x: -13, y: side > 0 ? 16 : -38, width: 26, height: 22 }), svg("path.tab", { d: `M-7 ${20 * side}h14l-7 ${10 * side}z` }));
    return bench.watch(part, mark, (now) => mark.setAttribute("aria-pressed", now === state));
  };
  return shown(bench, part, svg("g.knob", { transform, "data-part": part.name, "data-way": way, "data-ring": "black" },
    control(bench, finger, part, say("knob.PRESSED", name), "PRESSED", svg("circle.ring", { r: 15 }), svg("circle.cap", { r: 8.5 }),
      lenses(bench, lamps), arrow(way), svg("circle.spot", { cx: -12 * way, r: 2.4 })),
    control(bench, finger, part, say("knob.PULLED", name), "PULLED", svg("g", { transform: `translate(${-24 * way} -21)` },
      svg("circle.hit", { r: 12 }), svg("circle.tab", { r: 7.5 }), svg("path.cross", { d: "M-3-3l6 6m0-6l-6 6" }))),
    canBeAutomatic(bench, name) && turn("UP", -1), turn("DOWN", 1)));
}

/** Up is reverse and down is normal, as on the real panel. */
export function pointKey(bench, finger, group) {
  const part = bench.rack.part(`${group}KEY`);
  if (!part) return null;
  const handle = svg("g.handle", {}, svg("rect", { x: -10, y: -6, width: 20, height: 12, rx: 4 }));
  const slots = Object.entries(KEY_SLOTS).map(([state, y]) => {
    const slot = position(bench, finger, part, () => state, say("key.put", group, term("state", state)),
      svg("rect.hit", { x: -14, y: y - 8.5, width: 40, height: 17 }), svg("text", { x: 18, y, dy: "0.35em", "text-anchor": "middle" }, say(`key.${state}`)));
    return bench.watch(part, slot, (now) => slot.setAttribute("aria-pressed", now === state));
  });
  return svg("g.point-key", { "data-part": part.name }, svg("rect.slot", { x: -4, y: -22, width: 8, height: 44, rx: 4 }),
    bench.watch(part, handle, (state) => handle.setAttribute("transform", `translate(0 ${KEY_SLOTS[state] ?? 0})`)), slots);
}

export function nightSwitch(bench, finger, part) {
  const handle = svg("path.lever", { d: "M0 8V-13" });
  const group = position(bench, finger, part, () => (bench.state(part) === "ON" ? "OFF" : "ON"), say("panel.night.switch"),
    svg("circle.hit", { r: 19 }), svg("circle.ring", { r: 11 }), handle);
  Object.assign(group.dataset, { part: part.name, ring: "black" });
  return bench.watch(part, group, (state) => {
    group.setAttribute("aria-pressed", state === "ON");
    handle.setAttribute("transform", `rotate(${state === "ON" ? 45 : -45})`);
  });
}
