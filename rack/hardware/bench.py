"""A bench: which part of a rack each channel shows or sets."""

from dataclasses import dataclass, field

from rack.hardware.board import Board, Channel
from rack.settings import Pair


@dataclass(frozen=True)
class Binding:
    board: str
    channel: Channel
    part: str

    @property
    def pin(self) -> str:
        return f"{self.board}.{self.channel.name}"


@dataclass(frozen=True)
class Output(Binding):
    """On while `contact` is closed or, without one, while the part is in `state`."""

    state: str
    contact: Pair | None = None

    @property
    def label(self) -> str:
        return f"{self.part} {'-'.join(self.contact)}" if self.contact else self.part


@dataclass(frozen=True)
class Input(Binding):
    """Puts the part in its active state while the channel is active."""

    debounce: float


@dataclass
class Bench:
    name: str
    boards: dict[str, Board] = field(default_factory=dict)
    outputs: list[Output] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)

    def channels(self, board: str) -> list[Channel]:
        return [each.channel for each in (*self.outputs, *self.inputs) if each.board == board]
