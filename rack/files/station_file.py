"""Reads a rack file's `station` into a plan, and has it wired."""

from collections.abc import Collection, Mapping

from rack.errors import offer, quoted
from rack.files.layout import blaming
from rack.files.reader import Reader
from rack.files.tree import Node, Row
from rack.railway.line.model import Line
from rack.railway.station.join import join_lines, wanted_lines
from rack.railway.station.laying import lay
from rack.railway.station.nx import wire_station
from rack.railway.station.plan import Plan
from rack.railway.station.routes import settle_preferences
from rack.railway.station.settings import (
    END_SETTINGS,
    POINT_SETTINGS,
    PREFERENCE_SETTINGS,
    SIGNAL_SETTINGS,
    STATION_SETTINGS,
)
from rack.railway.wiring import Wiring
from rack.settings import Settings, Values, defaults

_WHAT = "the station"


def read_station(reader: Reader, node: Node) -> tuple[Plan, dict[str, str]] | None:
    """The plan, and for each line that it joins that line's end. None if it has mistakes, which the reader then has."""
    mistakes = len(reader.problems)
    fields = reader.fields(node, _WHAT, ("plan", "points", "signals", "ends", "prefer", *STATION_SETTINGS))
    reader.require(fields, ["plan"], node.place, _WHAT)
    rows = [_row(reader, item) for item in reader.items(fields.get("plan"), "plan")]
    plan = Plan(reader.record(fields, STATION_SETTINGS, node.place, _WHAT), rows)
    for item in reader.items(fields.get("prefer"), "prefer"):
        keys = reader.fields(item, "a preference", PREFERENCE_SETTINGS)
        plan.prefer.append(reader.record(keys, PREFERENCE_SETTINGS, item.place, "a preference"))
    with blaming(reader.problems, node, _WHAT):
        if len(reader.problems) == mistakes:
            lay(plan)
            settle_preferences(plan)
            for name, values in _each(reader, fields.get("points"), "points", plan.groups, POINT_SETTINGS).items():
                plan.groups[name].values = values
            plan.signal_values = _each(reader, fields.get("signals"), "signal", plan.signals, SIGNAL_SETTINGS)
            plan.end_values = _each(reader, fields.get("ends"), "end", [end.name for end in plan.ends], END_SETTINGS)
        if len(reader.problems) == mistakes:
            wanted = wanted_lines(plan)
            return plan, wanted if plan.values["wired"] == "yes" else {}
    return None


def wire_plan(reader: Reader, node: Node, plan: Plan, lines: Mapping[str, Line], wiring: Wiring) -> bool:
    """Whether it could be wired, now that the lines are. If not, the reader has its mistakes."""
    with blaming(reader.problems, node, _WHAT):
        if plan.values["wired"] == "yes":
            join_lines(plan, lines)
            wire_station(plan, wiring)
        return True
    return False


def _row(reader: Reader, node: Node) -> str:
    words = reader.words(node, "a row") if isinstance(node, Row) else [reader.word(node, "a row")]
    return ", ".join(word.text for word in words if word)


def _each(
    reader: Reader, node: Node | None, what: str, names: Collection[str], settings: Settings
) -> dict[str, Values]:
    found = {name: defaults(settings) for name in names}
    for word, keys in reader.entries(node, what):
        if word.text.upper() in found:
            subject = f"{what} {word.text}"
            found[word.text.upper()] = reader.record(
                reader.fields(keys, subject, settings), settings, keys.place, subject
            )
        else:
            reader.problems.add(word.place, f"the plan has no {what} {quoted(word.text)}{offer(word.text, names)}")
    return found
