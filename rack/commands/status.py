"""A client's error queue and status registers, after IEEE 488.2 and SCPI."""

from collections import deque
from collections.abc import Callable
from enum import Enum

from rack.errors import HardwareError, LiveCircuitError, NotANumberError, OutOfRangeError, RackError

QUEUE_LENGTH = 32
_LONGEST_MESSAGE = 255

OPERATION_COMPLETE = 1
_EVENT_BITS = {1: 32, 2: 16, 3: 8, 4: 4}
"""By an error's hundreds: command, execution, device and query errors."""


class Code(Enum):
    INVALID_CHARACTER = (-101, "Invalid character")
    SYNTAX = (-102, "Syntax error")
    DATA_TYPE = (-104, "Data type error")
    TOO_MANY = (-108, "Parameter not allowed")
    TOO_FEW = (-109, "Missing parameter")
    UNDEFINED_HEADER = (-113, "Undefined header")
    INVALID_STRING = (-151, "Invalid string data")
    PROTECTED = (-203, "Command protected")
    CONFLICT = (-221, "Settings conflict")
    OUT_OF_RANGE = (-222, "Data out of range")
    ILLEGAL_VALUE = (-224, "Illegal parameter value")
    DATA_LOST = (-230, "Data corrupt or stale")
    HARDWARE = (-240, "Hardware error")
    QUEUE_OVERFLOW = (-350, "Queue overflow")
    INPUT_OVERRUN = (-363, "Input buffer overrun")
    DEADLOCK = (-430, "Query DEADLOCKED")


class ScpiError(RackError):
    def __init__(self, code: Code, detail: str = "") -> None:
        super().__init__(detail)
        self.code = code


def _code(error: RackError) -> Code:
    match error:
        case ScpiError():
            return error.code
        case OutOfRangeError():
            return Code.OUT_OF_RANGE
        case LiveCircuitError():
            return Code.CONFLICT
        case HardwareError():
            return Code.HARDWARE
        case NotANumberError():
            return Code.DATA_TYPE
    return Code.ILLEGAL_VALUE


def describe(error: RackError) -> str:
    """An error as `SYSTem:ERRor?` gives it, in ASCII so that any client can decode it."""
    number, title = _code(error).value
    text = f"{title};{error}" if str(error) else title
    text = text.encode("ascii", "backslashreplace").decode()[:_LONGEST_MESSAGE]
    return '{},"{}"'.format(number, text.replace('"', "'"))


class Status:
    def __init__(self) -> None:
        self.errors: deque[str] = deque()
        self.events = 0
        self.event_mask = 0
        self.service_mask = 0
        self.on_error: Callable[[str], None] = lambda _: None

    def report(self, error: RackError) -> None:
        self.events |= _EVENT_BITS[-_code(error).value[0] // 100]
        self.on_error(describe(error))
        if len(self.errors) < QUEUE_LENGTH:
            self.errors.append(describe(error))
        else:
            self.errors[-1] = describe(ScpiError(Code.QUEUE_OVERFLOW))

    def next_error(self) -> str:
        return self.errors.popleft() if self.errors else '0,"No error"'

    def take_events(self) -> int:
        events, self.events = self.events, 0
        return events

    def status_byte(self) -> int:
        byte = 4 * bool(self.errors) + 32 * bool(self.events & self.event_mask)
        return byte + 64 * bool(byte & self.service_mask)

    def clear(self) -> None:
        self.errors.clear()
        self.events = 0
