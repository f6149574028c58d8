// Putting faults in and mending them, for one who explores.
import { button, choice, fill, html } from "../dom.js";
import { say, term } from "../language.js";
import { isContact, isRelay } from "../rack.js";
import { repeat } from "./bench.js";
import { quoted } from "./hands.js";

const READ_EVERY_MS = 1500;
const BAD_CONTACT_OHMS = 1000;

/** A fault as the rack writes it, such as `OPEN,'XR 12-13'`, in words. */
export function faultInWords(fault) {
  const [kind, ...words] = fault.split(",");
  const isName = (word) => /^['"]/.test(word);
  const names = words.filter(isName).map((word) => word.slice(1, -1));
  const details = words.filter((word) => !isName(word)).map((word) => (isNaN(word) ? term("state", word) : `${word} Ω`));
  return `${names.join(" – ")}: ${[term("fault", kind.toUpperCase()), ...details].join(", ")}`;
}

export async function inject(bench, fault) {
  await bench.hands.command(`FAULT:INJECT ${fault}`);
  bench.announce("faults");
}

export function faultChooser(bench, part) {
  const drawn = part.elements.filter((element) => element.sheets.length);
  const faults = (drawn.length ? drawn : part.elements).flatMap((element) => {
    const name = quoted(bench.rack.spell(element.id));
    return [`OPEN,${name}`, `RESISTANCE,${name},${BAD_CONTACT_OHMS}`, ...(isContact(element) ? [`WELD,${name}`] : [])];
  });
  if (isRelay(part) || ["semaphore", "searchlight"].includes(part.type)) faults.push(...part.states.map((state) => `STUCK,${quoted(part.name)},${state}`));
  const chooser = choice(say("fault"), faults.map((fault) => [fault, faultInWords(fault)]));
  return html("details", {}, html("summary", {}, say("fault.add")),
    html("div.row.tight", {}, chooser, button(say("fault.inject"), () => inject(bench, chooser.value))));
}

export function faultsCard(bench) {
  const card = html("section.faults.card", { hidden: true });
  const mend = (command) => async () => { await bench.hands.command(command); return read(); };
  let listed = "";

  async function read() {
    const answer = (await bench.hands.command("FAULT:LIST?")) ?? "";
    if (answer === listed) return;
    listed = answer;
    const faults = [...answer.matchAll(/"([^"]+)"/g)].map((match) => match[1]);
    card.hidden = !faults.length;
    fill(card, html("header", {}, html("h2", {}, say("faults")), button(say("faults.clear"), mend("FAULT:CLEAR"))),
      html("ul", {}, faults.map((fault) =>
        html("li", {}, html("span", {}, faultInWords(fault)), button(say("fault.mend"), mend(`FAULT:REMOVE ${fault}`), ".quiet")))));
  }

  bench.on("faults", read);
  repeat(bench.signal, READ_EVERY_MS, read);
  return card;
}
