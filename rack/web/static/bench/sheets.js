// The circuit sheets: contacts that move, the path that carries current, and terminals that take a probe.
import { button, choice, fill, html, parseSvg, pressable, svg } from "../dom.js";
import { say } from "../language.js";
import { fetched } from "../link.js";
import { isContact } from "../rack.js";
import { fillByPlace, finder, isMany } from "./finder.js";
import { put } from "./motion.js";

const SCALES = { least: 0.66, whole: 0.85, scrolled: 1.1, most: 1.7 };

export async function loadSheet(index) {
  return parseSvg(await (await fetched(`/api/sheets/${index}`)).text());
}

/** The sheet with most contacts is where a rack's logic is. */
function busiest(rack) {
  const counts = rack.sheets.map(() => 0);
  for (const element of rack.elements.values()) if (isContact(element)) element.sheets.forEach((sheet) => counts[sheet]++);
  return counts.indexOf(Math.max(...counts));
}

export function frame(group, classes) {
  const { x, y, width, height } = group.getBBox();
  group.prepend(svg(`rect${classes}`, { x: x - 4, y: y - 4, width: width + 8, height: height + 8, rx: 6 }));
}

function throwContact(group, isClosed) {
  const [closed, open] = [".when-closed", ".when-open"].map((each) => group.querySelector(each));
  if (!closed || !open) return;
  put(closed, "display", isClosed ? "inline" : "none");
  put(open, "display", isClosed ? "none" : "inline");
}

function animate(bench, group) {
  const element = bench.rack.elements.get(group.dataset.element);
  if (!element) return;
  const { part } = element;
  frame(group, ".backing");
  pressable(group, bench.rack.spell(element.id), () => bench.select(part, element.id));
  group.addEventListener("dblclick", () => {
    const other = part.elements.find((each) => isContact(each) !== isContact(element) && each.sheets.length);
    if (other) bench.goTo(other.id);
  });
  bench.watch(part, group, (state) => {
    group.dataset.state = state ?? "";
    if (state && !part.has_cams) throwContact(group, (state === part.states.at(-1)) === (element.kind === "front"));
  });
}

function pin(terminal, probe) {
  const { x, y, width, height } = (terminal.querySelector("circle") ?? terminal).getBBox();
  return svg("g.pin", { "data-probe": probe, transform: `translate(${x + width / 2} ${y + height / 2})` },
    svg("path", { d: "M0 0l-7 15a10 10 0 1 0 14 0z" }),
    svg("text", { y: 27, "text-anchor": "middle" }, { red: "+", black: "−", both: "±" }[probe]));
}

export function sheetsView(bench) {
  const { rack, picked } = bench;
  const body = html("div.sheet", { tabindex: 0, role: "group", "aria-label": say("sheet") });
  const every = rack.sheets.map((name, index) => [index, name]);
  const chooser = fillByPlace(rack, choice(say("sheet"), [], null, (index) => show(Number(index))), every);
  const search = finder(say("find.sheet"), (fits) => {
    const found = fits ? every.filter(([, name]) => fits(name)) : every;
    search.setAttribute("aria-invalid", !found.length);
    if (!found.length) return null;
    fillByPlace(rack, chooser, found);
    return show(found.some(([index]) => index === picked.sheet) ? picked.sheet : found[0][0]);
  });
  const listed = () => [...chooser.options].map(({ value }) => Number(value));
  const all = (selector) => [...body.querySelectorAll(selector)];
  let shown = null;
  let zoom = 1;
  let conductors = [];
  let cams = [];

  async function show(index) {
    if (!listed().includes(index)) {
      search.value = "";
      fillByPlace(rack, chooser, every);
    }
    chooser.value = picked.sheet = index;
    if (index === shown) {
      bench.announce("sheet", index);
      return markSelected();
    }
    const drawing = await loadSheet(index);
    if (picked.sheet !== index || body.hidden || bench.signal.aborted) return;
    shown = index;
    zoom = 1;
    drawing.setAttribute("role", "group");
    fill(body, drawing);
    body.dataset.sheet = rack.sheets[index];
    fit();
    all("[data-element]").forEach((group) => animate(bench, group));
    for (const each of all("[data-node]")) each.addEventListener("click", (event) => { event.stopPropagation(); bench.probe(each.dataset.node); });
    conductors = all("[data-element], [data-lit-by]").map((each) => {
      const { element, litBy, litWith } = each.dataset;
      return [each, [element ?? litBy, litWith].filter(Boolean).map((ids) => ids.split(" "))];
    });
    cams = all("[data-element]").filter((group) => rack.elements.get(group.dataset.element)?.part.has_cams);
    markSelected();
    markProbes();
    bench.announce("sheet", index);
  }

  function fit() {
    const drawing = body.firstChild;
    if (!drawing || !body.clientWidth) return;
    const { width, height } = drawing.viewBox.baseVal;
    const [across, down] = [(body.offsetWidth - 34) / width, (body.offsetHeight - 18) / height];
    const wanted = Math.min(across, down >= SCALES.whole ? down : SCALES.scrolled);
    const scale = zoom * Math.min(SCALES.most, Math.max(wanted, SCALES.least));
    drawing.setAttribute("width", width * scale);
    drawing.setAttribute("height", height * scale);
  }

  function markSelected() {
    for (const each of all("[data-element]")) each.classList.toggle("selected", each.dataset.part === picked.part);
    all("[data-element]").find((each) => each.dataset.element === picked.element)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function markProbes() {
    all(".pin").forEach((each) => each.remove());
    if (body.hidden) return;
    for (const terminal of all("[data-node]")) {
      const probe = bench.probeOn(terminal.dataset.node);
      if (probe) terminal.append(pin(terminal, probe));
    }
  }

  const turn = (by) => () => show(listed().at((chooser.selectedIndex + by) % chooser.length));
  const magnify = (by) => () => { zoom = Math.min(4, Math.max(0.3, zoom * by)); fit(); };
  const sign = (text, key, action) => button(text, action, ".sign", { "aria-label": say(key), title: say(key) });
  bench.on("select", markSelected);
  bench.on("probes", markProbes);
  const carries = (ids) => ids.some((id) => bench.live.has(id));
  bench.on("frame", ({ live }) => live && conductors.forEach(([each, sides]) => each.classList.toggle("live", sides.length > 0 && sides.every(carries))));
  bench.on("frame", ({ closed }) => closed && cams.forEach((group) => throwContact(group, closed.includes(group.dataset.element))));
  new ResizeObserver(fit).observe(body);
  return {
    body,
    tools: html("div", {}, isMany(every) && search, sign("‹", "sheet.previous", turn(-1)), chooser, sign("›", "sheet.next", turn(1)),
      sign("−", "zoom.out", magnify(0.8)), sign("+", "zoom.in", magnify(1.25))),
    close: () => bench.announce("sheet", null),
    open() {
      markProbes();
      if (rack.sheets.length) show(rack.sheets[picked.sheet] ? picked.sheet : busiest(rack));
    },
  };
}
