// The rack as its file describes it, with the look-ups that the views share.

export const prefixOf = (name) => name.slice(0, name.lastIndexOf("/") + 1);
export const byName = (a, b) => a.name.localeCompare(b.name, "en", { numeric: true });
export const nodeOf = (part, terminal) => `${part.name}.${terminal}`;
export const isContact = (element) => element.kind === "front" || element.kind === "back";
export const isRelay = (part) => ["relay", "motor_relay", "flasher", "code_transmitter"].includes(part.type);

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

export class Rack {
  constructor(description) {
    Object.assign(this, description);
    this.named = new Map(this.parts.map((part) => [part.name.toUpperCase(), part]));
    this.elements = new Map(this.parts.flatMap((part) => part.elements.map((each) => [each.id, { ...each, part }])));
    this.wired = new Set(this.wires.flat().map((node) => node.toUpperCase()));
    this.crossings = [...new Set(this.roads.map((road) => road.group))].sort((a, b) => b.length - a.length);
  }

  part(name) {
    return this.named.get(name?.toUpperCase());
  }

  /** The prefix of the crossing that a name belongs to, or "". */
  crossingOf(name) {
    return this.crossings.find((prefix) => name.toUpperCase().startsWith(prefix.toUpperCase())) ?? "";
  }

  wiredTerminals(part) {
    const wired = part.terminals.filter((terminal) => this.wired.has(nodeOf(part, terminal).toUpperCase()));
    return [...(wired.length ? wired : part.terminals)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  }

  /** An element as commands and people name it: `XR 12-13`, or just `XR` for its coil. */
  spell(id) {
    const element = this.elements.get(id);
    if (!element) return id;
    const pair = element.pair.join("-");
    return pair === "1-2" && element.part.type !== "cable" ? element.part.name : `${element.part.name} ${pair}`;
  }
}
