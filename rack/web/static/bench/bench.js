// What the views of one rack share: its present state, what the user has picked, and news of both.
import { Ride } from "./ride.js";

const MOST_RELAYS = 60;
const TELL_EVERY_MS = 50;

/** What the user has picked outlives a change of language and a dropped connection. */
const remembered = new Map();

export class Bench {
  states = new Map();
  trains = {};
  live = new Set();
  cab = null;
  ride = null;
  time = 0;
  rate = 1;
  #arrived = 0;
  #listeners = new Map();
  #watchers = new Map();
  #isStirred = true;

  /** `hands` work the rack; one who only watches has none. */
  constructor(rack, hands, signal, room) {
    Object.assign(this, { rack, hands, signal });
    const key = `${rack.name} ${room}`;
    if (!remembered.has(key)) remembered.set(key, { tab: "sheets", mode: "volts", probes: ["", ""], inHand: 0 });
    this.picked = remembered.get(key);
  }

  on(news, listener) {
    this.#listeners.set(news, [...(this.#listeners.get(news) ?? []), listener]);
  }

  announce(news, detail) {
    for (const listener of this.#listeners.get(news) ?? []) listener(detail);
  }

  state(part) {
    return this.states.get(part.name.toUpperCase());
  }

  /** Calls `draw` with the part's state, now and at each change, for as long as `element` is on the page. */
  watch(part, element, draw) {
    const key = part.name.toUpperCase();
    if (!this.#watchers.has(key)) this.#watchers.set(key, new Set());
    this.#watchers.get(key).add({ element, draw });
    this.#isStirred = true;
    draw(this.state(part));
    return element;
  }

  /** Tells the rack what is on show: the sheet, for its cam contacts, and of many relays the only ones to hear of. */
  subscribe(link) {
    const relays = this.rack.parts.filter((part) => part.is_relay).map((part) => part.name.toUpperCase());
    const told = new Map();
    const tell = (verb, details) => {
      if (told.get(verb) === JSON.stringify(details)) return null;
      told.set(verb, JSON.stringify(details));
      return link.ask(verb, details);
    };
    const isOnShow = (key) => this.#watching(key).some(({ element }) => !element.closest("[hidden]"));
    let sheet = null;
    this.on("sheet", (index) => { sheet = index; this.#isStirred = true; });
    this.on("open", () => { this.#isStirred = true; });
    this.on("frame", (frame) => { if (frame.is_full) { told.clear(); this.#isStirred = true; } });
    repeat(this.signal, TELL_EVERY_MS, () => {
      if (!this.#isStirred || !this.states.size) return null;
      this.#isStirred = false;
      return Promise.all([relays.length > MOST_RELAYS && tell("relays", { parts: relays.filter(isOnShow) }),
        this.rack.parts.some((part) => part.has_cams) && tell("cams", { sheet })]);
    });
  }

  #watching(key) {
    const watchers = this.#watchers.get(key) ?? new Set();
    for (const watcher of watchers) if (!watcher.element.isConnected) watchers.delete(watcher);
    return [...watchers];
  }

  #takeCab({ cab = null, is_full: isFull }) {
    if (isFull) this.ride = null;
    if (cab?.is_new) this.ride = new Ride(this.rack.track(cab.track));
    this.cab = this.ride && cab;
    if (this.cab) this.ride.take(this, cab);
  }

  take(frame) {
    const changed = new Set(frame.is_full ? this.states.keys() : []);
    if (frame.is_full) this.states.clear();
    for (const [name, state] of Object.entries(frame.states)) {
      this.states.set(name.toUpperCase(), state);
      changed.add(name.toUpperCase());
    }
    Object.assign(this, { time: frame.time, rate: frame.rate, trains: frame.trains });
    if (frame.live) this.live = new Set(frame.live);
    this.#arrived = performance.now();
    this.#takeCab(frame);
    for (const key of changed) for (const { draw } of this.#watching(key)) draw(this.states.get(key));
    this.announce("frame", frame);
  }

  /** Rack seconds since the last frame, by which moving things are carried on. */
  get sinceFrame() {
    return Math.min((performance.now() - this.#arrived) / 1000, 1) * this.rate;
  }

  select(part, element = null) {
    Object.assign(this.picked, { part: part?.name, element });
    this.announce("select", part);
  }

  /** Turns to a sheet that has this element. */
  goTo(id, sheet = null) {
    const element = this.rack.elements.get(id);
    if (!element) return;
    this.select(element.part, id);
    const here = element.sheets.includes(this.picked.sheet) ? this.picked.sheet : element.sheets[0];
    if ((sheet ?? here) !== undefined) this.announce("turn", sheet ?? here);
  }

  /** Puts down the probe that is in hand, and takes up the other. */
  probe(node) {
    this.picked.probes[this.picked.inHand] = node;
    this.picked.inHand = 1 - this.picked.inHand;
    this.announce("probes");
  }

  /** "red", "black" or "both" for a node that has a probe on it. */
  probeOn(node) {
    const [red, black] = this.picked.probes.map((each) => each.toUpperCase() === node.toUpperCase());
    return red && black ? "both" : red ? "red" : black ? "black" : null;
  }
}

/** Runs `work` again and again, never overlapping, until the signal aborts. */
export function repeat(signal, milliseconds, work) {
  const turn = async () => {
    if (signal.aborted) return;
    try {
      await work();
    } finally {
      setTimeout(turn, milliseconds);
    }
  };
  setTimeout(turn);
}
