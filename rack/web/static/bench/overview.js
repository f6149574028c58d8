// The whole line on one strip, to scale, with a window round what the scene shows of it.
import { svg } from "../dom.js";
import { say, term } from "../language.js";
import { showAspect } from "./lineside.js";
import { put } from "./motion.js";

const RAIL = 19;
const MOST_MARKS = 45;

/** `onpoint` gets the metres that the user points at. The strip has `frame(west, east)` and `place(trains)`. */
export function overview(bench, track, onpoint) {
  const { rack } = bench;
  const across = (metres) => `${((100 * metres) / track.length).toFixed(2)}%`;
  const pane = svg("rect.window", { y: 1, height: 34, rx: 4 });
  const trains = svg("g.trains");
  const sections = track.sections.map(({ name, start, length }) => {
    const piece = svg("rect.piece", { x: across(start), width: across(length), y: RAIL - 1.5, height: 3 });
    return bench.watch(rack.part(name), piece, (state) => piece.classList.toggle("occupied", state === "OCCUPIED"));
  });
  const size = Math.max(0.4, Math.min(1, MOST_MARKS / track.signals.length));
  const signals = track.signals.map(({ name, position }) => {
    const signal = rack.part(name);
    const title = svg("title");
    const mark = svg("path.aspect", { "data-signal": name, transform: `scale(${size * (signal.is_distant ? 0.7 : 1)})` }, title);
    bench.watch(signal, mark, (state) => { showAspect(mark, state); title.textContent = `${name}: ${term("state", state)}`; });
    return svg("svg", { x: across(position), y: RAIL + (signal.facing === "east" ? -10 : 10) }, mark);
  });
  const roads = rack.roads.filter((road) => road.track === track.name).map(({ position }) =>
    svg("line.road-mark", { x1: across(position), x2: across(position), y1: RAIL - 8, y2: RAIL + 8 }));
  const point = (event) => {
    const { left, width } = strip.getBoundingClientRect();
    onpoint(((event.clientX - left) / width) * track.length);
  };
  const strip = svg("svg.overview", {
    role: "img", "aria-label": say("overview"),
    onpointerdown: (event) => { strip.setPointerCapture(event.pointerId); point(event); },
    onpointermove: (event) => strip.hasPointerCapture(event.pointerId) && point(event),
  }, pane, roads, sections, signals, trains);

  const clipped = (element, ...ends) => {
    const [west, east] = ends.map((metres) => Math.max(0, Math.min(track.length, metres)));
    put(element, "x", across(west));
    put(element, "width", across(east - west));
  };
  strip.frame = (west, east) => clipped(pane, west, east);
  strip.place = (all) => {
    while (trains.children.length > all.length) trains.lastChild.remove();
    all.forEach(({ west, length }, index) =>
      clipped(trains.children[index] ?? trains.appendChild(svg("rect", { y: RAIL - 3, height: 6, rx: 2 })), west, west + length));
  };
  return strip;
}
