// The scene of a rack with a station: its panel and track, a block line beside it, and the controls for trains and points.
import { quoted } from "../bench/hands.js";
import { routeView } from "../bench/route.js";
import { driverControls } from "../bench/traffic.js";
import { button, choice, fill, html } from "../dom.js";
import { say, term } from "../language.js";
import { byName } from "../rack.js";
import { stationView } from "./view.js";

const LIES = ["NORMAL", "REVERSE"];

/** `posts` and `panels` are the groups of lamps that are not the station's, and `levers` its other hand controls. */
export function stationScene(bench, { posts, panels, levers, sound }) {
  const { rack, picked } = bench;
  const { view, tools } = stationView(bench);
  const lines = rack.tracks.filter((track) => !track.is_in_station);
  const beside = html("div.view", { "data-rows": lines.length ? "route" : 0, hidden: !lines.length && !panels.length });
  const traffic = html("div.row");

  function showLine(name) {
    const line = lines.find((track) => track.name === name) ?? lines[0];
    picked.line = line?.name;
    fill(beside, line && routeView(bench, line, posts, sound), panels.length > 0 && html("div.panels", {}, panels));
  }

  const entries = [...rack.tracks].sort(byName).flatMap((track) => track.headings.map((heading) => ({ track, heading })));
  const nameOf = (track) => say(track.is_in_station ? "track" : "line.named", track.name);
  function showTraffic(name) {
    const track = rack.track(name);
    picked.track = track.name;
    const tracks = [...new Set(entries.map((each) => each.track))];
    const chooser = tracks.length > 1 && choice(say("train.from"), tracks.map((each) => [each.name, nameOf(each)]), track.name,
      (chosen) => { showTraffic(chosen); bench.announce("track"); });
    if (chooser) chooser.dataset.key = "site";
    fill(traffic, bench.hands && [chooser, driverControls(bench, track)]);
  }

  showLine(picked.line);
  if (entries.length) showTraffic(picked.track ?? entries[0].track.name);
  bench.on("boarded", () => showTraffic(picked.track));
  const chooser = lines.length > 1 && choice(say("line"), lines.map((track) => [track.name, nameOf(track)]), picked.line, showLine);
  tools.prepend(...[chooser, !lines.length && rack.parts.some((part) => part.type === "bell") && sound].filter(Boolean));
  return html("section.scene.card", { "aria-label": say("scene") }, view, beside, html("div.controls", {}, traffic, levers, tools));
}

/** What can be done to points on the spot. */
export function pointsActions(bench, part) {
  const command = (verb, ...words) => async () => {
    await bench.hands.command(`POINTS:${verb} ${[quoted(part.name), ...words].join(",")}`);
    bench.announce("faults");
  };
  return [button(say("points.trail"), command("TRAIL")),
    LIES.map((lie) => button(say("points.crank", term("state", lie)), command("CRANK", lie))),
    LIES.map((lie) => button(say("points.obstruct", term("state", lie)), command("OBSTRUCT", lie))),
    button(say("points.free"), command("OBSTRUCT", "NONE"))];
}
