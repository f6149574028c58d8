// The meter. In free hands it reads all the time; a trainee takes each reading, since they are counted.
import { button, fill, html, segments } from "../dom.js";
import { pick, quantity, say } from "../language.js";
import { Refusal } from "../link.js";
import { nodeOf } from "../rack.js";
import { repeat } from "./bench.js";

const MODES = [["volts", "V"], ["ac", "V~"], ["ohms", "Ω"], ["insulation", "MΩ"]];
const READ_EVERY_MS = 250;

function spelled({ value, low, high, unit }) {
  if (value === null) return "OL";
  const swings = low != null && high != null && high - low > 0.05 * Math.max(Math.abs(high), Math.abs(low), 1);
  return swings ? `${quantity(low, unit)} ↔ ${quantity(high, unit)}` : quantity(value, unit);
}

/** `extras` are `[label, action]`: what else can be done between the two probes. */
export function meterCard(bench, extras) {
  const { rack, picked, hands } = bench;
  const display = html("output.display", { "aria-label": say("meter.reading"), "aria-live": hands.isFree ? "off" : "polite" });
  const note = html("p.note");
  const nodes = [...new Set([...rack.buses, "EARTH", ...rack.parts.flatMap((part) => rack.wiredTerminals(part).map((each) => nodeOf(part, each)))])];
  const list = html("datalist", { id: "nodes" });
  const isPlaced = () => picked.probes.every(Boolean);
  const setting = () => [picked.mode, ...picked.probes];

  const inputs = ["red", "black"].map((colour, index) => html("input", {
    list: "nodes", "aria-label": say(`probe.${colour}`), placeholder: say(`probe.${colour}`), autocomplete: "off", spellcheck: "false", maxlength: 200,
    onfocus: () => {
      if (!list.firstChild) fill(list, nodes.map((value) => html("option", { value })));
      picked.inHand = index;
      showHand();
    },
    onchange: () => { picked.probes[index] = inputs[index].value.trim(); bench.announce("probes"); },
  }));
  const probes = inputs.map((input, index) => html("label.probe", { "data-probe": index ? "black" : "red" }, html("i", {}, index ? "−" : "+"), input));
  const modes = segments(say("meter"), MODES.map(([mode, sign]) => [mode, sign, say(`mode.${mode}`)]), picked.mode,
    (mode) => { picked.mode = mode; bench.announce("probes"); });
  const actions = [
    ...(hands.isFree ? [] : [button(say("measure"), read, ".primary")]),
    ...extras.map(([label, action]) => button(label, () => action(...picked.probes))),
  ];

  function showHand() {
    probes.forEach((probe, index) => probe.classList.toggle("in-hand", index === picked.inHand));
  }

  function show(reading, remark) {
    if (display.textContent !== reading) display.textContent = reading;
    if (note.textContent !== remark) note.textContent = remark;
    display.classList.toggle("long", reading.length > 9);
  }

  function refresh() {
    inputs.forEach((input, index) => { input.value = picked.probes[index]; });
    actions.forEach((action) => { action.disabled = !isPlaced(); });
    modes.show(picked.mode);
    showHand();
    show("– – –", isPlaced() ? "" : say("meter.help"));
  }

  async function read() {
    const asked = setting();
    const outcome = await hands.measure(...asked).catch((error) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
    if (String(asked) !== String(setting())) return;
    if (outcome instanceof Refusal) show("– – –", outcome.message);
    else show(spelled(outcome), pick(outcome.note) || (outcome.value === null ? say("meter.over") : ""));
  }

  bench.on("probes", refresh);
  refresh();
  if (hands.isFree) repeat(bench.signal, READ_EVERY_MS, () => isPlaced() && read());
  return html("section.meter.card", { "aria-label": say("meter") },
    html("div.dial", {}, display, modes), html("div.probes", {}, probes, list), note, html("div.row", {}, actions));
}
