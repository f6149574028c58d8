// The station as it is outside, on the panel's plan: the signals' own lamps, the blades of the points, and the trains.
import { animate, carriedOn, isRidden, put, write } from "../bench/motion.js";
import { following, lamp } from "../bench/signals.js";
import { pressable, svg } from "../dom.js";
import { fixed, say, term } from "../language.js";
import { groupBy } from "../rack.js";
import { pointNames } from "./panel.js";
import { course, fittings, label, place, railsOf, sheet, stretch, towards } from "./tiles.js";

const COLOURS = ["red", "yellow", "green"];
const MISHAPS = ["BUFFER", "DERAILED"];

function section(bench, { name, at, label: aside }, links) {
  const part = bench.rack.part(name);
  const text = label(".small", name, at, ...aside);
  const group = svg("g.stretch", { "data-section": name }, svg("path.reach", { d: links.map(({ line }) => course(line)).join("") }), railsOf(links), text);
  if (!part) return group;
  pressable(group, say("shunt", name), () =>
    (bench.hands ? bench.hands.set(part, bench.state(part) === "OCCUPIED" ? "CLEAR" : "OCCUPIED") : bench.select(part)));
  return bench.watch(part, group, (state) => {
    group.setAttribute("aria-pressed", state === "OCCUPIED");
    text.textContent = state === "OCCUPIED" ? `■${name}` : name;
  });
}

/** It lies on the driver's right, with its head the way that he runs. */
function signal(bench, { name, way, at }) {
  const part = bench.rack.part(name);
  if (!part?.links) return null;
  const lamps = COLOURS.filter((colour) => part.links[colour]).map((colour, index) =>
    lamp(bench, { ...bench.rack.part(part.links[colour]), colour }, way * (index * 14 - 14), 0, 5.5));
  const plate = following(bench, part, svg("g", {}, svg("path.mast", { d: `M${-32 * way} -6v12m0-6h${12 * way}` }),
    svg("rect.board", { x: -23, y: -8.5, width: 46, height: 17, rx: 8.5 }),
    svg("text.title", { x: -36 * way, dy: "0.35em", "text-anchor": way > 0 ? "end" : "start" }, name)));
  return svg("g.signal", { transform: place(at, 0.3 * way, 0.58 * way), "data-signal": name }, plate, lamps);
}

/** The leg that a train cannot take has a gap, and points that lie neither way have two. */
function blades(bench, { name, at, legs }) {
  const part = bench.rack.part(name);
  const leg = (angle, from, to) => course([towards(angle, from), towards(angle, to)]);
  return part && following(bench, part, svg("g.blades", { transform: place(at) },
    svg("circle.hit", { r: 14 }), ["normal", "reverse"].map((each, index) => svg(`path.gap.${each}`, { d: leg(legs[index], 0.1, 0.62) })),
    ["normal", "reverse"].map((each, index) => svg(`path.blade.${each}`, { d: leg(legs[index], 0, 0.62) })), svg("circle.loose", { r: 7 })));
}

export function outsideDrawing(bench, onmove) {
  const { station } = bench.rack;
  const links = groupBy(Object.values(station.links), (link) => link.section);
  const trains = svg("g");
  const shown = new Map();
  const drawing = sheet(station, ".yard", say("outside"), station.sections.map((each) => section(bench, each, links.get(each.name))),
    fittings(station), pointNames(station), station.points.map((each) => blades(bench, each)),
    station.signals.map((each) => signal(bench, each)), trains);

  function carriage(key, track, number) {
    const [body, windows, nose, tag] = [svg("path.body"), svg("path.windows"), svg("circle.nose", { r: 3 }), svg("text.tag")];
    const group = svg("g.consist", { "data-train": key }, body, windows, nose, tag);
    if (bench.hands?.isFree) pressable(group, say("train.ride", key), () => bench.announce("board", { track, number }));
    trains.append(group);
    return shown.set(key, { group, body, windows, nose, tag }).get(key);
  }

  function move(key, track, train) {
    const { group, body, windows, nose, tag } = shown.get(key) ?? carriage(key, track, train.number);
    const { west, speed } = carriedOn(bench, train);
    const line = train.links.flatMap(([number, from, to]) => {
      const link = station.links[number];
      const gone = (west - train.west) / link.length;
      return stretch(link.line, from > 0 ? from + gone : 0, to < 1 ? to + gone : 1);
    });
    const [x, y] = line.at(train.heading > 0 ? -1 : 0);
    for (const path of [body, windows]) put(path, "d", course(line));
    put(nose, "transform", place([x, y]));
    put(tag, "transform", place([x, y], 0.25 * train.heading, 0.1));
    put(tag, "text-anchor", train.heading > 0 ? "start" : "end");
    group.classList.toggle("ridden", isRidden(bench, { home: track, number: train.number }));
    group.classList.toggle("mishap", MISHAPS.includes(train.state));
    write(tag, MISHAPS.includes(train.state) ? term("train", train.state) : `${fixed(speed * 3.6, 0)} ${say("kmh")}${train.code ? ` · ${train.code}` : ""}`);
    if (speed && group.classList.contains("ridden")) onmove(x, y);
  }

  animate(bench, drawing, () => {
    const here = new Set();
    for (const [track, all] of Object.entries(bench.trains)) {
      for (const train of all.filter((each) => each.links?.length)) {
        here.add(`${track}-${train.number}`);
        move(`${track}-${train.number}`, track, train);
      }
    }
    for (const [key, { group }] of shown) {
      if (here.has(key)) continue;
      group.remove();
      shown.delete(key);
    }
  });
  return drawing;
}
