// Why a part is in its state, told in sentences back to the first cause.
import { button, fill, html } from "../dom.js";
import { fixed, quantity, say, term } from "../language.js";
import { faultInWords } from "./faults.js";

const OPEN_LEVELS = 3;

function sentence(rack, tree) {
  const amps = tree.amps == null ? null : quantity(Math.abs(tree.amps), "A");
  const figures = amps && ["fed", "weak"].includes(tree.reason) &&
    (tree.needs == null ? say("why.amps", amps) : say("why.needs", amps, quantity(tree.needs, "A")));
  const state = tree.state ? `${tree.part} ${term("is", tree.state)}` : tree.part;
  const reason = tree.reason === "train" && rack.part(tree.part)?.type === "cab" ? "on_board" : tree.reason;
  return [html("b", {}, state), `: ${term("why", reason)}`, figures && ` ${figures}`];
}

function branch(bench, tree, level) {
  const spell = (id) => (bench.rack.elements.get(id)?.part.type === "section" ? bench.rack.elements.get(id).part.name : bench.rack.spell(id));
  const named = (id) => button(spell(id), () => bench.goTo(id), ".jump", { "data-key": null });
  const causes = tree.causes.map(({ element, role, fault, why }) => html("li", {},
    element && html("p", {}, named(element), ` ${term("role", role)}`),
    fault && html("p.fault", {}, say("why.fault", faultInWords(fault))),
    why && branch(bench, why, level + 1)));
  const path = level === 0 && tree.path?.length > 0 &&
    html("p.path", {}, say("why.path"), " ", tree.path.map((id, index) => [index > 0 && " → ", named(id)]));
  if (!causes.length) return [html("p", {}, sentence(bench.rack, tree)), path];
  return html("details", { open: level < OPEN_LEVELS || causes.length === 1 }, html("summary", {}, sentence(bench.rack, tree)), path, html("ul", {}, causes));
}

export function whyCard(bench, link) {
  const card = html("section.why.card", { hidden: true, "aria-live": "polite" });

  async function ask(part) {
    const tree = await link.ask("why", { part: part.name });
    card.hidden = false;
    fill(card,
      html("header", {}, html("h2", {}, say("why")), html("span.note", {}, say("why.at", fixed(bench.time, 1))),
        button(say("why.again"), () => ask(part), ".quiet"),
        button("×", () => { card.hidden = true; }, ".sign.quiet", { "aria-label": say("close") })),
      branch(bench, tree, 0));
    card.scrollIntoView({ block: "nearest" });
  }

  bench.on("why", ask);
  return card;
}
