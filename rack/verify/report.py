"""What a sweep tried, and what it found."""

from collections import Counter
from dataclasses import dataclass, field

from rack.circuit.faults import Fault, Kind
from rack.railway.design import Design
from rack.verify.candidates import KINDS

WRONG_SIDE, RIGHT_SIDE, HIDDEN = "wrong-side", "right-side", "hidden"
ACCEPTED = "accepted"
COLUMNS = (WRONG_SIDE, ACCEPTED, RIGHT_SIDE, HIDDEN)
NO_FAULT = "none"


@dataclass(frozen=True)
class Options:
    kinds: tuple[Kind, ...] = KINDS
    points: int = 2
    """Moments during each scenario at which a fault is put in, beside the one before it."""
    tolerance: float = 0.2
    """Of relay times; 0 tries no races."""
    double: bool = False
    workers: int | None = None


@dataclass(frozen=True)
class Finding:
    fault: str
    """As it follows `FAULt:INJect`; two with ` + ` between them; `none`; or `RACE` with the relay times."""
    requirement: str
    """Its name. For a race that breaks none, what the sound rack does and this one does not."""
    scenario: str
    time: int
    script: tuple[str, ...]
    """It ends at `time`, with the requirement broken."""
    faults: tuple[Fault, ...] = ()
    parts: tuple[str, ...] = ()
    """For a race, the keys of the parts in it."""
    reason: str = ""
    """Why the rack file accepts it, if it does."""
    like: str = ""
    """The first of the faults that act alike with this one."""


@dataclass
class Report:
    design: Design
    options: Options
    planned: int = 0
    """Single faults."""
    verdicts: dict[Fault, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    """One for each fault, or pair, and requirement that it breaks. The accepted ones are among them."""
    races: list[Finding] = field(default_factory=list)
    excluded: dict[str, list[Fault]] = field(default_factory=dict)
    buzzing: list[Fault] = field(default_factory=list)
    """Those that made something buzz, so that a run was judged only as far as it got."""
    arisen: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)
    has_begun: bool = False
    """Whether the scenarios have been run with no fault."""
    pairs: int = 0
    runs: int = 0
    seconds: float = 0.0
    is_partial: bool = False

    @property
    def numbered(self) -> list[tuple[int, Finding]]:
        """Findings and races, the accepted ones last, with the numbers that every form of the report gives them."""
        return list(enumerate(sorted(self.findings + self.races, key=lambda each: bool(each.reason)), 1))

    def counts(self) -> dict[Kind, list[int]]:
        """Of single faults, in the order of `COLUMNS`."""
        refused = {each.faults[0] for each in self.findings if len(each.faults) == 1 and not each.reason}
        counts = Counter(
            (fault.kind, ACCEPTED if verdict == WRONG_SIDE and fault not in refused else verdict)
            for fault, verdict in self.verdicts.items()
        )
        return {kind: [counts[kind, column] for column in COLUMNS] for kind in self.options.kinds}

    @property
    def never_arisen(self) -> list[str]:
        return [] if self.is_partial else [each.name for each in self.design.requires if each.name not in self.arisen]

    @property
    def exit_status(self) -> int:
        if self.is_partial or any(not each.reason for each in self.findings + self.races):
            return 1
        return 2 if self.never_arisen else 0
