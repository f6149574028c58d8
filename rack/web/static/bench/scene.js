// The scene: what can be seen outside, and the row of controls under it.
import { choice, fill, html } from "../dom.js";
import { say } from "../language.js";
import { byName, groupBy, prefixOf } from "../rack.js";
import { isOnPanel } from "../station/panel.js";
import { stationScene } from "../station/scene.js";
import { pushButton, toggleSwitch } from "./controls.js";
import { lineView } from "./line.js";
import { routeView } from "./route.js";
import { isPost, panel } from "./signals.js";
import { soundButton } from "./sound.js";
import { driverControls, trafficControls } from "./traffic.js";

const MOST_LEVERS = 4;

const handControls = (bench, parts) => [
  ...parts.filter((part) => part.type === "button").map((part) => pushButton(bench, part)),
  ...parts.filter((part) => part.type === "switch").map((part) => toggleSwitch(bench, part)),
];

/** The lamps, bells and hand controls that belong to no signal, cab or station. */
function theRest(bench) {
  const { rack } = bench;
  const signals = rack.tracks.flatMap((track) => track.signals.map(({ name }) => rack.part(name)));
  const taken = new Set(signals.flatMap(({ links }) => Object.values(links).map((name) => rack.part(name))));
  const isPlaced = rack.station ? isOnPanel(rack) : () => false;
  const loose = rack.parts.filter((part) => !taken.has(part) && !isPlaced(part) && !rack.cabs.includes(rack.placeOf(part.name))).sort(byName);
  const groups = [...groupBy(loose.filter((part) => ["lamp", "bell"].includes(part.type)), (part) => prefixOf(part.name)).values()];
  const posts = groups.filter((parts) => isPost(parts) && rack.roads.some((road) => road.group === rack.crossingOf(parts[0].name)));
  const levers = bench.hands ? handControls(bench, loose) : [];
  return {
    posts,
    panels: groups.filter((parts) => !posts.includes(parts)).map((parts) => panel(bench, parts)),
    levers: levers.length > MOST_LEVERS ? html("details", {}, html("summary", {}, say("levers")), html("div.row", {}, levers)) : levers,
    sound: soundButton(bench),
  };
}

/** A rack with signals or a cab shows one track at a time. */
function routeScene(bench) {
  const { rack, picked } = bench;
  const view = html("div.view", { "data-rows": "route" });
  const controls = html("div.controls");
  const { posts, panels, levers, sound } = theRest(bench);

  function show(name) {
    const track = rack.track(name);
    picked.track = track.name;
    fill(view, routeView(bench, track, posts, sound), panels.length > 0 && html("div.panels", {}, panels));
    const chooser = rack.tracks.length > 1 && choice(say("site"), rack.tracks.map((each) => [each.name, say("track", each.name)]), track.name,
      (chosen) => { show(chosen); bench.announce("track"); });
    if (chooser) chooser.dataset.key = "site";
    fill(controls, chooser, bench.hands && driverControls(bench, track), levers);
  }

  show(picked.track);
  return html("section.scene.card", { "aria-label": say("scene") }, view, controls);
}

/** Tracks whose names share a prefix are one site, and a rack with several shows one at a time. */
export function sceneView(bench) {
  const { rack, picked } = bench;
  if (rack.station) return stationScene(bench, theRest(bench));
  if (rack.hasLine) return routeScene(bench);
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
      bench.hands && [tracks.length > 0 && trafficControls(bench, tracks), handControls(bench, here)]);
  }

  show(sites.has(picked.site) ? picked.site : [...sites.keys()][0]);
  return html("section.scene.card", { "aria-label": say("scene") }, view, controls, soundButton(bench));
}
