// Before an exercise: the trainee's name, the choice of exercise, and the wait while a rack is prepared.
import { button, field, form, html } from "../dom.js";
import { pick, say } from "../language.js";

export const LEVELS = [1, 2, 3];
export const seedInput = (value) => html("input", { type: "number", min: 0, max: 999999999, step: 1, value, placeholder: say("seed.any") });
export const seedOf = (input) => (input.value === "" ? null : Number(input.value));

export function titleOf(rack, { level, seed, lesson }) {
  const number = lesson?.number ?? lesson;
  if (number) return `${say("lesson", number)}: ${pick(rack.lessons.find((each) => each.number === number)?.title)}`;
  return say("level", level) + (seed == null ? "" : ` · ${say("seed.is", seed)}`);
}

export function namePage(onname) {
  const input = html("input", { required: true, maxlength: 40, pattern: ".*\\S.*", autocomplete: "off" });
  requestAnimationFrame(() => input.focus());
  return html("div.page.narrow", {}, form(".card", () => onname(input.value.trim()),
    html("h1", {}, say("welcome")), html("p", {}, say("welcome.text")), field(say("name.yours"), input),
    html("div.row", {}, html("button.primary", {}, say("continue")))));
}

export function choicePage(rack, assignment, start) {
  if (assignment) {
    return html("div.page.narrow", {}, html("section.card", {},
      html("h1", {}, say("assigned")), html("p", {}, titleOf(rack, assignment)),
      html("div.row", {}, button(say("start"), () => start({ level: 1, seed: null, lesson: null }), ".primary"))));
  }
  const seed = seedInput();
  const tile = (number, title, text, choice) => button([html("i", { "aria-hidden": true }, number), html("b", {}, title), text && html("span", {}, text)],
    () => seed.reportValidity() && start({ level: 1, seed: seedOf(seed), lesson: null, ...choice }), ".tile");
  return html("div.page", {},
    html("header", {}, html("h1", {}, say("choose")), field(say("seed.repeat"), seed)),
    html("div.tiles.levels", {}, LEVELS.map((level) => tile(level, say("level", level), say(`level.${level}`), { level }))),
    rack.lessons.length > 0 && [
      html("h2", {}, say("lessons")),
      html("div.tiles.lessons", {}, rack.lessons.map(({ number, title }) => tile(number, pick(title), null, { lesson: number }))),
    ]);
}

export function waitingPage() {
  const bar = html("progress", { "aria-label": say("preparing") });
  const text = html("p.note");
  const page = html("div.page.narrow", {}, html("section.card", {}, html("h1", {}, say("preparing")), bar, text));
  page.advance = ([done, total]) => {
    Object.assign(bar, { max: total || 1, value: done });
    text.textContent = say("preparing.text", Math.round((100 * done) / (total || 1)));
  };
  return page;
}
