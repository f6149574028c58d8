"""The neutral relay. Slow-release relays and time relays are the same part with longer times."""

from functools import cache
from typing import ClassVar

from rack.circuit.branch import Branch
from rack.circuit.parts.base import MAIN, TOLERANCE, Layout
from rack.circuit.parts.catalogue import MODELS, STANDARD_CONTACTS
from rack.circuit.parts.contacts import CONTACT_SETTINGS, Mover
from rack.quantities import MILLISECOND, nanoseconds, show
from rack.settings import Choice, ConflictError, Contacts, Number, Pair, Settings, Values, defaults

QUICKEST = MILLISECOND
"""No armature moves faster, so a circuit that buzzes always lets time go on."""
LONGEST_SECONDS = 86_400


def check_below_pick_up(values: Values, key: str) -> None:
    if values.get(key, 0) > values["pick_up"]:
        raise ConflictError(key, f"{key} ({show(values[key], 'A')}) is above pick_up ({show(values['pick_up'], 'A')})")


def check_contacts(values: Values, keys: tuple[str, ...], coils: tuple[Pair, ...]) -> None:
    seen = set(map(frozenset, coils))
    for key in keys:
        for pair in values[key]:
            if frozenset(pair) in seen:
                raise ConflictError(key, f"{'-'.join(pair)} is already the coil or another contact")
            seen.add(frozenset(pair))


@cache
def coiled_layout(coils: tuple[Pair, ...], front: tuple[Pair, ...], back: tuple[Pair, ...]) -> Layout:
    """Shared by all the relays that are alike."""
    return Layout(coils=coils, front=front, back=back)


class Coiled(Mover):
    """Contacts worked by a coil between 1 and 2, whose level is 0 up to drop-away and 2 from pick-up."""

    STATES: ClassVar[tuple[str, ...]] = ("DOWN", "UP")

    @classmethod
    def check(cls, values: Values) -> None:
        check_below_pick_up(values, "drop_away")
        check_contacts(values, ("front", "back"), cls.layout(values).coils)

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return coiled_layout((MAIN,), values["front"], values["back"])

    def build(self) -> None:
        self.coil = self.wind()
        super().build()

    def wind(self) -> Branch:
        coil = self.add_branch(MAIN)
        coil.on_level = self.reconsider
        return coil

    def apply(self) -> None:
        super().apply()
        pick_up = self.values["pick_up"] * (1 - TOLERANCE)
        drop_away = min(max(self.values["drop_away"] * (1 + TOLERANCE), pick_up * TOLERANCE), pick_up)
        self.coil.alter(self.values["ohms"], limits=(drop_away, pick_up))


class Relay(Coiled):
    """Is up `operate` after its current reaches `pick_up`, and down `release` after it falls to `drop_away`."""

    TYPE = "relay"
    SETTINGS: ClassVar[Settings] = {
        "model": Choice(tuple(MODELS), "A catalogue entry that supplies the other keys", optional=True),
        "ohms": Number("ohm", "The resistance of the coil", above_low=True),
        "pick_up": Number("A", "The current that lifts the armature", low=1e-6),
        "drop_away": Number("A", "The current at which it falls"),
        "operate": Number("s", "The time to pick up", high=LONGEST_SECONDS),
        "release": Number("s", "The time to drop", high=LONGEST_SECONDS),
        "transit": Number("s", "The time from breaking one side's contacts to making the other's", 0.0, high=10),
        "initial": Choice(("DOWN", "UP"), "UP holds it up through the first half of `settle`", optional=True),
        "welds": Choice(("any", "back", "none"), "The contacts that its construction lets weld", optional=True),
        "sticks": Choice(("either", "down", "never"), "How its construction lets it stick", optional=True),
        "front": Contacts("The contacts that are closed while it is up", STANDARD_CONTACTS["front"]),
        "back": Contacts("The contacts that are closed while it is down", STANDARD_CONTACTS["back"]),
        **CONTACT_SETTINGS,
    }

    @classmethod
    def complete(cls, given: Values) -> Values:
        return defaults(cls.SETTINGS) | (MODELS[given["model"]].values if "model" in given else {}) | given

    def build(self) -> None:
        super().build()
        self.is_fed = False
        """Whether the coil has picked up and not dropped away, apart from any time that the armature takes."""
        self._real: bool | None = None
        self._timer = self.world.timer(self, self._throw)
        self._arrival = self.world.timer(self, self.make_contacts)
        self._is_propped = self.values.get("initial") == "UP"
        if self._is_propped:
            self.move(True)
            self.world.timer(self, self._let_go).set(self.world.now // 2)

    def _let_go(self) -> None:
        self._is_propped = False
        self.reconsider()

    def apply(self) -> None:
        super().apply()
        self._operate = max(nanoseconds(self.values["operate"]), QUICKEST)
        self._release = max(nanoseconds(self.values["release"]), QUICKEST)
        self._transit = nanoseconds(self.values["transit"])

    @property
    def is_real(self) -> bool:
        return self._real is not None

    def set(self, state: str) -> None:
        """From now on the contacts follow a real relay, which is in this state, and no longer the coil."""
        self._real = state == "UP"
        self.reconsider()

    @property
    def pull(self) -> int:
        """The level that the armature feels."""
        return self.coil.level

    def reconsider(self) -> None:
        pull = self.pull
        if pull != 1:
            self.is_fed = pull == 2
        if self._real is not None:
            self._timer.cancel()
            self.move(self._real)
        elif self.is_stuck or self._is_propped or pull != (0 if self.is_up else 2):
            self._timer.cancel()
        elif self._timer.due is None:
            self._timer.set(self.world.now + (self._release if self.is_up else self._operate))

    def _throw(self) -> None:
        self.break_contacts(not self.is_up)
        if self._transit:
            self._arrival.set(self.world.now + self._transit)
        else:
            self.make_contacts()


WITHOUT_MODEL: Settings = {key: setting for key, setting in Relay.SETTINGS.items() if key != "model"}
"""For the relays that bring their own figures."""
