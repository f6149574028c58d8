"""The serial port, which is looked at and not opened: opening it would discard what waits there."""

import re
from collections.abc import Iterator

from rack.cli.checkup.finding import Finding
from rack.cli.checkup.host import Host
from rack.cli.checkup.pins import header_pins
from rack.hardware.bench import Bench

_DEFAULT = "/dev/serial0"
_RASPI_CONFIG = "In `sudo raspi-config`, Interface Options, Serial Port: login shell no, hardware yes. Then reboot."


def check_port(host: Host, bench: Bench | None, asked: str | None) -> Iterator[Finding]:
    """Unless a port is asked for, the Pi's own is looked at, and its faults are only warnings."""
    device = asked or _DEFAULT
    if device.lower() == "pty" or not (asked or host.has(device)):
        return
    faults = list(_faults(host, bench, device))
    for text, mend in faults:
        yield Finding("FAIL" if asked else "warn", "serial port", text, mend)
    name = host.real_name(device)
    if host.is_pi_5 and name == "ttyAMA10":
        mend = f"For BCM 14 and 15 add `dtoverlay=uart0-pi5` to {host.config_file}, and use /dev/ttyAMA0."
        yield Finding("warn", "serial port", f"{device} is the debug connector, not the header", mend)
    elif host.model and name == "ttyS0":
        mend = f"Add `dtoverlay=disable-bt` to {host.config_file}, and run `sudo systemctl disable hciuart`."
        yield Finding("warn", "serial port", f"{device} is the mini UART, whose speed follows the core clock", mend)
    elif not faults:
        yield Finding("ok", "serial port", f"{device} can be used, and has no console")


def _faults(host: Host, bench: Bench | None, device: str) -> Iterator[tuple[str, str]]:
    name = host.real_name(device)
    is_uart = bool(host.model) and name in ("serial0", "ttyS0", "ttyAMA0")
    if not host.has(device):
        others = ", ".join(each for pattern in ("serial?", "tty[AUG]*") for each in host.devices(pattern)) or "none"
        yield f"there is no {device}", _RASPI_CONFIG if is_uart else f"Plug it in, or use another (found: {others})."
        return
    if not host.may_use(device):
        yield f"no permission for {device}", "Run `sudo usermod -aG dialout $USER`, and log in again."
    consoles = re.findall(r"(?:^|\s)console=([^,\s]+)", host.text("/proc/cmdline"))
    if name in (host.real_name(f"/dev/{each}") for each in consoles):
        mend = _RASPI_CONFIG if host.model else f"Take console={name} off the kernel's command line, and reboot."
        yield f"the kernel's console is on {device}", mend
    if _has_login(host, name):
        yield f"a login prompt reads {device}", f"Run `sudo systemctl mask --now serial-getty@{name}`."
    for pin, bound in header_pins(bench).items():
        if is_uart and pin in (14, 15):
            yield f"{bound} is BCM {pin}, which {device} uses", "Use another pin."


def _has_login(host: Host, name: str) -> bool:
    for process in host.path("/proc").glob("[0-9]*"):
        program, *arguments = host.text(f"/proc/{process.name}/cmdline").split("\0")
        if not program.endswith("getty"):
            continue
        # systemd hands the port over as standard input, so that only the unit's name tells which it is.
        units = re.findall(r"getty@(\w+)\.service", host.text(f"/proc/{process.name}/cgroup"))
        if name in (host.real_name(f"/dev/{each.removeprefix('/dev/')}") for each in (*arguments, *units)):
            return True
    return False
