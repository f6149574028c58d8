// The instructor's screen: the exercise that is set, the class, and the results.
import { repeat } from "../bench/bench.js";
import { confirmed } from "../confirm.js";
import { button, choice, download, field, fill, form, html, table } from "../dom.js";
import { language, minutes, pick, say } from "../language.js";
import { fetched } from "../link.js";
import { LEVELS, seedInput, seedOf, titleOf } from "./lobby.js";
import { watchScreen } from "./watch.js";

const READ_EVERY_MS = 1000;
const RESULTS_SHOWN = 100;

function assignmentForm(rack, assign, status) {
  const seed = seedInput();
  const kind = choice(say("class.exercise"), [
    ...LEVELS.map((level) => [`${level} 0`, say("level", level)]),
    ...rack.lessons.map(({ number }) => [`1 ${number}`, titleOf(rack, { lesson: number })]),
  ]);
  const submit = () => {
    const [level, lesson] = kind.value.split(" ").map(Number);
    return assign({ level, seed: seedOf(seed), lesson: lesson || null });
  };
  return form(".card", submit, html("header", {}, html("h2", {}, say("class.set")), status),
    html("div.row.fields", {}, field(say("class.exercise"), kind), field(say("seed.repeat"), seed),
      html("button.primary", {}, say("class.assign")), button(say("class.free"), () => assign(null))));
}

function resultsTable(results) {
  if (!results.length) return html("p.note", {}, say("results.none"));
  const date = (finished) => new Date(finished.replace(" ", "T"));
  const latest = [...results].reverse().sort((a, b) => date(b.finished) - date(a.finished)).slice(0, RESULTS_SHOWN);
  const heads = ["name", "results.finished", "class.exercise", "results.repaired", "results.score", "time.taken", "results.measurements", "results.hints", "results.wrong", "results.unsafe"];
  return table(heads.map((key) => say(key)), latest.map((row) => [
    row.name, date(row.finished).toLocaleString(language, { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" }),
    row.lesson ? say("lesson", row.lesson) : titleOf(null, row), say(row.is_repaired ? "yes" : "no"), html("b", {}, row.score),
    minutes(row.seconds), `${row.measurements} / ${row.par}`, row.hints, row.wrong_parts, row.unsafe_acts,
  ]));
}

/** A trainee's card keeps its buttons between readings, so that no press is lost. */
function traineeCard(ask, giveBench, watch) {
  const [name, status, work, answer] = ["h3", "span.state", "p.note", "p.answer"].map((each) => html(each));
  let trainee;
  let hasBench;
  const look = button(say("class.watch"), () => watch(trainee));
  const bench = button(say("class.bench"), () => giveBench(hasBench ? null : trainee.number), ".toggle");
  const dismiss = button("×", async () => (await confirmed(say("class.dismiss.sure", trainee.name), say("class.dismiss"))) &&
    ask("dismiss", { number: trainee.number }), ".sign.quiet", { "aria-label": say("class.dismiss"), title: say("class.dismiss") });
  const card = html("section.trainee.card", {}, html("header", {}, name, status), work, answer, html("div.row", {}, look, bench, dismiss));
  card.show = (latest, benchSeat) => {
    trainee = latest;
    hasBench = benchSeat === trainee.number;
    const { exercise } = trainee;
    card.dataset.status = !trainee.is_connected ? "away" : !exercise ? "waiting" : exercise.is_finished ? "finished" : "working";
    name.textContent = name.title = trainee.name;
    status.textContent = say(`status.${card.dataset.status}`);
    work.textContent = exercise ? `${exercise.lesson ? say("lesson", exercise.lesson.number) : say("level", exercise.level)} · ${say("tally", minutes(exercise.seconds), exercise.measurements, exercise.hints)}` : "";
    answer.textContent = pick(trainee.answer);
    look.disabled = !exercise;
    bench.setAttribute("aria-pressed", hasBench);
  };
  return card;
}

function overview({ rack, link, screen, tools, signal }, watch) {
  const status = html("span.note");
  const title = html("h2");
  const grid = html("div.trainees");
  const empty = html("p.note", {}, say("class.empty", `${location.origin}/#train`));
  const results = html("div.results");
  const cards = new Map();
  let listed = null;
  let atBench = null;

  async function read() {
    const room = await link.ask("class");
    status.textContent = room.assignment ? say("class.now", titleOf(rack, room.assignment)) : say("class.choose");
    title.textContent = say("class.trainees", room.trainees.length);
    atBench = room.trainees.find((each) => each.number === room.bench_seat);
    empty.hidden = room.trainees.length > 0;
    for (const [number, card] of cards) {
      if (room.trainees.some((each) => each.number === number)) continue;
      card.remove();
      cards.delete(number);
    }
    for (const trainee of room.trainees) {
      if (!cards.has(trainee.number)) cards.set(trainee.number, grid.appendChild(traineeCard(ask, giveBench, watch)));
      cards.get(trainee.number).show(trainee, room.bench_seat);
    }
    if (listed !== (listed = JSON.stringify(room.results))) fill(results, resultsTable(room.results));
    document.body.dataset.ready = "yes";
  }

  const ask = (verb, details) => link.ask(verb, details).then(read);

  async function giveBench(number) {
    await read();
    const isInUse = atBench?.exercise && !atBench.exercise.is_finished;
    if (isInUse && !(await confirmed(say("class.take.sure", atBench.name), say("class.take")))) return;
    await ask("give_bench", { number });
  }

  const save = async () => download("results.csv", await (await fetched("/api/results.csv", link.token)).blob());
  // A class is often on the projector, so the faults are hidden until asked for.
  const reveal = button(say("class.answers"), () => reveal.setAttribute("aria-pressed", grid.classList.toggle("revealed")), ".toggle", { "aria-pressed": false });
  fill(tools);
  fill(screen, html("div.page.wide", {},
    assignmentForm(rack, (assignment) => ask("assign", { assignment }), status),
    html("header", {}, title, reveal), empty, grid,
    html("section.card", {}, html("header", {}, html("h2", {}, say("results")), button(say("results.save"), save)), results)));
  repeat(signal, READ_EVERY_MS, read);
}

export function classScreen(context) {
  let page = new AbortController();
  const next = () => {
    page.abort();
    page = new AbortController();
    context.link.onpush = () => {};
    return { ...context, signal: page.signal };
  };
  const back = () => overview(next(), (trainee) => watchScreen(next(), trainee, back));
  context.signal.addEventListener("abort", () => page.abort());
  back();
}
