"""What the daemon needs of any board. A package that adds a board builds on this module."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rack.settings import Settings, Values


@dataclass(frozen=True)
class Channel:
    """One pin or relay of a board, as a bench file uses it."""

    name: str
    is_output: bool
    active_low: bool | None = None
    """`None` leaves the polarity to the board, which fills it in when it checks the channel."""
    pull: str | None = None
    """For an input: `up`, `down` or `none`. `None` pulls it to its inactive level."""


@dataclass(frozen=True)
class Claim:
    """Something of the host's that a board takes, such as `BCM 17` or `address 0x27 on I2C bus 1`."""

    thing: str
    purpose: str = ""
    """Claims on one thing clash, unless they have the same purpose, as boards on one bus do."""


class Board(ABC):
    """A board speaks of channels being on or off, and knows itself which level that is.

    Making one touches no hardware, and it can be pickled until it is opened. `open`, `close` and `probe` raise
    `HardwareError`. In between, a board that can get over a failure sets `fault`, keeps trying in `service` and never
    blocks for long; one that cannot raises `HardwareError`, which stops the rack.
    """

    TITLE: ClassVar[str] = ""
    """What to ask for in a shop."""
    SETTINGS: ClassVar[Settings] = {}
    HAS_RELAYS: ClassVar[bool] = False
    """Whether its outputs are mechanical relays, which wear."""
    KEEPS_TIME: ClassVar[bool] = False
    """Whether it gets edges ahead of time through `schedule`, and not at their deadline through `write`."""

    def __init__(self, name: str, values: Values) -> None:
        self.name = name
        self.values = values
        self.fault: str | None = None
        """What is wrong with it now."""
        self.notes: list[str] = []
        """Lines for the log, which the daemon takes away."""

    @abstractmethod
    def check(self, channel: Channel) -> Channel:
        """The channel under its one proper name, or a `RackError` if this board cannot use it so."""

    def claims(self) -> list[Claim]:
        """What the board takes whichever channels are used."""
        return []

    def header_pin(self, channel: Channel) -> int | None:
        """The BCM number of the Pi's pin that is this channel, if it is one."""
        return None

    def prepare(self) -> None:  # noqa: B027
        """Import what `open` needs, so that a process which has to take over can do so at once."""

    def probe(self) -> str:
        """Say what is found where this board should be, without switching anything."""
        return "cannot be looked for"

    @abstractmethod
    def open(self, channels: Sequence[Channel]) -> str:
        """Claim the channels with every output off and no pulse on the way. Returns what drives them, for the log."""

    @abstractmethod
    def write(self, changes: Mapping[str, bool]) -> None:
        """Switch these outputs now, in this order. Edges that were scheduled for them are dropped."""

    def schedule(self, deadline_wall: int, changes: Mapping[str, bool]) -> None:
        """Switch these outputs when the monotonic clock reaches this many nanoseconds."""
        raise NotImplementedError

    @abstractmethod
    def read(self) -> Mapping[str, bool | None]:
        """Whether each input is active; `None` while it cannot be read."""

    def changed_wall(self, name: str) -> int | None:
        """When an input took the level that was last read, if the board knows that better than the sampling does."""
        return None

    def service(self, now_wall: int) -> None:  # noqa: B027
        """Called every 40 ms or so, to check the board's health and set it up again."""

    @abstractmethod
    def close(self) -> None:
        """Write every output off, and let go."""
