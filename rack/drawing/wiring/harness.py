"""A plan as input for WireViz. That is under the GPL, so it is run as a program and never imported."""

import re
import shutil
import subprocess
import sys
import tempfile
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import yaml

from rack.drawing.wiring.plan import GROUND, WARNING, End, Plan, Point, Thing
from rack.errors import RackError

_SIGNAL_COLOURS = ("YE", "GN", "BU", "VT", "OG", "BN", "GY")
_LEGS = {"anode": "A", "cathode": "K", "base": "B", "collector": "C", "emitter": "E", "plus": "+", "minus": "−"}


class RenderError(RackError):
    """WireViz is missing or has failed."""


def harness(plan: Plan) -> str:
    drawing = _Harness()
    for group in plan.groups:
        for run in group.runs:
            for start, end in pairwise(run):
                drawing.join(start, end)
    legend = {
        "style": "simple",
        "show_name": False,
        "type": _plain(plan.title),
        "notes": WARNING.replace(". ", ".\n") + "\nAll flags of one name are one rail.\nDashed lines are wires too.",
        "bgcolor": "#FFF3C4",
    }
    document = {
        "metadata": {"title": _plain(plan.title)},
        "tweak": {"append": "graph [ranksep=2.6 nodesep=0.15]"},
        "connectors": {"legend": legend, **drawing.connectors},
        "cables": drawing.cables(),
        "connections": [*drawing.connections(), [{"legend": 1}]],
    }
    return yaml.safe_dump(document, allow_unicode=True, sort_keys=False, default_flow_style=None, width=120)


def _plain(text: str) -> str:
    """Graphviz reads labels as HTML, and WireViz passes them on as they are."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _designator(thing: Thing) -> str:
    name = re.sub(r"\W", "_", thing.name)
    return f"{name} board" if thing.is_board else name


def _order(thing: Thing) -> list[str]:
    return sorted(thing.pins, key=int) if all(pin.isdigit() for pin in thing.pins) else list(thing.pins)


class _Harness:
    """The wires that leave a board form a bundle. A rail is a flag wherever it is met, so that no wire runs back."""

    def __init__(self) -> None:
        self.connectors: dict[str, dict[str, Any]] = {}
        self._bundles: dict[Thing, list[tuple[int, str, list[Any]]]] = {}
        self._links: list[list[Any]] = []
        self._flags = count(1)

    def join(self, start: Point, end: Point) -> None:
        if isinstance(end, End) and end.thing.is_board and not (isinstance(start, End) and start.thing.is_board):
            start, end = end, start
        left, right = self._place(start), self._place(end)
        if isinstance(start, End) and start.thing.is_board:
            is_ground = GROUND in (end, start.thing.pins[start.pin])
            colour = "BK" if is_ground else "RD" if isinstance(end, str) else ""
            self._bundles.setdefault(start.thing, []).append(
                (_order(start.thing).index(start.pin), colour, [left, right])
            )
        else:
            self._links.append([left, "--", right])

    def _place(self, point: Point) -> dict[str, Any]:
        if isinstance(point, str):
            name = f"rail{next(self._flags)}"
            shade = "#D9D9D9" if point == GROUND else "#FFC9C2"
            self.connectors[name] = {"style": "simple", "show_name": False, "type": point, "bgcolor": shade}
            return {name: 1}
        thing = point.thing
        entry: dict[str, Any] = {"type": _plain(thing.title), "show_name": True}
        if thing.use:
            entry |= {"notes": _plain(thing.use), "bgcolor_title": "#D6EAF8"}
        pins = _order(thing)
        if not pins:
            entry["style"] = "simple"
        else:
            entry |= {"show_pincount": False, "pins": [_pin(pin) for pin in pins]}
            labels = [pin if pin in _LEGS else thing.pins[pin] for pin in pins]
            if any(labels):
                entry["pinlabels"] = labels
        self.connectors[_designator(thing)] = entry
        return {_designator(thing): _pin(point.pin) if pins else 1}

    def _sorted(self) -> list[tuple[str, list[tuple[int, str, list[Any]]]]]:
        bundles = enumerate(self._bundles.values(), 1)
        return [(f"W{number}", sorted(wires, key=lambda wire: wire[0])) for number, wires in bundles]

    def cables(self) -> dict[str, Any]:
        return {
            name: {
                "category": "bundle",
                "show_name": False,
                "show_wirecount": False,
                "colors": [
                    colour or _SIGNAL_COLOURS[index % len(_SIGNAL_COLOURS)]
                    for index, (_, colour, _) in enumerate(wires)
                ],
            }
            for name, wires in self._sorted()
        }

    def connections(self) -> list[list[Any]]:
        bundled = [
            [left, {name: number}, right]
            for name, wires in self._sorted()
            for number, (_, _, (left, right)) in enumerate(wires, 1)
        ]
        return bundled + self._links


def _pin(pin: str) -> int | str:
    return int(pin) if pin.isdigit() else _LEGS.get(pin, _plain(pin))


def render(text: str) -> str:
    """The harness as SVG."""
    program = shutil.which("wireviz") or shutil.which("wireviz", path=Path(sys.executable).parent)
    if not program or not shutil.which("dot"):
        raise RenderError("drawing it takes WireViz and Graphviz: pip install wireviz; sudo apt install graphviz")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "harness.yaml"
        source.write_text(text, encoding="utf-8")
        done = subprocess.run([program, "--format", "s", source], capture_output=True, text=True, errors="replace")
        drawing = source.with_suffix(".svg")
        if done.returncode or not drawing.exists():
            raise RenderError(f"wireviz failed: {done.stderr.strip().rpartition(chr(10))[2]}")
        svg = re.sub(r"<!--.*?-->\n|<title>.*?</title>\n", "", drawing.read_text(encoding="utf-8"), flags=re.DOTALL)
    return svg.replace('font-size="14.00"', 'font-size="13"')  # Graphviz makes its boxes a little too narrow
