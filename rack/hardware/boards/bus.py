"""An I2C bus, and looking at it without writing."""

import errno
from collections.abc import Iterable
from typing import TYPE_CHECKING

from rack.errors import HardwareError
from rack.hardware.boards.pin_library import is_mock_asked

if TYPE_CHECKING:
    from smbus2 import SMBus

BOARD_ADDRESSES = (*range(0x10, 0x14), *range(0x20, 0x28), *range(0x38, 0x40))
"""Where the shipped types of board can be."""


def open_bus(number: int) -> "SMBus":
    mock = ". Mock pins do not stand in for I2C: this board needs a real bus" if is_mock_asked() else ""
    try:
        from smbus2 import SMBus

        return SMBus(number)
    except ImportError:
        cause = "smbus2 cannot be imported; install the extra `relay-rack[pi]`"
    except FileNotFoundError:
        cause = f"there is no /dev/i2c-{number}; on a Pi, turn I2C on with `sudo raspi-config nonint do_i2c 0`"
    except PermissionError:
        cause = f"no permission for /dev/i2c-{number}; join the group i2c and log in again"
    except OSError as error:
        cause = f"cannot open /dev/i2c-{number}: {error.strerror}"
    raise HardwareError(cause + mock)


def answering(bus: "SMBus", addresses: Iterable[int]) -> list[int]:
    """By a bare read. Reading a register first writes its number, which a PCF8574 would put on its pins."""
    found = []
    for address in addresses:
        try:
            bus.read_byte(address)
        except OSError as error:
            if error.errno == errno.ETIMEDOUT:
                raise HardwareError("the I2C bus is stuck; look for a short on SDA or SCL") from error
        else:
            found.append(address)
    return found


def listed(addresses: Iterable[int]) -> str:
    return ", ".join(f"0x{address:02X}" for address in addresses)
