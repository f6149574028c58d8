// To which signal, points or section of a station a part, bus or sheet belongs, by its name.

const KINDS = ["signal", "points", "section"];

export class Places {
  #owners = new Map();
  #stems = new Map();

  constructor({ signals, points, sections, ends }) {
    for (const { name } of signals) this.#owners.set(name, name);
    for (const { name, group } of points) for (const each of [name, group]) this.#owners.set(each, `points ${group}`);
    for (const { name } of sections) {
      this.#owners.set(name, `section ${name}`);
      this.#stems.set(name.replace(/T$/, ""), `section ${name}`);
    }
    for (const { name, way, button, section } of ends) {
      for (const each of [button, `${name}${way > 0 ? "E" : "W"}/`]) this.#owners.set(each, `section ${section}`);
    }
  }

  of(name) {
    const [first, second] = name.split(" ");
    if (second && !KINDS.includes(first)) return null;
    const word = (second ?? first).toUpperCase().replace(/[:,]$/, "");
    const stick = this.#stems.get(word.match(/^(.+?)[EW]\d?SP?\d?R\d?$/)?.[1]);
    if (stick) return stick;
    for (let length = word.length; length > 0; length--) {
      const owner = this.#owners.get(word.slice(0, length));
      if (owner && !/^\d\d$/.test(word.slice(length - 1, length + 1))) return owner;
    }
    return null;
  }
}
