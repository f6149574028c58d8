"""Why a part is in its state: the path that feeds it or what stops it, and so on back to the first cause."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from rack.circuit.branch import Branch, Phasors
from rack.circuit.faults import Fault, Kind
from rack.circuit.flow import LEAST_AMPS, element_id
from rack.circuit.parts.base import MAIN, Part
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.double_code_relay import DoubleCodeRelay
from rack.circuit.parts.j_relay import JRelay
from rack.circuit.parts.motor_relay import MotorRelay
from rack.circuit.parts.points import PointMachine
from rack.circuit.parts.relay import Relay
from rack.circuit.parts.searchlight import Searchlight
from rack.circuit.parts.semaphore import Semaphore
from rack.circuit.tracing import Tracer
from rack.commands.faults import fault_parameters
from rack.railway.section import Section
from rack.railway.signal import Signal
from rack.railway.simulation import Simulation
from rack.settings import Pair

_MOST_SUPPLIES = 3
_SLOWEST_CODE = 30
"""Pulses a minute."""
TRICKLE = 0.2
"""Less than this part of the current that is needed is a stray current, and no feed."""
MOST_EXPLAINED = 16
"""Parts in one explanation, so that it can be read, and is made in a moment."""


@dataclass
class Cause:
    element: str | None
    role: str
    """`closed`, `open`, `shunts`, `resists`, `opposes`, or of a signal's lamp or head `shows` or `fails`."""
    fault: str | None = None
    why: Why | None = None


@dataclass
class Why:
    part: str
    state: str
    reason: str
    amps: float | None = None
    needs: float | None = None
    path: list[str] = field(default_factory=list)
    causes: list[Cause] = field(default_factory=list)


def explain(simulation: Simulation, name: str, may_go_on: Callable[[], bool] = lambda: True) -> Why:
    """Once it may not go on, it follows no more causes."""
    return _Explainer(simulation, may_go_on).why(simulation.stateful(name))


class _Explainer:
    def __init__(self, simulation: Simulation, may_go_on: Callable[[], bool]) -> None:
        self._simulation = simulation
        self._may_go_on = may_go_on
        circuit = simulation.circuit
        self._tracer = Tracer(circuit)
        self._owners = {
            branch: (part, pair) for part in circuit.parts.values() for pair, branch in part.branches.items()
        }
        self._explained: set[Part] = set()

    def why(self, part: Part) -> Why:
        why = Why(part.name, part.state, "see_above")
        if part in self._explained:
            return why
        if len(self._explained) >= MOST_EXPLAINED or (self._explained and not self._may_go_on()):
            return Why(part.name, part.state, "untold")
        self._explained.add(part)
        if stuck := next(
            (each for each in self._simulation.faults if each.kind is Kind.STUCK and each.place == (part.name,)), None
        ):
            why.reason, why.causes = "stuck", [Cause(None, "closed", fault_parameters(stuck))]
        elif isinstance(part, Section):
            is_under_train = any(each != "test shunt" for each in part.occupants)
            why.reason = "train" if is_under_train or not part.occupants else "by_hand"
        elif part.state in ("BLOWN", "BURNT"):
            why.reason = "blown"
        elif isinstance(part, Signal):
            self._read_signal(part, why)
        elif part.SETTABLE or not (winding := self._winding(part)):
            why.reason = "train" if "track" in part.values else "by_hand"
        else:
            self._follow_current(part, winding, why)
        return why

    def _read_signal(self, signal: Signal, why: Why) -> None:
        """Through its heads and the lamps that burn; of a dark one, through all its lamps."""
        roles = ("head", "lower_head", "red", "yellow", "green", "lamp", "lower_lamp")
        own = {role: self._simulation.circuit.part(signal.values[role]) for role in roles if role in signal.values}
        why.reason = "aspect"
        for role, part in own.items():
            shows = part.TYPE != "lamp" or part.state == "LIT" or role.upper() in signal.state
            is_lens = role.endswith("lamp")
            if shows != is_lens or (signal.state == "DARK" and not shows):
                why.causes.append(Cause(element_id(part.key, MAIN), "shows" if shows else "fails", why=self.why(part)))

    def _winding(self, part: Part) -> Branch | None:
        """The one that has the say: of several, the last wired one that gets no current."""
        layout = part.layout(part.values)
        if isinstance(part, JRelay):
            wired = [part.branches[pair] for pair in layout.coils if self._tracer.is_wired(part.branches[pair])]
            return max(wired or [part.branches[layout.coils[0]]], key=lambda each: (each.level, each.cut))
        if isinstance(part, Semaphore):
            is_held = part.state == "UP" or (part.state == "MOVING" and part.motor.level < 2)
            return part.hold if is_held else part.motor
        if isinstance(part, PointMachine) and part.state != "MOVING":
            return part.windings[part.state == "NORMAL"]
        if isinstance(part, PointMachine) and (running := [each for each in part.windings if each.level]):
            return running[0]
        windings = [part.branches[pair] for pair in layout.coils or layout.loads if layout.coils or pair == MAIN]
        wired = [each for each in windings if self._tracer.is_wired(each)] or windings
        dead = [each for each in wired if self._tracer.amps(each) <= LEAST_AMPS]
        return next((each for each in reversed(dead) if each.cut), dead[-1]) if dead else next(iter(wired), None)

    def _between_pulses(self, relay: MotorRelay, why: Why) -> None:
        """A track relay that is down sets the code going, so the code is not what keeps it down."""
        followers = [part for part in self._simulation.circuit.parts.values() if self._follows_code(part)]
        usual = self._tracer
        with usual.resting(followers) as self._tracer:
            winding = self._winding(relay)
            assert winding
            why.needs, why.amps = relay.values["pick_up"], relay.effective_of(self._phasors_of(relay))
            rated = relay.values["local_amps" if winding is relay.branches["3", "4"] else "pick_up"]
            is_trickle = self._tracer.amps(winding) <= max(LEAST_AMPS, TRICKLE * rated)
            tell = self._find_hindrance(winding, why, is_trickle=is_trickle)
            if why.reason == "weak" and self._is_out_of_step(relay, why):
                why.reason, tell = "out_of_phase", [each for each in tell if each[1] != "resists"]
        self._tracer = usual
        tell = [each for each in tell if each[0].cut or each[1] != "open"] if any(b.cut for b, _ in tell) else tell
        why.causes = [self._cause(*each) for each in tell]

    def _phasors_of(self, part: Part) -> Callable[[Pair], Phasors]:
        return lambda pair: self._tracer.phasors(part.branches[pair])

    def _follow_current(self, part: Part, branch: Branch, why: Why) -> None:
        amps, limits, level = self._tracer.amps(branch), branch.limits, abs(branch.level)
        is_active = part.state != (part.values["rest"] if isinstance(part, Searchlight) else part.STATES[0])
        if isinstance(part, Relay):
            limits, level, is_active = part.coil.limits, part.coil.level, part.is_up
        elif isinstance(part, Semaphore):
            limits = limits[:2]
        elif part.TYPE == "lamp":
            is_active = part.state == "LIT"
        why.amps, why.needs = (
            part.effective_amps if isinstance(part, MotorRelay) else amps,
            limits[-1] if limits else None,
        )
        is_fed = level >= len(limits) > 0 or (is_active and (level > 0 or not limits or part.TYPE == "bell"))
        is_reversed = branch.level < 0 and (is_fed or amps >= (why.needs or 0))
        if self._follows_code(part) and self._tell_code_path(branch, why):
            return
        if is_fed or is_reversed:
            self._tell_path(self._tracer.feeding(branch), why)
            why.reason = "pulsing" if isinstance(part, CodeTransmitter) else "reversed" if is_reversed else "fed"
        elif isinstance(part, MotorRelay):
            self._between_pulses(part, why)
        else:
            found = self._find_hindrance(branch, why, is_trickle=amps <= max(LEAST_AMPS, TRICKLE * (why.needs or 0)))
            if isinstance(part, JRelay) and why.reason == "cut_off":
                others = (part.branches[pair] for pair in part.layout(part.values).coils)
                wired = [each for each in others if each is not branch and self._tracer.is_wired(each)]
                gaps = [(gap, "open") for each in wired for gap in self._tracer.gaps(each)]
                found = list(dict.fromkeys(found + gaps))
            why.causes = [self._cause(*each) for each in found]
        if isinstance(part, DoubleCodeRelay) and part.pull < level:
            other = self._simulation.circuit.part(part.values["opposes"])
            why.reason, why.causes = "opposed", [Cause(element_id(other.key, MAIN), "opposes", why=self.why(other))]
        elif isinstance(part, Relay) and (part.is_real or is_fed != is_active):
            why.reason = "real" if part.is_real else "moving"

    def _tell_path(self, path: list[Branch], why: Why) -> None:
        why.path = self._ids(path)
        told = [each for each in path if self._is_contact(each) or each not in self._owners]
        told.sort(key=self._is_active)  # what has dropped says more than what has not, and so comes first
        why.causes = [self._cause(each, "closed" if each.conducts else "open") for each in told]

    def _is_active(self, branch: Branch) -> bool:
        part = self._owners[branch][0] if branch in self._owners else None
        return part is not None and part.state in part.STATES[-1:] and not self._swings(part)

    def _follows_code(self, part: Part) -> bool:
        is_follower = isinstance(part, Relay) and not part.is_real
        return (is_follower and self._swings(part)) or part.state.isdigit()

    def _swings(self, part: Part) -> bool:
        return self._simulation.history(part).rate(self._simulation.now) >= _SLOWEST_CODE

    def _is_keyed(self, branch: Branch) -> bool:
        """A contact that is open only until the next pulse."""
        return self._is_contact(branch) and not branch.cut and self._swings(self._owners[branch][0])

    def _tell_code_path(self, branch: Branch, why: Why) -> bool:
        """The whole way of the pulses, also between two of them."""
        path = self._tracer.feeding(branch) or self._tracer.way(branch)
        if not any(map(self._is_keyed, path)) or not all(each.conducts or self._is_keyed(each) for each in path):
            return False
        self._tell_path(path, why)
        why.reason = "following"
        return True

    def _is_out_of_step(self, relay: MotorRelay, why: Why) -> bool:
        """Its track current would be enough, but for its phase or its frequency."""
        track = sum(self._tracer.amps(relay.branches[pair]) for pair in relay.layout(relay.values).coils[:-1])
        has_local = self._tracer.amps(relay.branches["3", "4"]) > relay.values["local_amps"] / 2
        return has_local and track >= relay.values["pick_up"] and (why.amps or 0) < track / 2

    def _find_hindrance(self, branch: Branch, why: Why, *, is_trickle: bool) -> list[tuple[Branch, str]]:
        """Sets the reason, and gives each branch that has a part in it, with its role."""
        found = self._tracer.hindrances(branch, self._may_shunt)
        telling = [each for each in found if self._fault_at(*each) or self._has_say(*each)]
        gaps = self._gaps(branch, _MOST_SUPPLIES) if is_trickle and not telling else []
        gaps = [each for each in gaps if not self._is_keyed(each)] or gaps
        gaps.sort(key=lambda each: each in self._owners and self._owners[each][0].name == why.part)  # its own come last
        if gaps or not found:
            why.reason = "cut_off" if gaps else "no_source"
            return self._trains_on(self._tracer.way(branch) if gaps else []) + [(each, "open") for each in gaps]
        why.reason, why.path = "weak", self._ids(self._tracer.feeding(branch))
        return telling or found

    def _trains_on(self, way: list[Branch]) -> list[tuple[Branch, str]]:
        """A train would shunt the current even if it came, and may well be why it does not."""
        parts = dict.fromkeys(self._owners[each][0] for each in way if each in self._owners)
        return [(part.shunts[0], "shunts") for part in parts if isinstance(part, Section) and part.occupants]

    def _gaps(self, branch: Branch, supplies: int) -> list[Branch]:
        """If all is closed up to a transformer or rectifier, the gaps are those in its supply."""
        gaps = self._tracer.gaps(branch)
        for source in self._tracer.sources_near(branch) if supplies and not gaps else []:
            part = self._owners[source][0]
            for pair in part.layout(part.values).coils:
                gaps += self._gaps(part.branches[pair], supplies - 1)
        return gaps

    def _is_contact(self, branch: Branch) -> bool:
        part, pair = self._owners.get(branch, (None, None))
        return part is not None and pair in part.layout(part.values).contacts

    def _may_shunt(self, branch: Branch) -> bool:
        """A contact, a train, the ballast, a short or a test lead."""
        part = self._owners[branch][0] if branch in self._owners else None
        if isinstance(part, Section):
            return branch in part.shunts or branch in part.ballast
        return self._is_contact(branch) or (part is None and (branch.a, branch.b) not in self._simulation.circuit.wires)

    def _ids(self, path: list[Branch]) -> list[str]:
        return [name for branch in path if (name := self._id(branch))]

    def _id(self, branch: Branch) -> str | None:
        part, pair = self._owners.get(branch, (None, None))
        return element_id(part.key, pair) if part and pair and pair in part.layout(part.values).pairs else None

    def _cause(self, branch: Branch, role: str) -> Cause:
        part = self._owners[branch][0] if branch in self._owners else None
        name = self._id(branch) or (element_id(part.key, ("1", "3")) if isinstance(part, Section) else None)
        if fault := self._fault_at(branch, role):
            return Cause(name, role, fault_parameters(fault))
        return Cause(name, role, why=self.why(part) if part and self._has_say(branch, role) else None)

    def _has_say(self, branch: Branch, role: str) -> bool:
        part = self._owners[branch][0] if branch in self._owners else None
        return bool(part and part.STATES and role != "resists" and part.state != "CLEAR")

    def _fault_at(self, branch: Branch, role: str) -> Fault | None:
        kinds = {"open": (Kind.OPEN,), "resists": (Kind.RESISTANCE,)}.get(role, (Kind.WELD, Kind.SHORT, Kind.EARTH))
        faults = self._simulation.faults
        return next((each for each in faults if each.kind in kinds and self._is_at(each, branch)), None)

    def _is_at(self, fault: Fault, branch: Branch) -> bool:
        if fault.kind is Kind.EARTH or len(fault.place) == 2:
            ends = {*(node.upper() for node in fault.place), *(["EARTH"] if fault.kind is Kind.EARTH else [])}
            return branch not in self._owners and ends == {branch.a, branch.b}
        circuit = self._simulation.circuit
        return circuit.branch(circuit.netlist.through(fault.place[0])) is branch
