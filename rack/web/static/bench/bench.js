// What the views of one rack share: its present state, what the user has picked, and news of both.

/** What the user has picked outlives a change of language and a dropped connection. */
const remembered = new Map();

export class Bench {
  states = new Map();
  trains = {};
  live = new Set();
  time = 0;
  rate = 1;
  #arrived = 0;
  #listeners = new Map();
  #watchers = new Map();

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
    draw(this.state(part));
    return element;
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
    for (const key of changed) {
      for (const watcher of this.#watchers.get(key) ?? []) {
        if (watcher.element.isConnected) watcher.draw(this.states.get(key));
        else this.#watchers.get(key).delete(watcher);
      }
    }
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
