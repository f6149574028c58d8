// The driver's desk: speed and limit, the cab's own lamps and bells, and its buttons.
import { choice, fill, html, svg } from "../dom.js";
import { fixed, say, term } from "../language.js";
import { ownName } from "../rack.js";
import { holdButton } from "./controls.js";
import { quoted } from "./hands.js";
import { put, write } from "./motion.js";
import { bell, lamp } from "./signals.js";

export const DRIVERS = ["ATTENTIVE", "ASLEEP", "USER"];
const KEYS = { POWER: "ArrowUp", BRAKE: "ArrowDown", RELEASE: "r", ATTENTION: "a", BD: "b", ACKNOWLEDGE: "k" };
const KEY_SIGNS = { ArrowUp: "↑", ArrowDown: "↓" };
const LAMPS = ["GREEN", "YELLOW13", "YELLOW8", "YELLOW6", "YELLOW", "BLUE", "WHITE", "RED"];
const SWEEP = 240;

function speedometer() {
  const [marks, needle, limit] = [svg("g.marks"), svg("path.needle", { d: "M-2.5 0L0-44L2.5 0z" }), svg("path.limit", { d: "M0-53l-6-10h12z" })];
  const digits = svg("text.digits", { y: 32, "text-anchor": "middle" });
  const dial = svg("svg.speedometer", { viewBox: "-66 -66 132 114", role: "img" }, svg("circle.plate", { r: 56 }), marks, limit, needle,
    svg("circle.hub", { r: 4 }), digits, svg("text", { y: 43, "text-anchor": "middle" }, say("kmh")));
  let full = 0;
  const angle = (kmh) => (Math.min(kmh / full, 1) - 0.5) * SWEEP;
  dial.show = (cab) => {
    const wanted = 160 * Math.max(1, Math.ceil((cab?.top ?? 0) / 160));
    if (wanted !== full) {
      full = wanted;
      fill(marks, Array.from({ length: 9 }, (_, index) => {
        const [kmh, radians] = [(full * index) / 8, (angle((full * index) / 8) * Math.PI) / 180];
        return [svg("path", { d: "M0-55v6", transform: `rotate(${angle(kmh)})` }),
          svg("text", { x: 39 * Math.sin(radians), y: 3 - 40 * Math.cos(radians), "text-anchor": "middle" }, kmh)];
      }));
    }
    put(needle, "transform", `rotate(${angle(cab?.kmh ?? 0).toFixed(1)})`);
    put(limit, "transform", `rotate(${angle(cab?.limit ?? 0)})`);
    put(limit, "visibility", cab?.limit == null ? "hidden" : "visible");
    write(digits, cab ? fixed(cab.kmh, 0) : "–");
    put(dial, "aria-label", `${say("train.speed")}: ${digits.textContent} ${say("kmh")}`);
  };
  return dial;
}

function indications(bench, parts) {
  const rank = (part) => (LAMPS.indexOf(ownName(part)) + 1 || LAMPS.length + 1);
  const figure = (part, drawing) => html("figure", {}, svg("svg", { viewBox: "-20 -18 40 36" }, drawing), html("figcaption", {}, term("cab", ownName(part))));
  const [lamps, bells] = ["lamp", "bell"].map((type) => parts.filter((part) => part.type === type));
  return [html("div.cab-lamps", {}, lamps.sort((a, b) => rank(a) - rank(b)).map((part) => figure(part, lamp(bench, part, 0, 0, 10)))),
    html("div.cab-bells", {}, bells.map((part) => figure(part, bell(bench, part, 0, 0, 0.95))))];
}

/** A rack's own cab is worked by its wired buttons. Without one, a train has only power and brake. */
function controls(bench, parts) {
  const wired = new Map(parts.filter((part) => part.type === "button").map((part) => [ownName(part), part]));
  const words = new Set([...Object.keys(KEYS).filter((word) => wired.has(word) || word === "POWER" || word === "BRAKE"), ...wired.keys()]);
  return [...words].map((word) => {
    const [part, key] = [wired.get(word), KEYS[word]];
    const label = [html("span", {}, term("cab.button", word)), key && html("kbd", { "aria-hidden": true }, KEY_SIGNS[key] ?? key.toUpperCase())];
    const control = holdButton(label, (state) => {
      if (part) return bench.hands.set(part, state);
      control.setAttribute("aria-pressed", state === "PRESSED");
      return bench.cab && bench.hands.command(`CAB:SET ${quoted(bench.cab.track)},${word},${state},${bench.cab.number}`);
    });
    Object.assign(control.dataset, { control: word, shortcut: key ?? "" });
    return part ? bench.watch(part, control, (state) => control.setAttribute("aria-pressed", state === "PRESSED")) : control;
  });
}

function listenToKeys(bench, card) {
  const { signal } = bench;
  const buttons = () => [...card.querySelectorAll("[data-control]")];
  const named = ({ key }) => buttons().find((each) => each.dataset.shortcut.toLowerCase() === key?.toLowerCase());
  addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input, select") || event.ctrlKey || event.metaKey || event.altKey;
    if (isTyping || bench.cab?.driver !== "USER" || !named(event)) return;
    event.preventDefault();
    named(event).hold(true);
  }, { signal });
  addEventListener("keyup", (event) => named(event)?.hold(false), { signal });
  addEventListener("blur", () => buttons().forEach((each) => each.hold(false)), { signal });
}

export function cabCard(bench, link) {
  const { rack, hands } = bench;
  const card = html("section.cab.card", { "aria-label": say("cab"), tabindex: -1 });
  const dial = speedometer();
  const [state, limit, code, brake] = ["state", "limit", "code", "brake"].map((name) => html("dd", { "data-reading": name }));
  const trains = choice(say("cab.train"), [], null, (index) => board(fleet[index]));
  const driver = choice(say("driver"), DRIVERS.map((each) => [each, term("driver", each)]), null, (kind) => {
    if (kind === "USER") card.focus();
    return hands.command(`CAB:DRIVER ${quoted(bench.cab.track)},${kind},${bench.cab.number}`);
  });
  const help = html("p.note");
  let track = null;
  let fleet = [];
  let listed = null;

  async function board({ track: home, number }) {
    if (home !== track.name) {
      bench.picked.track = home;
      bench.announce("boarded");
      await build();
    }
    bench.announce("ride", number);
  }

  /** With no number it is always the latest train. */
  async function ride(number) {
    if (number && !bench.trains[track.name].some((each) => each.number === number && each.driver)) return;
    bench.announce("follow");
    if (track.cab) await hands.command(`CAB:SHOW ${quoted(track.name)}${number ? `,${number}` : ""}`);
    await link.ask("ride", { track: track.name, train: number || null });
  }

  function build() {
    track = rack.track(bench.picked.track);
    const parts = track.cab ? rack.partsOfCab(track.cab) : [];
    const [lamps, bells] = indications(bench, parts);
    const reading = (key, value) => [html("dt", {}, say(key)), value];
    fill(card, html("header", {}, html("h2", {}, say("cab")), trains, driver),
      html("div.desk", {}, dial,
        html("div", {}, html("dl", {}, track.cab && [reading("cab.atb", state), reading("cab.code", code), reading("cab.limit", limit)],
          reading("cab.drive", brake)), bells), lamps),
      html("div.levers", {}, controls(bench, parts)), help);
    show();
    return link.ask("ride", { track: track.name, train: null });
  }

  function show() {
    const { cab } = bench;
    fleet = (rack.station ? rack.tracks : [track]).flatMap(({ name }) =>
      (bench.trains[name] ?? []).filter((each) => each.driver).map(({ number }) => ({ track: name, number })));
    const names = fleet.map((each) => (rack.station ? `${each.track}-${each.number}` : each.number));
    if (String(names) !== listed) {
      listed = String(names);
      fill(trains, names.map((name, value) => html("option", { value }, say("train.number", name))));
    }
    trains.hidden = driver.hidden = !cab;
    if (cab && document.activeElement !== trains) trains.value = fleet.findIndex((each) => each.track === cab.track && each.number === cab.number);
    if (cab && document.activeElement !== driver) driver.value = cab.driver;
    dial.show(cab);
    put(card, "data-state", cab?.state ?? "");
    write(state, cab ? term("state", cab.state) : "–");
    write(code, cab ? String(cab.code ?? say("state.NONE")) : "–");
    write(limit, cab?.limit == null ? "–" : `${cab.limit} ${say("kmh")}`);
    write(brake, cab ? say(`drive.${cab.state === "INTERVENTION" ? "emergency" : doing(cab)}`) : "–");
    write(help, cab ? "" : say("cab.help"));
  }

  const doing = ({ kmh, acceleration }) => (acceleration < 0 ? "braking" : acceleration > 0 ? "pulling" : kmh ? "rolling" : "standing");
  bench.on("frame", show);
  bench.on("track", build);
  bench.on("ride", ride);
  bench.on("board", board);
  bench.on("drive", () => card.focus({ preventScroll: true }));
  listenToKeys(bench, card);
  build();
  return card;
}
