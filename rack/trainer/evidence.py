"""What a trainee has seen and measured, and which faults it leaves."""

import math
from dataclasses import dataclass, field

import numpy as np

from rack.settings import Pair
from rack.trainer.bank import Bank
from rack.trainer.plan import Probe
from rack.trainer.sight import Plain
from rack.trainer.table import GAP, scaled
from rack.trainer.walks import Situation
from rack.trainer.what_if import Hidden, circuit_with, would_read
from rack.trainer.words import Text

_WORK = 45_000
"""Branches solved anew in one sifting. What is not reached stays suspect until the next."""


@dataclass
class Clue:
    text: Text
    probe: Probe
    is_settled: bool
    """The rack stood as the table has it for the probe's situation."""
    value: float = math.nan
    swing: tuple[float, float] = (math.nan, math.nan)
    stands: Hidden = field(default_factory=list)
    bridges: list[Pair] = field(default_factory=list)
    fits: dict[int, bool] = field(default_factory=dict)
    """By row, as far as it has been worked out."""
    is_tabled: bool | None = None


class Evidence:
    """A clue counts only if the real fault's prediction fits it, so that no surprise can rule the real fault out."""

    def __init__(self, bank: Bank, row: int) -> None:
        self._bank = bank
        self._row = row
        self.suspects = bank.suspects(row)
        self.clues: list[Clue] = []
        self._solves = 0

    def has_seen(self, situation: Situation) -> bool:
        return any(clue.probe == Probe(situation, "look") for clue in self.clues)

    def remaining(self) -> list[int]:
        """The table goes first, because it is quick and leaves less to solve."""
        clues, rows = list(self.clues), self.suspects
        self._solves = _WORK // len(self._bank.plan.healthy.circuit.placed)
        for clue in [*filter(self._look_up, clues), *reversed(clues)]:
            rows = self._sift(clue, rows)
        return rows

    def story(self) -> list[tuple[Clue, int, int]]:
        """Each clue in turn, with the answers that it ruled out and those that remained."""
        rows, told, count = self.suspects, [], self._bank.count_answers
        self._solves = _WORK // len(self._bank.plan.healthy.circuit.placed)
        for clue in list(self.clues):
            before, rows = count(rows), self._sift(clue, rows)
            told.append((clue, before - count(rows), count(rows)))
        return told

    def _sift(self, clue: Clue, rows: list[int]) -> list[int]:
        if not self._look_up(clue) and clue.probe.mode != "look" and self._bank.count_answers(rows) > 1:
            for row in (self._row, *rows):
                if row not in clue.fits and self._solves > 0 and clue.fits.get(self._row, True):
                    self._solves -= 1
                    clue.fits[row] = self._would_read(clue, row)
        return [row for row in rows if clue.fits.get(row, True)] if clue.fits.get(self._row) else rows

    def _look_up(self, clue: Clue) -> bool:
        if clue.is_tabled is None:
            fits = self._from_table(clue) if clue.is_settled else None
            clue.fits.update(zip(self.suspects, fits or (), strict=False))
            clue.is_tabled = fits is not None
        return clue.is_tabled

    def _from_table(self, clue: Clue) -> list[bool] | None:
        table, plan, probe = self._bank.table, self._bank.plan, clue.probe
        rows = [*self.suspects, self._row]
        if probe.mode == "look":
            looks = table.looks[rows][:, plan.situations.index(probe.situation)]
            return list(looks[:-1] == looks[-1])
        if probe in plan.resistances:
            predicted = scaled(table.ohms[rows][:, plan.resistances.index(probe)])[:, None]
        elif probe.mode in ("volts", "ac") and probe.situation in plan.situations and {*probe[2:]} <= {*plan.column}:
            volts = table.volts(rows, probe.mode, [plan.column[probe.a]], [plan.column[probe.b]])
            predicted = volts[:, plan.situations.index(probe.situation), 0]
        else:
            return None
        if np.isnan(predicted).any() or not (np.abs(predicted[-1] - scaled(clue.swing)) <= GAP).all():
            return None
        return list((np.abs(predicted[:-1] - predicted[-1]) <= GAP).all(axis=1))

    def supposing(self, row: int, stands: Hidden, bridges: list[Pair]) -> Plain:
        """The circuit as it stood, but with this row's fault, and its unseen effects, in place of the real one."""
        findings = self._bank.findings
        if row != self._row:
            own = {change[0] for change in findings[self._row].hidden}
            stands = [change for change in stands if change[0] not in own] + findings[row].hidden
        return circuit_with(self._bank.plan, stands, bridges, self._bank.cases[row])

    def _would_read(self, clue: Clue, row: int) -> bool:
        value = would_read(self.supposing(row, clue.stands, clue.bridges), clue.probe)
        if math.isnan(value) or math.isnan(clue.value):
            return math.isnan(value) and math.isnan(clue.value)
        return bool(abs(scaled(value) - scaled(clue.value)) <= GAP)
