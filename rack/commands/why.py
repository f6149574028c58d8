"""Why a part is in its state: the path that feeds it or what stops it, and so on back to the first cause."""

from __future__ import annotations

from dataclasses import dataclass, field

from rack.circuit.branch import Branch
from rack.circuit.faults import Fault, Kind
from rack.circuit.flow import LEAST_AMPS, element_id
from rack.circuit.parts.base import Part
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.motor_relay import MotorRelay
from rack.circuit.parts.relay import Relay
from rack.circuit.parts.semaphore import Semaphore
from rack.circuit.tracing import Tracer
from rack.commands.faults import fault_parameters
from rack.commands.session import Session
from rack.commands.syntax import string
from rack.commands.table import Table
from rack.railway.section import Section
from rack.railway.signal import Signal
from rack.railway.simulation import Simulation

WHY = Table()

_MOST_SUPPLIES = 3
TRICKLE = 0.2
"""Less than this part of the current that is needed is a stray current, and no feed."""
MOST_EXPLAINED = 16
"""Parts in one explanation, so that it can be read, and is made in a moment."""


@dataclass
class Cause:
    element: str | None
    role: str
    """`closed`, `open`, `shunts` or `resists`."""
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


def explain(simulation: Simulation, name: str) -> Why:
    return _Explainer(simulation).why(simulation.stateful(name))


@WHY.command("WHY?")
def why(session: Session, part: str) -> str:
    session.instrument.make_room()
    return ",".join(map(string, _lines(explain(session.simulation, part))))


def _lines(why: Why) -> list[str]:
    causes = [f"{each.fault or (each.element or 'a test lead').replace(':', ' ')} {each.role}" for each in why.causes]
    line = f"{why.part} is {why.state}: {', '.join([why.reason.replace('_', ' '), *causes])}"
    deeper = (each.why for each in why.causes if each.why and each.why.reason != "see_above")
    return [line, *(text for each in deeper for text in _lines(each))]


class _Explainer:
    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        circuit = simulation.circuit
        self._tracer = Tracer(circuit)
        self._owners = {
            branch: (part, pair) for part in circuit.parts.values() for pair, branch in part.branches.items()
        }
        self._explained: set[Part] = set()

    def why(self, part: Part) -> Why:
        if isinstance(part, Signal) and part.telling:
            return self.why(part.telling)
        why = Why(part.name, part.state, "see_above")
        if part in self._explained or len(self._explained) >= MOST_EXPLAINED:
            return why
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
        elif part.SETTABLE or not part.branches or part.layout(part.values).sources:
            why.reason = "by_hand"
        else:
            self._follow_current(part, why)
        return why

    def _follow_current(self, part: Part, why: Why) -> None:
        windings = [part.branches[pair] for pair in part.layout(part.values).coils or [("1", "2")]]
        branch = next((each for each in windings if self._tracer.amps(each) <= LEAST_AMPS), windings[0])
        if isinstance(part, Semaphore):
            branch = part.hold if part.state == "UP" else part.motor
        limits = part.coil.limits if isinstance(part, Relay) else branch.limits
        level = part.coil.level if isinstance(part, Relay) else abs(branch.level)
        limits = limits[:2] if isinstance(part, Semaphore) else limits  # the others only follow its motor's voltage
        amps = self._tracer.amps(branch)
        why.amps, why.needs = (
            part.effective_amps if isinstance(part, MotorRelay) else amps,
            limits[-1] if limits else None,
        )
        is_active = part.is_up if isinstance(part, Relay) else part.state == part.STATES[-1]
        is_fed = level >= len(limits) > 0 or (is_active and level > 0)
        if is_fed or (is_active and part.TYPE == "bell"):
            path = self._tracer.feeding(branch)
            why.reason, why.path = "pulsing" if isinstance(part, CodeTransmitter) else "fed", self._ids(path)
            why.causes = [
                self._cause(each, "closed") for each in path if self._is_contact(each) or each not in self._owners
            ]
        else:
            self._find_hindrance(branch, why, is_trickle=amps <= max(LEAST_AMPS, TRICKLE * (why.needs or 0)))
        if isinstance(part, Relay) and (part.is_real or is_fed != is_active):
            why.reason = "real" if part.is_real else "moving"

    def _find_hindrance(self, branch: Branch, why: Why, *, is_trickle: bool) -> None:
        causes = [self._cause(each, role) for each, role in self._tracer.hindrances(branch, self._may_shunt)]
        telling = [cause for cause in causes if cause.fault or cause.why]
        gaps = self._gaps(branch, _MOST_SUPPLIES) if is_trickle and not telling else []
        gaps.sort(key=lambda each: each in self._owners and self._owners[each][0].name == why.part)  # its own come last
        if gaps or not causes:
            why.reason, why.causes = "cut_off" if gaps else "no_source", [self._cause(each, "open") for each in gaps]
        else:
            why.reason, why.path, why.causes = "weak", self._ids(self._tracer.feeding(branch)), telling or causes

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
        kinds = {"open": (Kind.OPEN,), "resists": (Kind.RESISTANCE,)}.get(role, (Kind.WELD, Kind.SHORT, Kind.EARTH))
        fault = next(
            (each for each in self._simulation.faults if each.kind in kinds and self._is_at(each, branch)), None
        )
        if fault:
            return Cause(name, role, fault_parameters(fault))
        has_say = part and part.STATES and role != "resists" and part.state != "CLEAR"
        return Cause(name, role, why=self.why(part) if part and has_say else None)

    def _is_at(self, fault: Fault, branch: Branch) -> bool:
        if fault.kind is Kind.EARTH or len(fault.place) == 2:
            ends = {*(node.upper() for node in fault.place), *(["EARTH"] if fault.kind is Kind.EARTH else [])}
            return branch not in self._owners and ends == {branch.a, branch.b}
        circuit = self._simulation.circuit
        return circuit.branch(circuit.netlist.through(fault.place[0])) is branch
