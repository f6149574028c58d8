"""Route locking: the sticks that hold a route, the locks on its points, and their release by a train."""

from rack.railway.station.locking_contacts import Circuits, Contact, Feed, back, either
from rack.railway.station.locking_names import controlled, inner_nodes, is_diamond, points_at, stick
from rack.railway.station.plan import End, Joint, Link, Plan
from rack.railway.station.routes import is_exit
from rack.railway.wiring import Wiring


class Sticks:
    """Those of one direction. Only front contacts free a stick, so a relay that fails leaves the route locked."""

    def __init__(self, plan: Plan, way: int, wiring: Wiring, circuits: Circuits) -> None:
        self._plan, self._way, self._wiring, self._circuits = plan, way, wiring, circuits

    def wire(self) -> None:
        way, last = self._way, self._last_sections()
        for section, links in self._plan.sections.items():
            diamond = next(filter(is_diamond, inner_nodes(self._plan, section)), None)
            if diamond:
                for track, link in enumerate(diamond.ahead(-way)):
                    self._stick(section, stick(section, way, track), self._entered("B12", link), is_held=True)
            leaving = next(link for link in links if isinstance(link.end(way), Joint | End))
            self._stick(section, stick(section, way), self._entered("B12", leaving), not (diamond or section in last))

    def _last_sections(self) -> set[str]:
        """Plain track before an exit, where a train may stand while another joins it from the far side."""
        last = set()
        for node in self._plan.nodes[:: -self._way]:
            is_passed = isinstance(node, Joint) and not node.signals and node.ahead(self._way)[0].section in last
            if is_exit(node, self._way) or is_passed:
                last |= {link.section for link in node.ahead(-self._way) if self._plan.sections[link.section] == [link]}
        return last

    def _stick(self, section: str, name: str, feed: Feed, is_held: bool) -> None:
        sheet = f"section {section} sticks"
        self._wiring.part(name, "relay", model="B", initial="UP")
        if name == stick(section, self._way):
            self._circuits.offer(name, sheet, *([] if is_held else [12]), 15, 32, 23, 25)
        else:
            self._circuits.offer(name, sheet, 15, 32, 35, 23, 25)
        if is_held:
            feed = Contact(feed, f"{section}PR", joins=[Contact(feed, name, heel=12)])
        self._circuits.feed(sheet, feed, f"{name}, N12")

    def _entered(self, feed: Feed, link: Link) -> Feed:
        """Passes the feed on unless a locked route comes into the link's section and towards the link."""
        way, node = self._way, link.end(-self._way)
        behind = node.ahead(-way)
        if isinstance(node, End):
            return feed
        if isinstance(node, Joint) and way in node.signals:
            signal = node.signals[way]
            return Contact(back(back(feed, f"{signal}AGZR", 12), f"{signal}BGZR", 22), f"{signal}ASR", heel=23)
        if isinstance(node, Joint):
            return self._left(feed, behind[0])
        if is_diamond(node):
            return Contact(Contact(feed, stick(link.section, way, 0)), stick(link.section, way, 1))
        trailing, _ = points_at(node, way)
        if not trailing:
            return self._entered(feed, behind[0])
        for leg, each in enumerate(behind):
            free = self._entered(feed, each)
            if isinstance(free, Contact) and free is not feed:
                _bridge(free, feed, controlled(trailing, 1 - leg))
            feed = free
        return feed

    def _left(self, feed: Feed, link: Link) -> Contact:
        """Passes the feed on unless a locked route leaves the link's section by way of the link."""
        way, node = self._way, link.end(-self._way)
        trailing, facing = points_at(node, way)
        if is_diamond(node):
            return Contact(feed, stick(link.section, way, node.ahead(way).index(link)))
        if facing and not trailing:
            free = self._left(feed, node.ahead(-way)[0])
        else:
            free = Contact(feed, stick(link.section, way))
        if facing:
            _bridge(free, feed, controlled(facing, 1 - node.ahead(way).index(link)))
        return free


def _bridge(contact: Contact, feed: Feed, relay: str) -> None:
    """Once only, though both points of a crossover ask for it."""
    if not any(isinstance(each, Contact) and (each.source, each.relay) == (feed, relay) for each in contact.joins):
        contact.joins.append(Contact(feed, relay))


def wire_locks(plan: Plan, section: str, wiring: Wiring, circuits: Circuits) -> None:
    free = Contact(Contact(Contact("ASR-B12", f"{section}PR"), stick(section, 1)), stick(section, -1))
    for node in inner_nodes(plan, section):
        for points in filter(None, points_at(node, 1)):
            wiring.part(f"{points}LR", "relay", model="B")
            circuits.feed(f"section {section} sticks", free, f"{points}LR, N12")


def wire_passage(plan: Plan, signal: str, wiring: Wiring, circuits: Circuits) -> None:
    """ASR picks up behind a train: one that has left the section before the signal, and stands on the two beyond."""
    joint, way = plan.signals[signal]
    first = joint.ahead(way)[0]
    second = _second_occupied(first, way)
    if second:
        passed = Contact(back(second, f"{first.section}PR"), f"{joint.ahead(-way)[0].section}PR")
        wiring.part(f"{signal}ASR/D", "diode")  # or ASR's holding path could feed a dead ASR-B12
        circuits.feed(f"signal {signal} ASR", passed, f"{signal}ASR/D, {signal}HR.22")


def _second_occupied(link: Link, way: int) -> Contact | None:
    node = link.end(way)
    ahead = node.onward(link, way)
    if isinstance(node, Joint):
        return back("ASR-B12", f"{ahead[0].section}PR")
    _, facing = points_at(node, way)
    found = {node.ahead(way).index(each): _second_occupied(each, way) for each in ahead}
    return either(*(Contact(each, controlled(facing, leg)) if facing else each for leg, each in found.items() if each))
