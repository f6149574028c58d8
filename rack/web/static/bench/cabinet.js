// The cabinet: every part on its shelf, with its state and terminals.
import { button, choice, fill, html } from "../dom.js";
import { figure, say, term } from "../language.js";
import { byName, groupBy, isRelay, nodeOf } from "../rack.js";
import { finder, isMany, placeName } from "./finder.js";
import { symbol } from "./symbols.js";
import { terminal, terminalsOf } from "./terminals.js";

const SHELVES = {
  relays: [],
  links: ["link"],
  supply: ["fuse", "battery", "lead_battery", "mains", "rectifier", "transformer", "track_transformer", "inverter"],
  resistors: ["adjustable_resistor"],
  others: [],
  outside: ["lamp", "bell", "cable", "section", "impedance_bond", "loop_cable", "signal", "semaphore", "searchlight", "points"],
};
const MOST_FOUND = 80;
const ARROWS = { UP: "↑ ", DOWN: "↓ " };

const shelfOf = (part) => (isRelay(part) ? "relays" : Object.keys(SHELVES).find((key) => SHELVES[key].includes(part.type)) ?? "others");

export function stateWord(bench, part) {
  const word = html("span.state");
  return bench.watch(part, word, (state) => {
    word.textContent = state ? (ARROWS[state] ?? "") + term("state", state) : "";
    word.dataset.state = state ?? "";
  });
}

/** A trainee's slider moves only on the part's card, since looking at it is an act. */
function slider(bench, part) {
  const { value, low, high } = part.settings.ohms;
  const shown = html("output");
  const input = html("input", {
    type: "range", min: low, max: high, step: "any", value, "aria-label": `${part.name} Ω`,
    oninput: () => show(Number(input.value)),
    onchange: async () => {
      await bench.hands.adjust(part, "ohms", Number(Number(input.value).toPrecision(3)));
      bench.announce("adjusted", part);
    },
  });
  const show = (ohms) => { input.value = ohms; shown.textContent = `${figure(ohms, 3)} Ω`; };
  const read = async () => show((await bench.hands.look(part, ["ohms"])).ohms);
  bench.on("adjusted", (which) => (which ?? part) === part && input.isConnected && read());
  read();
  return html("div.slider", {}, input, shown);
}

function card(bench, part) {
  const face = button([html("b", {}, part.name), symbol(part), stateWord(bench, part)], () => bench.select(part), ".face",
    { title: term("type", part.type) });
  const hasSlider = part.type === "adjustable_resistor" && bench.hands?.isFree && part.settings.ohms;
  const element = html("div.part", { "data-name": part.name, "data-type": part.type }, face, hasSlider && slider(bench, part), terminalsOf(bench, part, -1));
  return bench.watch(part, element, (state) => { element.dataset.state = state ?? ""; });
}

function link(bench, part) {
  const [first, second] = part.terminals.map((each) => terminal(bench, nodeOf(part, each), each, -1));
  const blade = button(html("i"), () => bench.hands?.set(part, bench.state(part) === "OPEN" ? "CLOSED" : "OPEN"), ".blade",
    { "aria-label": say("link.open", part.name) });
  const element = html("div.link", { "data-name": part.name }, button(part.name, () => bench.select(part), ".face"), first, blade, second);
  return bench.watch(part, element, (state) => blade.setAttribute("aria-pressed", state === "OPEN"));
}

export function cabinetView(bench) {
  const { rack, picked } = bench;
  const parts = [...rack.parts].sort(byName);
  const isSplit = !rack.hasLine || isMany(parts);
  const placeOf = (name) => (isSplit ? rack.placeOf(name) : "");
  const cabinets = groupBy(parts, (part) => placeOf(part.name));
  const body = html("div.cabinet");
  const names = [...cabinets.keys()].sort((a, b) => rack.byPlace(a, b)).map((place) => [place, placeName(rack, place)]);
  const chooser = choice(say("tab.cabinet"), names, null, show);
  const search = finder(say("find.part"), (fits) => (fits ? find(fits) : show(picked.cabinet)));

  function show(place) {
    chooser.value = picked.cabinet = place;
    search.value = "";
    const isShared = (bus) => !cabinets.has(placeOf(bus)) || ((rack.signals.includes(place) || place.includes(" ")) && !placeOf(bus));
    stock(cabinets.get(place), rack.buses.filter((bus) => placeOf(bus) === place || isShared(bus)));
  }

  function find(fits) {
    const found = parts.filter((part) => fits(`${part.name} ${term("type", part.type)}`));
    stock(found.slice(0, MOST_FOUND), rack.buses.filter(fits).slice(0, MOST_FOUND),
      html("p.note", { role: "status" }, say(found.length > MOST_FOUND ? "find.some" : "find.all", found.length, MOST_FOUND)));
  }

  function stock(some, ownBuses, note = null) {
    const shelves = groupBy(some, shelfOf);
    const buses = [...ownBuses.filter((bus) => bus !== "EARTH"), "EARTH"];
    fill(body, note,
      html("section.buses", {}, html("h3", {}, say("shelf.buses")), html("div.studs", {}, buses.map((bus) => terminal(bench, bus, bus)))),
      Object.keys(SHELVES).filter((key) => shelves.has(key)).map((key) => html("section", {},
        html("h3", {}, say(`shelf.${key}`)),
        html(`div.shelf.${key}`, {}, shelves.get(key).map((part) => (key === "links" ? link : card)(bench, part))))));
    mark();
  }

  function mark() {
    for (const each of body.querySelectorAll("[data-name]")) each.classList.toggle("selected", each.dataset.name === picked.part);
  }

  function follow() {
    if (body.hidden || !picked.part) return;
    if (!body.querySelector(`[data-name="${CSS.escape(picked.part)}"]`)) show(placeOf(picked.part));
    mark();
    body.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }

  bench.on("select", follow);
  show(cabinets.has(picked.cabinet) ? picked.cabinet : names.find(([prefix]) => prefix)?.[0] ?? "");
  return { body, tools: html("div", {}, cabinets.size > 1 && [search, chooser]), open: follow };
}
