// The live timing chart of chosen parts.
import { button, choice, download, fill, html, parseSvg } from "../dom.js";
import { say, term } from "../language.js";
import { byName, isRelay } from "../rack.js";
import { repeat } from "./bench.js";
import { fillByPlace } from "./finder.js";

const DRAW_EVERY_MS = 400;
const SPANS = ["10", "30", "60", "120", "600"];
const FIRST_ROWS = 8;

/** The parts on the chart. At first: the first crossing's sections, or the first signal and its section, and the relays that are drawn most. */
export function charted({ rack, picked }) {
  if (picked.charted) return picked.charted;
  const uses = (part) => part.elements.reduce((sum, element) => sum + element.sheets.length, 0);
  const [signal] = rack.signals;
  const sections = signal ? [signal, rack.part(rack.part(signal).links.section).name]
    : (rack.tracks[0]?.sections ?? []).slice(0, 3).map((section) => section.name);
  const home = rack.placeOf(sections[0] ?? "");
  const isHome = (part) => Number(rack.placeOf(part.name) === home);
  const relays = rack.parts.filter(isRelay).sort((a, b) => isHome(b) - isHome(a) || uses(b) - uses(a));
  const others = rack.parts.filter((part) => ["button", "lamp"].includes(part.type));
  picked.charted = new Set([...sections, ...[...relays, ...others].map((part) => part.name)].slice(0, FIRST_ROWS));
  return picked.charted;
}

export function chartView(bench, link) {
  const names = charted(bench);
  const picture = html("div.picture");
  const chips = html("div.chips");
  const body = html("div.chart", {}, chips, picture);
  const span = choice(say("chart.span"), SPANS.map((each) => [each, `${each} s`]), "60", draw);
  const candidates = bench.rack.parts.filter((part) => part.states.length).sort(byName);
  const adder = choice(say("chart.add"), [], "", (name) => {
    if (name) names.add(name);
    adder.value = "";
    return refresh();
  });
  fillByPlace(bench.rack, adder, candidates.map(({ name }) => [name, name]), ["", say("chart.add")]);
  let drawn = "";

  async function draw() {
    const seconds = Math.max(1, Math.min(Number(span.value), bench.time));
    const text = names.size ? (await link.ask("chart", { parts: [...names], seconds })).svg : "";
    if (text !== drawn) fill(picture, text && translated(parseSvg(text)));
    drawn = text;
  }

  function translated(drawing) {
    const states = new Set([...names].flatMap((name) => bench.rack.part(name).states));
    for (const label of drawing.querySelectorAll("text")) {
      if (states.has(label.textContent) && !names.has(label.textContent)) label.textContent = term("state", label.textContent);
    }
    return drawing;
  }

  function refresh() {
    fill(chips, [...names].map((name) =>
      button(`${name} ×`, () => { names.delete(name); return refresh(); }, ".chip", { "aria-label": say("chart.remove", name) })));
    return draw();
  }

  const save = () => drawn && download(`${bench.rack.name}-timing.svg`,
    new Blob([new XMLSerializer().serializeToString(picture.firstChild)], { type: "image/svg+xml" }));
  repeat(bench.signal, DRAW_EVERY_MS, () => !body.hidden && draw());
  return { body, tools: html("div", {}, adder, span, button("SVG", save, "", { "aria-label": say("chart.save"), title: say("chart.save") })), open: refresh };
}
