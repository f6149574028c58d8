"""A sweep's report in the terminal."""

from collections import Counter

from rich.console import Console
from rich.table import Table

from rack.verify.report import COLUMNS, Report
from rack.verify.wording import cautions, conclusion, counted, replay, scope

_MOST_ROWS = 40


def print_report(report: Report, rack: str) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    if report.verdicts:
        console.print(_verdicts(report))
    findings = [each for each in report.findings + report.races if not each.reason]
    if findings:
        table = Table("", "Fault", "Breaks", "Scenario")
        for column in table.columns:
            column.overflow = "fold"
        for number, each in enumerate(findings[:_MOST_ROWS], 1):
            table.add_row(str(number), each.fault, each.requirement, each.scenario)
        console.print(table)
        if len(findings) > _MOST_ROWS:
            console.print(f"And {len(findings) - _MOST_ROWS:,} more: see --html or --json.")
        console.print(f"`rack sim {rack} FILE` replays the first from this script; --scripts writes them all:\n")
        console.print("".join(f"  {line}\n" for line in replay(report, findings[0])), soft_wrap=True)
    for reason, count in Counter(each.reason for each in report.findings + report.races if each.reason).items():
        console.print(f"Accepted, {counted(count, 'finding')}: {reason}")
    for why, faults in report.excluded.items():
        relays = list(dict.fromkeys(fault.place[0].split()[0] for fault in faults))
        names = ", ".join(relays[:8]) + (f" and {len(relays) - 8} more" if len(relays) > 8 else "")
        console.print(
            f"Not tried, {counted(len(faults), 'fault')} of a relay whose construction says that {why}: {names}"
        )
    for line in cautions(report):
        console.print(line, style="yellow")
    console.print(scope(report))
    console.print(conclusion(report), style="bold red" if report.exit_status else "bold green")


def _verdicts(report: Report) -> Table:
    table = Table(title=f"{report.design.name}: single faults")
    table.add_column("Kind")
    for heading in COLUMNS:
        table.add_column(heading.capitalize(), justify="right")
    for kind, counts in report.counts().items():
        table.add_row(kind.name.lower(), *(f"{count:,}" for count in counts))
    return table
