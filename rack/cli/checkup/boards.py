"""The I2C buses, and the boards that are found against those that a bench expects."""

import contextlib
from collections.abc import Iterator

from rack.cli.checkup.finding import Finding
from rack.cli.checkup.host import Host
from rack.errors import HardwareError, RackError
from rack.hardware.bench import Bench
from rack.hardware.boards.bus import BOARD_ADDRESSES, answering, listed, open_bus
from rack.hardware.boards.header import HeaderBoard
from rack.hardware.boards.i2c import I2cBoard


def check_boards(host: Host, bench: Bench | None) -> Iterator[Finding]:
    boards = list(bench.boards.values()) if bench else []
    expected: dict[int, set[int]] = {1: set()} if host.model and not bench else {}
    for board in boards:
        if isinstance(board, I2cBoard):
            expected.setdefault(board.bus_number, set()).add(board.address)
    buses = {number: _bus(host, number, addresses) for number, addresses in expected.items()}
    yield from buses.values()
    for board in boards:
        subject = f"board {board.name}"
        if isinstance(board, I2cBoard) and buses[board.bus_number].verdict == "FAIL":
            yield Finding("FAIL", subject, "cannot be looked for", f"Mend I2C bus {board.bus_number} first.")
        elif isinstance(board, HeaderBoard):
            if board.HAS_RELAYS:
                yield Finding("ok", subject, f"a {board.TITLE} cannot be seen from the Pi; try it with `rack walk`")
        else:
            try:
                yield Finding("ok", subject, board.probe())
            except RackError as error:
                yield Finding("FAIL", subject, str(error))
            except Exception as error:  # another package's board
                yield Finding("FAIL", subject, f"its driver failed: {error!r}", "Report this to the driver's maker.")


def _bus(host: Host, number: int, expected: set[int]) -> Finding:
    subject, device = f"I2C bus {number}", f"/dev/i2c-{number}"
    if not host.has(device):
        text, mend = f"there is no {device}", "On a Pi, run `sudo raspi-config nonint do_i2c 0`, and reboot."
    elif not host.may_use(device):
        text, mend = f"no permission for {device}", "Run `sudo usermod -aG i2c $USER`, and log in again."
    else:
        try:
            with contextlib.closing(open_bus(number)) as bus:
                found = answering(bus, BOARD_ADDRESSES)
        except HardwareError as error:
            text, mend = str(error), ""
        else:
            if expected and (others := sorted(set(found) - expected)):
                mend = "Name each board in the bench file: nothing switches off the relays of one that is left out."
                return Finding(
                    "warn", subject, f"the bench has no board at {listed(others)}, where a chip answers", mend
                )
            return Finding("ok", subject, f"answers from {listed(found)}" if found else "no board answers")
    return Finding("FAIL" if expected else "warn", subject, text, mend)
