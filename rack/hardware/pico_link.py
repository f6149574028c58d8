"""One session with the firmware: the greeting, the set-up and the heartbeat."""

import random
from time import monotonic_ns

from rack.errors import HardwareError
from rack.hardware.pico_frames import VERSION, WORD, stamp_of, wall_of
from rack.hardware.pico_port import PicoPort
from rack.quantities import MILLISECOND, SECOND

_PATIENCE = 400 * MILLISECOND
_START_TIME = 3 * SECOND
_STOP_TIME = 250 * MILLISECOND
_REPEAT = 40 * MILLISECOND
_MEND = "run `rack pico install`"


class PicoLink:
    """Raises `HardwareError` when the port is gone. Only `wait` and `release` take time."""

    def __init__(self, port: PicoPort, set_up: tuple[int, ...] | None) -> None:
        """`set_up` holds the masks of a `C` frame. Without it the Pico is only greeted."""
        self.port = port
        self._set_up = set_up
        self._has_restarted = False
        self.active = 0
        self.changed_wall: dict[int, int] = {}
        """By GP number."""
        self._start(f"waiting for the Pico on {port.device} to answer")

    def _start(self, trouble: str) -> None:
        self.trouble: str | None = trouble
        """Why the Pico is not under control, if it is not."""
        self._session = random.randrange(1, WORD)
        self._is_greeted = self._is_other_version = False
        self._asked_wall: int | None = None
        self.changed_wall.clear()

    def beat(self, now_wall: int, on: int) -> None:
        """Send the levels that hold now, or else take the next step towards a session."""
        if not self.trouble and self._asked_wall is not None and now_wall - self._asked_wall > _PATIENCE:
            self._start(f"the Pico on {self.port.device} does not answer")
        if self.trouble:
            self._ask()
        else:
            self.port.send("S", stamp_of(now_wall), on)
            self._asked_wall = self._asked_wall or now_wall

    def listen(self, seconds: float = 0) -> None:
        for frame in self.port.receive(seconds):
            match frame:
                case "r", (self._session, active, changed, stamp):
                    self._take_report(active, changed, stamp)
                case "r", (0, *_) if not self.trouble:
                    self._start(f"the Pico on {self.port.device} has restarted, or has not heard the rack in time")
                case "h", (self._session, version, *_) if not self._is_greeted:
                    self._take_greeting(version)
                case "H" | "C", _ if self.trouble:  # our own frame, echoed
                    self._take_echo()

    def wait(self) -> None:
        """Until there is a session, or raise why there is none."""
        self.trouble = f"nothing answers on {self.port.device}; if it is a Pico, {_MEND}"
        give_up_wall = monotonic_ns() + _START_TIME
        while self.trouble:
            if self._is_other_version or monotonic_ns() > give_up_wall:
                raise HardwareError(self.trouble)
            self._ask()
            again_wall = monotonic_ns() + _REPEAT
            while self.trouble and (left := again_wall - monotonic_ns()) > 0:
                self.listen(left / SECOND)

    def release(self) -> None:
        """Have every output switched off. A Pico that misses this does so by itself."""
        give_up_wall = monotonic_ns() + _STOP_TIME
        while self._is_greeted and monotonic_ns() < give_up_wall:
            self.port.send("X")
            if any(kind == "r" and words[:1] == (0,) for kind, words in self.port.receive(_REPEAT / SECOND)):
                return

    def _ask(self) -> None:
        if self._is_greeted and self._set_up:
            self.port.send("C", self._session, stamp_of(monotonic_ns()), *self._set_up)
        else:
            self.port.send("H", self._session)

    def _take_greeting(self, version: int) -> None:
        self._is_greeted, self._is_other_version = version == VERSION, version != VERSION
        if self._is_other_version:
            self.trouble = f"the firmware on {self.port.device} speaks protocol {version}, not {VERSION}; {_MEND}"
        elif self._set_up:
            self._ask()
        else:
            self.trouble = None

    def _take_echo(self) -> None:
        self._is_greeted = False
        self.trouble = f"the Pico on {self.port.device} has MicroPython but does not run the firmware; {_MEND}"
        if self._set_up and not self._has_restarted:  # mpremote and Thonny leave a Pico at the prompt
            self._has_restarted = True
            self.port.restart()

    def _take_report(self, active: int, changed: int, stamp: int) -> None:
        now_wall = monotonic_ns()
        unstamped = 0 if self.trouble else (active ^ self.active) & ~changed  # their report was lost
        for mask, wall in ((changed, min(wall_of(stamp, now_wall), now_wall)), (unstamped, now_wall)):
            self.changed_wall.update((number, wall) for number in range(mask.bit_length()) if mask >> number & 1)
        self.active, self.trouble, self._asked_wall, self._has_restarted = active, None, None, False
