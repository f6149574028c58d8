// Finding one's way in a large rack: lists grouped by place, and a field that narrows them.
import { fill, html } from "../dom.js";
import { say } from "../language.js";
import { groupBy } from "../rack.js";

const FEW = 40;

export const isMany = (items) => items.length > FEW;

export function placeName(rack, place) {
  if (!place) return say("cabinet.shared");
  if (rack.part(place)?.type === "signal") return say("place.signal", place);
  const [kind, name] = place.split(" ");
  if (name && rack.station) return say(`place.${kind}`, name);
  return say("cabinet.of", place.replace(/\/$/, ""));
}

/** Fills a select with `[value, name]` options, under their places if they are many. */
export function fillByPlace(rack, select, options, ...first) {
  const items = (some) => some.map(([value, name]) => html("option", { value }, name));
  const places = isMany(options) ? [...groupBy(options, ([, name]) => rack.placeOf(name))] : [];
  places.sort(([a], [b]) => rack.byPlace(a, b));
  return fill(select, items(first), places.length > 1
    ? places.map(([place, some]) => html("optgroup", { label: placeName(rack, place) }, items(some))) : items(options));
}

/** `onchange` gets a test for names that hold every word typed, or null when the field is empty. */
export function finder(label, onchange) {
  const oninput = ({ target }) => {
    const words = target.value.toUpperCase().split(" ").filter(Boolean);
    return onchange(words.length ? (name) => words.every((word) => name.toUpperCase().includes(word)) : null);
  };
  return html("input.finder", { type: "search", placeholder: say("find"), "aria-label": label, autocomplete: "off", spellcheck: "false", oninput });
}
