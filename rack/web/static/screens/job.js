// The cards of a running exercise: the report with the lesson's steps, the hint, and the log.
import { button, fill, html } from "../dom.js";
import { minutes, pick, say } from "../language.js";
import { titleOf } from "./lobby.js";

function lessonStep({ steps, step }) {
  const now = Math.min(step, steps.length - 1);
  return html("div.steps", {},
    html("div.pips", {}, html("span.note", {}, say("lesson.step", now + 1, steps.length)), steps.map((_, index) => html("i", { "data-done": index < step }))),
    html("p", { "aria-current": "step" }, pick(steps[now])));
}

/** Returns the card, which has `show(exercise)`. */
export function reportCard(bench, ...more) {
  const title = html("h2");
  const tally = html("p.tally");
  const text = html("div", { "aria-live": "polite" });
  const card = html("section.job.card", {}, title, text, tally, more);
  let tick = () => {};
  let told = null;
  card.show = (exercise) => {
    const { lesson, report, seconds, measurements, hints } = exercise;
    const arrived = performance.now();
    tick = () => {
      const elapsed = exercise.is_finished ? 0 : (performance.now() - arrived) / 1000;
      tally.textContent = say("tally", minutes(seconds + elapsed), measurements, hints);
    };
    tick();
    title.textContent = titleOf(bench.rack, exercise);
    if (told === (told = JSON.stringify([report, lesson]))) return;
    fill(text, html("blockquote", {}, html("b", {}, say("report")), " ", pick(report)), lesson && lessonStep(lesson));
  };
  bench.on("frame", () => tick());
  return card;
}

/** Points at what a hint speaks of. Doing it is left to the trainee. */
function pointer(bench, action) {
  if (action?.a && action.b) {
    return button(say("hint.probes"), () => {
      Object.assign(bench.picked, { probes: [action.a, action.b], inHand: 0, mode: action.mode ?? bench.picked.mode });
      bench.announce("probes");
      const ends = [action.a, action.b].map((node) => [node, bench.rack.part(node.slice(0, node.lastIndexOf(".")))]);
      const sheets = ends.flatMap(([node, part]) =>
        (part?.elements ?? []).filter((each) => each.pair.includes(node.split(".").at(-1))).flatMap((each) => each.sheets));
      if (sheets.length && !sheets.includes(bench.picked.sheet)) bench.announce("turn", sheets[0]);
    });
  }
  const part = bench.rack.part(action?.part);
  return part && button(say("hint.part", part.name), () => { bench.select(part); bench.announce("tab", "cabinet"); });
}

export function hintBox(bench, link, onhint) {
  const box = html("div.hint", { "aria-live": "polite" });
  box.ask = async () => {
    fill(box, html("progress", { "aria-label": say("hint") }));
    const { text, action, remaining } = await link.ask("hint").finally(() => fill(box));
    fill(box, html("p", {}, pick(text)), html("div.row", {}, pointer(bench, action), remaining > 1 && html("span.note", {}, say("hint.remaining", remaining))));
    onhint();
  };
  return box;
}

/** Returns the card, which has `show(exercise)`. */
export function logCard(bench) {
  const card = html("section.log.card");
  card.show = ({ log, bridges }) => fill(card, html("h2", {}, say("log")),
    bridges.map(([a, b]) => html("div.row.warning", {}, html("span", {}, say("bridge.on", a, b)),
      bench.hands && button(say("bridge.remove"), () => bench.hands.act("unbridge", { a, b })))),
    log.length ? html("ol", { reversed: true }, [...log].reverse().map((line) => html("li", {}, pick(line)))) : html("p.note", {}, say("log.empty")));
  return card;
}
