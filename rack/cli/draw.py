"""`rack draw`."""

import re
from collections.abc import Iterable
from pathlib import Path

import click

from rack.cli.loading import design_from
from rack.drawing.frame import Drawing
from rack.drawing.scenario import play
from rack.drawing.sheets import Sheets, closed_contacts
from rack.drawing.timing import timing_drawing
from rack.errors import BadValueError, UnknownNameError, offer, quoted
from rack.railway.design import Design
from rack.railway.simulation import Simulation


@click.command()
@click.argument("rack")
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to; by default RACK-drawings, here.",
)
@click.option("--sheet", "sheets", metavar="NAME", multiple=True, help="Only this sheet. May be repeated.")
@click.option("--timing", metavar="SCENARIO", help="Write a timing chart of this scenario of the rack.")
@click.option(
    "--part",
    "parts",
    metavar="NAME",
    multiple=True,
    help="A row of the timing chart. May be repeated; by default all that changes but lamps and flashers.",
)
def draw(rack: str, out: Path | None, sheets: tuple[str, ...], timing: str | None, parts: tuple[str, ...]) -> None:
    """Write a rack's circuit sheets, or a timing chart, as SVG for printing.

    \b
    rack draw aki
    rack draw aki --sheet "balance circuit"
    rack draw aki --timing eastbound --part 1TR --part XR
    """
    if parts and timing is None:
        raise click.UsageError("--part chooses the rows of a timing chart; add --timing SCENARIO")
    design = design_from(rack)
    files = _sheets(design, sheets) if sheets or timing is None else {}
    if timing is not None:
        scenario = _named("scenario", timing, design.scenarios)
        files[f"timing-{_file_name(scenario)}.svg"] = _chart(design, scenario, parts)
    folder = out or Path(f"{_file_name(design.name)}-drawings")
    folder.mkdir(parents=True, exist_ok=True)
    for name, drawing in files.items():
        (folder / name).write_text(drawing.svg(), encoding="utf-8", newline="\n")
        click.echo(folder / name)


def _sheets(design: Design, wanted: tuple[str, ...]) -> dict[str, Drawing]:
    netlist = design.netlist
    if not netlist.sheets:
        raise BadValueError(f"{design.name} has no circuits to draw")
    chosen = {_named("sheet", name, netlist.sheets) for name in wanted} or set(netlist.sheets)
    sheets = Sheets(netlist, closed_contacts(netlist, Simulation(design).circuit))
    count = len(netlist.sheets)
    return {
        f"{number:0{max(2, len(str(count)))}}-{_file_name(sheet)}.svg": sheets.drawing(sheet).on_paper(
            [("CIRCUIT", sheet), ("RACK", design.name), ("SHEET", f"{number} of {count}")]
        )
        for number, sheet in enumerate(netlist.sheets, 1)
        if sheet in chosen
    }


def _chart(design: Design, scenario: str, names: tuple[str, ...]) -> Drawing:
    rows, seconds = play(design, scenario, names)
    return timing_drawing(rows, 0, seconds).on_paper([("TIMING CHART", scenario), ("RACK", design.name)])


def _named(what: str, name: str, known: Iterable[str]) -> str:
    matches = [each for each in known if each.casefold() == name.casefold()]
    if not matches:
        raise UnknownNameError(f"unknown {what} {quoted(name)}{offer(name, known) or f'; this rack has no {what}s'}")
    return name if name in matches else matches[0]


def _file_name(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", name.lower())[:60].strip("-") or "unnamed"
