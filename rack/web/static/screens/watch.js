// The instructor looks into one trainee's room, and can touch nothing there.
import { Bench, repeat } from "../bench/bench.js";
import { benchLayout } from "../bench/layout.js";
import { partCard } from "../bench/part.js";
import { button, fill, html } from "../dom.js";
import { pick, say } from "../language.js";
import { logCard, reportCard } from "./job.js";

const READ_EVERY_MS = 1000;

export async function watchScreen({ rack, link, screen, tools, signal }, { number, name }, onback) {
  const bench = new Bench(rack, null, signal, `watch ${number}`);
  const answer = html("p.cause");
  answer.hidden = true; // this may be on the projector too
  const reveal = button(say("class.answers"), () => {
    answer.hidden = !answer.hidden;
    reveal.setAttribute("aria-pressed", !answer.hidden);
  }, ".toggle", { "aria-pressed": false });
  const report = reportCard(bench, answer);
  const log = logCard(bench);
  link.onpush = ({ frame }) => frame && bench.take(frame);
  bench.subscribe(link);
  fill(tools, html("span.who", {}, say("class.watching", name)), reveal, button(say("class.back"), onback));
  fill(screen, benchLayout(bench, [report, log, partCard(bench)]));
  repeat(signal, READ_EVERY_MS, async () => {
    const trainee = (await link.ask("class")).trainees.find((each) => each.number === number);
    if (signal.aborted) return;
    if (!trainee?.exercise) return onback();
    report.show(trainee.exercise);
    log.show(trainee.exercise);
    fill(answer, html("b", {}, say("debrief.fault")), " ", pick(trainee.answer));
  });
  await link.ask("observe", { number });
}
