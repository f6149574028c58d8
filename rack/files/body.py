"""What a file and a unit have in common: the keys that declare and wire things."""

from dataclasses import dataclass

from rack.files.problems import Problems
from rack.files.template import Arguments, fill
from rack.files.tree import Node

BODY_KEYS = (
    "buses",
    "rings",
    "parts",
    "circuits",
    "tracks",
    "roads",
    "neighbours",
    "requires",
    "accepts",
    "scenarios",
    "use",
)


@dataclass(frozen=True)
class Body:
    """A file, or one use of a unit."""

    fields: dict[str, Node]
    arguments: Arguments | None = None
    prefixes: tuple[str, ...] = ("",)
    """Its own prefix, then those of the bodies around it."""
    context: str = ""

    def filled(self, problems: Problems) -> dict[str, Node]:
        """Its fields with the arguments filled in."""
        if self.arguments is None:
            return self.fields
        problems.context = self.context
        keys = (key for key in BODY_KEYS if key in self.fields and key != "use")
        return {key: fill(self.fields[key], self.arguments, problems) for key in keys}
