"""The `rack` command. Each subcommand is imported only when it is called, so that all of them start quickly."""

import os
import sys
from importlib import import_module

import click

from rack import __version__
from rack.errors import RackError

_MODULES = {
    "demo": "demo",
    "list": "reference",
    "new": "new",
    "run": "run",
    "sim": "sim",
    "check": "check",
    "verify": "verify",
    "expand": "expand",
    "routes": "routes",
    "train": "train",
    "draw": "draw",
    "adjust": "adjust",
    "doctor": "doctor",
    "walk": "walk",
    "wiring": "wiring",
    "off": "off",
    "pico": "pico",
    "replay": "replay",
    "schema": "reference",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        module = import_module(f"rack.cli.{_MODULES[cmd_name]}")
        return next(each for each in vars(module).values() if isinstance(each, click.Command) and each.name == cmd_name)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="relay-rack")
def rack() -> None:
    """Dutch railway relay racks as wired circuits, in virtual time or on real pins.

    RACK and BENCH are a path, or the name of a shipped file (see `rack list`).

    Exit status: 0 fine, 1 a script or requirement failed or the rack had to stop, 2 a bad file or call.

    \b
    rack demo
    rack new mine --from stick
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        rack(prog_name="rack")
    except RackError as error:
        click.echo(error, err=True)
        sys.exit(error.exit_status)
    except OSError as error:
        click.echo(f"{error.filename or 'rack'}: {error.strerror or error}", err=True)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # so that Python's last flush cannot fail as well
        sys.exit(2)
