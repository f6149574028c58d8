// The ride's two plots: the rail current under the pick-up coils, and speed against distance.
import { choice, fill, html, svg } from "../dom.js";
import { figure, fixed, say } from "../language.js";
import { showAspect } from "./lineside.js";
import { put, write } from "./motion.js";

const [LEFT, RIGHT, BOTTOM] = [34, 21, 19];
const SECONDS = 5;
const LONGEST_WHOLE = 40000;
const REACHES = ["2000", "5000", "10000"];

function ticks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10].find((each) => (high - low) / (each * power) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/** A figure with a caption. `lay` gives the scales, and draws the grid again only when they have changed. */
function graph(name, top, legend, ...layers) {
  const [grid, room] = [svg("g.grid"), { width: 0, height: 0 }];
  const field = svg("svg.field", { x: LEFT }, layers);
  const drawing = svg("svg", { role: "img", "aria-label": say(name) }, grid, field);
  const holder = html("div", {}, drawing);
  const element = html(`figure.graph.${name}`, {}, html("figcaption", {}, html("b", {}, say(name)), legend), holder);
  let laid = "";
  element.measure = () => Object.assign(room, { width: holder.clientWidth, height: holder.clientHeight });
  element.lay = (low, high, most, label) => {
    const [width, floor] = [Math.max(room.width - LEFT - RIGHT, 70), Math.max(room.height - BOTTOM, top + 30)];
    const x = (value) => Math.round((10 * width * (value - low)) / (high - low)) / 10;
    const y = (value) => Math.round(10 * (floor - ((floor - top) * value) / most)) / 10;
    const scales = String([width, floor, low, high, most]);
    if (scales !== laid) {
      field.setAttribute("width", width + RIGHT);
      fill(grid,
        ticks(0, most, (floor - top) / 20).map((value) => [svg("path", { d: `M${LEFT} ${y(value)}h${width}` }),
          svg("text", { x: LEFT - 5, y: y(value) + 4, "text-anchor": "end" }, figure(value))]),
        ticks(low, high, width / 55).map((value) => [svg("path", { d: `M${LEFT + x(value)} ${top}V${floor + 3}` }),
          svg("text", { x: LEFT + x(value), y: floor + 15, "text-anchor": "middle" }, label(value))]));
    }
    laid = scales;
    return { x, y, width, scales };
  };
  return element;
}

const key = (kind, text) => html(`span.key.${kind}`, {}, text);

function scope({ rack }) {
  const { on, off } = rack.pickup;
  const [wave, high, low] = ["wave", "on", "off"].map((name) => svg(`path.${name}`));
  const legend = [key("on", say("scope.on", figure(on))), key("off", say("scope.off", figure(off)))];
  const peak = html("output");
  const element = graph("scope", 6, [legend, peak], high, low, wave);
  element.draw = (ride) => {
    const all = (ride?.steps ?? []).filter(([time], index, each) => each[index + 1]?.[0] !== time); // an instant is no step
    const steps = all.slice(Math.max(0, all.findLastIndex(([time]) => time <= ride.time - SECONDS)));
    const most = Math.max(0, ...steps.map(([, amps]) => amps));
    const { x, y, width } = element.lay(-SECONDS, 0, Math.max(15, 5 * Math.ceil(most / 5)), (value) => `${figure(value + 0)} s`);
    const path = steps.map(([time, amps], index) => `${index ? "H" : "M"}${Math.max(0, x(time - ride.time))}${index ? "V" : " "}${y(amps)}`);
    put(wave, "d", steps.length ? `${path.join("")}H${width}` : "");
    put(high, "d", `M0 ${y(on)}h${width}`);
    put(low, "d", `M0 ${y(off)}h${width}`);
    write(peak, ride ? say("scope.peak", fixed(most, 1)) : "");
  };
  return element;
}

function speeds(bench, reach) {
  const [speed, limit, nose, signals] = [svg("path.wave"), svg("path.limit"), svg("circle.nose", { r: 4 }), svg("g.posts")];
  const element = graph("speeds", 32, [key("wave", say("speeds.speed")), bench.rack.cabs.length > 0 && key("limit", say("speeds.limit"))], signals, limit, speed, nose);
  let drawn = "";
  element.draw = (ride) => {
    const track = ride?.track ?? bench.rack.track(bench.picked.track);
    const { cab } = ride ?? {};
    const span = Math.min(Number(reach.value) || Infinity, track.length);
    const page = span / 4;
    const wanted = cab ? page * (Math.floor(cab.nose / page) - (cab.heading > 0 ? 2 : 1)) : 0;
    const west = Math.max(track.start ?? 0, Math.min(wanted, (track.start ?? 0) + track.length - span));
    const { x, y, width, scales } = element.lay(west, west + span, Math.max(150, (cab?.top ?? 0) + 10), (value) => `${figure(value / 1000)} km`);
    const points = cab ? [...ride.trace, [cab.nose, cab.kmh, cab.limit]] : [];
    put(speed, "d", points.map(([metres, kmh], index) => `${index ? "L" : "M"}${x(metres)} ${y(kmh)}`).join(""));
    put(limit, "d", points.map(([metres, , kmh], index) => {
      const isJoined = points[index - 1]?.[2] != null;
      if (kmh === null) return isJoined ? `H${x(metres)}` : "";
      return isJoined ? `H${x(metres)}V${y(kmh)}` : `M${x(metres)} ${y(kmh)}`;
    }).join(""));
    put(nose, "transform", cab ? `translate(${x(cab.nose)} ${y(cab.kmh)})` : "translate(-9 0)");

    const facing = cab?.heading < 0 ? "west" : "east";
    const near = track.signals.filter(({ name, position }) => position >= west && position <= west + span && bench.rack.part(name).facing === facing);
    const aspects = near.map(({ name }) => (ride ? ride.aspects.get(name) : bench.state({ name })));
    if (drawn === (drawn = String([scales, facing, aspects, near.map(({ name }) => name)]))) return;
    fill(signals, near.map(({ name, position }, index) => svg("g", { transform: `translate(${x(position)} 22)`, "data-signal": name },
      svg("path.stem", { d: `M0 0V${y(0) - 22}` }), aspects[index] && showAspect(svg("path.aspect"), aspects[index]),
      width / near.length > 28 && svg("text", { y: -10, "text-anchor": x(position) < 12 ? "start" : "middle" }, name))));
  };
  return element;
}

export function rideView(bench) {
  const { rack, picked } = bench;
  const options = [["", say("speeds.whole")], ...REACHES.map((metres) => [metres, `${metres / 1000} km`])];
  const reach = choice(say("speeds.reach"), options, picked.reach ?? (rack.track(picked.track).length > LONGEST_WHOLE ? REACHES.at(-1) : ""), (chosen) => { picked.reach = chosen; draw(); });
  const graphs = [speeds(bench, reach), ...(rack.cabs.length ? [scope(bench)] : [])];
  const body = html("div.ride", {}, graphs);
  const draw = () => body.hidden || graphs.forEach((each) => each.draw(bench.ride));
  new ResizeObserver(() => { graphs.forEach((each) => each.measure()); draw(); }).observe(body);
  bench.on("frame", draw);
  return { body, tools: html("div", {}, reach) };
}
