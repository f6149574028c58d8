// What the page keeps of the train whose cab it shows. It stays when the train has left, so that its plot can be talked over.

const MOST_POINTS = 4000;
const MOST_STEPS = 1024;
const STRIDE = 500;

export class Ride {
  steps = [];
  trace = [];
  /** What each signal showed when the train last had it ahead. */
  aspects = new Map();

  constructor(track) {
    this.track = track;
  }

  /** Through a station the line is what the train has passed, and what lies ahead as the points are now. */
  #survey({ ahead, nose, heading }) {
    const passed = this.cab ? this.track.signals.filter(({ position }) => (position - nose) * heading < 0) : [];
    const signals = [...passed, ...ahead.map(([position, name]) => ({ name, position }))];
    const { start = 0, length } = this.track;
    const marks = [nose, ...signals.map(({ position }) => position)].filter((each) => each < start || each > start + length);
    const west = Math.min(start, ...marks.map((each) => STRIDE * Math.floor(each / STRIDE)));
    const east = Math.max(start + length, ...marks.map((each) => STRIDE * Math.ceil(each / STRIDE)));
    this.track = { ...this.track, signals, start: west, length: east - west };
  }

  take(bench, cab) {
    this.steps = [...this.steps, ...cab.steps].slice(-MOST_STEPS);
    if (cab.trace.length) this.trace = [...this.trace, ...cab.trace].slice(-MOST_POINTS);
    if (cab.ahead) this.#survey(cab);
    Object.assign(this, { cab, time: bench.time });
    for (const { name, position } of this.track.signals) {
      if ((position - cab.nose) * cab.heading > 0) this.aspects.set(name, bench.state({ name }));
    }
  }
}
