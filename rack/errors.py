"""The mistakes a user can make, and the wording that helps to mend them."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice


class RackError(Exception):
    """A mistake with a message that is fit to show to the user."""

    exit_status = 2


class UnknownNameError(RackError):
    """No part, terminal, wire, setting or state goes by this name."""


class BadValueError(RackError):
    """A value that cannot be read or does not suit its place."""


class NotANumberError(BadValueError):
    """Text where a number belongs."""


class OutOfRangeError(BadValueError):
    """A readable number outside the range of its setting."""


class LiveCircuitError(RackError):
    """Resistance was asked between two points with a voltage across them."""


class HardwareError(RackError):
    """A pin, board or port cannot be used."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The tail of a message that offers the nearest known word, or nothing if none is near."""
    word = word[:80].upper()
    alike = (name for name in known if abs(len(name) - len(word)) <= max(3, len(word)))
    spelling = {name.upper(): name for name in islice(alike, 2000)}
    nearest = get_close_matches(word, spelling, n=1, cutoff=0.6)
    return f"; did you mean {spelling[nearest[0]]}?" if nearest else ""


def offer(word: str, known: Iterable[str]) -> str:
    """The tail of a message that offers the nearest known word, or else lists them."""
    names = list(known)
    listing = ", ".join(names[:24]) + (", ..." if len(names) > 24 else "")
    nearest = "" if word.isdigit() else suggest(word, names)  # a number that looks alike is no nearer
    return nearest or (f"; choose from {listing}" if names else "")


def quoted(text: str) -> str:
    """A user's text, short and printable enough to stand in a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def with_article(kind: str) -> str:
    """A type of part as it reads in a sentence: a relay, an ammeter, a set of points."""
    if kind in ("points", "mains"):
        return "a set of points" if kind == "points" else "a mains supply"
    return f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}"
