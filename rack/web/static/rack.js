// The rack as its file describes it, with the look-ups that the views share.
import { Places } from "./station/places.js";

const { compare } = new Intl.Collator("en", { numeric: true });
const isLine = (track) => track.signals.length > 0 || track.cab || track.is_in_station;

export const prefixOf = (name) => name.slice(0, name.lastIndexOf("/") + 1);
export const byName = (a, b) => compare(a.name, b.name);
export const nodeOf = (part, terminal) => `${part.name}.${terminal}`;
export const isContact = (element) => element.kind === "front" || element.kind === "back";
export const isRelay = (part) => part.is_relay;
export const ownName = (part) => part.name.slice(prefixOf(part.name).length).toUpperCase();

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

export class Rack {
  constructor(description) {
    Object.assign(this, description);
    this.named = new Map(this.parts.map((part) => [part.name.toUpperCase(), part]));
    this.elements = new Map(this.parts.flatMap((part) => part.elements.map((each) => [each.id, { ...each, part }])));
    this.wired = new Set(this.wires.flat().map((node) => node.toUpperCase()));
    this.crossings = [...new Set(this.roads.map((road) => road.group))].sort((a, b) => b.length - a.length);
    this.cabs = this.parts.filter((part) => part.type === "cab").map((part) => `${part.name}/`);
    const onLines = this.tracks.filter((track) => !track.is_in_station).flatMap((track) => track.signals);
    const inStation = [...this.station?.signals ?? []].sort(byName);
    this.signals = [...inStation, ...onLines].map(({ name }) => name).filter((name) => this.part(name)?.is_distant === false);
    this.ranks = new Map(this.signals.map((name, index) => [name, index]));
    this.places = this.station && new Places(this.station);
    this.hasLine = this.tracks.some(isLine);
  }

  track(name) {
    return this.tracks.find((track) => track.name === name) ?? this.tracks.find(isLine);
  }

  partsOfCab(name) {
    return this.parts.filter((part) => prefixOf(part.name).toUpperCase() === `${name}/`.toUpperCase());
  }

  /** Where a part, bus or sheet belongs: at a crossing, in a cab, at the signal, points or section whose name it bears, or else "". */
  placeOf(name) {
    const words = name.toUpperCase().split(" ");
    const prefix = [...this.crossings, ...this.cabs].find((each) => each && words.some((word) => `${word}/`.startsWith(each.toUpperCase())));
    if (prefix) return prefix;
    const inStation = this.places?.of(name);
    if (inStation) return inStation;
    const starts = words.flatMap((word) => [word, word.replace(/^[A-Z]+(?=\d)/, "")]);
    const heads = starts.flatMap((word) => [...word].map((_, index) => word.length - index)
      .filter((length) => !/\d/.test(word[length] ?? "")).map((length) => this.part(word.slice(0, length))));
    return heads.find((part) => part?.type === "signal" && !part.is_distant && !this.places?.of(part.name))?.name ?? "";
  }

  /** Signals in their order along the line, then crossings and cabs, then the rest. */
  byPlace(a, b) {
    const rank = (place) => this.ranks.get(place) ?? this.signals.length + !place;
    return rank(a) - rank(b) || compare(a, b);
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
    return [...(wired.length ? wired : part.terminals)].sort(compare);
  }

  /** An element as commands and people name it: `XR 12-13`, or just `XR` for its coil. */
  spell(id) {
    const element = this.elements.get(id);
    if (!element) return id;
    const pair = element.pair.join("-");
    return pair === "1-2" && element.part.type !== "cable" ? element.part.name : `${element.part.name} ${pair}`;
  }
}
