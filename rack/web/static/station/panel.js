// The signalman's panel: the track diagram with its lamps and buttons, and the strip of keys and choice buttons above it.
import { html, svg } from "../dom.js";
import { say } from "../language.js";
import { byName } from "../rack.js";
import { bulb, canBeAutomatic, knob, nightSwitch, pointKey, pushButton } from "./fittings.js";
import { TILE, extent, fittings, label, place, railsOf, sheet, towards } from "./tiles.js";

const CHOICES = ["NORM", "BS", "AUT", "HERR"];
const ALARMS = { POWER: "red", FLASHER: "red", EARTH: "white" };

const ringOf = (way) => (way > 0 ? "black" : "white");

function dominoes(station) {
  const [width, height] = extent(station);
  const upright = Array.from({ length: width }, (_, index) => `M${(index - 1.5) * TILE} ${-TILE}v${height * TILE}`);
  const level = Array.from({ length: height }, (_, index) => `M${-1.5 * TILE} ${(index - 0.5) * TILE}h${width * TILE}`);
  return svg("path.seams", { d: [...upright, ...level].join("") });
}

const signalLamps = (name) => [[`${name}/RGE`, "red"], [`${name}/YGE`, "yellow"]];

const integra = {
  occupied: "yellow",
  signal(bench, finger, { name, way, at, is_paired: isPaired }) {
    const aside = isPaired ? -0.45 * way : 0;
    return [pushButton(bench, finger, `${name}PB`, say("panel.signal", name), { transform: place(at, aside), ring: ringOf(way), lamps: signalLamps(name) }),
      canBeAutomatic(bench, name) && svg("circle.automatic", { transform: place(at, aside, -0.5), r: 3 }), label(".title", name, at, aside, 0.6)];
  },
  exit: ({ way }) => ({ ring: ringOf(way) }),
  points: (bench, { name, at, legs }) => ["NE", "RE"].map((lamp, leg) =>
    bulb(bench, `${name}/${lamp}`, "red", `${place(at, ...towards(legs[leg], 0.62))} rotate(${legs[leg]})`, "slit")),
};

const entranceExit = {
  occupied: "white",
  signal(bench, finger, signal) {
    const { name, way, at } = signal;
    const aside = signal.is_paired ? -0.45 * way : 0;
    const exit = [aside - 0.8 * way, 0];
    return [knob(bench, finger, signal, place(at, aside), signalLamps(name)), label(".title", name, at, aside - 0.55 * way, 0.58),
      pushButton(bench, finger, `${name}PB`, say("panel.exit", name), { transform: `${place(at, ...exit)} scale(0.8)`, ring: "white", way })];
  },
  exit: ({ way }) => ({ ring: "white", way }),
  points(bench, { name, group, at, legs, way, is_slip: isSlip }) {
    const [relay, flag] = [bench.rack.part(`${group}WZKR`), svg("path.flag", { d: "M6-4L34-2v4L6 4z" })];
    const swing = ((legs[1] - legs[0] + 540) % 360) - 180;
    const turn = (state) => {
      flag.dataset.lie = state === "DOWN" ? "REVERSE" : "NORMAL";
      flag.style.rotate = `${legs[0] + (state === "DOWN" ? swing : 0)}deg`;
    };
    return [relay && svg("g", { transform: place(at), "data-flag": name }, bench.watch(relay, flag, turn)),
      bulb(bench, `${name}/LE`, "red", `${place(at, isSlip ? 0.3 * way : 0)} scale(0.85)`)];
  },
};

export function pointNames({ points, diamonds }) {
  return [points.map(({ name, at, way, side, is_slip: isSlip }) => label(".name", name, at, isSlip ? 0.6 * way : 0, 0.48 * side)),
    diamonds.map(({ name, at, side }) => label(".name", name, at, 0.6, 0.45 * side, side ? "middle" : "start"))];
}

export function panelDrawing(bench, finger) {
  const { station } = bench.rack;
  const style = station.style === "integra" ? integra : entranceExit;
  const exit = (end) => pushButton(bench, finger, end.button, say(end.way > 0 ? "panel.exit.east" : "panel.exit.west", end.name),
    { transform: `${place(end.at)} scale(0.85)`, ...style.exit(end) });
  const inOrder = [...station.signals, ...station.ends].sort((a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0]);
  return sheet(station, ".mimic", say("panel"), style === integra && dominoes(station), railsOf(Object.values(station.links)), fittings(station),
    pointNames(station), inOrder.map((each) => (each.button ? exit(each) : style.signal(bench, finger, each))),
    station.points.map((each) => style.points(bench, each)),
    station.sections.map(({ name, at, label: aside }) => [bulb(bench, `${name}/TE`, style.occupied, place(at)), label(".small", name, at, ...aside)]));
}

export function desk(bench, finger) {
  const { rack } = bench;
  const tile = (caption, ...children) => children.some(Boolean) &&
    html("figure", {}, svg("svg", { viewBox: "-24 -30 52 58" }, children), html("figcaption", {}, caption));
  const lampOver = (name, colour) => bulb(bench, `${name}/E`, colour, "translate(2 -18)");
  const buttonOf = (name, title, ring) => pushButton(bench, finger, name, title, { transform: "translate(2 10)", ring });
  const groups = [...new Set(rack.station.points.map(({ group }) => group))].map((name) => ({ name })).sort(byName);
  const night = rack.part("NIGHT");
  return html("div.keyboard", {},
    html("div.choices", {}, CHOICES.map((name) =>
      tile(name, lampOver(name, "white"), buttonOf(name, `${name}: ${say(`panel.${name}`)}`, name === "HERR" ? "red" : "black")))),
    html("div.keys", {}, groups.map(({ name }) =>
      tile([html("span", {}, name), rack.part(`${name}/WE`) && svg("svg.key-lamp", { viewBox: "-12 -10 24 20" }, bulb(bench, `${name}/WE`, "white"))], pointKey(bench, finger, name)))),
    html("div.alarms", {}, Object.entries(ALARMS).map(([name, colour]) => tile(say(`panel.${name}`), bulb(bench, `${name}/E`, colour, "translate(2 4) scale(1.3)"))),
      tile(say("panel.VRIJ"), lampOver("VRIJ", "green"), buttonOf("VRIJ", `VRIJ: ${say("panel.VRIJ")}`, "black")),
      night && tile(say("panel.night"), svg("g", { transform: "translate(2 6)" }, nightSwitch(bench, finger, night)))));
}

/** Whether a lamp or a hand control has its place on the panel, on a signal of the station or in its relay room. */
export function isOnPanel({ station }) {
  const names = new Set([...CHOICES, ...Object.keys(ALARMS), "VRIJ", "NIGHT", "NX", ...station.ends.map(({ button }) => button),
    ...station.signals.flatMap(({ name }) => [name, `${name}PB`, `${name}KNOB`]), ...station.sections.map(({ name }) => name),
    ...station.points.flatMap(({ name, group }) => [name, group])]);
  return (part) => names.has(part.name.toUpperCase().replace(/\/[^/]*$/, ""));
}
