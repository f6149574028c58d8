"""Loads the files that a command names, with warnings on standard error."""

import gc

import click

from rack.files.rack_file import load_rack
from rack.railway.design import Design


def warn(message: str) -> None:
    click.echo(message, err=True)


def design_from(name: str) -> Design:
    gc.disable()  # reading makes many objects and no garbage; collecting would double its time
    try:
        return load_rack(name, warn)
    finally:
        gc.freeze()
        gc.enable()
