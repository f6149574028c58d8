// The scene: what can be seen outside, and the row of controls under it.
import { button, choice, fill, html } from "../dom.js";
import { say, term } from "../language.js";
import { byName, groupBy, prefixOf } from "../rack.js";
import { pushButton, toggleSwitch } from "./controls.js";
import { lineView } from "./line.js";
import { isPost, panel } from "./signals.js";
import { soundButton } from "./sound.js";

const SPEEDS = ["40", "80", "125", "160"];
const WEATHERS = ["dry", "normal", "wet", "brine"];

function trafficControls(bench, tracks) {
  const { hands, rack } = bench;
  const track = choice(say("track", ""), tracks.map(({ name }) => [name, say("track", name)]), tracks[0].name);
  const speed = choice(say("train.speed"), SPEEDS.map((each) => [each, `${each} ${say("kmh")}`]), "125");
  const send = (heading) => () => hands.train(track.value, heading, speed.value);
  const controls = [tracks.length > 1 && track, button(say("train.east"), send("EAST"), ".go"), button(say("train.west"), send("WEST"), ".go")];
  if (!hands.isFree) return controls;
  const weather = choice(say("weather"), WEATHERS.map((each) => [each, term("weather", each)]), "normal",
    (chosen) => hands.command(`WEATHER ${chosen}`));
  const section = rack.part(tracks[0].sections[0].name);
  weather.read = async () => { weather.value = (await hands.look(section, ["weather"])).weather; };
  bench.on("frame", (frame) => frame.is_full && weather.isConnected && weather.read());
  if (bench.states.size) weather.read();
  return [controls, speed, weather];
}

/** Tracks whose names share a prefix are one site, and a rack with several shows one at a time. */
export function sceneView(bench) {
  const { rack, picked } = bench;
  const sites = groupBy([...rack.tracks].sort(byName), (track) => prefixOf(track.name));
  const siteOf = (part) => [...sites.keys()].find((prefix) => prefix && part.name.startsWith(prefix));
  const view = html("div.view");
  const controls = html("div.controls");

  function show(site) {
    picked.site = site;
    const tracks = sites.get(site) ?? [];
    const here = rack.parts.filter((part) => (siteOf(part) ?? site) === site).sort(byName);
    const ofType = (...types) => here.filter((part) => types.includes(part.type));
    const groups = [...groupBy(ofType("lamp", "bell"), (part) => prefixOf(part.name)).values()];
    const hasRoad = (parts) => rack.roads.some((road) =>
      road.group === rack.crossingOf(parts[0].name) && tracks.some((track) => track.name === road.track));
    const posts = groups.filter((parts) => isPost(parts) && hasRoad(parts));
    const panels = groups.filter((parts) => !posts.includes(parts)).map((parts) => panel(bench, parts));
    view.dataset.rows = posts.length ? Math.min(tracks.length, 2) : 0;
    view.hidden = !tracks.length && !panels.length;
    fill(view, tracks.length > 0 && lineView(bench, tracks, posts), panels.length > 0 && html("div.panels", {}, panels));
    const chooser = sites.size > 1 && choice(say("site"), [...sites.keys()].map((each) => [each, each.slice(0, -1) || rack.name]), site, show);
    if (chooser) chooser.dataset.key = "site";
    fill(controls, chooser,
      bench.hands && [
        tracks.length > 0 && trafficControls(bench, tracks),
        ofType("button").map((part) => pushButton(bench, part)),
        ofType("switch").map((part) => toggleSwitch(bench, part)),
      ]);
  }

  show(sites.has(picked.site) ? picked.site : [...sites.keys()][0]);
  return html("section.scene.card", { "aria-label": say("scene") }, view, controls, soundButton(bench));
}
