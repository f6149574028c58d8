"""What the daemon needs of any board."""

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
    """`None` leaves the polarity to the board."""
    pull: str | None = None
    """For an input: `up`, `down` or `none`. `None` pulls it to its inactive level."""


class Board(ABC):
    """A board speaks of channels being on or off, and knows itself which level that is.

    Making one touches no hardware. Every method raises `HardwareError` when the hardware fails.
    """

    SETTINGS: ClassVar[Settings] = {}

    def __init__(self, name: str, values: Values) -> None:
        self.name = name
        self.values = values

    @abstractmethod
    def check(self, channel: Channel) -> Channel:
        """The channel under its one proper name, or a `RackError` if this board cannot use it so."""

    @abstractmethod
    def open(self, channels: Sequence[Channel]) -> str:
        """Claim the channels with every output off and no pulse on the way. Returns what drives them, for the log."""

    @abstractmethod
    def write(self, changes: Mapping[str, bool]) -> None:
        """Switch these outputs, in this order."""

    @abstractmethod
    def read(self) -> Mapping[str, bool]:
        """Whether each input is active."""

    @abstractmethod
    def close(self) -> None:
        """Write every output off, and let go."""
