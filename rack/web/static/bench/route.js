// A line with signals: a drawing that scrolls or follows a train, over a strip with the whole of it.
import { button, fill, html, pressable, svg } from "../dom.js";
import { fixed, say } from "../language.js";
import { section, train } from "./line.js";
import { signalPost } from "./lineside.js";
import { animate, carriedOn, isRidden, put, trainsOn, write } from "./motion.js";
import { overview } from "./overview.js";
import { isBack, post } from "./signals.js";

const HEIGHT = 178;
const HORIZON = 112;
const RAIL = 146;
const MARGIN = 46;
const ISLAND = 150;
const LABEL = 120;
const BEHIND = 0.3;

/** Each section gets room for its name, and then its share by length. Gives both ways between metres and the drawing. */
function ruler(track, roads, room) {
  const widths = track.sections.map(({ name, start, length }) => {
    const hasRoad = roads.some(({ position }) => position >= start && position < start + length);
    return Math.max(hasRoad ? ISLAND : 7.5 * name.length + 22, 36 + 0.18 * length);
  });
  const stretch = Math.max(1, (room - 2 * MARGIN) / widths.reduce((a, b) => a + b));
  const metres = [...track.sections.map(({ start }) => start), track.length];
  const xs = [MARGIN];
  for (const width of widths) xs.push(xs.at(-1) + width * stretch);
  const between = (from, to) => (value) => {
    const index = Math.min(from.length - 2, Math.max(0, from.findLastIndex((each) => each <= value)));
    return to[index] + ((value - from[index]) * (to[index + 1] - to[index])) / (from[index + 1] - from[index]);
  };
  return { across: between(metres, xs), along: between(xs, metres), width: xs.at(-1) + MARGIN };
}

function crossing(bench, { group }, x, posts) {
  const own = posts.filter((parts) => bench.rack.crossingOf(parts[0].name) === group);
  return svg("g", { transform: `translate(${x} 0)` },
    svg("path.road", { d: `M-9 ${HORIZON}H9L24 ${HEIGHT}H-24z` }),
    svg("g.far", { transform: `translate(0 ${HORIZON + 8}) scale(0.62)` }, own.map((parts, number) => {
      const side = number % 2 ? 1 : -1;
      return post(bench, parts.filter((part) => !isBack(part)), side * (50 + 80 * Math.floor(number / 2)), 0, side);
    })),
    svg("text.caption", { y: 24, "text-anchor": "middle" }, group.slice(0, -1)));
}

/** `posts` holds the parts of each crossing post, and `sound` is the button for that. */
export function routeView(bench, track, posts, sound) {
  const { rack, picked } = bench;
  const roads = rack.roads.filter((road) => road.track === track.name);
  const drawing = svg("svg.long-line", { role: "group", "aria-label": say("scene"), preserveAspectRatio: "none" });
  const trains = svg("g");
  const shown = new Map();
  const scroller = html("div.scroller", { tabindex: 0, role: "group", "aria-label": say("line") }, drawing);
  const strip = overview(bench, track, (metres) => { setFollowing(false); centre(metres); });
  const follow = button(say("follow"), () => setFollowing(!picked.isFollowing), ".toggle");
  const view = html("div.route", {}, scroller, html("div.strip", {}, strip, follow, sound));
  let scale = 1;
  let rule = null;
  let room = 0;
  let camera = 0;

  function setFollowing(wanted) {
    picked.isFollowing = wanted;
    camera = scroller.scrollLeft;
    follow.setAttribute("aria-pressed", wanted);
  }

  function centre(metres) {
    scroller.scrollLeft = rule.across(metres) * scale - room / 2;
  }

  function showWindow() {
    const [west, east] = [0, room].map((x) => rule.along((scroller.scrollLeft + x) / scale));
    picked.middle = rule.along((scroller.scrollLeft + room / 2) / scale);
    strip.frame(west, east);
  }

  function draw() {
    const { across, width } = rule;
    const isPaired = (signal) => track.signals.some((other) => other !== signal && other.position === signal.position);
    const aside = (signal) => (!isPaired(signal) ? 0 : rack.part(signal.name).facing === "east" ? -22 : 22);
    const kilometres = Array.from({ length: Math.floor(track.length / 1000) + 1 }, (_, km) => km);
    drawing.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
    fill(drawing,
      svg("rect.ground", { y: HORIZON, width, height: HEIGHT }),
      kilometres.map((km) => svg("text.caption.small.km", { x: across(1000 * km), y: 11, "text-anchor": "middle" }, `km ${km}`)),
      roads.map((road) => crossing(bench, road, across(road.position), posts)),
      track.signals.map((signal) => signalPost(bench, rack.part(signal.name), across(signal.position) + aside(signal), RAIL - 16)),
      track.sections.map((each) => {
        const [west, east] = [across(each.start), across(each.start + each.length)];
        return [section(bench, each, west, east, RAIL), each.has_loop &&
          svg("rect.loop", { x: west + 4, y: RAIL - 4, width: east - west - 8, height: 12, rx: 6 })];
      }),
      trains);
  }

  function fit() {
    if (!scroller.clientHeight) return;
    const { middle } = picked;
    [room, scale] = [scroller.clientWidth, scroller.clientHeight / HEIGHT];
    const before = rule?.width;
    rule = ruler(track, roads, room / scale);
    if (rule.width !== before) draw();
    drawing.setAttribute("width", Math.floor(rule.width * scale));
    if (middle !== undefined) centre(middle);
    camera = scroller.scrollLeft;
    showWindow();
  }

  function carriage({ key, home, number }) {
    const [body, label] = [svg("g"), svg("text.tag", { y: RAIL - 11 })];
    const group = svg("g.carriage", { "data-train": key }, body, label);
    if (bench.hands?.isFree) pressable(group, say("train.ride", key), () => bench.announce("board", { track: home, number }));
    shown.set(key, { group, body, label });
    trains.append(group);
    return shown.get(key);
  }

  function move(each) {
    const { key, west, length, speed, heading, code } = each;
    const item = shown.get(key) ?? carriage(each);
    const [tail, nose] = [west, west + length].map(rule.across);
    const width = Math.round(nose - tail);
    if (width !== item.width) fill(item.body, train(0, item.width = width, RAIL));
    put(item.group, "transform", `translate(${tail.toFixed(1)} 0)`);
    const isWestOfIt = heading > 0 ? tail > LABEL : nose > rule.width - LABEL; // behind it, once there is room
    put(item.label, "x", isWestOfIt ? -6 : width + 6);
    put(item.label, "text-anchor", isWestOfIt ? "end" : "start");
    item.group.classList.toggle("ridden", isRidden(bench, each));
    write(item.label, `${fixed(speed * 3.6, 0)} ${say("kmh")}${code ? ` · ${say("code", code)}` : ""}`);
  }

  function pan({ west, length, heading }) {
    const wanted = rule.across(heading > 0 ? west + length : west) * scale - room * (heading > 0 ? BEHIND : 1 - BEHIND);
    camera += (Math.max(0, Math.min(wanted, rule.width * scale - room)) - camera) * Math.min(1, 0.1 * Math.max(1, bench.rate));
    if (Math.abs(camera - scroller.scrollLeft) >= 1) scroller.scrollLeft = camera;
  }

  animate(bench, view, () => {
    if (!rule) return;
    const all = trainsOn(bench, track).map((each) => ({ ...each, ...carriedOn(bench, each) }));
    const followed = all.find((each) => isRidden(bench, each)) ?? all.at(-1);
    if (followed && picked.isFollowing) pan(followed);
    for (const [key, { group }] of shown) {
      if (all.some((each) => each.key === key)) continue;
      group.remove();
      shown.delete(key);
    }
    all.forEach(move);
    strip.place(all);
  });
  scroller.addEventListener("scroll", showWindow);
  scroller.addEventListener("touchmove", () => setFollowing(false), { passive: true });
  scroller.addEventListener("keydown", ({ key }) => ["ArrowLeft", "ArrowRight", "Tab"].includes(key) && setFollowing(false));
  scroller.addEventListener("wheel", (event) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    setFollowing(false);
    scroller.scrollLeft += event.deltaX + event.deltaY;
  }, { passive: false });
  bench.on("follow", () => setFollowing(true));
  new ResizeObserver(fit).observe(scroller);
  setFollowing(picked.isFollowing ?? true);
  return view;
}
