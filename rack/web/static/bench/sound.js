// The bell's sound, made in the browser.
import { button } from "../dom.js";
import { say } from "../language.js";

const STROKE_MS = 220;
const PARTIALS = [[1180, 0.12], [2710, 0.05], [4050, 0.02]];
let audio = null;

function strike() {
  for (const [frequency, loudness] of PARTIALS) {
    const tone = new OscillatorNode(audio, { frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(loudness, audio.currentTime).exponentialRampToValueAtTime(0.0005, audio.currentTime + 0.6);
    tone.connect(fade).connect(audio.destination);
    tone.start();
    tone.stop(audio.currentTime + 0.6);
  }
}

export function soundButton(bench) {
  const bells = bench.rack.parts.filter((part) => part.type === "bell");
  if (!bells.length) return null;
  const timer = setInterval(() => {
    if (audio && bench.rate > 0 && bells.some((bell) => bench.state(bell) === "RINGING")) strike();
  }, STROKE_MS);
  bench.signal.addEventListener("abort", () => clearInterval(timer));
  const toggle = button(say("sound"), () => {
    audio?.close();
    audio = audio ? null : new AudioContext();
    toggle.setAttribute("aria-pressed", Boolean(audio));
  }, ".toggle.sound", { "aria-pressed": Boolean(audio) });
  return toggle;
}
