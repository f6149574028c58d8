"""One exercise, from the signaller's report to the debrief."""

import math
import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from rack.commands.session import Session
from rack.errors import BadValueError, LiveCircuitError, OutOfRangeError, UnknownNameError
from rack.trainer import score
from rack.trainer.actions import checked, on_show
from rack.trainer.bank import LEVELS, Bank
from rack.trainer.case_places import marks, sheet_of
from rack.trainer.case_words import describe
from rack.trainer.coach import WAIT, WAIT_FOR_TRAIN, Advice, Coach, tell
from rack.trainer.evidence import Clue, Evidence
from rack.trainer.job import Job
from rack.trainer.lessons import offered
from rack.trainer.plan import Probe
from rack.trainer.sight import fingerprint, held, look, poses, read
from rack.trainer.what_if import changes
from rack.trainer.words import Action, Text, amount, joined, order, say, sentence

MOST_CLUES = 300
LOG_LINES = 100
_MOST_UNSAFE = 50
_LIVE = say("the circuit is live; isolate it first", "de kring staat onder spanning; maak hem eerst vrij")
_RECALLED = say("The waiting test train has been taken off.", "De wachtende proeftrein is weggehaald.")
_DONE = say("Done. Now prove that it works.", "Gedaan. Beproef nu de werking.")


class Exercise:
    """`session` is on a rack that has just been reset, and that someone else keeps running."""

    def __init__(
        self, bank: Bank, session: Session, *, level: int, seed: int, lesson: int | None, clock: Callable[[], float]
    ) -> None:
        lessons = offered(bank.plan.design)
        if level not in LEVELS:
            raise OutOfRangeError("the level is 1, 2 or 3")
        if lesson is not None and (lesson not in lessons or lessons[lesson].case not in bank.cases):
            raise UnknownNameError(f"{bank.plan.design.name} has no lesson {lesson}")
        self._lesson = None if lesson is None else lessons[lesson]
        self._row = bank.cases.index(self._lesson.case) if self._lesson else bank.draw(level, seed)
        self._bank, self._plan = bank, bank.plan
        self._level, self._seed, self._number, self._step = level, seed, lesson, 0
        self._job = Job(bank, self._row, session)
        self._evidence = Evidence(bank, self._row)
        self._coach = Coach(bank, self._job, self._evidence)
        self._thinking = threading.Lock()
        self._clock, self._started = clock, clock()
        self._ended: float | None = None
        self._is_repaired = False
        self._measurements = 0
        self._hints: set[object] = set()
        self._unsafe: list[Text] = []
        self._log: deque[Text] = deque(maxlen=LOG_LINES)
        self.answer = describe(self._plan.netlist, self._job.case)

    @property
    def is_finished(self) -> bool:
        return self._ended is not None

    @property
    def _seconds(self) -> float:
        return round((self._clock() if self._ended is None else self._ended) - self._started, 1)

    def act(self, action: object) -> dict[str, Any]:
        self._need_running()
        asked = checked(self._plan, action)
        is_as_tabled = self._glance()
        if asked["do"] == "measure":
            outcome = self._measure(asked, is_as_tabled)
        else:
            outcome = {"note": None} | self._work(asked)
            self._log.append(_RECALLED if outcome["note"] is _RECALLED else order(asked))
        if self._lesson and self._lesson.is_step(self._step, asked, self._plan):
            self._step += 1
        return outcome

    def _need_running(self) -> None:
        if self.is_finished:
            raise BadValueError("this exercise is over; start a new one")

    def _work(self, action: Action) -> dict[str, Any]:
        job, netlist = self._job, self._plan.netlist
        a, b = action.get("a", "").upper(), action.get("b", "").upper()
        match action["do"]:
            case "train" if job.halted == action["track"]:
                job.recall(action["track"])
                return {"note": _RECALLED}
            case "train":
                job.send_train(action["track"], action["heading"])
            case "set":
                job.move(netlist.part(action["part"]), action["state"])
            case "replace":
                job.replace(netlist.part(action["part"]))
                return {"note": _DONE}
            case "rewire":
                job.rewire(a, b)
                return {"note": _DONE}
            case "look":
                values = job.simulation.circuit.part(action["part"]).values
                return {"settings": {key: values[key] for key in on_show(netlist.part(action["part"]))}}
            case "adjust":
                job.adjust(netlist.part(action["part"]), action["value"])
            case "bridge":
                if job.bridge(a, b):
                    ends = f"{action['a']}, {action['b']}"
                    self._book(say(f"bridged a safety contact ({ends})", f"veiligheidscontact overbrugd ({ends})"))
                    return {"note": say("That bridges a safety contact.", "Dit overbrugt een veiligheidscontact.")}
            case "unbridge":
                job.unbridge(a, b)
            case "hand_back":
                self._hand_back()
            case _:
                self._ended = self._clock()
        return {}

    def _book(self, act: Text) -> None:
        if len(self._unsafe) < _MOST_UNSAFE:
            self._unsafe.append(act)

    def _hand_back(self) -> None:
        for action in self._job.left_behind():
            self._book(joined([say("left undone:", "nagelaten:"), order(action)]))
        if not self._job.is_tested:
            self._book(say("handed back untested", "onbeproefd teruggegeven"))
        self._is_repaired, self._ended = self._job.is_repaired, self._clock()

    def _is_steady(self) -> bool:
        job = self._job
        return job.still_for >= self._plan.settle and job.is_showing and not (job.bridges or job.sliders)

    def _glance(self) -> bool:
        """Note what the relays and lamps show. Whether that is as the table has it."""
        job, plan, path = self._job, self._plan, self._job.path
        if not (self._is_steady() and job.is_untouched):
            return False
        if path not in plan.situations:
            return True
        probe = Probe(path, "look")
        self._coach.tried.add(probe)
        if fingerprint(look(job.simulation)) != self._bank.table.looks[[self._row]][0, plan.situations.index(path)]:
            self._coach.astray.add(path)
            return False
        self._coach.astray.discard(path)
        if not self._evidence.has_seen(path):
            self._evidence.clues.append(Clue(tell(plan, probe), probe, is_settled=True))
        return True

    def _measure(self, action: Action, is_as_tabled: bool) -> dict[str, Any]:
        job, mode = self._job, action["mode"]
        circuit, probe = job.simulation.circuit, Probe(job.path, mode, action["a"].upper(), action["b"].upper())
        unit, note = "V" if mode in ("volts", "ac") else "ohm", None
        try:
            value = read(circuit, *probe[1:])
        except LiveCircuitError:
            value, note, ends = math.nan, sentence(_LIVE), f"{action['a']}, {action['b']}"
            self._book(say(f"measured ohms on a live circuit ({ends})", f"weerstand gemeten onder spanning ({ends})"))
        swing = []
        for pose in filter(None, poses(job.simulation) if unit == "V" else ()):
            is_now = all(branch.closed == closed for branch, closed in pose.items())
            with held(circuit, pose) as posed:
                swing.append(value if is_now else read(posed, *probe[1:]))
        swing = sorted(swing) or [value]
        low, high = min(value, swing[0]), max(value, swing[-1])
        shown = _LIVE if note else amount(value, unit)
        if high - low > 0.05 * max(abs(low), abs(high), 0.2):
            shown = joined([amount(low, unit), say("to", "tot"), amount(high, unit)])
        self._log.append(joined([order(action), shown], ": "))
        self._measurements += 1
        job.note_reading()
        if self._is_steady():
            self._coach.tried.add(probe)
        if len(self._evidence.clues) < MOST_CLUES:
            stands = changes(self._plan, job.simulation)
            clue = Clue(self._log[-1], probe, is_as_tabled, value, (swing[0], swing[-1]), stands, list(job.bridges))
            if not job.is_untouched:
                clue.fits[self._row] = False  # after the repair, a reading says nothing about what the fault was
            self._evidence.clues.append(clue)
        figures = {"value": value, "low": low, "high": high}
        return {"note": note, "unit": unit} | {key: x if math.isfinite(x) else None for key, x in figures.items()}

    def view(self) -> dict[str, Any]:
        lesson, spell = self._lesson, self._plan.netlist.spell
        return {
            "level": self._level,
            "seed": self._seed,
            "lesson": lesson
            and {
                "number": self._number,
                "title": lesson.title,
                "steps": [step.text for step in lesson.steps],
                "step": self._step,
                "sheet": lesson.sheet if lesson.sheet in self._plan.netlist.sheets else None,
            },
            "report": self._bank.findings[self._row].report,
            "seconds": self._seconds,
            "measurements": self._measurements,
            "hints": len(self._hints),
            "bridges": [[spell(a), spell(b)] for a, b in self._job.bridges],
            "log": list(self._log),
            "is_finished": self.is_finished,
        }

    def hint(self) -> dict[str, Any]:
        """It only looks at the rack, so it may run in another thread. A lesson's hints are its steps, and are free."""
        self._need_running()
        with self._thinking:
            self._glance()
            advice, remaining = self._coach.advise()
            if self._lesson and self._step < len(self._lesson.steps):
                step = self._lesson.steps[self._step]
                advice = Advice(step.text, step.action)
                if self._job.still_for < self._plan.settle and (self._step or self._job.has_train):
                    advice = Advice(WAIT_FOR_TRAIN if self._job.has_train else WAIT, None)
            if advice.goal is not None and not self.is_finished:
                self._hints.add(advice.goal)
        return {"text": advice.text, "action": advice.action, "remaining": remaining}

    @property
    def _par(self) -> int:
        if self._lesson:
            return sum(step.action["do"] == "measure" for step in self._lesson.steps)
        return sum(self._plan.probes[probe].mode != "look" for probe, _ in self._bank.par[self._row])

    def _items(self) -> list[score.Item]:
        return score.items(
            is_repaired=self._is_repaired,
            seconds=self._seconds,
            measurements=self._measurements,
            par=self._par,
            hints=len(self._hints),
            wrong_parts=self._job.wrong_parts,
            unsafe=self._unsafe,
        )

    def debrief(self) -> dict[str, Any]:
        if not self.is_finished:
            raise BadValueError("the debrief comes after handing back or giving up")
        bank, netlist, case = self._bank, self._plan.netlist, self._job.case
        with self._thinking:
            story = [each for each in self._evidence.story() if each[1] or each[0].probe.mode != "look"]
        par: list[dict[str, Any]] = []
        before = bank.count_answers(self._evidence.suspects)
        for probe, left in bank.par[self._row]:
            par.append(
                {"text": tell(self._plan, self._plan.probes[probe]), "ruled_out": before - left, "remaining": left}
            )
            before = left
        if self._lesson:  # it has a way of its own, which the score goes by
            measurements = (step.action for step in self._lesson.steps if step.action["do"] == "measure")
            par = [{"text": order(action), "ruled_out": None, "remaining": None} for action in measurements]
        return {
            "fault": self.answer,
            "equivalent": [describe(netlist, bank.cases[row]) for row in bank.alike[self._row] if row != self._row],
            "is_repaired": self._is_repaired,
            "score": score.total(self._items()),
            "items": [{"text": text, "points": points} for text, points in self._items()],
            "steps": [{"text": clue.text, "ruled_out": out, "remaining": left} for clue, out, left in story],
            "par": par,
            "sheet": sheet_of(netlist, case),
            "marks": marks(netlist, case),
        }

    def result(self) -> dict[str, Any]:
        return {
            "level": self._level,
            "seed": self._seed,
            "lesson": self._number,
            "fault": self.answer["en"],
            "is_repaired": self._is_repaired,
            "score": score.total(self._items()),
            "seconds": self._seconds,
            "measurements": self._measurements,
            "par": self._par,
            "hints": len(self._hints),
            "wrong_parts": self._job.wrong_parts,
            "unsafe_acts": len(self._unsafe),
        }
