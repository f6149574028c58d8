"""A sweep's report in the terminal."""

from collections import Counter

from rich.console import Console
from rich.table import Table

from rack.verify.report import HIDDEN, RIGHT_SIDE, WRONG_SIDE, Report
from rack.verify.wording import conclusion, counted, replay, scope

_MOST_ROWS = 40


def print_report(report: Report, rack: str) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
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
            console.print(f"{len(findings) - _MOST_ROWS:,} more are in --json and --html.")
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
    if report.buzzing:
        console.print(f"{counted(len(report.buzzing), 'fault')} made the rack buzz; those runs were cut short.")
    for name in report.never_arisen:
        console.print(f"The condition of `{name}` never arose: add a scenario in which it does.", style="red")
    console.print(scope(report))
    console.print(conclusion(report), style="bold red" if report.exit_status else "bold green")


def _verdicts(report: Report) -> Table:
    table = Table(title=f"{report.design.name}: single faults")
    table.add_column("Kind")
    for heading in ("Wrong-side", "Accepted", "Right-side", "Hidden"):
        table.add_column(heading, justify="right")
    refused = {each.faults[0] for each in report.findings if len(each.faults) == 1 and not each.reason}
    counts = Counter(
        (fault.kind, "accepted" if verdict == WRONG_SIDE and fault not in refused else verdict)
        for fault, verdict in report.verdicts.items()
    )
    for kind in report.options.kinds:
        table.add_row(
            kind.name.lower(), *(f"{counts[kind, each]:,}" for each in (WRONG_SIDE, "accepted", RIGHT_SIDE, HIDDEN))
        )
    return table
