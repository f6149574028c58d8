"""ATB in a station: code lines that run back from each exit as the points lie. See docs/nx-trains.md."""

from collections import defaultdict

from rack.railway.station.codes_exits import OVER_TURNOUT, Cores, Exits
from rack.railway.station.codes_track import Passage, Run, is_plain, joined
from rack.railway.station.join import wire_join
from rack.railway.station.locking_contacts import Circuits, Contact, Feed, back
from rack.railway.station.locking_names import WAYS, controlled, detected, side, stick
from rack.railway.station.plan import REVERSE, Joint, Link, Node, Plan
from rack.railway.station.routes import is_exit
from rack.railway.station.weak_points import accept_false_red, accept_steady_current
from rack.railway.wiring import LayoutError, Wiring

SHORTEST, LONGEST = 20.0, 1500.0
"""Metres of a section that is coded in its rails."""
_WITHIN = 1.5
_PRECODING = (23, 25, 32, 35)
"""The spare front contacts of a code relay."""


def has_coded_rails(plan: Plan, section: str) -> bool:
    return plan.values["atb"] == "yes" and is_plain(plan, section)


def wire_codes(plan: Plan, wiring: Wiring, circuits: Circuits) -> None:
    wiring.include("units/nx-atb", "units/cab")
    wiring.use("cab", name="CAB" if wiring.is_first("cab") else "NX/CAB", track=plan.track_names[0])
    for signal in plan.signals:
        circuits.offer(f"{signal}HPR", f"signal {signal} codes", 25)
    runs = {way: Run(plan, way) for way in WAYS}
    exits = {way: Exits(plan, runs[way], wiring, circuits) for way in WAYS}
    lines = {way: _CodeLines(plan, runs, exits, way, wiring, circuits) for way in WAYS}
    if any(isinstance(runs[way].berths.get(section), Joint) for way in WAYS for section in lines[way].coded):
        accept_false_red(wiring, "no *ward code in * towards red", plan.signals)
    polarities: dict[str, int] = {}
    for section, links in plan.sections.items():
        before = links[0].west.west
        polarities[section] = -polarities.get(before[0].section, -1) if before else 1
        coded = {way: section in lines[way].coded for way in WAYS}
        if is_plain(plan, section):
            _rails(links[0], polarities[section], coded, wiring)
        elif any(coded.values()):
            wiring.use("nx-atb-loop", name=section, length=plan.length(section))
    for end, join in plan.joins.items():
        inward = lines[-end.way].at_entry.get(end.link)
        wire_join(end, join, inward, exits[end.way].live_relay(end), wiring, circuits)


def _rails(link: Link, polarity: int, coded: dict[int, bool], wiring: Wiring) -> None:
    if not SHORTEST <= link.length <= LONGEST:
        limits = f"with ATB a section without points has {SHORTEST:g} to {LONGEST:g} m"
        raise LayoutError(f"{link.section} has {link.length:g} m; {limits}", "plan", link.row)
    ways = {"eastward": coded[1], "westward": coded[-1]}
    supplies = {"supply": "NX", "plus": "B12", "minus": "N12"}
    wiring.use("atb-track", name=link.section, length=link.length, polarity=polarity, **ways, **supplies)


class _CodeLines:
    """Those of one direction."""

    def __init__(
        self, plan: Plan, runs: dict[int, Run], exits: dict[int, Exits], way: int, wiring: Wiring, circuits: Circuits
    ) -> None:
        self._plan, self._way, self._wiring, self._circuits = plan, way, wiring, circuits
        self._run, self._exits = runs[way], exits[way]
        self._other_run, self._other_exits = runs[-way], exits[-way]
        self._at_exit: dict[Node, Cores | None] = {}
        self.at_entry: dict[Link, Cores] = {}
        """The code line as it leaves a clear section for the one in rear."""
        self.coded: dict[str, str] = {}
        """The sections that have a code relay, and its name."""
        for section in self._run.backward:
            self._section(section)
        self._key_loops()

    def _ahead(self, passage: Passage) -> Cores | None:
        node = passage.exit.end(self._way)
        if not is_exit(node, self._way):
            return self.at_entry.get(node.ahead(self._way)[0])
        if node not in self._at_exit:
            others = dict.fromkeys(self._other_run.berths.get(section) for section in self._run.berth(node))
            opposing = [relay for other in others if other and (relay := self._other_exits.live_relay(other))]
            self._at_exit[node] = self._exits.cores(node, opposing if isinstance(node, Joint) else [])
        return self._at_exit[node]

    def _section(self, section: str) -> None:
        way, passages, is_berth = self._way, self._run.passages[section], section in self._run.berths
        ahead = [(each, cores) for each in passages if (cores := self._ahead(each)) and not each.is_slow]
        plus = joined(passage.through(cores.plus, detected) for passage, cores in ahead)
        if not plus or not (is_berth or any(each.exit in self._exits.on_sight for each in passages)):
            return
        if not is_berth:
            plus = back(plus, stick(section, way), 35)
        minus = self._minus(ahead)
        relay = self.coded[section] = f"{section}{side(way)}CR"
        sheet, heel = f"section {section} code line", 32 if way > 0 else 35
        self._wiring.use("nx-atb-code-relay", name=relay, sheet=sheet)
        self._circuits.feed(sheet, back(plus, f"{section}R", heel), f"{relay}/R.1")
        self._circuits.feed(sheet, minus, f"{relay}.2")
        self._require(section, relay)
        clear = Contact(plus, f"{section}R", heel=heel)
        entries = dict.fromkeys(passage.entry for passage, _ in ahead)
        for entry in entries:
            onward = joined(each.through(clear, controlled) for each, _ in ahead if each.entry is entry)
            assert onward
            self.at_entry[entry] = Cores(clear if len(entries) == 1 else onward, minus)

    def _require(self, section: str, relay: str) -> None:
        claim, exit = f"no {'east' if self._way > 0 else 'west'}ward code in {section}", self._run.berths.get(section)
        if isinstance(exit, Joint):
            signal = exit.signals[self._way]
            claim, when = f"{claim} towards red", f"{signal} is RED"
        elif exit:
            return
        else:
            claim, when = f"{claim} without a route", f"{stick(section, self._way)} is UP"
        self._wiring.require(claim, when, f"{relay} is DOWN", _WITHIN)
        accept_steady_current(self._wiring, claim, relay)

    def _minus(self, ahead: list[tuple[Passage, Cores]]) -> Feed:
        """The same circuit proves the detection, so the points' control relays may choose the code."""
        sources = [self._over_turnout(min(each.turns)) if each.turns else cores.minus for each, cores in ahead]
        chosen = joined(each.through(source, controlled) for (each, _), source in zip(ahead, sources, strict=True))
        assert chosen
        return sources[0] if len(set(sources)) == 1 else chosen

    def _over_turnout(self, group: str) -> str:
        feed = Contact("B12", controlled(group, REVERSE))
        return self._exits.transmitter(group, OVER_TURNOUT, feed, f"points {group} code")

    def _key_loops(self) -> None:
        """Each by its own code relay, and while it is clear by that of the section before it."""
        spare: dict[str, list[int]] = defaultdict(lambda: list(_PRECODING))
        for section, relay in self.coded.items():
            if is_plain(self._plan, section):
                continue
            sheet, feed, loop = f"section {section} loop cable", f"{section}/TFL.1", f"{section}/LOOP.1"
            self._circuits.feed(sheet, Contact(feed, relay, heel=15), loop)
            clear = Contact(feed, f"{section}R", heel=23 if self._way > 0 else 25)
            for entry in dict.fromkeys(passage.entry for passage in self._run.passages[section]):
                links = entry.end(-self._way).ahead(-self._way)
                before = self.coded.get(links[0].section) if links and entry in self.at_entry else None
                if before and spare[before]:
                    self._circuits.feed(sheet, Contact(clear, before, heel=spare[before].pop(0)), loop)
