"""The types of board that a bench file can name: the shipped ones, and those of other packages."""

import contextlib
import inspect
from collections.abc import ItemsView, Iterator, Mapping
from functools import cache
from importlib.metadata import EntryPoint, entry_points

from rack.errors import HardwareError
from rack.hardware.board import Board

GROUP = "relay_rack.boards"
_SHIPPED = {
    "gpio": "boards.gpio:GpioBoard",
    "waveshare-3": "boards.waveshare:Waveshare3",
    "waveshare-8": "boards.waveshare:Waveshare8",
    "sequent-8": "boards.sequent:Sequent8",
    "sequent-16": "boards.sequent:Sequent16",
    "sequent-16in": "boards.sequent:Sequent16Inputs",
    "ep-0099": "boards.ep0099:Ep0099",
    "seeed": "boards.seeed:Seeed",
    "mcp23017": "boards.mcp23017:Mcp23017",
    "pcf8574": "boards.pcf8574:Pcf8574",
    "pico": "pico:PicoBoard",
}


class _BoardTypes(Mapping[str, type[Board]]):
    """A type is imported when it is asked for, so one that is broken fails only the benches that use it."""

    def __init__(self) -> None:
        self._entries = {name: EntryPoint(name, f"rack.hardware.{path}", GROUP) for name, path in _SHIPPED.items()}
        for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
            self._entries.setdefault(entry.name.lower(), entry)

    def __getitem__(self, name: str) -> type[Board]:
        entry = self._entries[name]
        try:
            kind = entry.load()
        except Exception as error:
            raise HardwareError(f"the board type {name} cannot be loaded from {entry.value}: {error}") from error
        if not (isinstance(kind, type) and issubclass(kind, Board)) or inspect.isabstract(kind):
            raise HardwareError(f"the board type {name} cannot be used: {entry.value} is not a complete Board")
        return kind

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def items(self) -> ItemsView[str, type[Board]]:
        """Those that can be loaded."""
        kinds = {}
        for name in self:
            with contextlib.suppress(HardwareError):
                kinds[name] = self[name]
        return kinds.items()


@cache
def board_types() -> Mapping[str, type[Board]]:
    return _BoardTypes()
