// The explorer: the daemon's own rack, with nothing hidden.
import { Bench } from "../bench/bench.js";
import { cabCard } from "../bench/cab.js";
import { chartView, charted } from "../bench/chart.js";
import { faultChooser, faultsCard, inject } from "../bench/faults.js";
import { FreeHands, quoted } from "../bench/hands.js";
import { benchLayout } from "../bench/layout.js";
import { meterCard } from "../bench/meter.js";
import { partCard } from "../bench/part.js";
import { rideView } from "../bench/plots.js";
import { whyCard } from "../bench/why.js";
import { button, choice, fill, html } from "../dom.js";
import { figure, fixed, say } from "../language.js";
import { pointsActions } from "../station/scene.js";

const RATES = [0.2, 1, 2, 5, 20, 100];

function clock(bench) {
  const { hands, rack } = bench;
  const time = html("span.clock", { title: say("time") });
  const reset = button(say("reset"), () => hands.command("*RST"));
  bench.on("frame", () => { time.textContent = `${fixed(bench.time, bench.rate ? 1 : 3)} s`; });
  if (rack.has_bench) return [time, reset];
  const run = (rate) => hands.command(`TIME:RATE ${rate}`);
  const speed = choice(say("rate"), RATES.map((rate) => [rate, `${figure(rate)}×`]), 1, run);
  const pause = button(say("pause"), () => run(bench.rate ? 0 : speed.value), ".pause");
  let rate = 1;
  bench.on("frame", () => {
    if (bench.rate === rate) return;
    rate = bench.rate;
    pause.textContent = say(rate ? "pause" : "resume");
    pause.classList.toggle("go", !rate);
    if (RATES.includes(rate)) speed.value = rate;
  });
  return [time, pause, button(say("step"), () => hands.command("TIME:RATE 0;:TIME:STEP")), speed, reset];
}

export async function exploreScreen({ rack, link, screen, tools, signal }) {
  const bench = new Bench(rack, new FreeHands(link), signal, "explore");
  const entered = link.ask("explore");
  const between = (kind) => (a, b) => inject(bench, `${kind},${quoted(a)},${quoted(b)}`);
  const actions = (part) => part.states.length > 0 && [
    part.type !== "lead_battery" && button(say("why"), () => bench.announce("why", part), ".primary"),
    button(say("chart.show"), () => { charted(bench).add(part.name); bench.announce("tab", "chart"); }),
    part.type === "points" && pointsActions(bench, part),
  ];
  link.onpush = ({ frame }) => frame && bench.take(frame);
  bench.on("frame", (frame) => frame.is_full && ["faults", "adjusted"].forEach((news) => bench.announce(news)));
  bench.on("sheet", (sheet) => link.ask("light", { sheet }));
  bench.on("ride", () => { if (!bench.picked.hasRidden) bench.announce("tab", "ride"); bench.picked.hasRidden = true; });
  bench.subscribe(link);
  fill(tools, clock(bench));
  fill(screen, benchLayout(bench, [
    meterCard(bench, [[say("fault.cut"), between("OPEN")], [say("fault.short"), between("SHORT")]]),
    faultsCard(bench),
    rack.hasLine && cabCard(bench, link),
    whyCard(bench, link),
    partCard(bench, actions, (part) => faultChooser(bench, part)),
  ], { chart: () => chartView(bench, link), ...(rack.hasLine && { ride: rideView }) }));
  await entered;
}
