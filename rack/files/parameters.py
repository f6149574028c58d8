"""Holds the arguments of one use of a unit to that unit's parameters."""

from rack.errors import quoted
from rack.files.reader import Reader
from rack.files.template import Arguments, fill
from rack.files.tree import Node, Table, Word
from rack.quantities import UNITS
from rack.settings import Choice, Number, Settings

USE_KEYS = ("unit", "prefix", "repeat", "if")
PARAMETER_KEYS = ("default", "unit", "min", "max", "whole", "choices", "about")

_LIMITS: Settings = {
    "unit": Choice(UNITS, ""),
    "whole": Choice(("yes", "no"), ""),
    "min": Number("", "", low=-1e12),
    "max": Number("", "", low=-1e12),
}


def arguments_of(reader: Reader, use: Node, unit: Word, parameters: Node | None) -> Arguments | None:
    declared = reader.entries(parameters, "parameters")
    what = f"unit {unit.text}"
    given = reader.fields(use, what, (*(name.text.lower() for name, _ in declared), *USE_KEYS))
    arguments: dict[str, Node] = {}
    for name, declaration in declared:
        key = name.text.lower()
        if key in USE_KEYS or not key.isidentifier():
            reader.problems.add(name.place, f"{quoted(name.text)} cannot be the name of a parameter")
        rule = {"default": declaration}
        if isinstance(declaration, Table):
            rule = reader.fields(declaration, f"parameter {key}", PARAMETER_KEYS)
        elif isinstance(declaration, Word) and not declaration.text:
            rule = {}
        if key not in given and "default" not in rule:
            reader.problems.add(use.place, f"{what} lacks {key}")
            return None
        value = given[key] if key in given else fill(rule["default"], arguments, reader.problems)
        if key not in given and isinstance(value, Word) and value is not rule["default"] and len(rule) > 1:
            value = Word(use.place, value.text)  # it was worked out from what this use gave
        checked = _checked(reader, key, value, rule, what)
        if checked is None:
            return None
        arguments[key] = checked
    return arguments


def _checked(reader: Reader, key: str, value: Node, rule: dict[str, Node], what: str) -> Node | None:
    """An argument held to its parameter's choices or range, if it has any."""
    setting: Choice | Number
    if "choices" in rule:
        setting = Choice(tuple(word.text for word in reader.words(rule["choices"], "choices")), "")
    elif limits := reader.values(rule, _LIMITS, f"parameter {key}"):
        setting = Number(
            limits.get("unit", ""),
            "",
            low=limits.get("min", 0.0),
            high=limits.get("max", 1e12),
            whole=limits.get("whole") == "yes",
        )
    else:
        return value
    parsed = reader.values({key: value}, {key: setting}, what).get(key)
    return None if parsed is None else Word(value.place, parsed if isinstance(parsed, str) else f"{parsed:.15g}")
