"""Collects all of a file's mistakes, so that they are reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, NoReturn

from rack.errors import RackError

MOST_MISTAKES = 200


class Place(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class FileError(RackError):
    """The message holds one `file:line: cause` for each mistake."""


class Problems:
    def __init__(self) -> None:
        self._errors: dict[tuple[Place, str], str] = {}
        self._warnings: dict[tuple[Place, str], None] = {}
        self.context = ""
        """Where the unit that is being read was used."""

    def __len__(self) -> int:
        """How many mistakes there are so far."""
        return len(self._errors)

    @property
    def warnings(self) -> list[str]:
        return [f"{place}: warning: {message}" for place, message in sorted(self._warnings)]

    def warn(self, place: Place, message: str) -> None:
        self._warnings[place, message] = None

    def add(self, place: Place, message: str) -> None:
        self._errors.setdefault((place, message), self.context)
        if len(self._errors) > MOST_MISTAKES:
            raise FileError(f"{self._report()}\n{place}: too many mistakes to list them all")

    def stop(self, place: Place, message: str) -> NoReturn:
        """Report a mistake that leaves nothing more to read."""
        self.add(place, message)
        raise FileError(self._report())

    @contextmanager
    def at(self, place: Place, subject: str = "") -> Iterator[None]:
        """Note a mistake made inside the block, and go on after it."""
        try:
            yield
        except FileError:
            raise
        except RackError as error:
            self.add(place, f"{subject}: {error}" if subject else str(error))

    def raise_any(self) -> None:
        if self._errors:
            raise FileError(self._report())

    def _report(self) -> str:
        errors = sorted(self._errors.items(), key=lambda item: item[0][0])
        return "\n".join(f"{place}: {message}{context}" for (place, message), context in errors)
