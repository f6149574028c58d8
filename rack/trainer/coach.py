"""The coach: the best next thing to do, given all that the trainee has seen."""

from typing import NamedTuple

import numpy as np

from rack.trainer.bank import Bank
from rack.trainer.case_words import describe
from rack.trainer.cases import Case, repair
from rack.trainer.evidence import Evidence
from rack.trainer.job import Job
from rack.trainer.plan import BETWEEN_MOVES, Plan, Probe
from rack.trainer.potentials import Potentials
from rack.trainer.table import Row, Table, best_split
from rack.trainer.walks import Move, Situation, undoing
from rack.trainer.what_if import changes
from rack.trainer.words import Action, Text, joined, listed, order, say, sentence, state_word

WAIT = say("Wait a few seconds, and watch the relays.", "Wacht enkele seconden en let op de relais.")
WAIT_FOR_TRAIN = say("Watch the train until it has left the track.", "Volg de trein tot hij het spoor verlaten heeft.")
_RECALL = say(
    "The test train waits at a signal. Press a train button to take it off.",
    "De proeftrein wacht voor een sein. Druk op een treinknop om hem weg te halen.",
)
_WAIT_FOR_RELEASE = say(
    "Wait until the time relay has run out; you may speed time up.",
    "Wacht tot het tijdrelais is afgelopen; u mag de tijd versnellen.",
)
_WAIT_FOR_FAULT = say("Wait until the fault shows again.", "Wacht tot de storing zich weer voordoet.")


class Advice(NamedTuple):
    text: Text
    action: Action | None
    goal: object = None
    """All advice towards one goal counts as one hint, and that towards none is free."""


def measuring(plan: Plan, probe: Probe) -> Action:
    return {"do": "measure", "mode": probe.mode, "a": plan.netlist.spell(probe.a), "b": plan.netlist.spell(probe.b)}


def _setting(plan: Plan, move: Move) -> Action:
    return {"do": "set", "part": plan.netlist.parts[move[0]].name, "state": move[1]}


def tell(plan: Plan, probe: Probe) -> Text:
    """A probe in words, with its situation and no full stop."""
    what = say("Look at the relays and lamps", "Bekijk de relais en lampen")
    return joined([what if probe.mode == "look" else order(measuring(plan, probe)), _situation(plan, probe.situation)])


def _situation(plan: Plan, situation: Situation) -> Text:
    names = {"OCCUPIED": say("shunted", "kortgesloten"), "OPEN": say("open", "open")}
    stands, passed = [], []
    for key, state in dict(situation).items():
        name = plan.netlist.parts[key].name
        if state != plan.normal[key]:
            stands.append(joined([say(name, name), names.get(state) or state_word(state)]))
        elif state == "CLEAR":
            passed.append(say(name, name))
    pressed = [say(name, name) for name in (plan.netlist.parts[key].name for key, to in situation if to == "RELEASED")]
    if pressed:
        words = [say("after pressing", "na het drukken van"), listed(pressed)]
        return joined([*words, say("with", "met"), listed(stands)] if stands else words)
    if not stands and situation:
        worked = listed([say(name, name) for name in (plan.netlist.parts[key].name for key in dict(situation))])
        return joined([say("at rest again, after working", "weer in rust, na bediening van"), worked])
    if not stands:
        return say("at rest", "in rust")
    return joined([say("with", "met"), listed(stands), *([say("after", "na"), listed(passed)] if passed else [])])


class Coach:
    def __init__(self, bank: Bank, job: Job, evidence: Evidence) -> None:
        self._bank = bank
        self._job = job
        self._evidence = evidence
        self.tried: set[Probe] = set()
        """What has been done in its proper situation, whether or not it told anything."""
        self.astray: set[Situation] = set()
        """Situations in which the rack did not look as the table has it."""

    def advise(self) -> tuple[Advice, int]:
        """The advice, and how many answers remain."""
        bank, job = self._bank, self._job
        if not job.causes:
            return self._finish(), 0
        if not job.is_untouched:
            return self._mend(job.case, is_sure=True), 1
        if not bank.plan.moves(job.path, ()):  # at the end of a scenario, no hand can bring it nearer to rest
            self.tried |= {probe._replace(situation=()) for probe in list(self.tried) if probe.situation == job.path}
        rows = [row for row in self._evidence.remaining() if job.undone(bank.cases[row])]
        count = bank.count_answers(rows)
        probe = (self._best(rows) if count > 1 else None) or self._proof(rows[0])
        return (self._lead_to(probe) if probe else self._mend(bank.cases[rows[0]], is_sure=count == 1)), count

    def _proof(self, row: int) -> Probe | None:
        number = self._bank.findings[row].proof
        probe = None if number is None else self._bank.plan.probes[number]
        return probe if probe and probe not in self.tried and probe.situation not in self.astray else None

    def _best(self, rows: list[int]) -> Probe | None:
        bank, path = self._bank, self._job.path
        one_of_each = tuple({bank.alike[row][0]: row for row in rows}.values())
        if path in self.astray and (probe := self._best_as_it_stands(one_of_each)):
            return probe
        known = (path, frozenset(self.tried), frozenset(self.astray))
        return bank.best_probe(one_of_each, *known) or bank.best_probe(tuple(rows), *known)

    def _best_as_it_stands(self, rows: tuple[int, ...]) -> Probe | None:
        """For a rack that its past has left otherwise than the table has it, as when a relay holds itself."""
        job, plan = self._job, self._bank.plan
        stands, potentials = changes(plan, job.simulation), Potentials(plan.nodes, plan.hertz)
        supposed = [Row(plan) for _ in rows]
        for each, row in zip(supposed, rows, strict=True):
            found = potentials.of(self._evidence.supposing(row, stands, list(job.bridges)))
            each.direct[0], each.alternating[0], each.networks[0] = found
        table = Table.stack(plan, supposed)
        efforts = np.zeros(len(plan.probes))
        done = [probe._replace(situation=()) for probe in list(self.tried) if probe.situation == job.path]
        efforts[[plan.number[probe] for probe in done if probe in plan.number]] = np.inf
        split = best_split(table.readings(range(len(rows))), efforts)
        return plan.probes[split[0]]._replace(situation=job.path) if split else None

    def _lead_to(self, probe: Probe) -> Advice:
        job, plan = self._job, self._bank.plan
        if job.has_train:
            return self._await_train()
        if tidying := [action for action in job.left_behind() if action["do"] != "set"]:
            return Advice(sentence(order(tidying[0])), tidying[0])
        moves, aim = plan.moves(job.path, probe.situation), sentence(tell(plan, probe))
        if job.still_for < (BETWEEN_MOVES if moves and job.path else plan.settle):
            return Advice(WAIT, None)
        if moves:
            action = _setting(plan, moves[0])
            return Advice(joined([sentence(order(action)), say("The aim:", "Het doel:"), aim]), action, probe)
        if not job.is_showing:
            return Advice(_WAIT_FOR_FAULT, None)
        return Advice(WAIT, None) if probe.mode == "look" else Advice(aim, measuring(plan, probe), probe)

    def _await_train(self) -> Advice:
        if track := self._job.halted:
            return Advice(_RECALL, {"do": "train", "track": track, "heading": "EAST"})
        return Advice(WAIT_FOR_TRAIN, None)

    def _mend(self, case: Case, *, is_sure: bool) -> Advice:
        netlist = self._bank.plan.netlist
        action = repair(netlist, self._job.undone(case)[0])
        lead = say("One answer is left:", "Er is één antwoord over:")
        if not is_sure:
            lead = say("Measuring tells no more. Try this one:", "Meten levert niets meer op. Probeer deze:")
        return Advice(joined([lead, describe(netlist, case), sentence(order(action))]), action, case)

    def _finish(self) -> Advice:
        job, plan = self._job, self._bank.plan
        if job.has_train:
            return self._await_train()
        tidying, renewals = job.left_behind(), [{"do": "replace", "part": name} for name in job.blown]
        actions = [*tidying, *renewals]
        if not actions and (advice := self._free_the_station()):
            return advice
        if not job.is_tested and not renewals and all(action["do"] == "set" for action in tidying):
            if job.still_for < BETWEEN_MOVES and (not tidying or plan.is_worked_by_hand):
                return Advice(WAIT, None)
            actions = [self._test()]
        action = actions[0] if actions else {"do": "hand_back"}
        return Advice(sentence(order(action)), action, "finish" if actions else None)

    def _free_the_station(self) -> Advice | None:
        """The fault may have cost the supply, or left a cancelled route locked."""
        job, parts = self._job, self._job.simulation.circuit.parts
        if not job.plan.design.station:
            return None
        if any(part.TYPE == "motor_timer" and part.state == "RUNNING" for part in parts.values()):
            return Advice(_WAIT_FOR_RELEASE, None)
        if "VRIJ/E" in parts and parts["VRIJ/E"].state == "LIT":
            action = _setting(job.plan, ("VRIJ", "PRESSED"))
            return Advice(sentence(order(action)), action, "finish")
        return None

    def _test(self) -> Action:
        """The next step of the run that proves the repair: that of the first scenario."""
        job, plan = self._job, self._bank.plan
        passage = plan.passages[0] if plan.passages else None
        goal = passage.prelude if passage else plan.walks[0].stops[0] if plan.walks else ()
        moves = plan.moves(job.path, goal) if goal else undoing(job.path, plan.normal)
        if not moves and not (job.is_way_cleared and passage):  # it stands as it did before the repair
            moves = undoing(job.path, plan.normal) or list(goal[:1])
        if moves:
            return _setting(plan, moves[0])
        if passage:
            return {"do": "train", "track": passage.track, "heading": passage.heading}
        return measuring(plan, Probe((), "volts", *plan.nodes[-2:]))
