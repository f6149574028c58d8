// The trainee's screen: a seat, and on it one exercise after another.
import { Bench } from "../bench/bench.js";
import { TraineeHands } from "../bench/hands.js";
import { benchLayout } from "../bench/layout.js";
import { meterCard } from "../bench/meter.js";
import { partCard } from "../bench/part.js";
import { confirmed } from "../confirm.js";
import { button, choice, fill, html } from "../dom.js";
import { say } from "../language.js";
import { tell } from "../notice.js";
import { debriefPage } from "./debrief.js";
import { hintBox, logCard, reportCard } from "./job.js";
import { choicePage, namePage, waitingPage } from "./lobby.js";

const RATES = [1, 2, 5, 10, 20];

class Seat {
  #page = new AbortController();
  #bench = null;
  #latest = null;
  #onprogress = null;
  #isChoosing = false;

  constructor(context) {
    Object.assign(this, context);
    this.signal.addEventListener("abort", () => this.#page.abort());
    this.link.onpush = (push) => this.#take(push);
  }

  /** Frames come before the answer that starts an exercise, so their sum is kept for the bench to come. */
  #take({ frame, progress, ...rest }) {
    if (frame) {
      const states = frame.is_full ? frame.states : { ...this.#latest?.states, ...frame.states };
      this.#latest = { ...frame, states, is_full: true };
      this.#bench?.take(frame);
    }
    if (progress) this.#onprogress?.(progress);
    if (rest.dismissed) this.#leave();
    if (rest.exercise === null) {
      tell(say("class.taken"));
      this.#choose();
    }
    if ("assignment" in rest) {
      this.assignment = rest.assignment;
      if (this.#isChoosing) this.#choose();
    }
  }

  #turn() {
    this.#page.abort();
    this.#page = new AbortController();
    this.#bench = this.#onprogress = null;
    this.#isChoosing = false;
  }

  #show(page, ...tools) {
    if (this.signal.aborted) return;
    fill(this.tools, tools, this.name && html("span.who", {}, this.name));
    fill(this.screen, page);
    document.body.dataset.ready = "yes";
  }

  open() {
    const name = localStorage.getItem("name");
    return name ? this.#sit(name).catch((error) => { this.#askName(); throw error; }) : this.#askName();
  }

  #askName() {
    this.#turn();
    this.name = null;
    this.#show(namePage((name) => this.#sit(name)));
  }

  async #sit(name) {
    const seat = await this.link.ask("sit", { name, seat: localStorage.getItem("seat") });
    localStorage.setItem("seat", seat.seat);
    localStorage.setItem("name", seat.name);
    Object.assign(this, { name: seat.name, assignment: seat.assignment });
    if (!seat.exercise) return this.#choose();
    return seat.exercise.is_finished ? this.#debrief(seat.exercise) : this.#work(seat.exercise);
  }

  #leave() {
    ["seat", "name"].forEach((key) => localStorage.removeItem(key));
    this.#askName();
  }

  #choose() {
    this.#turn();
    this.#isChoosing = true;
    this.#show(choicePage(this.rack, this.assignment, (wanted) => this.#start(wanted)), button(say("name.change"), () => this.#leave()));
  }

  async #start(wanted) {
    const page = waitingPage();
    this.#turn();
    this.#onprogress = page.advance;
    this.#show(page);
    const exercise = await this.link.ask("start", wanted).catch((error) => { this.#choose(); throw error; });
    Seat.started += 1;
    this.#work(exercise);
  }

  #work(first) {
    if (this.signal.aborted) return;
    this.#turn();
    const update = (view) => {
      if (view.is_finished) return this.#debrief(view);
      report.show(view);
      log.show(view);
    };
    const hands = new TraineeHands(this.link, (view) => { fill(hint); return update(view); });
    const bench = new Bench(this.rack, hands, this.#page.signal, `exercise ${Seat.started}`);
    const hint = hintBox(bench, this.link, () => this.#refresh(update));
    const end = (verb, classes) => button(say(verb), async () => (await confirmed(say(`${verb}.sure`), say(verb))) && hands.act(verb), classes);
    const report = reportCard(bench, html("div.row", {}, button(say("hint"), hint.ask), end("hand_back", ".primary"), end("give_up", ".quiet")), hint);
    const log = logCard(bench);
    const between = (verb) => [say(verb), (a, b) => hands.act(verb, { a, b })];
    const replace = (part) => button(say("replace"), () => hands.act("replace", { part: part.name }), ".primary");
    const speed = choice(say("rate"), RATES.map((rate) => [rate, `${rate}×`]), 1, (rate) => this.link.ask("rate", { rate: Number(rate) })
      .catch((error) => { speed.value = bench.rate; throw error; }));
    bench.on("frame", () => { if (document.activeElement !== speed && RATES.includes(bench.rate)) speed.value = bench.rate; });
    bench.on("frame", (frame) => { speed.hidden = frame.has_bench; });
    if (this.rack.sheets.includes(first.lesson?.sheet)) bench.picked.sheet ??= this.rack.sheets.indexOf(first.lesson.sheet);
    this.#show(benchLayout(bench, [report, meterCard(bench, [between("rewire"), between("bridge")]), partCard(bench, replace), log]), speed);
    this.#bench = bench;
    bench.subscribe(this.link);
    update(first);
    if (this.#latest) bench.take(this.#latest);
  }

  /** Sitting down again is how to learn the exercise's state without acting. */
  async #refresh(update) {
    const { signal } = this.#page;
    const { exercise } = await this.link.ask("sit", { name: this.name, seat: localStorage.getItem("seat") });
    if (exercise && !signal.aborted) update(exercise);
  }

  async #debrief(exercise) {
    this.#turn();
    this.#show(html("div.page.narrow", {}, html("progress", { "aria-label": say("debrief.yours") })));
    const debrief = await this.link.ask("debrief").catch((error) => { this.#choose(); throw error; });
    this.#show(debriefPage(this.rack, exercise, debrief, () => this.#choose()));
  }

  static started = 0;
}

export const trainScreen = (context) => new Seat(context).open();
