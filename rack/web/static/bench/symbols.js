// Small pictures of the cabinet's parts. The style sheet moves them by their card's `data-state`.
import { svg } from "../dom.js";
import { isRelay } from "../rack.js";

const path = (classes, d) => svg(`path${classes}`, { d });

const relay = () => [
  path(".iron", "M8 22V4h44v18"), svg("rect.winding", { x: 14, y: 7, width: 32, height: 14, rx: 2 }),
  path(".turns", "M19 7v14M24 7v14M29 7v14M34 7v14M39 7v14"), path(".stop", "M66 21h8M66 41h8"),
  path(".armature", "M8 26h64"), svg("circle.pivot", { cx: 8, cy: 26, r: 3 }),
];
const lever = () => [path("", "M4 30h14M62 30h14"), path(".blade", "M18 30h44"),
  [18, 62].map((cx) => svg("circle.pivot", { cx, cy: 30, r: 3.5 }))];
const resistor = () => [path("", "M4 24h14M62 24h14"), svg("rect.case", { x: 18, y: 16, width: 44, height: 16, rx: 2 })];
const battery = () => [path("", "M4 24h26M50 24h26M30 10v28M43 10v28M18 10h7M21.500 6.500v7"), path(".iron", "M36 17v14M50 17v14")];
const round = (d) => [path("", "M4 24h21M55 24h21"), svg("circle.case", { cx: 40, cy: 24, r: 15 }), path("", d)];

const SYMBOLS = {
  link: lever,
  switch: lever,
  button: lever,
  key: lever,
  knob: lever,
  points: () => [path(".iron", "M4 34h72M26 34L56 10h20")],
  resistor,
  battery,
  lead_battery: battery,
  adjustable_resistor: () => [resistor(), path("", "M26 40L54 8M46 9l8-1v8")],
  fuse: () => [resistor(), path(".filament", "M18 24h44")],
  lamp: () => round("M30 14l20 20M50 14L30 34"),
  mains: () => round("M31 24q4.500-10 9 0t9 0"),
  ammeter: () => round("M34 31l6-15 6 15M36 26h8"),
  bell: () => [svg("path.case", { d: "M22 28a18 18 0 0 1 36 0z" }), path("", "M4 38h30V28M76 38H46V28")],
  diode: () => [path("", "M4 24h72M50 13v22"), svg("path.case", { d: "M30 13v22l20-11z" })],
  rectifier: () => [svg("rect.case", { x: 22, y: 6, width: 36, height: 36, rx: 2 }), path("", "M22 42L58 6M26 16q3-6 6 0t6 0M43 31h10M43 35h10M4 24h18M58 24h18")],
  transformer: () => [path("", "M4 24h16M60 24h16"), [33, 47].map((cx) => svg("circle", { cx, cy: 24, r: 13 }))],
  cable: () => [path("", "M4 18h72M4 30h72"), svg("rect.case", { x: 22, y: 11, width: 36, height: 26, rx: 9 })],
  section: () => [path(".iron", "M4 15h72M4 33h72"), path("", "M14 9v30M27 9v30M40 9v30M53 9v30M66 9v30")],
};

export function symbol(part) {
  const draw = isRelay(part) ? relay : SYMBOLS[part.type] ?? resistor;
  return svg("svg.symbol", { viewBox: "0 0 80 46", "aria-hidden": true }, draw());
}
