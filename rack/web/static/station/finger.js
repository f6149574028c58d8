// A signalman's finger. It presses one thing at a time, and for long enough in the rack's own time.

const PRESS_SECONDS = 0.5;
const REST_SECONDS = 0.2;
const LOOK_EVERY_MS = 15;

export class Finger {
  #bench;
  #done = Promise.resolve();
  #frames = 0;

  constructor(bench) {
    this.#bench = bench;
    bench.on("frame", () => { this.#frames += 1; });
  }

  /** The part springs back when `lifted` has come too. */
  press(part, state, lifted = null) {
    return this.#next(async () => {
      await this.#bench.hands.set(part, state);
      await Promise.all([this.#pass(PRESS_SECONDS), lifted]);
      await this.#bench.hands.set(part, part.states[0]);
    });
  }

  put(part, state) {
    return this.#bench.rate ? this.#next(() => this.#bench.hands.set(part, state)) : this.#bench.hands.set(part, state);
  }

  /** Makes a control press a part for as long as a pointer or key is on it. A bare click, as a screen reader gives, works too. */
  attach(control, part, state = "PRESSED") {
    const { signal } = this.#bench;
    let lift = null;
    const down = () => (lift ? null : this.press(part, state, new Promise((resolve) => { lift = resolve; })));
    const up = () => { lift?.(); lift = null; };
    const isPressKey = ({ key }) => key === " " || key === "Enter";
    const listeners = {
      pointerdown: (event) => {
        if (event.button) return null;
        control.setPointerCapture(event.pointerId);
        return down();
      },
      lostpointercapture: up,
      keydown: (event) => {
        if (!isPressKey(event)) return null;
        event.preventDefault();
        return down();
      },
      keyup: (event) => isPressKey(event) && up(),
      blur: up,
      click: (event) => !event.detail && !event.pointerType && this.press(part, state),
      contextmenu: (event) => event.preventDefault(),
    };
    for (const [name, listener] of Object.entries(listeners)) control.addEventListener(name, listener);
    signal.addEventListener("abort", up);
  }

  #next(work) {
    const turn = this.#done.then(() => this.#bench.signal.aborted || work());
    this.#done = turn.then(() => this.#pass(REST_SECONDS), () => {});
    return turn;
  }

  /** Counted from the next frame, which is the first that is sure to come after the move. */
  async #pass(seconds) {
    const bench = this.#bench;
    const until = async (isSo) => {
      while (!isSo() && !bench.signal.aborted) await new Promise((resolve) => { setTimeout(resolve, LOOK_EVERY_MS); });
    };
    const frames = this.#frames;
    await until(() => this.#frames > frames);
    const start = bench.time;
    await until(() => bench.time < start || bench.time + Math.min(bench.sinceFrame, seconds / 2) >= start + seconds);
  }
}
