"""`rack sim`."""

import sys
from collections.abc import Iterable
from io import BufferedIOBase
from pathlib import Path
from typing import cast

import click

from rack.cli.loading import building, design_from, warn
from rack.commands.lines import script_lines
from rack.commands.session import Session
from rack.commands.standard import virtual_session
from rack.files.problems import Problems
from rack.files.tree import read_text


@click.command()
@click.argument("rack")
@click.argument("script", default="-")
def sim(rack: str, script: str) -> None:
    """Run commands in virtual time.

    They come from SCRIPT or standard input. Answers go to standard output and errors to standard error. The exit
    status is 1 if the script leaves an error that it has not read or cleared.

    \b
    echo 'TRAIN:RUN "1",EAST,125,200; TIME:WAIT 60; EVENT:FETCH? "XR"' | rack sim aki
    """
    lines: Iterable[str]
    if script == "-":
        lines = script_lines(cast(BufferedIOBase, sys.stdin.buffer)) if sys.stdin else []
    else:
        lines = read_text(Path(script), Problems()).split("\n")
    design = design_from(rack)
    with building():
        session = virtual_session(design)
    _run(session, lines, "stdin" if script == "-" else script)
    sys.exit(1 if session.status.errors else 0)


def _run(session: Session, lines: Iterable[str], source: str) -> None:
    errors: list[str] = []
    session.status.on_error = errors.append
    for number, line in enumerate(lines, 1):
        answer = session.execute_now(line)
        if answer is not None:
            print(answer, flush=True)
        while errors:
            warn(f"{source}:{number}: {errors.pop(0)}")
