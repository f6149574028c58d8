"""`rack list` and `rack schema`."""

import json
import shutil
import textwrap

import click
import yaml

from rack.circuit.parts.catalogue import MODELS
from rack.circuit.parts.relay import Relay
from rack.files.schema import bench_schema, rack_schema
from rack.files.shipped import shipped
from rack.quantities import show
from rack.settings import Number, Values

_NAMES = 24
"""The width of the column of names."""


@click.command("list")
@click.argument("what", type=click.Choice(["racks", "benches", "relays"], case_sensitive=False), required=False)
def list_shipped(what: str | None) -> None:
    """List the shipped racks and benches, or the relay catalogue.

    \b
    rack list
    rack list relays
    """
    if what == "relays":
        for name, model in MODELS.items():
            _row(name, model.about)
            if model.sourced:
                _row("", f"{_figures(model.sourced)}. Source: {model.source}")
            if model.assumed:
                _row("", f"Assumed: {_figures(model.assumed)}")
        return
    for folder in [what] if what else ["racks", "benches"]:
        click.echo(f"{folder}:")
        for name, path in sorted(shipped(folder).items()):
            about = next(line for line in path.read_bytes().splitlines() if line.startswith(b"about:"))
            _row(name, yaml.safe_load(about)["about"].replace("`", ""))


def _row(name: str, text: str) -> None:
    first = f"  {name:{_NAMES}} "
    width = max(shutil.get_terminal_size().columns - 1, 2 * _NAMES)
    indent = " " * (_NAMES + 3)
    click.echo(textwrap.fill(text, width, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False))


def _figures(values: Values) -> str:
    figures = []
    for key, value in values.items():
        setting = Relay.SETTINGS[key]
        if isinstance(setting, Number):
            text = show(value, setting.unit)
        else:
            text = value if isinstance(value, str) else " ".join(map("-".join, value))
        figures.append(f"{key} {text or 'none'}")
    return ", ".join(figures)


@click.command()
@click.argument("kind", type=click.Choice(["rack", "bench"], case_sensitive=False), default="rack")
def schema(kind: str) -> None:
    """Print the JSON Schema of rack or bench files, for an editor.

    \b
    rack schema bench > bench.schema.json
    """
    click.echo(json.dumps(rack_schema() if kind == "rack" else bench_schema(), indent=1))
