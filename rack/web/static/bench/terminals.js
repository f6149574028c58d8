// Terminals as buttons that take a probe.
import { button, html } from "../dom.js";
import { say } from "../language.js";
import { nodeOf } from "../rack.js";

export function terminal(bench, node, text, tabindex = null) {
  return button(text, () => bench.probe(node), ".stud",
    { "data-node": node, "data-probe": bench.probeOn(node), "aria-label": say("probe.on", node), title: node, tabindex });
}

export function terminalsOf(bench, part, tabindex = null) {
  return html("div.studs", {}, bench.rack.wiredTerminals(part).map((each) => terminal(bench, nodeOf(part, each), each, tabindex)));
}

export function markProbes(bench, root) {
  for (const stud of root.querySelectorAll(".stud")) {
    const probe = bench.probeOn(stud.dataset.node);
    if (probe) stud.dataset.probe = probe;
    else delete stud.dataset.probe;
  }
}
