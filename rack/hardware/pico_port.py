"""Finds a Pico, and moves frames over its serial port without ever waiting."""

import contextlib
import errno
import os
import select
import sys
from pathlib import Path

import serial
from serial.tools.list_ports_common import ListPortInfo

from rack.errors import HardwareError
from rack.hardware.pico_frames import Frame, Unpacker, pack

AUTO = "auto"
USB_ID = (0x2E8A, 0x0005)
"""Of a Pico that runs MicroPython."""
_CAUSES = {
    errno.ENOENT: "there is no such device; is the Pico plugged in?",
    errno.EACCES: "permission denied; join its group with `sudo usermod -aG dialout $USER` and log in again",
    errno.EAGAIN: "it is in use by another program, such as a running rack",
    errno.EBUSY: "it is in use by another program",
}


def usb_ports() -> list[ListPortInfo]:
    if sys.platform == "linux":  # pyserial's own list looks at every UART too, which would hold up the pin process
        from serial.tools.list_ports_linux import SysFS

        return [SysFS(str(path)) for path in sorted(Path("/dev").glob("ttyACM*"))]
    from serial.tools.list_ports import comports

    return list(comports())


def find_pico(serial_number: str | None = None) -> ListPortInfo:
    """The one Pico on USB, or the one with this serial number."""
    try:
        ports = usb_ports()
    except (OSError, TypeError, ValueError):  # pyserial trips over a device that goes while it is looked at
        ports = []
    found = [each for each in ports if (each.vid, each.pid) == USB_ID and serial_number in (None, each.serial_number)]
    if not found:
        raise HardwareError(
            "no Pico with MicroPython is on USB. Use a cable that carries data; a new Pico needs MicroPython first, "
            "from micropython.org/download"
        )
    if len(found) > 1:
        raise HardwareError(f"there are {len(found)} Picos; name one of {', '.join(each.device for each in found)}")
    return found[0]


class PicoPort:
    """pyserial only opens and locks the port: its reads and writes can block or spin."""

    def __init__(self, device: str) -> None:
        if sys.platform == "win32":
            raise HardwareError("a Pico can be driven from Linux or macOS only")
        self.device = device
        self._unpacker = Unpacker()
        try:
            self._serial = serial.Serial(device, 115200, timeout=0, exclusive=True)
        except Exception as error:  # termios.error is no OSError
            number = getattr(error, "errno", None)
            cause = _CAUSES.get(number) or os.strerror(number) if number else "it is not a serial port"
            raise HardwareError(f"cannot open {device}: {cause}") from None
        self._fd = self._serial.fileno()
        os.set_blocking(self._fd, False)

    def send(self, kind: str, *words: int) -> None:
        """What does not fit is lost, as any frame may be."""
        self._write(pack(kind, *words))

    def restart(self) -> None:
        """At MicroPython's prompt, clear the line and reboot softly, which runs `main.py`."""
        self._write(b"\x03\x04")

    def receive(self, seconds: float = 0) -> list[Frame]:
        try:
            if seconds:
                select.select([self._fd], [], [], seconds)
            return self._unpacker.take(os.read(self._fd, 4096))
        except BlockingIOError:
            return []
        except OSError:
            raise self._gone() from None

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._serial.reset_output_buffer()  # or closing waits for a Pico that does not read
        with contextlib.suppress(OSError):
            self._serial.close()

    def _write(self, data: bytes) -> None:
        try:
            os.write(self._fd, data)
        except BlockingIOError:
            pass
        except OSError:
            raise self._gone() from None

    def _gone(self) -> HardwareError:
        return HardwareError(f"the Pico on {self.device} is unplugged")
