// What the panel and the view of outside share: the track, drawn from the station's diagram.
import { svg } from "../dom.js";
import { say } from "../language.js";

export const TILE = 40;
const MARGIN = { x: 1.5, y: 1 };

export const place = ([x, y], across = 0, down = 0) => `translate(${(x + across) * TILE} ${(y + down) * TILE})`;
export const course = (line) => line.map(([x, y], index) => `${index ? "L" : "M"}${x * TILE} ${y * TILE}`).join("");
export const towards = (angle, reach) => [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180) * reach);
export const extent = ({ width, height }) => [width + 2 * MARGIN.x, height + 2 * MARGIN.y];
export const fromLeft = (x) => x + MARGIN.x;

export function label(classes, text, at, across, down, anchor = "middle") {
  return svg(`text${classes}`, { transform: place(at, across, down), dy: "0.35em", "text-anchor": anchor }, text);
}

export function sheet(station, classes, name, ...children) {
  const box = [-MARGIN.x, -MARGIN.y, ...extent(station)].map((each) => each * TILE);
  return svg(`svg${classes}`, { viewBox: box.join(" "), role: "group", "aria-label": name }, children);
}

/** The part of a line between two shares of its length. */
export function stretch(line, from, to) {
  const marks = [0];
  line.slice(1).forEach(([x, y], index) => marks.push(marks[index] + Math.hypot(x - line[index][0], y - line[index][1])));
  const [start, stop] = [from, to].map((share) => Math.max(0, Math.min(1, share)) * marks.at(-1));
  const at = (mark) => {
    const index = Math.min(line.length - 2, marks.findLastIndex((each) => each <= mark));
    const share = (mark - marks[index]) / (marks[index + 1] - marks[index]);
    return line[index].map((each, axis) => each + share * (line[index + 1][axis] - each));
  };
  return [at(start), ...line.filter((_, index) => marks[index] > start && marks[index] < stop), at(stop)];
}

export const railsOf = (links) => svg("path.rails", { d: links.map(({ line }) => course(line)).join("") });

/** Bridges, the curves of slips, joints, buffer stops and the names of the ends. */
export function fittings({ bridges, curves, joints, ends }) {
  return [
    bridges.map((line) => [svg("path.cutting", { d: course(stretch(line, 0.42, 0.58)) }), svg("path.rails", { d: course(stretch(line, 0.4, 0.6)) })]),
    curves.map(({ at, angles }) => {
      const [a, b] = angles.map((angle) => towards(angle, 1));
      const middle = a.map((each, axis) => (each + b[axis]) / Math.hypot(a[0] + b[0], a[1] + b[1]));
      const line = [a, b].map((leg) => leg.map((each, axis) => 0.42 * each + 0.16 * middle[axis]));
      return svg("path.curve", { transform: place(at), d: course(line) });
    }),
    joints.map(({ at, angle }) => svg("path.joint", { transform: `${place(at)} rotate(${angle})`, d: "M0-6v12" })),
    ends.map(({ name, way, at, is_buffer: isBuffer, line }) => [
      svg("path.end", { transform: `${place(at)} scale(${way} 1)`, d: isBuffer ? "M0 0h22m6-10h-6v20h6" : "M0 0h28m-7-7l8 7l-8 7" }),
      label(".title", name, at, 0.8 * way, 0, way > 0 ? "start" : "end"),
      line && label(".small", say("line.named", line), at, 0.6 * way, -0.5)]),
  ];
}
