"""`rack routes`."""

import json

import click
from rich.console import Console
from rich.table import Table

from rack.cli.loading import design_from
from rack.errors import BadValueError
from rack.railway.station.plan import POSITIONS
from rack.railway.station.routes import Route, all_routes, conflicts


@click.command()
@click.argument("rack")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for a program.")
def routes(rack: str, as_json: bool) -> None:
    """List a station's routes, with their buttons, points, sections and conflicts.

    Of several paths between two signals, the second and later ones are marked (2), (3). Point keys choose them.

    \b
    rack routes waalwijk
    """
    design = design_from(rack)
    if design.station is None:
        raise BadValueError(f"{design.name} has no station, and so no routes")
    found = all_routes(design.station)
    names = {
        route: f"{route.begin} to {route.goal}" + (f" ({rank})" if rank > 1 else "")
        for paths in found
        for rank, route in enumerate(paths, 1)
    }
    against = {route: [names[each] for each in others] for route, others in conflicts(list(names)).items()}
    if as_json:
        preferred = {paths[0] for paths in found}
        records = [_record(route, name, route in preferred, against[route]) for route, name in names.items()]
        click.echo(json.dumps(records, indent=2))
        return
    table = Table("Route", "Buttons", "Points", "Sections", "Conflicts", show_lines=True)
    for route, name in names.items():
        points = ", ".join(f"{each}\N{NO-BREAK SPACE}{POSITIONS[at][0]}" for each, at in route.points.items())
        others = ", ".join(each.replace(" ", "\N{NO-BREAK SPACE}") for each in against[route])
        table.add_row(name, f"{route.begin}PB {route.exit_button}", points, " ".join(route.sections), others)
    Console(markup=False, emoji=False).print(table)


def _record(route: Route, name: str, is_preferred: bool, against: list[str]) -> dict[str, object]:
    return {
        "name": name,
        "from": route.begin,
        "to": route.goal,
        "heading": "EAST" if route.way > 0 else "WEST",
        "preferred": is_preferred,
        "buttons": [f"{route.begin}PB", route.exit_button],
        "points": {each: POSITIONS[at] for each, at in route.points.items()},
        "sections": route.sections,
        "conflicts": against,
    }
