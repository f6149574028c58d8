// Lays the views of a bench out: the scene, the tabs under it, and the cards beside them.
import { button, html } from "../dom.js";
import { say } from "../language.js";
import { cabinetView } from "./cabinet.js";
import { sceneView } from "./scene.js";
import { sheetsView } from "./sheets.js";
import { markProbes } from "./terminals.js";

/** A view is `{body, tools, open?, close?}`, and is built when its tab is first chosen. */
export function benchLayout(bench, cards, moreViews = {}) {
  const makers = { sheets: sheetsView, cabinet: cabinetView, ...moreViews };
  const names = Object.keys(makers);
  const views = {};
  const tools = html("div.tools");
  const panel = html("div.panel", { role: "tabpanel" });
  const tabs = names.map((name) => button(say(`tab.${name}`), () => open(name), "", { role: "tab" }));

  function open(name) {
    views[bench.picked.tab]?.close?.();
    bench.picked.tab = name;
    if (!views[name]) {
      views[name] = makers[name](bench);
      panel.append(views[name].body);
      tools.append(views[name].tools);
    }
    for (const [each, view] of Object.entries(views)) view.body.hidden = view.tools.hidden = each !== name;
    tabs.forEach((tab, index) => tab.setAttribute("aria-selected", names[index] === name));
    panel.setAttribute("aria-label", say(`tab.${name}`));
    views[name].open?.();
    bench.announce("open");
  }

  function step(event) {
    const by = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    if (!by) return;
    const index = (names.indexOf(bench.picked.tab) + by) % names.length;
    tabs[index].focus();
    open(names[index]);
  }

  const enlarge = button(say("enlarge"), () => enlarge.setAttribute("aria-pressed", root.classList.toggle("enlarged")),
    ".quiet", { "aria-pressed": false });
  const work = html("section.work.card", {},
    html("div.bar", {}, html("div.tabs", { role: "tablist", onkeydown: step }, tabs), tools, enlarge), panel);
  const root = html("div.bench", {}, sceneView(bench), work, html("aside", {}, cards));

  bench.on("turn", (sheet) => { bench.picked.sheet = sheet; open("sheets"); });
  bench.on("tab", open);
  bench.on("probes", () => markProbes(bench, root));
  bench.on("frame", () => { document.body.dataset.ready ??= "yes"; });
  open(makers[bench.picked.tab] ? bench.picked.tab : names[0]);
  return root;
}
