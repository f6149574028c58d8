// After an exercise: the score, the trainee's steps beside par, and the fault on its sheet.
import { frame, loadSheet } from "../bench/sheets.js";
import { button, fill, html } from "../dom.js";
import { minutes, pick, say } from "../language.js";
import { titleOf } from "./lobby.js";

function steps(title, list, most) {
  const step = ({ text, ruled_out: ruledOut, remaining }) => {
    if (remaining === null) return html("li", {}, html("p", {}, pick(text))); // a lesson's step
    const bar = html("i");
    bar.style.width = `${(100 * remaining) / most}%`;
    return html("li", {}, html("p", {}, pick(text)), html("div.left", {}, bar),
      html("span.note", {}, say(ruledOut ? "debrief.ruled" : "debrief.nothing", ruledOut, remaining)));
  };
  return html("section.card", {}, html("h2", {}, `${title} (${list.length})`),
    list.length ? html("ol.narrowing", {}, list.map(step)) : html("p.note", {}, say("debrief.none")));
}

async function markSheet(holder, index, marks) {
  const drawing = await loadSheet(index);
  const wanted = marks.map((mark) => mark.toUpperCase());
  drawing.style.maxWidth = `${1.25 * drawing.viewBox.baseVal.width}px`;
  fill(holder, drawing);
  for (const group of drawing.querySelectorAll("[data-element], [data-node]")) {
    if (wanted.includes((group.dataset.element ?? group.dataset.node).toUpperCase())) frame(group, ".mark");
  }
}

export function debriefPage(rack, exercise, debrief, onnext) {
  const { fault, equivalent, is_repaired: isRepaired, score, items, par, sheet, marks } = debrief;
  const most = Math.max(1, ...[...debrief.steps, ...par].map((step) => step.ruled_out + step.remaining));
  const holder = html("div.sheet.marked");
  const index = rack.sheets.indexOf(sheet);
  if (index >= 0) markSheet(holder, index, marks);
  return html("div.page.debrief", {},
    html("section.card.verdict", { "data-repaired": isRepaired },
      html("div.score", {}, html("b", {}, score), html("span", {}, say("points"))),
      html("div", {},
        html("h1", {}, say(isRepaired ? "debrief.repaired" : "debrief.not")),
        html("p.cause", {}, marks.length > 0 && html("b", {}, say("debrief.fault")), " ", pick(fault)),
        equivalent.length > 0 && html("details", {}, html("summary", {}, say("debrief.same", equivalent.length)),
          html("ul", {}, equivalent.map((text) => html("li", {}, pick(text))))),
        html("p.note", {}, `${titleOf(rack, exercise)} · ${minutes(exercise.seconds)}`),
        html("div.row", {}, button(say("debrief.next"), onnext, ".primary"))),
      html("dl", {}, items.map(({ text, points }) => [html("dt", {}, pick(text)), html("dd", {}, points > 0 ? `+${points}` : String(points).replace("-", "−"))]))),
    index >= 0 && html("section.card", {}, html("h2", {}, say("debrief.sheet", sheet)), holder),
    html("div.columns", {}, steps(say("debrief.yours"), debrief.steps, most), steps(say("debrief.par"), par, most)));
}
