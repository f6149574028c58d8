"""Where a station's code lines start: at each signal and line end, with the relays that choose the code there."""

from typing import NamedTuple

from rack.railway.station.codes_track import Run, joined
from rack.railway.station.locking_contacts import Circuits, Contact, Feed, back
from rack.railway.station.locking_names import controlled, end_name, stick
from rack.railway.station.plan import End, Joint, Link, Node, Plan
from rack.railway.station.routes import is_exit
from rack.railway.wiring import Wiring

OVER_TURNOUT = "180"


class Cores(NamedTuple):
    plus: Feed
    """Steady, while a code may be sent."""
    minus: Feed
    """Broken in the rhythm of the code."""


class _Speeds(NamedTuple):
    """Two wires that run back from the next exit, of which None is never live."""

    straight: Feed | None = "B12"
    fast: Feed | None = "B12"
    """No 1:9 points lie reversed."""
    can_turn: bool = False
    """Whether the two can differ."""


class Exits:
    """Those of one direction."""

    def __init__(self, plan: Plan, run: Run, wiring: Wiring, circuits: Circuits) -> None:
        self._plan, self._run, self._way, self._wiring, self._circuits = plan, run, run.way, wiring, circuits
        self.on_sight: dict[Link, Feed] = {}
        """At each link by which a route leaves a section: live while its signal shows flashing yellow."""
        self._speeds: dict[Link, _Speeds] = {}
        for section in reversed(run.backward):
            self._pass_on_sight(section)
        for section in run.backward:
            self._pass_speeds(section)

    def _pass_on_sight(self, section: str) -> None:
        feeds: dict[Link, list[Feed]] = {}
        for passage in self._run.passages[section]:
            node = passage.entry.end(-self._way)
            if isinstance(node, Joint) and self._way in node.signals:
                feed: Feed | None = Contact("B12", f"{node.signals[self._way]}GR", heel=25)
            else:
                feed = self.on_sight.get(node.ahead(-self._way)[0]) if isinstance(node, Joint) else None
            if feed:
                feeds.setdefault(passage.exit, []).append(passage.through(feed, controlled))
        self.on_sight |= {link: feed for link, each in feeds.items() if (feed := joined(each))}

    def _pass_speeds(self, section: str) -> None:
        passages = [each for each in self._run.passages[section] if not each.is_slow]
        for entry in dict.fromkeys(each.entry for each in self._run.passages[section]):
            straight, fast, can_turn = [], [], False
            for passage in (each for each in passages if each.entry is entry):
                link = self._run.next_link(passage)
                ahead = self._speeds[link] if link and not is_exit(link.end(-self._way), self._way) else _Speeds()
                if ahead.straight and not passage.turns:
                    straight.append(passage.through(ahead.straight, controlled))
                if ahead.fast:
                    fast.append(passage.through(ahead.fast, controlled))
                    can_turn |= ahead.can_turn or bool(passage.turns)
            self._speeds[entry] = _Speeds(joined(straight), joined(fast), can_turn)

    def transmitter(self, name: str, code: str, feed: Feed, sheet: str) -> str:
        """The terminal that carries the code."""
        if self._wiring.is_first(f"station transmitter {name} {code}"):
            self._wiring.use("nx-atb-transmitter", name=name, code=code, sheet=sheet)
            self._circuits.feed(sheet, feed, f"{name}/CT{code}.1")
        return f"{name}/CT{code}.55"

    def _relay(self, name: str, sheet: str, feed: Feed | None) -> str:
        assert feed
        self._wiring.part(name, "relay", model="B")
        self._circuits.offer(name, sheet, 12, 15, 32, 35, 23, 25)
        self._circuits.feed(sheet, feed, f"{name}, N12")
        return name

    def live_relay(self, exit: Node) -> str | None:
        """The relay that is up while trains are let towards or past this exit."""
        if isinstance(exit, Joint):
            return f"{exit.signals[self._way]}HPR"
        assert isinstance(exit, End)
        return f"{end_name(exit)}/SR" if exit.link in self.on_sight and not exit.is_buffer else None

    def cores(self, exit: Node, opposing: list[str]) -> Cores | None:
        """`opposing` are the live relays of the exits for the other way that code the same plain sections."""
        if not (live := self.live_relay(exit)):
            return None
        name, link = live.removesuffix("HPR").removesuffix("/SR"), exit.ahead(-self._way)[0]
        sheet = f"{'signal' if isinstance(exit, Joint) else 'end'} {name} codes"
        berth = self._run.berth(exit)
        locked = back("B12", stick(link.section, self._way), 35 if berth else 0)
        if isinstance(exit, End):
            held = [back(Contact("B12", live), f"{section}PR") for section in berth]
            self._relay(live, sheet, joined([locked, *held]))
            cores, in_use = self._at_end(exit, live, sheet), joined([Contact("B12", live)])
        else:
            cores = self._at_signal(name, exit.ahead(self._way)[0], opposing, sheet)
            in_use = joined([locked, *(back("B12", f"{section}PR") for section in berth)])
        if cores and in_use and link in self.on_sight:
            self._relay(f"{name}/BSR", sheet, self.on_sight[link])
            self._circuits.feed(sheet, Contact(in_use, f"{name}/BSR"), f"{name}/BSR.1")
            cores = cores._replace(plus=back(cores.plus, f"{name}/BSR"))
        return cores

    def _at_end(self, end: End, live: str, sheet: str) -> Cores | None:
        plus = Contact("B12", live)
        if not (join := self._plan.joins.get(end)):
            code = self._plan.values["code"]
            return Cores(plus, self.transmitter(end_name(end), code, plus, sheet))
        if not join.is_coded_outward:
            return None
        self._wiring.path(sheet, f"{join.name}/CR 16-15", "N12")
        return Cores(Contact(plus, f"{join.name}/CPR", heel=12), f"{join.name}/CR.16")

    def _at_signal(self, signal: str, beyond: Link, opposing: list[str], sheet: str) -> Cores | None:
        straight, fast, can_turn = self._speeds[beyond]
        if not fast:
            return None
        plus = off = Contact("B12", f"{signal}HPR")
        sources = {}
        if straight:
            sources[True] = self.transmitter(signal, self._plan.values["code"], off, sheet)
        if can_turn:
            sources[False] = self.transmitter(signal, OVER_TURNOUT, off, sheet)
        if straight and straight != "B12":
            self._relay(f"{signal}/LSR", sheet, straight)
        if fast != "B12":
            plus = Contact(plus, self._relay(f"{signal}/MSR", sheet, fast) if can_turn else f"{signal}/LSR")
        for relay in opposing:
            plus = back(plus, relay)
        if len(sources) == 1:
            return Cores(plus, *sources.values())
        minus = joined(Contact(source, f"{signal}/LSR", is_front) for is_front, source in sources.items())
        assert minus
        return Cores(plus, minus)
