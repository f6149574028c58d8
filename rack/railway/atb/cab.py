"""A train's cab: it joins the coils, the supervision and the driver's hands to the brakes."""

import math
from collections import deque
from collections.abc import Callable

from rack.circuit.parts.recogniser import Recogniser
from rack.quantities import SECOND, nanoseconds
from rack.railway.atb.pickup import Pickup
from rack.railway.atb.supervision import SWITCH_OFF, Fitting, Supervision
from rack.railway.driver import DRIVERS, EMERGENCY_BRAKE, GLANCE, SERVICE_BRAKE, Attentive, Handle
from rack.railway.train import Train

INDICATIONS = (
    "GREEN", "YELLOW13", "YELLOW8", "YELLOW6", "YELLOW", "BLUE", "WHITE", "RED", "GONG", "REMBEL", "LOSBEL", "BUZZER",
)  # fmt: skip
CONTROLS = ("POWER", "BRAKE", "RELEASE", "ATTENTION", "BD", "ACKNOWLEDGE")
_SOUNDS = {"GONG", "REMBEL", "LOSBEL", "BUZZER"}
_ENOUGH_BRAKE = 0.3
"""Metres a second squared that count as braking. Assumed."""
_TRACE_STEP = 2 * SECOND


class Cab:
    def __init__(self, train: Train, fitting: Fitting, top_kmh: float, driver: str) -> None:
        self.train = train
        self.top_kmh = top_kmh
        self.aim = top_kmh / 3.6
        """The speed that an attentive driver runs at when nothing holds him back."""
        self.code: int | None = None
        self.state = ""
        self.indications: set[str] = set()
        self.events: deque[tuple[int, str]] = deque(maxlen=200)
        """The changes of state and of code."""
        self.trace: deque[tuple[float, float, int | None]] = deque(maxlen=2000)
        """Position, km/h and limit."""
        self.by_command: set[str] = set()
        self.by_panel: set[str] = set()
        """The controls that each is holding."""
        self.followers: list[Callable[[], None]] = []
        """Called when the state or the indications change, and when the train is gone."""
        self._recogniser = Recogniser(train.world, train.timer, self._take_code)
        self._supervision = Supervision(train, self._recogniser, fitting, top_kmh, self.review)
        self.pickup = Pickup(train, self._recogniser.feel)
        self._glancer, self._tracer = train.timer(self._glance), train.timer(self._plot)
        self._plotted: object = None
        self.driver = DRIVERS[driver](self)
        if isinstance(self.driver, Attentive):
            train.drive(self.driver.enter(), train.heading)
        train.cab = self
        train.followers.append(self.review)
        self._start_driver()

    @property
    def limit(self) -> int | None:
        """The supervised speed in km/h."""
        return self._supervision.limit

    @property
    def _is_leaving(self) -> bool:
        """The railway goes on where the rack's track ends, so the cab stays as it was until the tail has left too."""
        return self.train.path.next_border(self.train.nose, self.train.heading) == math.inf

    def change_driver(self, kind: str) -> None:
        if kind != self.driver.KIND:
            self.driver = DRIVERS[kind](self)
            self._start_driver()

    def overrule(self, speed: float) -> None:
        """The train is to take this speed at once, and an attentive driver to aim at it from now on."""
        self.aim = speed
        self.train.drive(speed, self.train.heading)
        self._start_driver()

    def review(self) -> None:
        """Answer to whatever has changed."""
        train, supervision = self.train, self._supervision
        if train.is_gone:
            self._tell()
            return
        held = self.by_command | self.by_panel | set(self.driver.buttons)
        handle = self.driver.handle(held)
        if "BRAKE" in held:
            handle = Handle(max(SERVICE_BRAKE, handle.rate * (handle.target < train.speed)), 0.0)
        if self.state in ("", "INTERVENTION") or not self._is_leaving:
            supervision.review(held, "BRAKE" in held or (handle.target < train.speed and handle.rate >= _ENOUGH_BRAKE))
        else:
            supervision.indications = supervision.indications - _SOUNDS
        if supervision.state != self.state:
            self.events.append((train.world.now, supervision.state))
        if (supervision.state, supervision.indications) != (self.state, self.indications):
            self.state, self.indications = supervision.state, supervision.indications
            self._tell()
        if self._plotted != (train.motion, train.acceleration, self.limit):
            self._plot()
        train.accelerate(*(Handle(EMERGENCY_BRAKE, 0.0) if self.state == "INTERVENTION" else handle))

    def _tell(self) -> None:
        for follower in self.followers:
            follower()

    def _start_driver(self) -> None:
        self._glance()
        self.review()

    def _glance(self) -> None:
        if isinstance(self.driver, Attentive) and not self.train.is_gone:
            self._glancer.set(self.train.world.now + nanoseconds(GLANCE))
            if self.driver.glance():
                self.review()

    def _take_code(self) -> None:
        code = self._recogniser.code
        if self._is_leaving:
            return
        if code != self.code:
            self.code = code
            self.events.append((self.train.world.now, str(code or "NONE")))
        elif code != SWITCH_OFF and self.state != "BD":
            return
        self.review()

    def _plot(self) -> None:
        train = self.train
        self._plotted = (train.motion, train.acceleration, self.limit)
        point = (round(train.nose, 2), round(train.speed * 3.6, 2), self.limit)
        if not self.trace or point != self.trace[-1]:
            self.trace.append(point)
        if train.acceleration:
            self._tracer.set(train.world.now + _TRACE_STEP)
