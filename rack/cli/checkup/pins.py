"""The Pi, its pin library, and the header pins that a bench uses."""

import re
from collections.abc import Iterator
from importlib import metadata

from rack.cli.checkup.finding import Finding
from rack.cli.checkup.host import Host
from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.boards.pin_library import is_mock_asked, pin_library

_PULLED_UP_AT_BOOT = range(9)


def header_pins(bench: Bench | None) -> dict[int, str]:
    """The bench's own name for each header pin that it binds."""
    if bench is None:
        return {}
    pins = {bench.boards[each.board].header_pin(each.channel): each.pin for each in (*bench.outputs, *bench.inputs)}
    return {pin: name for pin, name in pins.items() if pin is not None}


def check_pins(host: Host, bench: Bench | None) -> Iterator[Finding]:
    is_needed = bool(header_pins(bench))
    if host.model:
        yield Finding("ok", "model", host.model)
    elif is_needed and not is_mock_asked():
        mend = "Run the bench on a Pi, use a Pico, or try it with GPIOZERO_PIN_FACTORY=mock."
        yield Finding("FAIL", "model", "not a Raspberry Pi, and the bench uses header pins", mend)
    else:
        yield Finding("ok" if bench else "warn", "model", "not a Raspberry Pi, so there are no header pins")
    if is_mock_asked():
        mend = "Unset GPIOZERO_PIN_FACTORY to use the real ones."
        yield Finding("warn", "pin library", "mock pins: no header pin will move", mend)
    elif host.model and (is_needed or bench is None):
        yield from _library()
        yield _permission(host)
        if bench:
            yield from _taken(host, header_pins(bench))
            yield from _at_boot(host, bench)


def _library() -> Iterator[Finding]:
    try:
        yield Finding("ok", "pin library", pin_library()[1])
    except HardwareError as error:
        yield Finding("FAIL", "pin library", str(error))
    if _is_installed("RPi.GPIO") and _is_installed("rpi-lgpio"):
        mend = "Uninstall both, then install RPi.GPIO again."
        yield Finding("warn", "pin library", "RPi.GPIO and rpi-lgpio overwrite each other's files", mend)


def _is_installed(name: str) -> bool:
    return any(True for _ in metadata.distributions(name=name))


def _permission(host: Host) -> Finding:
    devices = host.devices("gpiochip*") + host.devices("gpiomem*")
    if usable := [each for each in devices if host.may_use(each)]:
        return Finding("ok", "permissions", f"{usable[0]} can be used")
    if devices:
        mend = "Run `sudo usermod -aG gpio $USER`, and log in again."
        return Finding("FAIL", "permissions", f"no permission for {devices[0]}", mend)
    return Finding("FAIL", "permissions", "there is no /dev/gpiochip0", "In a container, pass that device in.")


def _taken(host: Host, pins: dict[int, str]) -> Iterator[Finding]:
    users: dict[int, tuple[str, str]] = {}
    if host.has("/dev/i2c-1"):
        users |= dict.fromkeys((2, 3), ("I2C", "dtparam=i2c_arm=on"))
    if host.devices("spidev0.*"):
        users |= dict.fromkeys(range(7, 12), ("SPI", "dtparam=spi=on"))
    if host.config("enable_uart")[-1:] == ["1"] and not host.is_pi_5:
        users |= dict.fromkeys((14, 15), ("the UART", "enable_uart=1"))
    for overlay in host.config("dtoverlay"):
        if overlay.startswith("w1-gpio"):
            moved = re.search(r"gpiopin=(\d+)", overlay)
            users[int(moved[1]) if moved else 4] = ("1-Wire", f"dtoverlay={overlay}")
        elif overlay.startswith("uart0-pi5"):
            users |= dict.fromkeys((14, 15), ("the UART", f"dtoverlay={overlay}"))
    for pin in sorted(pins.keys() & users.keys()):
        user, line = users[pin]
        mend = f"Use another pin, or take `{line}` out of {host.config_file} and reboot."
        yield Finding("FAIL", "pins", f"{pins[pin]} is BCM {pin}, which {user} uses", mend)


def _at_boot(host: Host, bench: Bench) -> Iterator[Finding]:
    levels = dict.fromkeys(_PULLED_UP_AT_BOOT, True) | host.boot_levels()
    on: dict[bool, list[int]] = {}
    for output in bench.outputs:
        pin, low = bench.boards[output.board].header_pin(output.channel), bool(output.channel.active_low)
        if pin is not None and levels.get(pin, False) != low:
            on.setdefault(low, []).append(pin)
    for low, pins in on.items():
        numbers = ",".join(map(str, sorted(pins)))
        mend = f"Add `gpio={numbers}=op,{'dh' if low else 'dl'}` to {host.config_file}."
        yield Finding("warn", "boot levels", f"BCM {numbers}: at the on level from boot until the rack starts", mend)
