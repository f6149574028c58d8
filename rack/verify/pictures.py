"""A finding in pictures: its faults on their sheets, and a timing chart of its replay."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rack.drawing.frame import Drawing
from rack.drawing.sheets import closed_contacts
from rack.drawing.sheets.marking import Extract, Mark, Marker
from rack.drawing.timing import Row, timing_drawing
from rack.quantities import SECOND
from rack.verify.judge import terms_of
from rack.verify.player import Player
from rack.verify.report import Finding, Report
from rack.verify.script import injections
from rack.verify.wording import requirement_of

_MOST_LINKS = 5
"""Parts that are charted only because they are the first to go otherwise than with no fault."""

Changes = dict[str, list[tuple[float, str]]]


class Pictures:
    def __init__(self, report: Report) -> None:
        self._report, self._netlist = report, report.design.netlist
        self._player = Player(report.design)
        circuit = self._player.simulation.circuit
        self._initial = {key: part.state for key, part in circuit.parts.items()}
        self._marker = Marker(self._netlist, closed_contacts(self._netlist, circuit))
        self._sound: dict[str, Changes] = {}

    def sheets(self, findings: Sequence[Finding]) -> list[Extract]:
        """Of findings that act alike."""
        first = findings[0]
        marks = [self._marker.of_fault(fault) for each in findings for fault in each.faults]
        relays = first.parts if requirement_of(self._report, first) else first.parts[:-1]
        marks += [self._marker.of_part(key, "races") for key in relays]
        in_turn: Iterable[Mark | None] = (mark for row in zip_longest(*marks) for mark in row)
        return self._marker.extracts([mark for mark in in_turn if mark])

    def chart(self, finding: Finding) -> Drawing:
        player, end = self._player, finding.time / SECOND
        sound = self._sound_changes(finding.scenario)
        player.go_to(player.start)
        fault_lines, put_in = {step.line for step in injections(finding.faults, 0)}, None
        for line in finding.script:
            if put_in is None and line in fault_lines:
                put_in = player.simulation.now / SECOND
            player.execute(line)
        changes = self._changes()
        requirement = requirement_of(self._report, finding)
        when, then = (requirement.when.terms(), terms_of(requirement)) if requirement else ((), ())
        first, last = [term.part for term in when], sorted(term.part for term in then)
        first += [each.place[0].split()[0].upper() for each in finding.faults] + list(finding.parts)
        usual = {key: sound[key] for key in _departing(changes, sound, end)}
        links = [key for key in usual if key not in first + last][:_MOST_LINKS]
        parts = self._netlist.parts
        rows = [
            Row(parts[key].name, parts[key].kind.STATES, self._initial[key], changes[key], usual.get(key))
            for key in dict.fromkeys([*first, *links, *last])
            if self._initial.get(key)
        ]
        marks = [] if put_in is None else [(put_in, f"fault put in at {put_in:g} s")]
        if requirement:
            marks.append((end, f"broken at {end:g} s"))
        else:  # a race is over long before its scenario
            key = finding.parts[-1]
            settled = max((time for time, _ in changes[key] + sound[key]), default=end)
            marks.append((settled, f"otherwise from {settled:g} s"))
            end = min(end, 1.5 * settled or end)
        return timing_drawing(rows, -end / 50, end, marks)

    def _sound_changes(self, scenario: str) -> Changes:
        if scenario not in self._sound:
            self._player.read(scenario)
            self._sound[scenario] = self._changes()
        return self._sound[scenario]

    def _changes(self) -> Changes:
        changes: Changes = defaultdict(list)
        for time, key, state in self._player.simulation.trace:
            changes[key].append((time / SECOND, state))
        return changes


def _departing(changes: Changes, sound: Changes, end: float) -> list[str]:
    """The parts that do otherwise than in the sound rack, in the order that they begin to."""
    since = {}
    for key in changes.keys() | sound.keys():
        pairs = zip_longest(changes[key], sound[key], fillvalue=(float("inf"), ""))
        time = next((min(one, other)[0] for one, other in pairs if one != other), None)
        if time is not None and time <= end:
            since[key] = time
    return sorted(since, key=lambda key: (since[key], key))
