"""`rack demo`."""

import asyncio
import contextlib
import os
import sys
from collections import deque
from collections.abc import Callable

import click
from rich.console import Console, Group
from rich.live import Live
from rich.text import Text

from rack.circuit.parts.alternating import Mains
from rack.circuit.parts.base import Part
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.contacts import Button, Switch
from rack.cli.driving import KEYS, Driving
from rack.cli.keyboard import keyboard
from rack.cli.line_picture import is_line
from rack.cli.loading import design_from
from rack.cli.picture import flow, picture
from rack.cli.serving import Page, live
from rack.cli.signalman import Signalman
from rack.cli.station_picture import StationPicture
from rack.daemon.bench_pacer import BenchPacer
from rack.daemon.daemon import Daemon, Options
from rack.daemon.pacer import Pacer
from rack.errors import OutOfRangeError
from rack.files.bench_file import load_bench
from rack.files.shipped import shipped
from rack.hardware.bench import Bench
from rack.quantities import SECOND
from rack.railway.design import Design
from rack.railway.section import Section
from rack.settings import Number

FRAME_SECONDS = 1 / 15
TRAIN_KMH, TRAIN_METRES = 125, 200
FIRST_TRAIN, TRAIN_GAP = SECOND // 2, 6 * SECOND
SLOWEST_SWING = 30
"""Pulses a minute."""


@click.command()
@click.argument("rack", default="aki")
@click.option("--for", "seconds", metavar="SECONDS", help="End after this long.")
def demo(rack: str, seconds: str | None) -> None:
    """Watch a live rack with trains; needs no hardware.

    It prints the address of its page. In a terminal it draws the rack and takes keys; elsewhere it prints each event.

    \b
    rack demo codes --for 10
    """
    length = Number("s", "", high=1e9).parse(seconds) if seconds is not None else None
    design, bench = design_from(rack), None
    if f"{rack}-leds" in shipped("benches") and not os.path.isfile(rack) and sys.platform != "win32":  # noqa: PTH113
        os.environ["GPIOZERO_PIN_FACTORY"] = "mock"  # a demo drives no real pin, not even on a Pi
        bench = load_bench(shipped("benches")[f"{rack}-leds"], design.netlist)
        if any(bench.boards[each.board].header_pin(each.channel) is None for each in (*bench.outputs, *bench.inputs)):
            bench = None  # only the Pi's own pins have a mock
    asyncio.run(_play(design, bench, length))


async def _play(design: Design, bench: Bench | None, seconds: float | None) -> None:
    async with live(design, bench, Options(is_private=True), Page()) as daemon:
        if seconds is not None:
            asyncio.get_running_loop().call_later(seconds, daemon.stop)
        show, console = _Show(daemon), Console(highlight=False)
        if not (sys.stdout.isatty() and console.is_interactive):
            print(*daemon.addresses, sep="\n")
            print(f"{design.name}: time, part and state of each change")
            await show.run(str, show.print_events)
            return
        with keyboard() as typed, Live(console=console, screen=True, auto_refresh=False) as screen:
            await show.run(typed, lambda: screen.update(show.frame(console.width, console.height), refresh=True))


class _Show:
    def __init__(self, daemon: Daemon) -> None:
        self._daemon = daemon
        self._pacer: Pacer = daemon.pacer
        self._events: deque[tuple[int, Part, str]] = deque(maxlen=10_000)
        self._is_automatic = True
        self._trains_sent = 0
        plan = self._pacer.design.station
        self._picture = StationPicture(plan).lines if plan else picture
        self._follow_rack()

    def _follow_rack(self) -> None:
        """At the start, and when the page has reset the rack."""
        self._rack = rack = self._pacer.simulation
        self._tracks = list(rack.tracks.values())
        by_hand = [part for part in rack.circuit.parts.values() if isinstance(part, Section | Button | Mains)]
        self._signalman = Signalman(rack, rack.design.station) if rack.design.station else None
        line = None if self._signalman else next(filter(is_line, self._tracks), None)
        self._driving = Driving(rack, line) if line else None
        if line:
            first = [part for part in by_hand if isinstance(part, Switch)][:3]
            by_hand = [*first, *line.sections]
        elif self._signalman:
            by_hand = [part for part in by_hand if isinstance(part, Mains) or part.key in ("VRIJ", "NIGHT")]
        else:
            by_hand.sort(key=lambda part: part.TYPE != "section")
        self._keys = dict(zip("123456789", by_hand, strict=False))
        self._shunted: set[Part] = set()
        self._events.clear()
        self._next_train, self._commands_noted = FIRST_TRAIN, self._pacer.commands_noted
        rack.watchers.append(lambda time, part: self._events.append((time, part, part.state)))

    async def run(self, typed: Callable[[], str], draw: Callable[[], None]) -> None:
        while not self._daemon.stopped.is_set():
            self._pacer.catch_up()
            if self._rack is not self._pacer.simulation:
                self._follow_rack()
            if self._commands_noted != self._pacer.commands_noted:  # somebody works the rack from the page
                if self._signalman:
                    self._signalman.stand_back()
                self._is_automatic, self._commands_noted = False, self._pacer.commands_noted
            for key in typed().lower():
                self._press(key)
            self._keep_timetable()
            self._pacer.settle()
            self._pacer.publish()
            draw()
            await asyncio.sleep(FRAME_SECONDS)

    def print_events(self) -> None:
        while self._events:
            time, part, state = self._events.popleft()
            if not ((self._driving or self._signalman) and self._swings(part)):
                print(f"{time / SECOND:10.3f}  {part.name}  {state}")
        sys.stdout.flush()

    def _swings(self, part: Part) -> bool:
        return isinstance(part, CodeTransmitter) or self._rack.history(part).rate(self._rack.now) > SLOWEST_SWING

    def frame(self, width: int, height: int) -> Group:
        lines = self._picture(self._rack, width)
        lines[0] += Text("   " + self._daemon.addresses[0], "cyan")
        if self._signalman:
            lines += flow("route", [Text(self._signalman.doing)], width)
        if isinstance(self._pacer, BenchPacer):
            pins = zip(self._pacer.bench.outputs, self._pacer.levels, strict=True)
            lines += [Text(), *flow("mock pin", (Text(f"{each.channel.name}={on:d}") for each, on in pins), width)]
        keys = [(key, part.name) for key, part in self._keys.items()]
        if self._tracks:
            timetable = f"timetable {'on' if self._is_automatic else 'off'}"
            keys = [
                ("e", "train east"),
                ("w", "train west"),
                ("t", timetable),
                *(KEYS.items() if self._driving else ()),
                *keys,
            ]
        labels = (Text.assemble((f"[{key}]", "bold"), f" {label}") for key, label in [*keys, ("q", "quit")])
        foot = [Text(), *flow("keys", labels, width)]
        room = max(height - len(foot), 1)
        lines += [Text(), *self._log(min(room - len(lines) - 1, 8))]
        return Group(*lines[:room], *foot)

    def _log(self, count: int) -> list[Text]:
        """The last changes, leaving out what flashes."""
        lines = list[Text]()
        steady = [event for event in self._events if event[1].TYPE != "lamp" and not self._swings(event[1])]
        self._events.clear()
        self._events.extend(steady[-50:])
        for time, part, state in steady[-count:] if count > 0 else []:
            lines.append(Text(f"{time / SECOND:8.2f}  {part.name} {state.lower()}", "dim"))
        return lines + [Text()] * (count - len(lines))

    def _press(self, key: str) -> None:
        if key == "q":
            self._daemon.stop()
        elif key == "t":
            self._is_automatic = not self._is_automatic
        elif key in "ew" and self._tracks:
            self._is_automatic = False
            self._send(eastward=key == "e")
        elif key in KEYS and self._driving:
            with contextlib.suppress(OutOfRangeError):
                self._driving.press(key)
        elif part := self._keys.get(key):
            self._is_automatic = False
            self._shunted ^= {part}
            is_wanted = part in self._shunted if isinstance(part, Section) else part.state == part.STATES[0]
            part.set(part.STATES[-1 if is_wanted else 0])

    def _keep_timetable(self) -> None:
        if self._signalman:
            self._signalman.work(is_on_duty=self._is_automatic)
            return
        if self._driving:
            self._driving.let_go()
            if self._is_automatic:
                self._driving.work_levers()
        if any(track.trains for track in self._tracks):
            self._next_train = self._rack.now + TRAIN_GAP
        elif self._tracks and self._is_automatic and self._rack.now >= self._next_train:
            self._send(eastward=self._driving.is_eastward if self._driving else self._trains_sent % 2 == 0)

    def _send(self, *, eastward: bool) -> None:
        if self._signalman:
            self._signalman.send(eastward=eastward)
            return
        self._trains_sent += 1
        track = self._tracks[0 if eastward else -1]
        with contextlib.suppress(OutOfRangeError):  # a key that is held down fills the track
            if self._driving:
                self._driving.send(eastward=eastward)
            else:
                track.run_train(self._rack, eastward=eastward, kmh=TRAIN_KMH, metres=TRAIN_METRES)
