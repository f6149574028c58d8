// What the page keeps of the train whose cab it shows. It stays when the train has left, so that its plot can be talked over.

const MOST_POINTS = 4000;
const MOST_STEPS = 1024;

export class Ride {
  steps = [];
  trace = [];
  /** What each signal showed when the train last had it ahead. */
  aspects = new Map();

  constructor(track) {
    this.track = track;
  }

  take(bench, cab) {
    this.steps = [...this.steps, ...cab.steps].slice(-MOST_STEPS);
    if (cab.trace.length) this.trace = [...this.trace, ...cab.trace].slice(-MOST_POINTS);
    Object.assign(this, { cab, time: bench.time });
    for (const { name, position } of this.track.signals) {
      if ((position - cab.nose) * cab.heading > 0) this.aspects.set(name, bench.state({ name }));
    }
  }
}
