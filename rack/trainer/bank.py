"""A rack's faults, each proved by simulation to have a symptom. It is prepared once, and kept on disk."""

import json
import os
import random
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from dataclasses import asdict
from functools import lru_cache, partial

import numpy as np

from rack.errors import RackError
from rack.railway.design import Design
from rack.trainer import shelf, workshop
from rack.trainer.case_places import points_of
from rack.trainer.cases import HEALTHY, Case, possible_cases
from rack.trainer.crew import Crew
from rack.trainer.lessons import offered
from rack.trainer.par import Efforts, Steps
from rack.trainer.plan import Plan, Probe
from rack.trainer.sparse import PIECES, Array, Sparse
from rack.trainer.survey import Finding
from rack.trainer.table import ARRAYS, Table, best_split
from rack.trainer.walks import Situation

LEVELS = (1, 2, 3)
_EASY = ("lamp", "coil", "fuse", "part")
_MIDDLING = ("wire", "contact", "stuck", "battery", "ballast", "rust", "adjustment")
_WORK = 750_000
"""Cases times parts times situations. Beyond it a rack gets a sample of its faults."""
_FEWEST_CASES = 40
_MOST_WORKERS = 4


class Bank:
    """Shared by all exercises on a rack, and never changed. Row 0 is the healthy rack."""

    def __init__(
        self, table: Table, cases: list[Case], findings: list[Finding], answers: list[tuple[list[int], Steps]]
    ) -> None:
        self.plan = table.plan
        self.table = table
        self.cases = cases
        self.findings = findings
        self.efforts = Efforts(self.plan)
        self.alike = {row: rows for rows, _ in answers for row in rows}
        """For each row, those that count as the same answer."""
        self.par = {row: steps for rows, steps in answers for row in rows}
        for row, steps in self.par.items():
            if (proof := findings[row].proof) is not None and proof not in dict(steps):
                self.par[row] = [*steps, (proof, 1)]
        self.best_probe = lru_cache(1024)(self._best_probe)

    def _best_probe(
        self, rows: tuple[int, ...], path: Situation, tried: frozenset[Probe], barred: frozenset[Situation]
    ) -> Probe | None:
        efforts, number = self.efforts.after(path, barred), self.plan.number
        efforts[[number[probe] for probe in tried if probe in number]] = np.inf
        split = best_split(self.table.readings(rows), efforts)
        return self.plan.probes[split[0]] if split else None

    def suspects(self, row: int) -> list[int]:
        """The rows that give the same report."""
        return [other for other, finding in enumerate(self.findings) if finding.report == self.findings[row].report]

    def count_answers(self, rows: list[int]) -> int:
        return len({self.alike[row][0] for row in rows})

    def level(self, row: int) -> int:
        family, finding = self.cases[row].family, self.findings[row]
        if not finding.is_noticed or (finding.blown and family != "fuse"):
            return 3
        return 1 if family in _EASY else 2 if family in _MIDDLING else 3

    def draw(self, level: int, seed: int) -> int:
        """First a kind of fault and then one of those, so that the many wires do not crowd out the rest."""
        rows = range(1, len(self.cases))
        nearest = min({self.level(row) for row in rows}, key=lambda each: (abs(each - level), each))
        families = defaultdict(list)
        for row in rows:
            if self.level(row) == nearest:
                families[self.cases[row].family].append(row)
        chance = random.Random(f"{level}/{seed}")
        kinds = [families[family] for family in sorted(families)]
        return chance.choice(chance.choices(kinds, [len(kind) ** 0.5 for kind in kinds])[0])


def prepare(
    design: Design,
    progress: Callable[[int, int], None] = lambda done, total: None,
    is_wanted: Callable[[], bool] = lambda: True,
) -> Bank:
    """Blocks while child processes simulate every fault, unless the result is on disk or no longer wanted."""
    plan = Plan(design)
    cases, is_sample = _cases(plan)
    path = shelf.path_for(design)
    with suppress(*shelf.UNREADABLE):
        return _bank(plan, cases, shelf.fetch(path))
    workers = min(os.cpu_count() or 1, _MOST_WORKERS, 1 + len(cases) * len(design.netlist.parts) // 5000)
    try:
        with closing(Crew(design, workers, is_wanted)) as crew:
            arrays = _simulate(crew, design.name, cases, is_sample, progress)
    except BrokenProcessPool:
        raise RackError(f"a process that simulated the faults of {design.name} was ended; is memory short?") from None
    shelf.keep(path, arrays)
    return _bank(plan, cases, arrays)


def _cases(plan: Plan) -> tuple[list[Case], bool]:
    """And whether they are only a sample. In a sample the rare and the easy kinds have the better chance."""
    netlist = plan.netlist
    cases = list(dict.fromkeys(possible_cases(netlist)))
    if plan.is_large:
        cases = [case for case in cases if points_of(netlist, case) <= plan.focus]
    work = _WORK // 2 if plan.design.station else _WORK  # its flashers run while its points take their time
    most = max(work // max(len(netlist.parts) * len(plan.situations), 1), _FEWEST_CASES)
    is_sample = plan.is_large or len(cases) > most
    counts, chance = Counter(case.family for case in cases), random.Random(0)
    weights = {family: (1 + (family in _EASY)) / count**0.5 for family, count in counts.items()}
    chosen = set(sorted(cases, key=lambda case: chance.expovariate(weights[case.family]))[:most])
    lessons = (lesson.case for lesson in offered(plan.design).values())
    return list(dict.fromkeys([HEALTHY, *(case for case in cases if case in chosen), *lessons])), is_sample


def _simulate(
    crew: Crew, name: str, cases: list[Case], is_sample: bool, progress: Callable[[int, int], None]
) -> dict[str, Array]:
    total = len(cases) + 1
    progress(0, total)
    kept, findings, rows = [], [], []
    for at, found in enumerate(crew.each(partial(workshop.survey, is_sample=is_sample), cases)):
        if found:
            kept.append(at)
            findings.append(found[0])
            rows.append(found[1])
        progress(at + 1, total)
    if len(kept) < 2:
        raise RackError(f"{name} has no fault with a symptom that a trainee could find")
    healthy = crew.do(workshop.healthy)
    reports = defaultdict(list)
    for row, finding in enumerate(findings):
        reports[finding.report["en"]].append(row)
    groups = list(reports.values())
    trees = crew.each(workshop.tree, ([rows[row] for row in group] for group in groups))
    answers = [
        ([group[at] for at in alike], steps) for group, tree in zip(groups, trees, strict=True) for alike, steps in tree
    ]
    progress(total, total)
    notes = json.dumps({"kept": kept, "findings": list(map(asdict, findings)), "answers": answers})
    sparse = {name: Sparse.of(healthy[at], [row[at] for row in rows]) for at, name in enumerate(ARRAYS)}
    arrays = {f"{name}.{piece}": getattr(each, piece) for name, each in sparse.items() for piece in PIECES}
    return arrays | {"notes": np.frombuffer(notes.encode(), np.uint8)}


def _bank(plan: Plan, cases: list[Case], arrays: dict[str, Array]) -> Bank:
    notes = json.loads(arrays["notes"].tobytes())
    table = Table(plan, *(Sparse(*(arrays[f"{name}.{piece}"] for piece in PIECES)) for name in ARRAYS))
    findings = [Finding(**finding) for finding in notes["findings"]]
    return Bank(table, [cases[at] for at in notes["kept"]], findings, notes["answers"])
