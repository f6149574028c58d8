"""The channels of a ready-made board: their names, the `map` override, and what a relay can be used as."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace

from rack.errors import BadValueError, UnknownNameError, quoted
from rack.hardware.board import Channel
from rack.settings import Contacts, Settings, Values

MAP: Settings = {"map": Contacts("Channels that are wired otherwise: 6-7 drives channel 6 as the profile does 7", ())}


def numbered(lines: Iterable[int]) -> dict[str, int]:
    return {str(number): line for number, line in enumerate(lines, 1)}


def channel_name(board: str, text: str, names: Collection[str]) -> str:
    name = text.upper().lstrip("0")
    if name not in names:
        first, *_, last = names
        raise UnknownNameError(f"{board} has no channel {quoted(text)}: its channels are {first} to {last}")
    return name


def mapped(
    board: str, profile: Mapping[str, int], values: Values, pin: Callable[[str, str], int] | None = None
) -> dict[str, int]:
    """Each channel's bit or pin. With `pin`, the map may also send a channel to one such as BCM17."""
    moved: dict[str, int] = {}
    for source, target in values.get("map", ()):
        name = channel_name(board, source, profile)
        if name in moved:
            raise BadValueError(f"map of {board}: channel {name} is named twice")
        is_pin = target.startswith(("BCM", "GPIO"))
        moved[name] = pin(board, target) if pin and is_pin else profile[channel_name(board, target, profile)]
    lines = {**profile, **moved}
    first: dict[int, str] = {}
    for name, line in lines.items():
        if (other := first.setdefault(line, name)) != name:
            raise BadValueError(
                f"map of {board}: channels {other} and {name} would be the same one; "
                f"to exchange them write [{other}-{name}, {name}-{other}]"
            )
    return lines


def as_relay(board: str, channel: Channel, *, active_low: bool) -> Channel:
    """The other polarity would energise the relay when control is lost."""
    if not channel.is_output:
        raise BadValueError(f"{board}.{channel.name} is a relay, and cannot be an input")
    if channel.active_low not in (None, active_low):
        raise BadValueError(
            f"the relays of {board} are active {'low' if active_low else 'high'}, so leave `active` out; "
            "for the opposite sense use `state` or the relay's back contact"
        )
    return replace(channel, active_low=active_low)
