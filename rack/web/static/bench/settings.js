// A part's settings as fields.
import { choice, field, fill, html } from "../dom.js";
import { say, term, unitSign } from "../language.js";

function control(bench, part, key, value) {
  const { choices, low, high, unit } = part.settings[key] ?? {};
  const label = term("setting", key) + (unit ? ` (${unitSign(unit)})` : "");
  const adjust = async (wanted) => {
    const reread = () => bench.announce("adjusted", part);
    await bench.hands.adjust(part, key, wanted).catch((error) => { reread(); throw error; });
    if (bench.hands.isFree) reread(); // a trainee's looks go into the log
  };
  if (choices) return field(label, choice(label, choices.map((each) => [each, term(key, each)]), value, adjust));
  const rounded = typeof value === "number" ? Number(value.toPrecision(4)) : value;
  const input = html("input", {
    type: typeof value === "number" ? "number" : "text", step: "any", min: low, max: high, value: rounded, "data-key": key,
    onchange: () => input.value !== "" && adjust(Number(input.value)),
  });
  if (part.type !== "adjustable_resistor" || key !== "ohms") return field(label, input);
  const slider = html("input", {
    type: "range", min: low, max: high, step: high > 20 ? 0.1 : 0.01, value, "aria-label": say("slider"), "data-key": "slider",
    oninput: () => { input.value = slider.value; },
    onchange: () => adjust(Number(slider.value)),
  });
  input.addEventListener("input", () => { slider.value = input.value; });
  return [field(label, input), slider];
}

/** Returns the element, which has `read()` to fetch the values again if they are on show. */
export function settingsOf(bench, part) {
  const fields = html("div.settings");
  const ontoggle = async () => {
    await details.read();
    if (details.open) details.scrollIntoView({ block: "nearest" });
  };
  const details = html("details", { ontoggle }, html("summary", {}, say(bench.hands.isFree ? "settings" : "settings.look")), fields);
  details.read = async () => {
    if (!details.open) return;
    const values = Object.entries(await bench.hands.look(part));
    fill(fields, values.map(([key, value]) => control(bench, part, key, value)));
  };
  return details;
}
