"""What a layout is wired as: the body of an ordinary rack file, in plain lists and mappings."""

from collections.abc import Sequence
from typing import Any

from rack.errors import BadValueError


class LayoutError(BadValueError):
    """A layout that cannot be built. `keys` lead to what is to blame, as in `("signals", "101")`."""

    def __init__(self, message: str, *keys: str | int) -> None:
        super().__init__(message)
        self.keys = keys


class Wiring:
    """Values may be text, numbers, truth values, or lists and mappings of them."""

    def __init__(self, shared: set[str]) -> None:
        self.includes: dict[str, None] = {}
        self.body: dict[str, Any] = {}
        self.settle = 0.0
        """Seconds that it needs to come to rest, for a rack file that gives no `settle`."""
        self._shared = shared

    def is_first(self, what: str) -> bool:
        """True only once in a rack, for what all of its layouts share."""
        is_first = what not in self._shared
        self._shared.add(what)
        return is_first

    def include(self, *files: str) -> None:
        self.includes |= dict.fromkeys(files)

    def use(self, unit: str, /, **arguments: object) -> None:
        self.body.setdefault("use", []).append({"unit": unit, **arguments})

    def bus(self, *names: str) -> None:
        self.body.setdefault("buses", []).extend(names)

    def part(self, name: str, kind: str, /, **settings: object) -> None:
        parts = self.body.setdefault("parts", {})
        if name in parts:
            raise LayoutError(f"two parts would be called {name}; choose other names")
        parts[name] = {"type": kind, **settings}

    def path(self, sheet: str, *steps: str) -> None:
        """Steps that are empty are left out."""
        self.body.setdefault("circuits", {}).setdefault(sheet, []).append(", ".join(filter(None, steps)))

    def neighbours(self, a: str, b: str) -> None:
        self.body.setdefault("neighbours", []).append([a, b])

    def track(self, name: str, sections: Sequence[str]) -> None:
        self.body.setdefault("tracks", {})[name] = list(sections)

    def road(self, section: str, **settings: object) -> None:
        self.body.setdefault("roads", []).append({"section": section, **settings})

    def require(self, name: str, when: str, then: str, within: float) -> None:
        self.body.setdefault("requires", []).append({"name": name, "when": when, "then": then, "within": within})

    def accept(self, faults: Sequence[str], requirement: str, reason: str) -> None:
        self.body.setdefault("accepts", []).append({"fault": faults, "requirement": requirement, "reason": reason})

    def scenario(self, name: str, *commands: str) -> None:
        self.body.setdefault("scenarios", {})[name] = list(commands)
