// The sound of bells, gongs and buzzers, made in the browser.
import { button } from "../dom.js";
import { say } from "../language.js";
import { groupBy, ownName } from "../rack.js";

/** Partials as hertz and loudness, the seconds in which they die away, and the milliseconds between strokes. */
const BELL = { partials: [[1180, 0.12], [2710, 0.05], [4050, 0.02]], seconds: 0.6, every: 220 };
const IN_THE_CAB = {
  GONG: { partials: [[523, 0.2], [1050, 0.07], [1570, 0.03]], seconds: 1.6 },
  REMBEL: { partials: [[1900, 0.08], [4400, 0.03]], seconds: 0.25, every: 55 },
  LOSBEL: { partials: [[2500, 0.08], [5600, 0.02]], seconds: 0.15, every: 55 },
  BUZZER: { partials: [[220, 0.1], [660, 0.06], [1100, 0.04]], seconds: 0.3, every: 40 },
};
let audio = null;

function strike({ partials, seconds }) {
  for (const [frequency, loudness] of partials) {
    const tone = new OscillatorNode(audio, { frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(loudness, audio.currentTime).exponentialRampToValueAtTime(0.0005, audio.currentTime + seconds);
    tone.connect(fade).connect(audio.destination);
    tone.start();
    tone.stop(audio.currentTime + seconds);
  }
}

/** A gong strikes once each time that it is fed; the others go on for as long as they are. */
function sound(bench, voice, bells) {
  if (!voice.every) {
    const isStruck = ([, name, state]) => state === "RINGING" && bells.some((bell) => bell.name === name);
    return bench.on("frame", ({ events }) => audio && events.some(isStruck) && strike(voice));
  }
  const timer = setInterval(() => {
    if (audio && bench.rate > 0 && bells.some((bell) => bench.state(bell) === "RINGING")) strike(voice);
  }, voice.every);
  bench.signal.addEventListener("abort", () => clearInterval(timer));
}

export function soundButton(bench) {
  const { rack } = bench;
  const bells = rack.parts.filter((part) => part.type === "bell");
  if (!bells.length) return null;
  const voiceOf = (bell) => (rack.cabs.includes(rack.placeOf(bell.name)) && IN_THE_CAB[ownName(bell)]) || BELL;
  for (const [voice, some] of groupBy(bells, voiceOf)) sound(bench, voice, some);
  const toggle = button(say("sound"), () => {
    audio?.close();
    audio = audio ? null : new AudioContext();
    toggle.setAttribute("aria-pressed", Boolean(audio));
  }, ".toggle.sound", { "aria-pressed": Boolean(audio) });
  return toggle;
}
