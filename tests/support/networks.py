"""Random switched networks, kept as plain data so that a referee can read them without the rack's help."""

from dataclasses import dataclass, field

from tests.support.racks import RELAY


@dataclass
class Element:
    name: str
    kind: str
    a: str
    b: str
    ohms: float = 0.0
    volts: float = 0.0
    closed: bool = True
    welded: bool = False
    cut: set = field(default_factory=set)
    extra: float = 0.0


class RandomNetwork:
    def __init__(self, random, kinds=("resistor", "resistor", "lamp", "switch", "switch", "diode")):
        self.random = random
        self.nodes = [f"P{index}" for index in range(random.randint(4, 12))]
        self.elements = [Element("BAT", "battery", "P0", "P1", 10 ** random.uniform(-2, 0.5), 12.0)]
        self.shorts = []
        for index in range(random.randint(10, 36)):
            kind = "battery" if random.random() < 0.04 else random.choice(kinds)
            a, b = random.sample(self.nodes, 2)
            if random.random() < 0.5 and a not in ("P0", "P1"):  # supply buses are busy, as in a real rack
                b = random.choice(["P0", "P1"])
            ohms = round(10 ** random.uniform(0, 3.5), 3)
            self.elements.append(Element(f"X{index}", kind, a, b, ohms, round(random.uniform(2, 24), 2)))
            self.elements[-1].closed = kind != "switch"

    def text(self, shuffle=None):
        parts = [f"  {each.name}: {self._part(each)}" for each in self.elements]
        paths = [f"    - {each.a}, {self._way(each)}, {each.b}" for each in self.elements]
        if shuffle:
            shuffle(parts)
            shuffle(paths)
        top = ["format: 1", "name: random", "settle: 1", f"buses: [{', '.join(self.nodes)}]"]
        return "\n".join([*top, "parts:", *parts, "circuits:", "  all:", *paths])

    def _way(self, element):
        relays = [each.name for each in self.elements if each.kind == "relay"]
        if element.kind == "contact" and relays:
            number = int(element.name[1:])
            pair = ["12-13", "15-14", "23-24", "32-31", "35-36"][number % 5]
            return f"{relays[number % len(relays)]} {pair}, {element.name}"
        return element.name

    def _part(self, each):
        return {
            "battery": f"{{type: battery, volts: {each.volts}, ohms: {each.ohms}}}",
            "resistor": f"{{type: resistor, ohms: {each.ohms}}}",
            "lamp": f"{{type: lamp, volts: {each.volts}, watts: {each.volts**2 / each.ohms}}}",
            "switch": "{type: switch}",
            "diode": "{type: diode, volts: 0.7, ohms: 0.5}",
            "relay": RELAY,
            "contact": "{type: resistor, ohms: 1}",
            "fuse": "{type: fuse, amps: 3, ohms: 0.02}",
            "flasher": f"{{type: flasher, rate: {each.volts * 10}}}",
        }[each.kind]

    def change(self):
        """Flip a switch, or put in or clear faults: here, and as the command that is returned."""
        random = self.random
        switches = [each for each in self.elements if each.kind == "switch"]
        target, roll = random.choice(self.elements), random.random()
        if switches and roll < 0.6:
            target = random.choice(switches)
            target.closed = not target.closed
            return f"SET {target.name},{'ON' if target.closed else 'OFF'}"
        if roll < 0.66:
            target.cut.add("part")
            return f"FAULT:INJECT OPEN,{target.name}"
        if roll < 0.72:
            target.cut.add("wire")
            return f"FAULT:INJECT OPEN,{target.name}.2,{target.b}"
        if roll < 0.8:
            target.extra = round(random.uniform(1, 500), 1)
            return f"FAULT:INJECT RES,{target.name},{target.extra}"
        if roll < 0.84 and switches:
            target = random.choice(switches)
            target.welded = True
            return f"FAULT:INJECT WELD,{target.name}"
        if roll < 0.95:
            a, b = random.sample(self.nodes, 2)
            self.shorts.append((a, b if roll < 0.89 else "EARTH"))
            return f"FAULT:INJECT SHORT,{a},{b}" if roll < 0.89 else f"FAULT:INJECT EARTH,{a}"
        self.shorts = []
        for each in self.elements:
            each.cut, each.extra, each.welded = set(), 0.0, False
        return "FAULT:CLEAR"
