"""A rack's faults, each proved by simulation to have a symptom. It is prepared once, and kept on disk."""

import hashlib
import json
import multiprocessing
import os
import random
import signal
import sys
import tempfile
import threading
import zipfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache
from itertools import repeat
from pathlib import Path

import numpy as np
import platformdirs

from rack.errors import RackError
from rack.railway.design import Design
from rack.trainer import workshop
from rack.trainer.cases import HEALTHY, Case, points_of, possible_cases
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
_UNREADABLE = (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error)
_SOURCES = ("circuit", "engine", "railway", "trainer")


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


def prepare(design: Design, progress: Callable[[int, int], None] = lambda done, total: None) -> Bank:
    """Blocks while child processes simulate every fault, unless the result is on disk."""
    plan = Plan(design)
    cases, is_sample = _cases(plan)
    path = Path(os.environ.get("RACK_CACHE_DIR") or platformdirs.user_cache_dir("relay-rack")) / _file_name(design)
    with suppress(*_UNREADABLE), path.open("rb") as file, np.load(file) as stored:
        return _bank(plan, cases, dict(stored))
    try:
        arrays = _simulate(design, cases, is_sample, progress)
    except BrokenProcessPool:
        raise RackError(f"a process that simulated the faults of {design.name} was ended; is memory short?") from None
    _keep(path, arrays)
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


def _file_name(design: Design) -> str:
    """It changes with the rack, and with the code that simulates it."""
    netlist, digest = design.netlist, hashlib.sha256()
    parts = [(spec.name, spec.kind.TYPE, sorted(spec.values.items())) for _, spec in sorted(netlist.parts.items())]
    sheets = {sheet: [list(map(str, path)) for path in paths] for sheet, paths in netlist.sheets.items()}
    wiring = [sorted(each) for each in (netlist.wires, netlist.neighbours, netlist.rings, netlist.buses.values())]
    rest = (netlist.wire_ohms, design.tracks, design.roads, design.settle, design.scenarios)
    digest.update(repr((parts, sheets, wiring, rest)).encode())
    for package in _SOURCES:
        for source in sorted((Path(__file__).parents[1] / package).rglob("*.py")):
            digest.update(source.read_bytes())
    return f"faults-{digest.hexdigest()[:24]}.npz"


def _simulate(
    design: Design, cases: list[Case], is_sample: bool, progress: Callable[[int, int], None]
) -> dict[str, Array]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS, 1 + len(cases) * len(design.netlist.parts) // 5000)
    total = len(cases) + 1
    progress(0, total)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _enter, (design,))
    try:
        kept, findings, rows = [], [], []
        for at, found in enumerate(pool.map(workshop.survey, cases, repeat(is_sample), chunksize=2)):
            if found:
                kept.append(at)
                findings.append(found[0])
                rows.append(found[1])
            progress(at + 1, total)
        if len(kept) < 2:
            raise RackError(f"{design.name} has no fault with a symptom that a trainee could find")
        healthy = pool.submit(workshop.healthy).result()
        reports = defaultdict(list)
        for row, finding in enumerate(findings):
            reports[finding.report["en"]].append(row)
        groups = list(reports.values())
        trees = pool.map(workshop.tree, ([rows[row] for row in group] for group in groups))
        answers = [
            ([group[at] for at in alike], steps)
            for group, tree in zip(groups, trees, strict=True)
            for alike, steps in tree
        ]
    finally:
        pool.shutdown(cancel_futures=True)
    progress(total, total)
    notes = json.dumps({"kept": kept, "findings": list(map(asdict, findings)), "answers": answers})
    sparse = {name: Sparse.of(healthy[at], [row[at] for row in rows]) for at, name in enumerate(ARRAYS)}
    arrays = {f"{name}.{piece}": getattr(each, piece) for name, each in sparse.items() for piece in PIECES}
    return arrays | {"notes": np.frombuffer(notes.encode(), np.uint8)}


def _enter(design: Design) -> None:
    """A child gives way to the running rack, and does not outlive its parent."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), 0x4000)  # this process, below normal
    else:
        with suppress(OSError):  # not relative to the daemon's, which may be raised
            os.setpriority(os.PRIO_PROCESS, 0, 5)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    workshop.open_for(design)


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _keep(path: Path, arrays: dict[str, Array]) -> None:
    """Whole or not at all. Without a folder to write in, the bank is prepared again next time."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            np.savez_compressed(Path(folder) / path.name, **arrays)  # type: ignore[arg-type]
            (Path(folder) / path.name).replace(path)


def _bank(plan: Plan, cases: list[Case], arrays: dict[str, Array]) -> Bank:
    notes = json.loads(arrays["notes"].tobytes())
    table = Table(plan, *(Sparse(*(arrays[f"{name}.{piece}"] for piece in PIECES)) for name in ARRAYS))
    findings = [Finding(**finding) for finding in notes["findings"]]
    return Bank(table, [cases[at] for at in notes["kept"]], findings, notes["answers"])
