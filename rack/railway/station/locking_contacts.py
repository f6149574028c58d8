"""Circuits that branch as the track does, and the sharing out of their relays' contacts."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from rack.railway.wiring import Wiring

_B_HEELS = (12, 15, 32, 35, 23, 25)
"""Of a B relay's front contacts. The first four also have a back contact."""
_FRONT_ONLY = (23, 25)


@dataclass(eq=False)
class Contact:
    """One in a circuit that grows from the supply towards the coils. It is wired only if it comes to feed one."""

    source: Feed
    relay: str
    is_front: bool = True
    heel: int = 0
    """Left at 0, it is given a spare one, if need be on a repeater."""
    joins: list[Feed] = field(default_factory=list)
    """Other feeds that are wired to its far side."""
    is_wired: bool = False

    @property
    def point(self) -> int:
        return self.heel + (1 if self.is_front else -1)


Feed = Contact | str
"""The far side of a contact, or a bus or terminal."""


def back(source: Feed, relay: str, heel: int = 0) -> Contact:
    return Contact(source, relay, False, heel)


def either(*contacts: Contact | None) -> Contact | None:
    """Their far sides joined."""
    given = [contact for contact in contacts if contact]
    for other in given[1:]:
        given[0].joins.append(other)
    return given[0] if given else None


class Circuits:
    def __init__(self, wiring: Wiring) -> None:
        self._wiring = wiring
        self._paths: list[tuple[str, Feed, list[Contact], Feed]] = []
        self._spare: dict[str, tuple[tuple[int, ...], str]] = {}
        self.omitted: set[str] = set()
        """Relays that could never pick up and are left out. A wire takes the place of their back contacts."""

    def offer(self, relay: str, sheet: str, *heels: int) -> None:
        """The contacts of a relay that may be shared out, and the sheet for any repeater that it needs."""
        self._spare[relay] = heels, sheet

    def feed(self, sheet: str, feed: Feed, load: str) -> None:
        """Wire the load, and as much of what feeds it as is not yet there."""
        todo: list[tuple[Feed, Feed]] = [(feed, load)]
        for start, end in todo:
            contacts = []
            while isinstance(start, Contact) and not start.is_wired:
                if start.relay in self.omitted:
                    start = start.source
                    continue
                start.is_wired = True
                contacts.append(start)
                todo += [(other, start) for other in start.joins]
                start = start.source
            self._paths.append((sheet, start, contacts[::-1], end))

    def finish(self) -> None:
        """The circuits that were fed first get a relay's own contacts, and later ones those of its repeaters."""
        wanted: dict[str, list[Contact]] = defaultdict(list)
        for _, _, contacts, _ in self._paths:
            for contact in contacts:
                if not contact.heel:
                    wanted[contact.relay].append(contact)
        for relay, contacts in wanted.items():
            self._share(relay, contacts)
        for sheet, start, contacts, end in self._paths:
            steps = [f"{each.relay} {each.heel}-{each.point}" for each in contacts]
            self._wiring.path(sheet, _terminal(start), *steps, _terminal(end))

    def _share(self, first: str, contacts: list[Contact]) -> None:
        relay, number = first, 1
        heels, sheet = self._spare[first]
        while True:
            free = list(heels)
            backs = sum(not contact.is_front for contact in contacts)
            is_short = len(contacts) > len(free) or backs > len(set(free) - set(_FRONT_ONLY))
            repeating = free.pop() if is_short else 0
            left = []
            for contact in contacts:
                fitting = [heel for heel in free if contact.is_front or heel not in _FRONT_ONLY]
                if fitting:
                    contact.relay, contact.heel = relay, fitting[-1]
                    free.remove(contact.heel)
                else:
                    left.append(contact)
            if not is_short:
                return
            number += 1
            repeater = f"{first[:-1]}{number}R"
            self._wiring.part(repeater, "relay", model="B")
            self._wiring.path(sheet, "B12", f"{relay} {repeating}-{repeating + 1}", repeater, "N12")
            relay, heels, contacts = repeater, _B_HEELS, left


def _terminal(feed: Feed) -> str:
    return feed if isinstance(feed, str) else f"{feed.relay}.{feed.point}"
