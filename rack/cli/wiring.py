"""`rack wiring`."""

from pathlib import Path

import click

from rack.cli.loading import design_from, warn
from rack.drawing.wiring.boot import boot_lines
from rack.drawing.wiring.harness import RenderError, harness, render
from rack.drawing.wiring.planner import plan_of
from rack.drawing.wiring.sheet import sheet
from rack.drawing.wiring.wear import wear_warnings
from rack.files.bench_file import load_bench


@click.command()
@click.argument("rack")
@click.option("--bench", metavar="BENCH", required=True, help="The bench to build.")
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to; by default BENCH-wiring, here.",
)
def wiring(rack: str, bench: str, out: Path | None) -> None:
    """Write the sheets from which to build a bench.

    sheet.md has the parts list and the connection table, config-lines.txt the Pi's boot settings, and harness.yaml
    the input for WireViz. If that is installed, harness.svg is the drawing.

    \b
    rack wiring aki --bench aki-12v
    """
    design = design_from(rack)
    bound = load_bench(bench, design.netlist, warn)
    plan = plan_of(design, bound)
    plan.warnings += wear_warnings(design, bound)
    for warning in plan.warnings:
        warn(warning)
    files = {"harness.yaml": harness(plan), "harness.svg": "", "config-lines.txt": boot_lines(plan, bound)}
    try:
        files["harness.svg"] = render(files["harness.yaml"])
    except RenderError as error:
        warn(f"warning: no harness.svg; {error}")
    files["sheet.md"] = sheet(plan, files["config-lines.txt"], has_drawing=bool(files["harness.svg"]))
    folder = out or Path(f"{bound.path.stem}-wiring")
    if bound.path.resolve() == (folder / "harness.yaml").resolve():
        raise click.BadParameter("harness.yaml there is the bench file itself", param_hint="--out")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in sorted(files.items()):
        if text:
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
            click.echo(folder / name)
        else:
            (folder / name).unlink(missing_ok=True)  # one from an earlier run would no longer be true
