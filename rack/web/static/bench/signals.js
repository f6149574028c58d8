// Drawings of what a road user sees and hears: lamps, bells, crossing posts and plain panels.
import { html, pressable, svg } from "../dom.js";
import { say, term } from "../language.js";
import { prefixOf } from "../rack.js";

export const POST_WIDTH = 150;
export const POST_HEIGHT = 132;

export const isBack = (part) => /BG$/i.test(part.name);
export const isPost = (parts) => ["red", "white"].every((colour) => parts.some((part) => part.colour === colour));

export function following(bench, part, group) {
  const title = svg("title", {}, part.name);
  group.append(title);
  group.dataset.part = part.name;
  pressable(group, part.name, () => bench.select(part));
  return bench.watch(part, group, (state) => {
    group.dataset.state = state ?? "";
    group.setAttribute("aria-label", state ? `${part.name}: ${term("state", state)}` : part.name);
  });
}

/** A lit lamp has rays and a dim one is half filled, so colour is not needed to tell them apart. */
export function lamp(bench, part, x, y, radius) {
  const rays = Array.from({ length: 8 }, (_, index) =>
    svg("path", { d: "M0 -12.5v-5", transform: `rotate(${index * 45 + 22.5})` }));
  return following(bench, part, svg("g.lamp", { "data-colour": part.colour, transform: `translate(${x} ${y}) scale(${radius / 10})` },
    svg("circle.halo", { r: 19 }), svg("circle.lens", { r: 10 }), svg("path.half", { d: "M-10 0a10 10 0 0 0 20 0z" }),
    svg("circle.core", { r: 4.5 }), svg("g.rays", {}, rays)));
}

export function bell(bench, part, x, y, scale) {
  return following(bench, part, svg("g.bell", { transform: `translate(${x} ${y}) scale(${scale})` },
    svg("rect.hit", { x: -18, y: -12, width: 36, height: 24 }),
    svg("path.dome", { d: "M-10 7c3-3 1-15 10-15s7 12 10 15z" }),
    svg("path.waves", { d: "M-14-6q-4 6 0 12M-19-9q-6 9 0 18M14-6q4 6 0 12M19-9q6 9 0 18" })));
}

function head(bench, lamps, x, y, scale) {
  const row = (each, level) => each.map((part, index) => lamp(bench, part, (index - (each.length - 1) / 2) * 32, level, 11));
  const reds = lamps.filter((part) => part.colour === "red");
  const others = lamps.filter((part) => part.colour !== "red");
  const [upper, lower] = [others, reds].map((each) => Math.max(each.length - 1, 0) * 16);
  const outline = `M${-upper} 0H${upper}L${lower} 28H${-lower}z`;
  return svg("g", { transform: `translate(${x} ${y}) scale(${scale})` },
    svg("path.rim", { d: outline }), svg("path.shield", { d: outline }), row(others, 0), row(reds, 28));
}

function cross() {
  return svg("g.cross", { transform: "translate(0 -101)" }, [24, -24].map((angle) =>
    svg("g", { transform: `rotate(${angle})` }, svg("path.arm", { d: "M-36 0h72" }), svg("path.tips", { d: "M-36 0h72" }))));
}

/** A post stands on (x, y). Its back is drawn smaller, on the `side` (1 or -1) away from the road. */
export function post(bench, parts, x, y, side) {
  const lamps = parts.filter((part) => part.type === "lamp");
  const backs = lamps.filter(isBack);
  const name = prefixOf(parts[0].name).slice(0, -1);
  const behind = 72 * side;
  return svg("g.post", { transform: `translate(${x} ${y})` },
    svg("path.pole", { d: "M0 0v-116" }), svg("path.bands", { d: "M0 0v-116" }), cross(),
    parts.filter((part) => part.type === "bell").map((part, index) => bell(bench, part, index * 40 * side, -123, 0.85)),
    head(bench, lamps.filter((part) => !isBack(part)), 0, -66, 1),
    svg("text.caption", { x: 9 * side, y: -3, "text-anchor": side > 0 ? "start" : "end" }, say("post", name)),
    backs.length > 0 && [
      head(bench, backs, behind, -54, 0.72),
      svg("text.caption.small", { x: behind, y: -73, "text-anchor": "middle" }, say("post.back")),
    ]);
}

export function panel(bench, parts) {
  if (isPost(parts)) {
    return svg("svg.lone-post", { viewBox: `-45 ${-POST_HEIGHT - 4} ${POST_WIDTH} ${POST_HEIGHT + 8}` }, post(bench, parts, 0, 0, 1));
  }
  return html("div.lamp-panel", {}, parts.map((part) => html("figure", {},
    svg("svg", { viewBox: "-22 -20 44 40" }, part.type === "bell" ? bell(bench, part, 0, 0, 0.95) : lamp(bench, part, 0, 0, 10)),
    html("figcaption", {}, part.name))));
}
