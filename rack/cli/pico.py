"""`rack pico`."""

import subprocess
import sys
import time
from importlib.util import find_spec
from pathlib import Path

import click

from rack.errors import HardwareError
from rack.files.shipped import CONFIGS
from rack.hardware.pico import PicoBoard
from rack.hardware.pico_port import AUTO, PicoPort, find_pico

FIRMWARE = CONFIGS.parent / "firmware"
_COPY_SECONDS = 60
_BOOT_SECONDS = 10
_KEEP_OTHER_MAIN = """
import os
if 'main.py' in os.listdir():
    with open('main.py', 'rb') as main:
        is_ours = b'relay-rack firmware' in main.read(80)
    if not is_ours:
        name = 'main.py.old'
        while name in os.listdir():
            name += '.old'
        os.rename('main.py', name)
        print('kept the main.py that was there as', name)
"""


@click.group()
def pico() -> None:
    """Make a Raspberry Pi Pico into a board.

    \b
    rack pico install
    """


@pico.command()
@click.argument("device", default=AUTO)
def install(device: str) -> None:
    """Put the firmware on a Pico that has MicroPython, and check that it answers.

    DEVICE is its serial port; by default the one Pico on USB. Another program's main.py is kept as main.py.old.

    \b
    rack pico install
    rack pico install /dev/ttyACM0
    """
    if not find_spec("mpremote"):
        raise HardwareError("this needs mpremote, which comes with the `pico` extra: pip install mpremote")
    found = find_pico().device if device == AUTO else device
    if sys.platform != "win32":
        PicoPort(found).close()  # says better than mpremote why a port cannot be used
    _copy(found, [*sorted(FIRMWARE.glob("rack_*.py")), FIRMWARE / "main.py"])
    click.echo(f"installed: {found if sys.platform == 'win32' else _after_restart(device)}")


def _copy(device: str, files: list[Path]) -> None:
    steps = ["connect", f"port:{device}", "exec", _KEEP_OTHER_MAIN]
    for each in files:
        steps += ["+", "cp", each.name, f":{each.name}"]
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "mpremote", *steps, "+", "reset"],
            cwd=FIRMWARE,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_COPY_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise HardwareError(f"MicroPython does not answer on {device}; replug the Pico and try again") from None
    if done.returncode:
        cause = (done.stderr.strip() or done.stdout.strip() or "it gave no reason").splitlines()[-1]
        raise HardwareError(f"mpremote could not install on {device} ({cause}); is it a Pico with MicroPython?")
    for line in done.stdout.splitlines():
        if line.startswith("kept "):
            click.echo(line)


def _after_restart(device: str) -> str:
    give_up = time.monotonic() + _BOOT_SECONDS
    while True:
        time.sleep(0.5)
        try:
            return PicoBoard("pico", {"port": device}).probe()
        except HardwareError as error:
            if time.monotonic() > give_up:
                raise HardwareError(f"the firmware was copied, but has not started. {error}") from None
