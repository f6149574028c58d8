"""The lines for the Pi's config.txt that keep outputs off until the rack runs."""

import re
from contextlib import suppress

from rack.drawing.wiring.plan import Plan
from rack.errors import RackError
from rack.hardware.bench import Bench
from rack.hardware.board import Board, Channel

_PULLS = {"up": "pu", "down": "pd", "none": "pn"}
_MOST_RELAYS = 32
_SERIAL = """\
# The serial port on header pins 8 and 10
[pi0w]
enable_uart=1
[pi3]
enable_uart=1
[pi4]
enable_uart=1
[pi5]
dtoverlay=uart0-pi5
[all]"""


def boot_lines(plan: Plan, bench: Bench) -> str:
    if not plan.has_pi:
        return ""
    options: dict[int, str] = {}
    for name, board in bench.boards.items():
        for channel in (*_relays(board), *bench.channels(name)):
            if (pin := board.header_pin(channel)) is not None:
                off = "dh" if channel.active_low else "dl"
                options[pin] = f"op,{off}" if channel.is_output else f"ip,{_PULLS[channel.pull or 'none']}"
    lines = [f"# {' '.join(plan.title.split())}: add to the end of /boot/firmware/config.txt", "[all]"]
    for option in sorted(set(options.values()), reverse=True):
        lines.append(f"gpio={','.join(str(pin) for pin in sorted(options) if options[pin] == option)}={option}")
    if any(re.search(r"I2C bus 1\b", claim.thing) for claim in bench.claims()):
        lines.append("dtparam=i2c_arm=on")
    return "\n".join([*lines, _SERIAL] if plan.has_serial else lines) + "\n"


def _relays(board: Board) -> list[Channel]:
    """All the relays of a HAT, since those that the bench leaves unused must stay off too."""
    channels = []
    for number in range(1, _MOST_RELAYS + 1) if board.HAS_RELAYS else ():
        with suppress(RackError):
            channels.append(board.check(Channel(str(number), is_output=True)))
    return channels
