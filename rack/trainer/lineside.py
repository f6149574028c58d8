"""What drivers and the signaller report of signals, points, panel lamps and the code in the cab."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from rack.circuit.branch import AcBranch
from rack.circuit.codes import CODES
from rack.circuit.netlist import Netlist, PartSpec
from rack.quantities import SECOND
from rack.railway.atb.pickup import OFF_AMPS, ON_AMPS
from rack.railway.loop_cable import LoopCable
from rack.railway.section import CELLS, Section
from rack.railway.simulation import Simulation
from rack.trainer.report import doing, under
from rack.trainer.sight import WATCHED, Look
from rack.trainer.walks import Situation
from rack.trainer.words import Text, joined, listed, say, state_word

CODE_HERTZ = 75.0
_MOST_CLAUSES, _MOST_SENTENCES = 4, 2
_COLOURS = ("red", "yellow", "green")
_ASPECTS = {
    "RED": say("red", "rood"), "YELLOW": say("yellow", "geel"), "GREEN": say("green", "groen"),
    "FLASHING_YELLOW": say("flashing yellow", "geel knipper"), "FLASHING_GREEN": say("flashing green", "groen knipper"),
}  # fmt: skip
_ARMS: dict[tuple[str, ...], Text] = {
    ("DOWN",): say("does not clear", "komt niet veilig"),
    ("UP",): say("stays at clear", "blijft veilig staan"),
    ("MOVING",): say("hangs halfway", "blijft halverwege hangen"),
}
_LIES: dict[tuple[str, ...], Text] = {
    ("NORMAL",): say("lie normal", "ligt in de normale stand"),
    ("REVERSE",): say("lie reverse", "ligt in de omgelegde stand"),
}
_NO_ROUTE = say("the route does not set", "de rijweg komt niet tot stand")

Codes = dict[str, int | None]
"""What a cab would receive in each shunted section."""


def is_lineside(spec: PartSpec) -> bool:
    return spec.kind.TYPE == "signal" or {"NORMAL", "REVERSE", "MOVING"} <= set(spec.kind.STATES)


@contextmanager
def listening(simulation: Simulation, situation: Situation) -> Iterator[Codes]:
    """Listens as a train's coils would, where the test shunts lie. The codes are there when it ends."""
    parts, codes = simulation.circuit.parts, Codes()
    shunted = [part for key in dict(situation) if isinstance(part := parts[key], Section) and part.occupants]
    ears = {section.key: [_Ear(simulation, each) for each in _carriers(simulation, section)] for section in shunted}
    yield codes
    for key, some in ears.items():
        codes[key] = max(filter(None, [ear.close() for ear in some]), default=None)


def _carriers(simulation: Simulation, section: Section) -> list[AcBranch]:
    """The rail on either side of the shunt, and any loop cable."""
    middle = CELLS // 2
    rails = (section.branches["1", "3"], section.branches[f"1:{middle}", f"1:{middle + 1}"])
    loops = (part for part in simulation.circuit.parts.values() if isinstance(part, LoopCable))
    return [rail for rail in rails if isinstance(rail, AcBranch)] + [o.wire for o in loops if o.section is section]


class _Ear:
    def __init__(self, simulation: Simulation, branch: AcBranch) -> None:
        self._simulation, self._branch = simulation, branch
        self._is_on = False
        self._pulses: list[int] = []
        branch.listen(self._hear)

    def _hear(self) -> None:
        amps = sum(abs(each) for hertz, each in self._branch.phasors().items() if abs(hertz - CODE_HERTZ) <= 3)
        was_on, self._is_on = self._is_on, amps > (OFF_AMPS if self._is_on else ON_AMPS)
        if self._is_on and not was_on:
            self._pulses.append(self._simulation.now)

    def close(self) -> int | None:
        self._branch.unlisten(self._hear)
        pulses = [time for time in self._pulses if time > self._simulation.now - WATCHED]
        rate = 60 * SECOND * (len(pulses) - 1) / (pulses[-1] - pulses[0]) if len(pulses) > 2 else 0
        return next((code for code in CODES if abs(rate - code) <= 5), None)


class Lineside:
    def __init__(self, netlist: Netlist, normal: dict[str, str], told_elsewhere: list[str]) -> None:
        self._netlist, self._normal = netlist, normal
        specs = [spec for _, spec in sorted(netlist.parts.items())]
        self._units = [spec for spec in specs if is_lineside(spec)]
        own = {str(value).upper() for spec in self._units for value in spec.values.values()} | set(told_elsewhere)
        self._signs = [spec for spec in specs if spec.kind.TYPE in ("lamp", "bell") and spec.key not in own]

    def sentences(
        self, looks: dict[Situation, Look], proper: dict[Situation, Look], codes: dict[Situation, tuple[Codes, Codes]]
    ) -> list[Text]:
        """The first few situations in which something new is amiss. `codes` has those received, and the proper ones."""
        found: list[Text] = []
        known: set[str] = set()
        for situation, seen in looks.items():
            amiss = dict(self._amiss(seen, proper[situation]))
            amiss |= dict(self._cab(*codes.get(situation, ({}, {}))))
            clauses = self._merged([clause for key, clause in amiss.items() if key not in known])
            if clauses and len(found) < _MOST_SENTENCES:
                if self._is_refused(situation, seen, proper[situation], proper[()]):
                    clauses.insert(0, _NO_ROUTE)
                found.append(under(self._heading(situation), clauses[:_MOST_CLAUSES]))
            known.update(amiss)
            if any(spec.key in amiss for spec in self._units):
                known.update(spec.key for spec in self._units)  # whatever else they do follows from that
        return found

    def _is_refused(self, situation: Situation, seen: Look, proper: Look, at_rest: Look) -> bool:
        """Buttons have been pressed, and a signal that they should clear stays as it was."""
        states = {state for _, state in situation}
        stay = (seen[spec.key] == at_rest[spec.key] == ("RED",) != proper[spec.key] for spec in self._units)
        return "PRESSED" in states and "OCCUPIED" not in states and any(stay)

    def _amiss(self, seen: Look, proper: Look) -> Iterator[tuple[str, tuple[Text, Text]]]:
        """Each as a subject and what it does."""
        for spec in self._units:
            key, name = spec.key, spec.name
            if spec.kind.TYPE == "signal":
                if clause := self._signal(spec, seen, proper):
                    yield key, clause
            elif seen[key] != proper[key]:
                stray = say("do not reach their end position", "komt niet in de eindstand")
                yield key, (say(f"points {name}", f"wissel {name}"), _LIES.get(seen[key], stray))
        for spec in self._signs:
            if doing(seen[spec.key]) != doing(proper[spec.key]):
                nouns = ("lamp", "lamp") if spec.kind.TYPE == "lamp" else ("bell", "bel")
                yield spec.key, (say(*(f"{noun} {spec.name}" for noun in nouns)), say(*doing(seen[spec.key])[::2]))

    def _signal(self, spec: PartSpec, seen: Look, proper: Look) -> tuple[Text, Text] | None:
        signal, aspect, due = say(f"signal {spec.name}", f"sein {spec.name}"), seen[spec.key], proper[spec.key]
        own = {role: spec.values[role].upper() for role in ("head", "lower_head", *_COLOURS) if role in spec.values}
        odd = [(role, key) for role, key in own.items() if seen[key] != proper[key]]
        for role, key in odd:
            if self._netlist.parts[key].kind.TYPE == "semaphore":
                arm = (
                    say("the arm of", "de arm van")
                    if role == "head"
                    else say("the lower arm of", "de onderste arm van")
                )
                return joined([arm, signal]), _ARMS.get(seen[key], say("keeps moving", "blijft bewegen"))
        if aspect == due:
            for role, key in (each for each in odd if each[0] in _COLOURS):
                lamp = say(f"the {role} lamp of", f"de lamp voor {_ASPECTS[role.upper()]['nl']} van")
                return joined([lamp, signal]), say(*doing(seen[key])[::2])
            return None
        if aspect == ("DARK",):
            return signal, say("is dark", "is gedoofd")
        if len(aspect) > 1:
            return signal, say("keeps changing", "wisselt steeds van beeld")
        wanted = [say("instead of", "in plaats van"), _ASPECTS[due[0]]] if due[0] in _ASPECTS else []
        return signal, joined([say("shows", "toont"), _ASPECTS[aspect[0]], *wanted])

    def _cab(self, codes: Codes, proper: Codes) -> Iterator[tuple[str, tuple[Text, Text]]]:
        def named(code: int | None) -> Text:
            return say(f"code {code}", f"code {code}") if code else say("no code", "geen code")

        for key, code in codes.items():
            if code != proper[key]:
                wanted = [say("instead of", "in plaats van"), named(proper[key])] if code else []
                yield "the cab", (say("the cab", "de cabine"), joined([say("gets", "krijgt"), named(code), *wanted]))

    def _merged(self, amiss: list[tuple[Text, Text]]) -> list[Text]:
        """Of many that do the same, two are named."""
        alike = defaultdict(list)
        for subject, verb in amiss:
            alike[verb["en"]].append(joined([subject, verb]))
        more = say("(nor is it the only one)", "(en dat is niet de enige)")
        return [
            clause
            for clauses in alike.values()
            for clause in (clauses if len(clauses) < 3 else [clauses[0], joined([clauses[1], more])])
        ]

    def _heading(self, situation: Situation) -> Text:
        def name(key: str) -> Text:
            return say(*[self._netlist.parts[key].name] * 2)

        pressed = [name(key) for key, state in situation if state == "PRESSED"]
        stands = [
            joined(
                [say("a train in", "een trein in"), name(key)]
                if state == "OCCUPIED"
                else [name(key), state_word(state)]
            )
            for key, state in dict(situation).items()
            if state not in (self._normal[key], "PRESSED")
        ]
        words = [say("after pressing", "na het drukken van"), listed(pressed)] if pressed else []
        if stands:
            words += [say("with", "met"), listed(stands)]
        elif any(state == "OCCUPIED" for _, state in situation):
            words.append(say("behind the train", "na de trein"))
        elif situation and not pressed:
            words += [say("after working", "na bediening van"), listed([name(key) for key in dict(situation)])]
        return joined(words or [say("at rest", "in rust")])
