// Two ways to work a rack: freely, by commands, or as a trainee whose acts are counted.
import { pick } from "../language.js";
import { Refusal } from "../link.js";
import { tell } from "../notice.js";

const OVER_RANGE = 9e37;
const QUERIES = { volts: "VOLT", ac: "VOLT:AC", ohms: "RES", insulation: "INS" };

export const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

export class FreeHands {
  isFree = true;

  constructor(link) {
    this.link = link;
  }

  async command(line) {
    const { answer, errors } = await this.link.ask("scpi", { line });
    if (errors.length) throw new Refusal(errors[0].replace(/^-?\d+,"(?:[^;]*;\s*)?(.*)"$/s, "$1").replaceAll('""', '"'));
    return answer;
  }

  train(track, heading, speed, metres = 200) {
    return this.command(`TRAIN:RUN ${quoted(track)},${heading},${speed},${metres}`);
  }

  set(part, state) {
    return this.command(`SET ${quoted(part.name)},${state}`);
  }

  async look(part, keys = Object.keys(part.settings)) {
    const answers = await Promise.all(keys.map((key) => this.command(`PAR? ${quoted(part.name)},${quoted(key)}`)));
    const read = (key, text) => (part.settings[key]?.choices || isNaN(text) ? text.replaceAll('"', "").toLowerCase() : Number(text));
    return Object.fromEntries(keys.map((key, index) => [key, read(key, answers[index])]));
  }

  adjust(part, key, value) {
    return this.command(`PAR ${quoted(part.name)},${quoted(key)},${value}`);
  }

  async measure(mode, a, b) {
    const value = Number(await this.command(`MEAS:${QUERIES[mode]}? ${quoted(a)},${quoted(b)}`));
    return { value: value > OVER_RANGE ? null : value, unit: mode === "volts" || mode === "ac" ? "V" : "ohm" };
  }
}

export class TraineeHands {
  isFree = false;

  constructor(link, onexercise) {
    Object.assign(this, { link, onexercise });
  }

  async act(verb, details = {}) {
    const { outcome, exercise } = await this.link.ask("act", { action: { do: verb, ...details } });
    if (outcome.note && verb !== "measure" && !exercise.is_finished) tell(pick(outcome.note));
    this.onexercise(exercise);
    return outcome;
  }

  train(track, heading) {
    return this.act("train", { track, heading });
  }

  set(part, state) {
    return this.act("set", { part: part.name, state });
  }

  async look(part) {
    return (await this.act("look", { part: part.name })).settings;
  }

  adjust(part, setting, value) {
    return this.act("adjust", { part: part.name, setting, value });
  }

  measure(mode, a, b) {
    return this.act("measure", { mode, a, b });
  }
}
