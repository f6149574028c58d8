// The card of the chosen part: its state, terminals and settings, and where its coil and contacts are drawn.
import { button, fill, html } from "../dom.js";
import { say, term } from "../language.js";
import { isContact } from "../rack.js";
import { stateWord } from "./cabinet.js";
import { stateButtons } from "./controls.js";
import { settingsOf } from "./settings.js";
import { terminalsOf } from "./terminals.js";

function places(bench, part) {
  const named = (element) => {
    if (element.kind === "coil") return say("element.coil");
    const pair = element.pair.join("-");
    return isContact(element) && part.elements.length > 1 ? `${say(`element.${element.kind}`)} ${pair}` : pair;
  };
  return part.elements.filter((element) => element.sheets.length).map((element) =>
    html("li", { "aria-current": element.id === bench.picked.element }, html("span", {}, named(element)),
      html("div", {}, element.sheets.map((sheet) => button(bench.rack.sheets[sheet], () => bench.goTo(element.id, sheet), ".jump",
        { "data-key": `${element.id} ${sheet}`, "aria-label": `${named(element)}: ${bench.rack.sheets[sheet]}` })))));
}

/** `actions(part)` gives the buttons that this screen has for a part, and `more(part)` what follows them. */
export function partCard(bench, actions = () => [], more = () => []) {
  const card = html("section.chosen.card", { "aria-label": say("part") });
  let settings = null;

  function show(part) {
    if (!part) return fill(card, html("h2", {}, say("part")), html("p.note", {}, say("part.help")));
    const { hands } = bench;
    const canSet = hands && part.settable && (hands.isFree || part.type !== "fuse");
    const drawn = places(bench, part);
    const canAdjust = hands && (hands.isFree ? Object.keys(part.settings).length > 0 : part.type === "adjustable_resistor");
    settings = canAdjust ? settingsOf(bench, part) : null;
    return fill(card,
      html("header", {}, html("h2", {}, part.name), html("span.note", {}, term("type", part.type)), stateWord(bench, part)),
      html("div.row", {}, actions(part), canSet && stateButtons(bench, part)),
      hands && terminalsOf(bench, part),
      drawn.length > 0 && html("ul.places", { "aria-label": say("part.drawn") }, drawn),
      settings, more(part));
  }

  bench.on("select", (part) => {
    show(part);
    card.firstChild.nextSibling.scrollIntoView({ block: "nearest" });
  });
  bench.on("adjusted", () => settings?.read());
  return show(bench.rack.part(bench.picked.part));
}
