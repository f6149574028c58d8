// Drawings of railway signals: colour lights, searchlights and semaphores. Each stands on (0, 0).
import { svg } from "../dom.js";
import { say } from "../language.js";
import { following, lamp } from "./signals.js";

const COLOURS = ["green", "yellow", "red"];
const TOP = -104;
const MARKS = { RED: "M-4-4h8v8h-8z", YELLOW: "M-5-4h10l-5 9z", GREEN: "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0" };

/** An aspect as a small mark: a square for stop, a triangle for caution, a disc for clear, a cross for a dark signal. */
export function showAspect(mark, state) {
  mark.dataset.aspect = state ?? "";
  mark.setAttribute("d", MARKS[state?.replace("FLASHING_", "")] ?? "M-4-4l8 8M4-4l-8 8");
  return mark;
}

function lights(bench, { links, is_distant: isDistant }) {
  const colours = COLOURS.filter((colour) => links[colour]);
  const height = colours.length * 21 + 7;
  return [svg("rect.board", { x: -14, y: TOP, width: 28, height, rx: isDistant ? 3 : 14 }),
    colours.map((colour, index) => lamp(bench, { ...bench.rack.part(links[colour]), colour }, 0, TOP + 14 + index * 21, 8))];
}

/** The lens has the colour of the glass that stands before the lamp, and one sees it only while the lamp burns. */
function searchlight(bench, head, bulb, y) {
  const lens = bulb ? lamp(bench, bulb, 0, y, 9) : svg("g");
  const disc = following(bench, head, svg("g", {}, svg("circle.board", { cy: y, r: 17 })));
  return [disc, bench.watch(head, lens, (state) => { lens.dataset.colour = state?.toLowerCase() ?? ""; })];
}

function arm(bench, head, y, isDistant) {
  const blade = isDistant
    ? [svg("path.blade", { d: "M-7-4H34v8H-7z" }), svg("path.stripe", { d: "M25-4v8" })]
    : [svg("path.blade", { d: "M-7-3.500H24a7 7 0 1 1 0 7H-7z" }), svg("path.stripe", { d: "M14-3.500v7" })];
  return following(bench, head, svg(`g.semaphore${isDistant ? ".distant" : ""}`, { transform: `translate(0 ${y})` },
    svg("rect.hit", { x: -8, y: -16, width: 44, height: 32 }), svg("g.swing", {}, blade), svg("circle", { r: 2 })));
}

export function signalPost(bench, signal, x, y) {
  const { rack } = bench;
  const { links, facing } = signal;
  const heads = [[links.head, links.lamp, signal.is_distant], [links.lower_head, links.lower_lamp, true]]
    .filter(([head]) => head).map(([head, bulb, isDistant], index) => {
      const [part, level] = [rack.part(head), TOP + 18 + index * 36];
      return part.type === "semaphore" ? arm(bench, part, level, isDistant) : searchlight(bench, part, rack.part(bulb), level);
    });
  const text = facing === "east" ? `${signal.name} ›` : `‹ ${signal.name}`;
  const width = 6.2 * text.length + 2;
  const plate = following(bench, signal, svg("g.plate", {},
    svg("rect", { x: -width / 2, y: -25, width, height: 15, rx: 2 }), svg("text", { y: -14, "text-anchor": "middle" }, text)));
  plate.querySelector("title").textContent = say(`signal.${facing}`, signal.name);
  return svg("g.signal", { transform: `translate(${x} ${y})`, "data-signal": signal.name },
    svg("path.mast", { d: `M0 9V${TOP + 8}` }), heads.length ? heads : lights(bench, signal), plate);
}
