// A station on the page: the panel over the view of outside, which scroll and zoom as one.
import { button, html, segments } from "../dom.js";
import { say } from "../language.js";
import { Finger } from "./finger.js";
import { outsideDrawing } from "./outside.js";
import { desk, panelDrawing } from "./panel.js";
import { extent, fromLeft } from "./tiles.js";

const PIXELS = { least: 6, legible: 26, roomy: 46, most: 90 };
const ZOOM = 1.3;
const SHOWS = ["both", "panel", "outside"];

/** Gives the view, and the controls that belong to it. */
export function stationView(bench) {
  const { picked, rack: { station } } = bench;
  const finger = bench.hands && new Finger(bench);
  const [width] = extent(station);
  const [keyboard, panel, outside] = [desk(bench, finger), panelDrawing(bench, finger), outsideDrawing(bench, keepInView)];
  const panes = [panel, outside].map((drawing) => html("div.pane", { tabindex: -1 }, drawing));
  const view = html("div.station", { "data-style": station.style }, keyboard, panes);
  const follow = button(say("follow"), () => follow.setAttribute("aria-pressed", picked.followsInYard = !picked.followsInYard), ".toggle",
    { "aria-pressed": Boolean(picked.followsInYard) });
  let tile = 0;

  function show(what) {
    view.dataset.shows = picked.shows = what;
    keyboard.hidden = panes[0].hidden = what === "outside";
    panes[1].hidden = what === "panel";
    bench.announce("open");
  }

  function size() {
    const pane = panes.find((each) => !each.hidden);
    if (!pane.clientWidth) return;
    const middle = tile && [(pane.scrollLeft + pane.clientWidth / 2) / tile, (pane.scrollTop + pane.clientHeight / 2) / tile];
    tile = picked.tile ?? Math.max(PIXELS.legible, Math.min(PIXELS.roomy, pane.clientWidth / width));
    for (const drawing of [panel, outside]) drawing.setAttribute("width", Math.floor(width * tile));
    follow.hidden = Math.floor(width * tile) <= pane.clientWidth;
    if (middle) pane.scrollTo(middle[0] * tile - pane.clientWidth / 2, middle[1] * tile - pane.clientHeight / 2);
  }

  function zoom(factor) {
    picked.tile = Math.min(PIXELS.most, Math.max(Math.min(PIXELS.least, view.clientWidth / width), tile * factor));
    size();
  }

  function keepInView(x, y) {
    const pane = panes[1];
    const [left, top] = [fromLeft(x) * tile - pane.scrollLeft, (y + 1) * tile - pane.scrollTop];
    if (!picked.followsInYard) return;
    if (Math.abs(left - pane.clientWidth / 2) > 0.35 * pane.clientWidth) pane.scrollLeft += left - pane.clientWidth / 2;
    if (top < tile || top > pane.clientHeight - tile) pane.scrollTop += top - pane.clientHeight / 2;
  }

  panes.forEach((pane, index) => {
    const other = panes[1 - index];
    pane.addEventListener("scroll", () => {
      if (Math.abs(other.scrollLeft - pane.scrollLeft) + Math.abs(other.scrollTop - pane.scrollTop) > 1) other.scrollTo(pane.scrollLeft, pane.scrollTop);
    });
    pane.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150));
    }, { passive: false });
  });
  new ResizeObserver(size).observe(view);
  show(picked.shows ?? SHOWS[0]);
  const sign = (text, key, work) => button(text, work, ".sign", { "aria-label": say(key), title: say(key) });
  const tools = html("div.row.viewing", {}, bench.hands?.isFree && follow,
    segments(say("station.shows"), SHOWS.map((each) => [each, say(`station.${each}`)]), picked.shows, show),
    sign("−", "zoom.out", () => zoom(1 / ZOOM)), sign("+", "zoom.in", () => zoom(ZOOM)),
    sign("↔", "zoom.whole", () => zoom(panes.find((each) => !each.hidden).clientWidth / width / tile)));
  return { view, tools };
}
