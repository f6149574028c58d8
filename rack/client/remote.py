"""A rack as a test sees it. Everything goes through SCPI, so a test is the same in virtual time and on a bench."""

import contextlib
import csv
import re
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, Self

from rack.client.links import Link, SerialLink, TcpLink, VirtualLink
from rack.client.readings import CabReading, CodeReading
from rack.errors import RackError, offer
from rack.quantities import parse_quantity

_POLL_SECONDS = 0.02
_RELAY_SECONDS = 60
"""What measuring a real relay may take."""
_KEPT_SECONDS = 3000
_PANEL_SECONDS = 0.25
_KNOB_FOR = {"NORM": "PRESSED", "BS": "DOWN", "AUT": "UP"}
_EVENTS_LOST = "-230,"
_OVER_RANGE = 9.9e37
_WAITS = re.compile(r"""WAIT\s+["']?([^;"'#]+)""", re.IGNORECASE)


class CommandError(RackError):
    """The rack refused a command. `number` is SCPI's number for the error."""

    def __init__(self, line: str, errors: list[str]) -> None:
        super().__init__(f"{line}: {'; '.join(errors)}")
        self.number = int(errors[0].partition(",")[0])


class Event(NamedTuple):
    time: float
    part: str
    state: str

    def __str__(self) -> str:
        return f"{self.time:10.3f} s  {self.part} {self.state}"


def _line(header: str, *parameters: str | float) -> str:
    words = ('"' + each.replace('"', '""') + '"' if isinstance(each, str) else repr(float(each)) for each in parameters)
    return f"{header} {','.join(words)}"


def _items(answer: str) -> list[str]:
    return next(csv.reader([answer]), [])


def _some(number: int | None) -> list[int]:
    return [] if number is None else [number]


def _code(word: str) -> int | None:
    return None if word == "NONE" else int(word)


class Rack:
    """Make one with `Rack.virtual` or `Rack.connect`. Times are seconds of the rack's own clock."""

    def __init__(self, link: Link) -> None:
        if not isinstance(link, Link):
            raise TypeError("make a rack with Rack.virtual(name) or Rack.connect(port)")
        self._link = link
        self._events: dict[str, list[Event]] = {}
        self._lost_before: dict[str, float] = {}
        self._resets = ""
        self._has_token = False

    @classmethod
    def virtual(cls, rack: str | Path = "aki") -> Self:
        """A rack file, or a shipped rack, in this process and in virtual time."""
        return cls(VirtualLink(rack))

    @classmethod
    def connect(cls, port: str, *, baud: int = 115_200, timeout: float = 5.0, token: str | None = None) -> Self:
        """A live rack on a serial port (`/dev/ttyUSB0`, `COM3`) or on TCP (`5025`, `host:5025`)."""
        address = re.fullmatch(r"(?:(?:socket|tcp)://)?(?:\[?([^/\\]+?)\]?:)?([0-9]+)", port)
        link = (
            TcpLink(address[1] or "127.0.0.1", int(address[2]), timeout) if address else SerialLink(port, baud, timeout)
        )
        rack = cls(link)
        try:
            rack.send("*OPC?" if token is None else _line("SYSTEM:PASSWORD", token))
            rack._has_token = token is not None
        except RackError:
            link.close()
            raise
        return rack

    def close(self) -> None:
        if self._has_token:  # a serial port would stay open to whoever comes next
            self._has_token = False
            with contextlib.suppress(RackError):
                self.send("SYSTEM:LOCK")
        self._link.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    # Any command

    def send(self, line: str) -> str:
        """Send one line, and return its answer, which is empty if it holds no query."""
        __tracebackhide__ = True
        if "\n" in line or "\r" in line:
            raise ValueError("send one line at a time")
        waits = 0.0
        for text in _WAITS.findall(line):
            try:
                waits += parse_quantity(text, "s")
            except RackError:
                continue  # the rack will say what is wrong with it
        waits += _RELAY_SECONDS * len(re.findall(r"REL(?:AY)?\?", line, re.IGNORECASE))
        answer, errors = self._link.exchange(line, min(max(waits, 0), 1e8))
        if errors:
            raise CommandError(line, errors)
        return answer or ""

    # Working the rack

    @property
    def name(self) -> str:
        return self.send("*IDN?").split(",")[1]

    @property
    def time(self) -> float:
        return float(self.send("TIME?"))

    def reset(self) -> None:
        self.send("*RST")

    def wait(self, seconds: float) -> None:
        self.send(_line("TIME:WAIT", seconds))

    def set(self, part: str, state: str) -> None:
        self.send(_line("SET", part, state))

    def press(self, button: str, hold: float = 0.5) -> None:
        """Press a button, hold it, and let it go."""
        lines = (_line("SET", button, "PRESSED"), _line("TIME:WAIT", hold), _line("SET", button, "RELEASED"))
        self.send(lines[0])  # alone, so that a wrong name fails at once
        self.send(";".join(lines[1:]))

    def set_route(self, signal: str, exit_button: str, *, choice: str = "NORM") -> None:
        """Ask for a route on a station's panel, as in `set_route("2", "8PB")`. The relays may refuse it.

        `choice` is `NORM`, `BS` for flashing yellow, or `AUT` for a signal that clears again after each train.
        """
        if choice.upper() not in _KNOB_FOR:
            raise ValueError(f"no choice {choice!r}{offer(choice, _KNOB_FOR)}")
        self.state(exit_button)  # a wrong name must not leave the entrance waiting
        if knob := self._knob(signal):
            self._work(knob, _KNOB_FOR[choice.upper()], springs_back=choice.upper() == "NORM")
        else:
            self._work(choice, "PRESSED")
            self._work(f"{signal}PB", "PRESSED")
        self._work(exit_button, "PRESSED")

    def cancel_route(self, signal: str) -> None:
        if knob := self._knob(signal):
            self._work(knob, "PULLED" if self.state(knob) == "RELEASED" else "RELEASED")
        else:
            self._work("HERR", "PRESSED")
            self._work(f"{signal}PB", "PRESSED")

    def _knob(self, signal: str) -> str | None:
        if f"{signal}KNOB".upper() in _items(self.send("PART:CATALOG? knob").upper()):
            return f"{signal}KNOB"
        self.state(f"{signal}PB")
        return None

    def _work(self, control: str, state: str, *, springs_back: bool = True) -> None:
        lines = [_line("SET", control, state), _line("TIME:WAIT", _PANEL_SECONDS)]
        if springs_back:
            lines += [_line("SET", control, "RELEASED"), _line("TIME:WAIT", _PANEL_SECONDS)]
        self.send(";:".join(lines))

    # Trains

    def run_train(self, direction: str, *, kmh: float = 125, metres: float = 200, track: str = "1") -> None:
        """Start a train heading `EAST` or `WEST` at the outer end of a track."""
        self.send(_line("TRAIN:RUN", track, direction, kmh, metres))

    def drive_train(
        self, direction: str, *, kmh: float = 130, metres: float = 200, driver: str = "ATTENTIVE", track: str = "1"
    ) -> None:
        """Start a train with a cab, this top speed, and a driver who is `ATTENTIVE`, `ASLEEP` or the `USER`."""
        self.send(_line("TRAIN:DRIVE", track, direction, kmh, metres, driver))

    def place_train(self, direction: str, section: str, *, metres: float = 200, track: str = "1") -> None:
        """Put a train with no driver at rest in a section, 10 m short of its far end."""
        self.send(_line("TRAIN:PLACE", track, direction, metres, section))

    def set_speed(self, kmh: float, *, train: int | None = None, track: str = "1") -> None:
        """Have a train go on at this speed, or with 0 stop; by default the latest train."""
        if kmh:
            self.send(_line("TRAIN:SPEED", track, kmh, *_some(train)))
        else:
            self.send(_line("TRAIN:STOP", track, *_some(train)))

    def reverse_train(self, train: int | None = None, *, track: str = "1") -> None:
        self.send(_line("TRAIN:REVERSE", track, *_some(train)))

    def remove_train(self, train: int | None = None, *, track: str = "1") -> None:
        self.send(_line("TRAIN:REMOVE", track, *_some(train)))

    def train_state(self, train: int | None = None, *, track: str = "1") -> str:
        """`RUNNING`, `STANDING`, `BUFFER` or `DERAILED`."""
        return self.send(_line("TRAIN:STATE?", track, *_some(train)))

    def train_sections(self, train: int | None = None, *, track: str = "1") -> list[str]:
        """The sections under a train, from west to east."""
        return _items(self.send(_line("TRAIN:SECTIONS?", track, *_some(train))))

    def run_service(
        self, direction: str, *, headway: float, kmh: float = 130, metres: float = 200, track: str = "1"
    ) -> None:
        """Keep sending attentive trains, `headway` seconds apart or as soon after that as is safe."""
        self.send(_line("TRAIN:SERVICE", track, direction, kmh, metres, headway))

    def stop_service(self, *, track: str = "1") -> None:
        self.send(_line("TRAIN:SERVICE:STOP", track))

    def set_driver(self, driver: str, *, train: int | None = None, track: str = "1") -> None:
        self.send(_line("CAB:DRIVER", track, driver, *_some(train)))

    def set_control(self, control: str, state: str, *, train: int | None = None, track: str = "1") -> None:
        """Hold or let go of a control in a cab, as in `set_control("BRAKE", "PRESSED")`."""
        self.send(_line("CAB:SET", track, control, state, *_some(train)))

    def show_cab(self, train: int | None = None, *, track: str = "1") -> None:
        """Choose the train that the part `CAB` shows; by default always the latest."""
        self.send(_line("CAB:SHOW", track, *_some(train)))

    # Settings and faults

    def adjust(self, part: str, setting: str, value: float | str) -> None:
        self.send(_line("PARAMETER", part, setting, value))

    def inject(self, kind: str, *place: str | float) -> None:
        """Put in a fault, as in `inject("OPEN", "XR 12-13")`."""
        self.send(_line("FAULT:INJECT", kind, *place))

    def clear_faults(self) -> None:
        self.send("FAULT:CLEAR")

    # Looking and measuring

    def state(self, part: str) -> str:
        return self.send(_line("STATE?", part))

    def setting(self, part: str, setting: str) -> float | str:
        """A number, or for a setting such as `weather` its word."""
        answer = self.send(_line("PARAMETER?", part, setting))
        try:
            return float(answer)
        except ValueError:
            return answer

    def voltage(self, plus: str, minus: str) -> float:
        return float(self.send(_line("MEASURE:VOLTAGE?", plus, minus)))

    def current(self, part: str) -> float:
        return float(self.send(_line("MEASURE:CURRENT?", part)))

    def resistance(self, a: str, b: str) -> float:
        """Ohms, or infinity if over range. A live circuit raises `CommandError`."""
        ohms = float(self.send(_line("MEASURE:RESISTANCE?", a, b)))
        return float("inf") if ohms >= _OVER_RANGE else ohms

    def cab(self, train: int | None = None, *, track: str = "1") -> CabReading:
        """A train's cab; by default the latest's."""
        self.send(_line("CAB:STATE?", track, *_some(train)))  # alone, so that a wrong train is one error
        words = ("STATE", "CODE", "LIMIT", "SPEED", "POSITION", "CURRENT", "INDICATIONS")
        answer = self.send(";".join(_line(f":CAB:{word}?", track, *_some(train)) for word in words))
        state, code, limit, kmh, position, amps, shown = answer.split(";")
        supervised = None if float(limit) >= _OVER_RANGE else int(limit)
        return CabReading(state, _code(code), supervised, float(kmh), float(position), float(amps), set(_items(shown)))

    def cab_events(self, train: int | None = None, *, track: str = "1") -> list[Event]:
        """The last 200 changes of a cab's state and of its code."""
        items = _items(self.send(_line("CAB:EVENTS?", track, *_some(train))))
        return [Event(float(time), "cab", word) for time, word in zip(items[::2], items[1::2], strict=True)]

    def measure_code(self, decoder: str, code: int | None = None) -> CodeReading:
        """The last eight periods that a decoder has heard, held against this code or else the nearest."""
        found, rate, duty, jitter, verdict, cause = _items(
            self.send(_line("MEASURE:CODE?", decoder, *map(str, _some(code))))
        )
        return CodeReading(_code(found), float(rate), float(duty), float(jitter), verdict == "PASS", cause)

    def events(self, part: str, *, since: float = 0.0) -> list[Event]:
        """The part's changes since the last reset, or from a later time."""
        line, key = _line("SYSTEM:RESETS?;:EVENT:FETCH?", part), part.upper()
        answer, errors = self._link.exchange(line, 0)
        if any(not error.startswith(_EVENTS_LOST) for error in errors):
            raise CommandError(line, errors)
        resets, _, fetched = (answer or "").partition(";")
        if resets != self._resets:
            self._events, self._lost_before, self._resets = {}, {}, resets
        items, known = _items(fetched), self._events.setdefault(key, [])
        known += [Event(float(time), part, state) for time, state in zip(items[::2], items[1::2], strict=True)]
        if errors:
            self._lost_before[key] = float(items[0])
        if since < self._lost_before.get(key, 0):
            raise CommandError(line, [f'{_EVENTS_LOST}"the changes before {self._lost_before[key]:g} s are lost"'])
        start = len(known)
        while start and known[start - 1].time >= since:
            start -= 1
        return known[start:]

    def movements(self, count: int = 20) -> list[Event]:
        """The last movements of all relays, with at most four of any one so that a flasher hides no other."""
        items = _items(self.send(_line("EVENT:RECENT?", count, "relay")))
        return [Event(float(items[at]), items[at + 1], items[at + 2]) for at in range(0, len(items), 3)]

    # Assertions

    def wait_until(self, part: str, state: str, *, within: float) -> float:
        """Wait for a state, however briefly it comes, and return the time at which it came."""
        __tracebackhide__ = True
        start, found = self._begin(part, state)
        if found == state.upper():
            recent = self.events(part, since=max(start - _KEPT_SECONDS, 0))
            return max((event.time for event in recent if event.state == found), default=start)
        now, end = start, round(start + within, 6)
        while now < end:
            now = self._watch(round(min(_POLL_SECONDS, end - now), 6))
            for event in self.events(part, since=start):
                if event.state == state.upper() and event.time <= end and event.time > start:
                    return event.time
        raise AssertionError(f"{part} was not {state.upper()} within {within:g} s; it is {self.state(part)}")

    def assert_stays(self, part: str, state: str, *, seconds: float) -> None:
        __tracebackhide__ = True
        start, found = self._begin(part, state)
        if found != state.upper():
            raise AssertionError(f"{part} is {found}, not {state.upper()}")
        self._watch(seconds)
        for event in self.events(part, since=start):
            if start < event.time <= start + seconds:
                raise AssertionError(f"{part} went {event.state} after {event.time - start:.3f} s of {seconds:g}")

    def assert_rate(self, part: str, per_minute: float, *, tolerance: float = 0.5, pulses: int = 4) -> float:
        """Watch this many pulses, check each period, and return their mean rate.

        The first pulse to come is left out, because a lamp that has just been switched on starts in the middle of one.
        """
        __tracebackhide__ = True
        active = self.send(_line("PART:STATES?", part)).split(",")[-1]
        start, _ = self._begin(part, active)
        self._watch((pulses + 2) * 60 / max(per_minute - tolerance, per_minute / 2) + _POLL_SECONDS)
        times = [event.time for event in self.events(part, since=start) if event.state == active][1:]
        for before, after in pairwise(times):
            rate = 60 / max(after - before, 1e-6)
            if abs(rate - per_minute) > tolerance:
                raise AssertionError(f"{part} pulses at {rate:.2f} a minute, not {per_minute:g} ± {tolerance:g}")
        if len(times) <= pulses:
            raise AssertionError(
                f"{part} gave {len(times)} whole pulses where {per_minute:g} a minute gives {pulses + 1}"
            )
        return 60 * (len(times) - 1) / (times[-1] - times[0])

    def assert_order(self, *changes: str, since: float = 0.0) -> None:
        """Check that changes such as `"1TR DOWN", "XR DOWN"` came in this order.

        Each means the first time that it happened; named again, it means the next time. Changes at the same
        instant pass in either order.
        """
        __tracebackhide__ = True
        seen: list[Event] = []
        for change in changes:
            part, _, state = change.strip().rpartition(" ")
            if not part:
                raise ValueError(f"{change!r} is not a part and a state, as in 'XR DOWN'")
            self._begin(part, state)
            events = [event for event in self.events(part, since=since) if event.state == state.upper()]
            event = next((each for each in events if each not in seen), None)
            if event is None:
                raise AssertionError(f"{change} did not happen{' again' if events else ''}")
            if seen and event.time < seen[-1].time:
                last = seen[-1]
                raise AssertionError(
                    f"{change} came at {event.time:.3f} s, before {last.part} {last.state} at {last.time:.3f} s"
                )
            seen.append(event)

    def _begin(self, part: str, state: str) -> tuple[float, str]:
        """The time and the part's state, once it is known that the part can have the wanted one."""
        queries = ("SYSTEM:RESETS?;:TIME?", _line(":STATE?", part), _line(":PART:STATES?", part))
        self._resets_at_start, time, found, states = self.send(";".join(queries)).split(";")
        if state.upper() not in states.split(","):
            raise ValueError(f"{part} has no state {state!r}{offer(state, states.split(','))}")
        return float(time), found

    def _watch(self, seconds: float) -> float:
        """Wait as part of an assertion, and return the time."""
        __tracebackhide__ = True
        resets, time = self.send(_line("TIME:WAIT", seconds) + ";:SYSTEM:RESETS?;:TIME?").split(";")
        if resets != self._resets_at_start:
            raise AssertionError("another client reset the rack meanwhile")
        return float(time)
