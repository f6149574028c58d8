"""Loads the files that a command names, with warnings on standard error."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import click

from rack.files.rack_file import load_rack
from rack.railway.design import Design


def warn(message: str) -> None:
    click.echo(message, err=True)


@contextmanager
def building() -> Iterator[None]:
    """Around work that makes many lasting objects and no garbage. Collecting would double its time, now and later."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def design_from(name: str) -> Design:
    with building():
        return load_rack(name, warn)
