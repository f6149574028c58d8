"""The work of one child process while a bank is prepared."""

import gc
from functools import cache

from rack.railway.design import Design
from rack.trainer.cases import Case
from rack.trainer.par import Efforts, Steps, halve
from rack.trainer.plan import Plan
from rack.trainer.survey import Finding, Surveyor
from rack.trainer.table import ARRAYS, Array, Table

_designs: list[Design] = []


def open_for(design: Design) -> None:
    _designs.append(design)
    gc.set_threshold(100_000)  # each simulation is a heap of cycles; sweeping them seldom is quicker


@cache
def _tools() -> tuple[Plan, Surveyor, Efforts]:
    plan = Plan(_designs[0])
    return plan, Surveyor(plan), Efforts(plan)


def survey(case: Case) -> tuple[Finding, list[Array]] | None:
    found = _tools()[1].survey(case)
    return found and (found[0], [getattr(found[1], name) for name in ARRAYS])


def tree(rows: list[list[Array]]) -> list[tuple[list[int], Steps]]:
    plan, _, efforts = _tools()
    return halve(Table.stack([Table(plan, *row) for row in rows]), efforts, list(range(len(rows))))
