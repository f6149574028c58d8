"""`rack list` and `rack schema`."""

import json

import click
import yaml

from rack.circuit.parts.catalogue import MODELS
from rack.circuit.parts.relay import Relay
from rack.files.schema import bench_schema, rack_schema
from rack.files.shipped import shipped
from rack.quantities import show
from rack.settings import Number, Values


@click.command("list")
@click.argument("what", type=click.Choice(["racks", "benches", "relays"], case_sensitive=False), required=False)
def list_shipped(what: str | None) -> None:
    """List the shipped racks and benches, or the relay catalogue.

    \b
    rack list relays
    """
    if what == "relays":
        for name, model in MODELS.items():
            click.echo(f"{name}: {model.about}\n  {_figures(model.sourced)}\n    source: {model.source}")
            click.echo(f"  {_figures(model.assumed)}\n    assumed")
        return
    for folder in [what] if what else ["racks", "benches"]:
        click.echo(f"{folder}:")
        for name, path in shipped(folder).items():
            click.echo(f"  {name:24} {yaml.safe_load(path.read_bytes())['about']}")


def _figures(values: Values) -> str:
    figures = []
    for key, value in values.items():
        setting = Relay.SETTINGS[key]
        text = show(value, setting.unit) if isinstance(setting, Number) else " ".join(map("-".join, value))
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
