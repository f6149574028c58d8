"""A report for people: one HTML file that needs nothing else."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from importlib.resources import files

from rack import __version__
from rack.commands.faults import fault_parameters
from rack.drawing.lettering import escape
from rack.drawing.sheets.marking import Extract
from rack.verify.pictures import Pictures
from rack.verify.report import COLUMNS, HIDDEN, NO_FAULT, Finding, Report
from rack.verify.wording import cautions, claim, conclusion, counted, replay, requirement_of, scope

_MOST_CHARTS = 200
_MOST_DRAWN = 3_000_000
"""Characters of drawings."""
_MOST_CASES = 1500
_MOST_UNFOLDED = 150

Case = list[list[Finding]]
"""For each requirement that some alike faults break, a finding for each of those faults."""


def as_html(report: Report, is_hurried: Callable[[], bool] = lambda: False) -> str:
    """Once it is hurried, it makes no more drawings."""
    return "\n".join(_Page(report, is_hurried).lines())


class _Page:
    def __init__(self, report: Report, is_hurried: Callable[[], bool]) -> None:
        self._report, self._is_hurried = report, is_hurried
        self._numbers = {finding: number for number, finding in report.numbered}
        self._sheets: dict[str, tuple[int, str]] = {}
        """Each is in the file once, however often it is shown."""
        self._charts = self._drawn = 0

    @cached_property
    def _pictures(self) -> Pictures:
        return Pictures(self._report)

    def lines(self) -> Iterator[str]:
        report = self._report
        title = escape(f"Fault sweep of {report.design.name}{' (partial)' * report.is_partial}")
        style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
        yield '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">'
        yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
        yield f"<title>{title}</title><style>{style}</style></head><body><h1>{title}</h1>"
        yield f'<p class="verdict {"bad" if report.exit_status else "good"}">{escape(conclusion(report))}</p>'
        yield f"<p>{escape(scope(report))}</p>"
        yield from (f'<p class="caution">{escape(line)}</p>' for line in cautions(report))
        yield from self._summary()
        yield from self._findings()
        yield from self._lists()
        yield f"<footer>relay-rack {__version__}, {counted(report.runs, 'run')} in {report.seconds:.1f} s</footer>"
        yield '<svg width="0" height="0" aria-hidden="true"><defs>'
        yield from (f'<g id="sheet-{number}">{body}</g>' for number, body in self._sheets.values())
        yield "</defs></svg></body></html>\n"

    def _summary(self) -> Iterator[str]:
        report = self._report
        if counts := {kind.name.lower(): row for kind, row in report.counts().items()}:
            counts["all"] = [sum(column) for column in zip(*counts.values(), strict=True)]
            rows = ([kind, *(f"{count:,}" for count in row)] for kind, row in counts.items())
            yield "<h2>Single faults</h2>" + _table(["Kind", *map(str.capitalize, COLUMNS)], rows, "counts")
            yield '<p class="note">A wrong-side fault breaks a requirement. A right-side one breaks none and has a '
            yield "symptom. A hidden one has no symptom in these scenarios.</p>"
        numbers = defaultdict(list)
        for finding, number in self._numbers.items():
            numbers[finding.requirement, bool(finding.reason)].append(number)

        def link(some: list[int]) -> str:
            return f'<a href="#finding-{some[0]}">{len(some):,}</a>' if some else "0"

        rows = (
            [escape(each.name), escape(claim(each)), link(numbers[each.name, False]), link(numbers[each.name, True])]
            for each in report.design.requires
        )
        yield "<h2>Requirements</h2>" + _table(["Name", "Says", "Findings", "Accepted"], rows, "requirements")
        yield f"<p>Scenarios: {escape('; '.join(report.design.scenarios))}.</p>"

    def _findings(self) -> Iterator[str]:
        cases, heading = _cases(self._numbers), ""
        for case in cases[:_MOST_CASES]:
            if heading != (wanted := "Accepted findings" if case[0][0].reason else "Findings"):
                heading = wanted
                yield f'<h2>{heading}</h2><p class="note">Sheets show the sound rack at rest, with the fault in red; '
                yield "a cross is a cut wire. In a chart, the dotted line is what the part does with no fault.</p>"
            yield from self._case(case)
        if rest := sum(len(findings) for case in cases[_MOST_CASES:] for findings in case):
            yield f'<p class="caution">{counted(rest, "more finding")}: see --json.</p>'

    def _case(self, case: Case) -> Iterator[str]:
        first, *others = case[0]
        is_drawn = self._charts < _MOST_CHARTS and self._drawn < _MOST_DRAWN and not self._is_hurried()
        yield f'<article class="{"accepted" if first.reason else "finding"}"><header>'
        yield f"<h3>{'With no fault' if first.fault == NO_FAULT else escape(first.fault)}</h3>"
        if others:
            yield f"<p>Or, to the same effect, any one of: {_faults(each.fault for each in others)}</p>"
        if first.reason:
            yield f'<p class="reason">Accepted: {escape(first.reason)}</p>'
        yield "</header>"
        if is_drawn:
            yield from map(self._extract, self._pictures.sheets(case[0]))
        else:
            yield '<p class="note">Not drawn. --faults narrows the sweep, and leaves more room for drawings.</p>'
        for findings in case:
            finding, numbers = findings[0], [self._numbers[each] for each in findings]
            requirement = requirement_of(self._report, finding)
            says = claim(requirement) if requirement else "but not with these relay times"
            yield f'<section id="finding-{numbers[0]}"><h4>{"Breaks: " * bool(requirement)}'
            yield f"{escape(finding.requirement)}</h4><p>{escape(says[0].upper() + says[1:])}. "
            yield f"Scenario: {escape(finding.scenario)}. No. {', '.join(map(str, numbers))}.</p>"
            if is_drawn:
                chart = self._pictures.chart(finding).svg()
                self._charts, self._drawn = self._charts + 1, self._drawn + len(chart)
                yield f'<figure class="chart">{chart}</figure>'
            script = "\n".join(map(escape, replay(self._report, finding)))
            yield f"<pre>{script}</pre></section>"
        yield "</article>"

    def _extract(self, extract: Extract) -> str:
        sheet = extract.sheet
        if sheet.title not in self._sheets:
            self._sheets[sheet.title] = len(self._sheets), sheet.body
            self._drawn += len(sheet.body)
        used = f'<use href="#sheet-{self._sheets[sheet.title][0]}"/>'
        body = f'<g transform="translate(0 {-extract.top:g})">{used}{extract.marks}</g>'
        svg = replace(sheet, height=round(extract.height), body=body).svg()
        return f'<figure class="sheet"><figcaption>From sheet {escape(sheet.title)}</figcaption>{svg}</figure>'

    def _lists(self) -> Iterator[str]:
        report = self._report
        if report.excluded:
            yield "<h2>Excluded by construction</h2><p>These faults were not tried.</p>"
            for why, faults in report.excluded.items():
                yield _folded(f"The relay's construction says that {why}", list(map(fault_parameters, faults)))
        if report.buzzing:
            yield "<h2>Buzzing</h2>" + _folded("Judged only in part", sorted(map(fault_parameters, report.buzzing)))
        hidden = defaultdict(list)
        for fault, verdict in report.verdicts.items():
            if verdict == HIDDEN:
                hidden[fault.kind].append(fault_parameters(fault))
        if hidden:
            more = "They were paired with second faults." if report.options.double else "--double tries such pairs."
            yield f"<h2>Hidden faults</h2><p>Unnoticed, each can stay until another fault joins it. {more}</p>"
            for kind in filter(hidden.__contains__, report.options.kinds):
                yield _folded(kind.name.capitalize(), sorted(hidden[kind]))


def _cases(findings: Iterable[Finding]) -> list[Case]:
    """Those that are not accepted come first."""
    alike = defaultdict(list)
    for each in findings:
        alike[each.like or each.fault, each.requirement, each.reason].append(each)
    cases = defaultdict(list)
    for some in alike.values():
        cases[some[0].reason, *(each.fault for each in some)].append(some)
    reasons = {reason: rank for rank, reason in enumerate(dict.fromkeys(key[0] for key in cases))}
    return sorted(cases.values(), key=lambda case: reasons[case[0][0].reason])


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], name: str) -> str:
    head = "".join(f"<th>{each}</th>" for each in headings)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<table class="{name}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def _faults(faults: Iterable[str]) -> str:
    return " ".join(f"<code>{escape(each)}</code>" for each in faults)


def _folded(heading: str, faults: list[str]) -> str:
    summary = f"<summary>{escape(heading)}: {counted(len(faults), 'fault')}</summary>"
    return f"<details{' open' * (len(faults) <= _MOST_UNFOLDED)}>{summary}<p>{_faults(faults)}</p></details>"
