"""A bench: which part of a rack each channel shows or sets."""

from dataclasses import dataclass, field
from pathlib import Path

from rack.hardware.board import Board, Channel, Claim
from rack.settings import Pair


@dataclass(frozen=True)
class Binding:
    board: str
    channel: Channel
    part: str
    fit: str
    """What is connected there, for the wiring sheets; empty to let them choose."""
    place: str
    """Its file and line."""

    @property
    def pin(self) -> str:
        return f"{self.board}.{self.channel.name}"

    @property
    def label(self) -> str:
        return self.part


@dataclass(frozen=True)
class Output(Binding):
    """On while `contact` is closed, or a real relay's coil is fed, or else while the part is in `state`."""

    state: str = ""
    contact: Pair | None = None
    is_coil: bool = False

    @property
    def label(self) -> str:
        if self.is_coil:
            return f"{self.part} coil"
        return f"{self.part} {'-'.join(self.contact)}" if self.contact else self.part


@dataclass(frozen=True)
class Input(Binding):
    """Puts the part in its active state while the channel is active, or if `is_inverted` while it is not."""

    debounce: float = 0.01
    safe: bool = False
    """Whether the part takes its active state while the channel cannot be read."""
    is_inverted: bool = False
    is_contact: bool = False
    """Whether it is the contact of a real relay."""

    @property
    def label(self) -> str:
        return f"{self.part} contact" if self.is_contact else self.part


@dataclass
class Bench:
    name: str
    path: Path
    boards: dict[str, Board] = field(default_factory=dict)
    outputs: list[Output] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)

    def channels(self, board: str) -> list[Channel]:
        return [each.channel for each in (*self.outputs, *self.inputs) if each.board == board]

    def claims(self) -> list[Claim]:
        bindings = (*self.outputs, *self.inputs)
        pins = (self.boards[each.board].header_pin(each.channel) for each in bindings)
        own = [claim for board in self.boards.values() for claim in board.claims()]
        return own + [Claim(f"BCM {pin}") for pin in pins if pin is not None]
