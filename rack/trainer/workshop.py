"""The work of one child process while a bank is prepared."""

import gc
from functools import cache

from rack.railway.design import Design
from rack.trainer.case_places import points_of
from rack.trainer.cases import Case
from rack.trainer.par import Efforts, Steps, halve, proof
from rack.trainer.plan import Plan
from rack.trainer.sparse import Array, Difference, Sparse, difference
from rack.trainer.survey import Finding, Surveyor
from rack.trainer.table import ARRAYS, Table

_designs: list[Design] = []


def open_for(design: Design) -> None:
    _designs.append(design)
    gc.set_threshold(100_000)  # each simulation is a heap of cycles; sweeping them seldom is quicker


@cache
def _tools() -> tuple[Plan, Surveyor, Efforts]:
    plan = Plan(_designs[0])
    return plan, Surveyor(plan), Efforts(plan)


def healthy() -> list[Array]:
    return [getattr(_tools()[1].healthy, name) for name in ARRAYS]


def survey(case: Case, is_sample: bool) -> tuple[Finding, list[Difference]] | None:
    plan, surveyor, efforts = _tools()
    if (found := surveyor.survey(case)) is None:
        return None
    finding, row = found
    if is_sample:
        finding.proof = proof(Table.stack(plan, [surveyor.healthy, row]), efforts, points_of(plan.netlist, case))
    return finding, [difference(first, getattr(row, name)) for first, name in zip(healthy(), ARRAYS, strict=True)]


def tree(rows: list[list[Difference]]) -> list[tuple[list[int], Steps]]:
    plan, _, efforts = _tools()
    arrays = (Sparse.of(first, [row[at] for row in rows]) for at, first in enumerate(healthy()))
    return halve(Table(plan, *arrays), efforts, list(range(len(rows))))
