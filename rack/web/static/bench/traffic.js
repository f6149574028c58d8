// The controls that send trains, and the weather.
import { button, choice } from "../dom.js";
import { say, term } from "../language.js";
import { DRIVERS } from "./cab.js";
import { quoted } from "./hands.js";

const SPEEDS = ["40", "80", "125", "160"];
const TOP_SPEEDS = ["40", "60", "80", "100", "130", "140", "160"];
const WEATHERS = ["dry", "normal", "wet", "brine"];
const HEADWAY_SECONDS = 180;

const speedChoice = (speeds, chosen, onchange) => choice(say("train.speed"), speeds.map((each) => [each, `${each} ${say("kmh")}`]), chosen, onchange);
const sendButtons = ({ headings }, send) => ["EAST", "WEST"].map((heading) =>
  button(say(`train.${heading.toLowerCase()}`), () => send(heading), ".go", { disabled: !headings.includes(heading) }));

function weatherChoice(bench, track) {
  const { hands, rack } = bench;
  const weather = choice(say("weather"), WEATHERS.map((each) => [each, term("weather", each)]), "normal",
    (chosen) => hands.command(`WEATHER ${chosen}`));
  const section = rack.part(track.sections[0].name);
  weather.read = async () => { weather.value = (await hands.look(section, ["weather"])).weather; };
  bench.on("frame", (frame) => frame.is_full && weather.isConnected && weather.read());
  if (bench.states.size) weather.read();
  return weather;
}

export function trafficControls(bench, tracks) {
  const { hands } = bench;
  const track = choice(say("track", ""), tracks.map(({ name }) => [name, say("track", name)]), tracks[0].name);
  const speed = speedChoice(SPEEDS, "125");
  return [tracks.length > 1 && track, sendButtons(tracks[0], (heading) => hands.train(track.value, heading, speed.value)),
    hands.isFree && [speed, weatherChoice(bench, tracks[0])]];
}

/** On a line with signals, trains have a driver. */
export function driverControls(bench, track) {
  const { hands, picked } = bench;
  if (!hands.isFree) return trafficControls(bench, [track]);
  const [name, metres] = [quoted(track.name), track.is_in_station ? 100 : 200];
  const kinds = [...DRIVERS, "SERVICE", "NONE"].map((each) => [each, term("driver", each)]);
  const driver = choice(say("driver.next"), kinds, picked.driver ?? DRIVERS[0], (chosen) => { picked.driver = chosen; });
  const speed = speedChoice(TOP_SPEEDS, picked.top ?? (track.is_in_station ? "80" : "130"), (chosen) => { picked.top = chosen; });
  const stop = button(say("service.stop"), () => { picked.hasService = false; return hands.command(`TRAIN:SERVICE:STOP ${name}`); });
  const clear = button(say("train.remove"), () => hands.command(`TRAIN:REMOVE ${name},${(bench.cab?.track === track.name ? bench.cab : bench.trains[track.name].at(-1)).number}`));

  async function send(heading) {
    const train = `${name},${heading},${speed.value},${metres}`;
    if (driver.value === "NONE") await hands.train(track.name, heading, speed.value, metres);
    else if (driver.value === "SERVICE") await hands.command(`TRAIN:SERVICE ${train},${HEADWAY_SECONDS}`);
    else await hands.command(`TRAIN:DRIVE ${train},${driver.value}`);
    picked.hasService ||= driver.value === "SERVICE";
    bench.announce("ride", null);
    if (driver.value === "USER") bench.announce("drive");
  }

  bench.on("frame", () => {
    clear.disabled = !bench.trains[track.name]?.length;
    stop.hidden = !picked.hasService && driver.value !== "SERVICE";
  });
  return [sendButtons(track, send), driver, speed, stop, clear, weatherChoice(bench, track)];
}
