"""`rack verify`."""

import json
import os
import re
import signal
import sys
import threading
from pathlib import Path

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TextColumn, TimeRemainingColumn

from rack.circuit.faults import Kind
from rack.cli.loading import design_from, warn
from rack.cli.verify_table import print_report
from rack.errors import BadValueError, UnknownNameError, offer, quoted
from rack.railway.design import Design
from rack.verify.candidates import KINDS
from rack.verify.documents import as_json, as_junit
from rack.verify.page import as_html
from rack.verify.report import Options, Report
from rack.verify.sweep import sweep
from rack.verify.wording import conclusion, replay

_FILE = click.Path(dir_okay=False, path_type=Path)
_NAMES = {kind.name.lower(): kind for kind in KINDS}
_SHORT_FORMS = {"res": "resistance", "shor": "short", "eart": "earth", "stuc": "stuck"}


@click.command()
@click.argument("rack")
@click.option("--faults", metavar="KIND,...", help=f"Of {', '.join(_NAMES)}; or none. All by default.")
@click.option("--double", is_flag=True, help="Also pair every hidden fault with a second one.")
@click.option("--points", type=click.IntRange(0, 100), default=Options.points, show_default=True,
              help="Moments during each scenario at which a fault is put in.")  # fmt: skip
@click.option("--tolerance", type=click.IntRange(0, 90), default=round(100 * Options.tolerance), show_default=True,
              metavar="PERCENT", help="How far relay times are varied; 0 tries no races.")  # fmt: skip
@click.option("--jobs", type=click.IntRange(1, 256), help="Processes; one for each core by default.")
@click.option("--json", "prints_json", is_flag=True, help="Print JSON in place of the table.")
@click.option("--html", type=_FILE, help="Write a report with drawings to this file.")
@click.option("--junit", type=_FILE, help="Write JUnit XML to this file.")
@click.option("--scripts", type=click.Path(file_okay=False, path_type=Path), help="Write each finding's script here.")
def verify(
    rack: str,
    faults: str | None,
    double: bool,
    points: int,
    tolerance: int,
    jobs: int | None,
    prints_json: bool,
    html: Path | None,
    junit: Path | None,
    scripts: Path | None,
) -> None:
    """Find the faults under which a rack breaks its own requirements.

    It runs the rack's scenarios with no fault, with each single fault, and with other relay times. The exit status
    is 1 for a finding or an interrupted sweep, and 2 for a requirement whose condition never arose.

    \b
    rack verify aki --html aki.html
    rack verify aki --faults earth --double
    """
    options = Options(_kinds(faults), points, tolerance / 100, double, jobs)
    for path in filter(None, (html, junit, scripts)):  # before the sweep, whose result must not be lost
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise BadValueError(f"cannot write {path}: its folder is missing or closed")
    report = _sweep(design_from(rack), options)
    hurry = threading.Event()  # from here on Ctrl-C only leaves out drawings, so that no file is left half written
    signal.signal(signal.SIGINT, lambda *_: hurry.set())
    if html:
        html.write_text(as_html(report, hurry.is_set), encoding="utf-8")
    if junit:
        junit.write_bytes(as_junit(report))
    if scripts:
        _write_scripts(report, scripts)
    if prints_json:
        click.echo(json.dumps(as_json(report), indent=2))
        for line in report.warnings:
            warn(line)
        if report.exit_status:
            warn(": ".join([conclusion(report), *filter(None, [", ".join(report.never_arisen)])]))
    else:
        print_report(report, rack)
    sys.exit(report.exit_status)


def _kinds(text: str | None) -> tuple[Kind, ...]:
    words = [word.strip().lower() for word in (text or "all").split(",")]
    words = [_SHORT_FORMS.get(word, word) for word in words if word] or ["all"]
    for word in words:
        if word in ("int", "intermittent"):
            raise BadValueError("intermittent faults are not swept: `open` cuts the same places, also mid-scenario")
        if word not in (*_NAMES, "all", "none"):
            raise UnknownNameError(f"unknown kind of fault {quoted(word)}{offer(word, _NAMES)}")
    return tuple(kind for name, kind in _NAMES.items() if name in words or "all" in words)


def _sweep(design: Design, options: Options) -> Report:
    console = Console(stderr=True)
    columns = (TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        tasks: dict[str, TaskID] = {}

        def show(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bar.add_task(stage)
            bar.update(tasks[stage], completed=done, total=total)

        return sweep(design, options, show)


def _write_scripts(report: Report, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for path in folder.iterdir():  # an earlier sweep's would pass for findings of this one
        if re.fullmatch(r"(finding|accepted)-\d+\.scpi", path.name):
            path.unlink()
    for number, finding in report.numbered:
        name = f"{'accepted' if finding.reason else 'finding'}-{number}.scpi"
        (folder / name).write_text("\n".join([*replay(report, finding), ""]), encoding="utf-8")
