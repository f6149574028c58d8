"""The states of the train's ATB. The numbers are those of Regeling indienststelling spoorvoertuigen, annex 1."""

from collections.abc import Callable, Set
from dataclasses import dataclass

from rack.circuit.parts.recogniser import Recogniser
from rack.quantities import MILLISECOND, nanoseconds
from rack.railway.atb.timing import Delay, Sound
from rack.railway.atb.vigilance import Vigilance
from rack.railway.train import Train

STATES = ("STANDBY", "BD", "CONST", "REM", "INTERVENTION")
SPEEDS = {96: 140, 120: 130, 147: 80, 180: 80, 220: 60}
NO_CODE_KMH = 40
SWITCH_OFF = 75
MARGINS = {"multiple_unit": (5, 5), "locomotive": (3, 12)}
"""V_marge and Vlos in km/h."""
_YELLOWS = {130: "YELLOW13", 80: "YELLOW8", 60: "YELLOW6", NO_CODE_KMH: "YELLOW"}

# Seconds. With the recogniser's own times, these make up the regulation's totals.
_GONG_TO_REMBEL = 0.6
_REMBEL_WITHOUT_CODE = 1.75
_REMBEL_AFTER_CHANGE = 3.3
_REMBEL_WHEN_STEADY = 4.0
_RELEASE_MARGIN_LASTS = 20.0
_BUTTON_HELD = 2.0
_CODE_AWAITED = 5.0
_CODE_ARRIVES = 3.0
_SWITCH_OFF_AWAITED = 10.0
# From a code's first edge to its last, which adds up to a period to the time that it has been there.
_SWITCH_OFF_LASTS = 5400 * MILLISECOND
_UNHEEDED_CODE_LASTS = 4600 * MILLISECOND


@dataclass(frozen=True)
class Fitting:
    """How a train's ATB is set up."""

    stock: str = "multiple_unit"
    acknowledges: bool = False
    enters_on: bool = False


class Supervision:
    """`review` works out the state and the indications. `wake` asks for it to be called again."""

    def __init__(
        self, train: Train, recogniser: Recogniser, fitting: Fitting, top_kmh: float, wake: Callable[[], None]
    ) -> None:
        self.state = "STANDBY" if fitting.enters_on else "BD"
        self.indications: set[str] = set()
        self._train = train
        self._recogniser = recogniser
        self._top_kmh = top_kmh
        self._margin, self._release_margin = MARGINS[fitting.stock]
        self._vigilance = Vigilance(train, wake) if fitting.acknowledges else None
        self._gong, self._losbel = Sound(train, wake), Sound(train, wake)
        self._rembel, self._button, self._wait, self._last_wait, self._stale = (Delay(train, wake) for _ in range(5))
        self._threshold, self._after_gong = train.timer(wake), train.timer(wake)
        self._entered = train.world.now
        self._limit = NO_CODE_KMH
        self._lamp = ""
        self._is_attended = self._was_too_fast = self._rings = False
        self._kmh = 0.0
        self._is_braking = False
        self._held: Set[str] = set()

    @property
    def limit(self) -> int | None:
        return None if self.state in ("STANDBY", "BD") else self._limit

    def review(self, held: Set[str], is_braking: bool) -> None:
        self._held, self._is_braking, self._kmh = held, is_braking, round(self._train.speed * 3.6, 9)
        while (state := self._next_state()) != self.state:
            self._enter(state)
        is_watching = self.state in ("CONST", "REM")
        shown = {
            self._lamp: bool(self._lamp),
            "BLUE": self.state == "BD" and not self._is_attended,
            "WHITE": is_watching and is_braking,
            "RED": self.state == "INTERVENTION",
            "GONG": self._gong.is_on(),
            "REMBEL": self._rings,
            "LOSBEL": self._losbel.is_on(),
            "BUZZER": is_watching and bool(self._vigilance and self._vigilance.buzzes),
        }
        self.indications = {word for word, is_on in shown.items() if is_on}
        now, motion = self._train.world.now, self._train.motion
        times = (motion.time_past(now, (self._limit + each) / 3.6) for each in (self._margin, self._release_margin))
        if due := min(filter(None, times), default=None):
            self._threshold.set(due)

    def _enter(self, state: str) -> None:
        if state == "BD":
            self._lamp, self._limit = "", NO_CODE_KMH
            self._gong.play(5, 0.2, 0.6)
        if {state, self.state} != {"CONST", "REM"}:
            self._entered, self._rings = self._train.world.now, False
            self._rembel.reset()
        self.state, self._is_attended, self._was_too_fast = state, False, False
        for delay in (self._button, self._wait, self._last_wait):
            delay.reset()

    def _next_state(self) -> str:
        code = self._recogniser.code
        is_needed = self.state in ("CONST", "REM") and self._kmh > 0 and code not in (*SPEEDS, SWITCH_OFF)
        if self._vigilance and self._vigilance.is_overdue(is_needed, "ACKNOWLEDGE" in self._held):
            return "INTERVENTION"
        # Code 75 has no speed of its own. The cab signal stays while it proves itself, but not for ever.
        is_awaited = not self._stale.has_run(code == SWITCH_OFF, _SWITCH_OFF_AWAITED) and code == SWITCH_OFF
        if self.state == "BD":
            return self._switched_off(code not in (None, SWITCH_OFF))
        if self.state != "INTERVENTION" and code == SWITCH_OFF and self._lasted() >= _SWITCH_OFF_LASTS:  # 6.4
            return "BD"
        if self.state == "STANDBY":
            is_late = self._wait.has_run(True, _CODE_AWAITED)
            return "CONST" if (code or is_late) and not is_awaited else "STANDBY"
        has_changed = (not is_awaited or not self._lamp) and self._show(code)
        if self.state == "INTERVENTION":
            return "CONST" if not self._kmh and "RELEASE" in self._held else self.state  # 5.4
        return self._watching(has_changed)

    def _lasted(self) -> int:
        return self._recogniser.confirmed - max(self._recogniser.since, self._entered)

    def _show(self, code: int | None) -> bool:
        """Take the code's speed and lamp, and tell whether the cab signal has changed."""
        limit = self._limit = SPEEDS.get(code or 0, NO_CODE_KMH)
        lamp = "GREEN" if code == 96 or (code in SPEEDS and limit >= self._top_kmh) else _YELLOWS[limit]
        if lamp == self._lamp:
            return False
        self._lamp, self._was_too_fast = lamp, False
        self._gong.play(1, 0.2)  # 6.3
        self._after_gong.set(self._train.world.now + nanoseconds(_GONG_TO_REMBEL))
        return True

    def _switched_off(self, has_code: bool) -> str:
        is_pressed = "ATTENTION" in self._held
        if self._button.has_run(is_pressed and not self._kmh, _BUTTON_HELD) or (has_code and not self._kmh):  # 4.7
            return "CONST"
        self._is_attended |= is_pressed and self._kmh > 0
        if has_code and self._is_attended:  # 4.4
            return "CONST"
        is_late = self._wait.has_run(self._is_attended, _CODE_AWAITED)
        # A code that came in time is given the time that it takes to recognise it.
        if self._last_wait.has_run(is_late, _CODE_ARRIVES if is_late and self._recogniser.is_arriving else 0):  # 4.5
            return "INTERVENTION"
        return "INTERVENTION" if has_code and self._lasted() >= _UNHEEDED_CODE_LASTS else "BD"  # 4.6

    def _watching(self, has_changed: bool) -> str:
        is_slowing, excess = self.state == "REM", self._kmh - self._limit
        if has_changed and not is_slowing and excess > self._margin:  # 7.4
            return "REM"
        is_too_fast = excess > (self._release_margin if is_slowing else self._margin)
        if self._was_too_fast and not is_too_fast and self._is_braking:  # 7.2, 8.3
            self._losbel.play(3, 0.3, 0.3)
        self._was_too_fast = is_too_fast
        self._rings = is_too_fast and not self._is_braking and (self._rings or self._after_gong.due is None)  # 7.1, 8.1
        seconds = _REMBEL_WHEN_STEADY
        if is_slowing:
            seconds = _REMBEL_WITHOUT_CODE if self._limit == NO_CODE_KMH else _REMBEL_AFTER_CHANGE
        if self._rembel.has_run(self._rings, seconds):  # 7.3, 8.4
            return "INTERVENTION"
        if is_slowing:
            has_settled = self._wait.has_run(not is_too_fast, _RELEASE_MARGIN_LASTS)
            return "CONST" if excess <= self._margin or has_settled else "REM"  # 8.5, 8.6
        may_switch_off = not self._kmh and self._is_braking and self._recogniser.code in (None, SWITCH_OFF)
        return "BD" if self._button.has_run(may_switch_off and "BD" in self._held, _BUTTON_HELD) else "CONST"  # 6.5
