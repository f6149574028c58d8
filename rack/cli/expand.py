"""`rack expand`."""

import click

from rack.cli.loading import design_from
from rack.files.writer import rack_text


@click.command()
@click.argument("rack")
def expand(rack: str) -> None:
    """Print a rack as one plain rack file, with its units and layouts written out as circuits.

    \b
    rack expand line > my-line.yaml
    """
    click.echo(rack_text(design_from(rack)).encode(), nl=False)
