// The railway line: tracks with their sections, the roads with their posts, and the trains.
import { fill, pressable, svg } from "../dom.js";
import { figure, say, term } from "../language.js";
import { carriedOn } from "./motion.js";
import { POST_HEIGHT, POST_WIDTH, post } from "./signals.js";

const MARGIN = 18;
const ROW = 52;
const HALF_ROAD = 26;
const HORIZON = POST_HEIGHT + 10;
const SMALLEST_SHARE = 0.25;
const ROOM_FOR_POSTS = 3;

/** Places metres along a track between 0 and 1. Tracks line up at the road, and short sections get more than their share. */
function ruler(tracks, roads) {
  const origin = (track) => roads.find((road) => road.track === track.name)?.position ?? track.length / 2;
  const ends = tracks.flatMap((track) => track.sections.flatMap(({ start, length }) =>
    [start, start + length].map((metres) => Math.round(10 * (metres - origin(track))) / 10)));
  const joints = [...new Set(ends)].sort((a, b) => a - b);
  const lengths = joints.slice(1).map((joint, index) => joint - joints[index]);
  const places = roads.map((road) => road.position - origin({ name: road.track }));
  const isBetweenRoads = (index) => joints[index] > Math.min(...places) && joints[index + 1] < Math.max(...places);
  const shares = lengths.map((length, index) =>
    Math.max(Math.sqrt(length / Math.max(...lengths)), SMALLEST_SHARE) * (isBetweenRoads(index) ? ROOM_FOR_POSTS : 1));
  const sum = (count) => shares.slice(0, count).reduce((a, b) => a + b, 0);
  return (track, metres) => {
    const at = metres - origin(track);
    const index = Math.max(0, lengths.findLastIndex((_, each) => joints[each] <= at));
    return (sum(index) + (shares[index] * (at - joints[index])) / lengths[index]) / sum(shares.length);
  };
}

export function section(bench, { name, length }, west, east, y) {
  const part = bench.rack.part(name);
  const middle = (west + east) / 2;
  const label = svg("text", { x: middle, y: y + 21, "text-anchor": "middle" });
  const group = svg("g.section", { "data-section": name },
    svg("rect.hit", { x: west, y: y - 20, width: east - west, height: 48, rx: 4 }),
    svg("path.sleepers", { d: `M${west + 3} ${y + 4}H${east - 3}` }),
    svg("path.rail", { d: `M${west + 3} ${y}H${east - 3}` }),
    svg("path.joint", { d: `M${west} ${y - 4}v13M${east} ${y - 4}v13` }), label);
  pressable(group, say("shunt", name), () => {
    bench.select(part);
    return bench.hands?.set(part, bench.state(part) === "OCCUPIED" ? "CLEAR" : "OCCUPIED");
  });
  return bench.watch(part, group, (state) => {
    const isOccupied = state === "OCCUPIED";
    const detail = isOccupied ? term("state", state) : `${figure(length)} m`;
    group.setAttribute("aria-pressed", isOccupied);
    fill(label, svg("tspan.name", {}, isOccupied ? `■ ${name}` : name), east - west > 9 * name.length + 72 && ` ${detail}`);
  });
}

function road(x, height) {
  const [far, near] = [HALF_ROAD * 0.55, HALF_ROAD * 1.5];
  return [svg("path.road", { d: `M${x - far} ${HORIZON - 22}H${x + far}L${x + near} ${height}H${x - near}z` }),
    svg("path.road-line", { d: `M${x} ${HORIZON - 20}V${HORIZON + 14}` })];
}

export function train(west, east, y) {
  const nose = Math.min(14, (east - west) / 3);
  return svg("g.train", {},
    svg("path.body", { d: `M${west} ${y - 4}v-8q2-12 ${nose}-13H${east - nose}q${nose - 2} 1 ${nose} 13v8z` }),
    svg("path.band", { d: `M${west + nose * 0.6} ${y - 17}H${east - nose * 0.6}` }),
    svg("path.windows", { d: `M${west + nose} ${y - 17}H${east - nose}` }),
    [west + nose * 0.6, west + nose * 1.3, east - nose * 1.3, east - nose * 0.6].map((cx) => svg("circle", { cx, cy: y - 4, r: 3 })));
}

/** `posts` holds each post's parts. Returns the drawing; it fits itself to the room that it is given. */
export function lineView(bench, tracks, posts) {
  const { rack } = bench;
  const trackOf = (each) => tracks.find((track) => track.name === each.track);
  const roads = rack.roads.filter(trackOf);
  const crossings = roads.filter((each, index) => roads.findIndex((other) => other.group === each.group) === index);
  const share = ruler(tracks, roads);
  const places = crossings.map((each) => share(trackOf(each), each.position));
  const sorted = [...places].sort((a, b) => a - b);
  const gaps = sorted.flatMap((place, index) => [2 * place, 2 * (1 - place), index ? place - sorted[index - 1] : 1]);
  const leastWidth = Math.min(1600, Math.max(560, ...gaps.map((gap) => (2 * (POST_WIDTH + HALF_ROAD)) / gap)));
  const top = crossings.length ? 0 : HORIZON - 60;
  const bottom = HORIZON + tracks.length * ROW;
  const level = (index) => HORIZON + 24 + index * ROW;
  const drawing = svg("svg.line", { role: "group", "aria-label": say("scene"), preserveAspectRatio: "xMidYMax meet" });
  const trains = svg("g");
  let width = 0;
  const across = (fraction) => MARGIN + fraction * (width - 2 * MARGIN);

  function draw(wanted) {
    width = wanted;
    drawing.setAttribute("viewBox", `0 ${top} ${width} ${bottom - top}`);
    fill(drawing,
      svg("rect.ground", { x: -width, y: HORIZON - 22, width: 3 * width, height: bottom }),
      svg("text.caption", { x: MARGIN, y: HORIZON - 30 }, `← ${say("west")}`),
      svg("text.caption", { x: width - MARGIN, y: HORIZON - 30, "text-anchor": "end" }, `${say("east")} →`),
      bench.hands && svg("text.caption.small", { x: width - MARGIN, y: top + 14, "text-anchor": "end" }, say("shunt.help")),
      places.map((place) => road(across(place), bottom)),
      crossings.map((crossing, index) => posts
        .filter((parts) => rack.crossingOf(parts[0].name) === crossing.group)
        .map((parts, number) => {
          const side = number % 2 ? 1 : -1;
          const x = across(places[index]) + side * (HALF_ROAD + 34 + Math.floor(number / 2) * POST_WIDTH);
          return post(bench, parts, x, HORIZON - 4, side);
        })),
      tracks.map((track, index) => track.sections.map((each) =>
        section(bench, each, across(share(track, each.start)), across(share(track, each.start + each.length)), level(index)))),
      trains);
  }

  function moveTrains() {
    const shapes = tracks.flatMap((track, index) => (bench.trains[track.name] ?? []).map((each) => {
      const { west } = carriedOn(bench, each);
      const [tail, nose] = [west, west + each.length].map((metres) => across(share(track, metres)));
      return train(tail, nose, level(index));
    }));
    if (shapes.length || trains.firstChild) fill(trains, shapes);
  }

  const observer = new ResizeObserver(([{ contentRect: room }]) => {
    const wanted = Math.round(Math.max(leastWidth, (room.width / room.height) * (bottom - top)));
    if (room.height && wanted !== width) draw(wanted);
  });
  const animate = () => {
    if (!drawing.isConnected || bench.signal.aborted) return observer.disconnect();
    moveTrains();
    requestAnimationFrame(animate);
  };
  draw(leastWidth);
  observer.observe(drawing);
  requestAnimationFrame(animate);
  return drawing;
}
