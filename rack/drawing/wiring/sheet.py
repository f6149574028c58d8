"""A plan as one page of Markdown, in the order in which a bench is built."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from rack.drawing.wiring.plan import WARNING, Group, Plan

_SERIAL = """\
TX goes to RX and RX to TX. The adapter must have 3.3 V levels: 5 V or RS-232 destroys the pins. Leave its supply wire
off. In `raspi-config`, turn the serial login shell off.

| Pi | Port for `rack run --serial` | Note |
|---|---|---|
| 1, 2, Zero | `/dev/serial0` | |
| 3, 4, Zero W, Zero 2 W | `/dev/serial0` | The mini UART, which has no parity |
| 5 | `/dev/ttyAMA0` | `/dev/serial0` is the debug connector there |"""
_NO_SERIAL = "This bench uses the pins of the Pi's serial port. Reach it with `rack run --tcp`, or a USB adapter."
_BOOT = """\
These hold the header's outputs off from a few seconds after power-on until the rack runs. They do not reach a board on
the I2C bus."""


def sheet(plan: Plan, boot: str, *, has_drawing: bool) -> str:
    blocks = [
        f"# Wiring: {plan.title}",
        f"**{WARNING}**",
        "Written by `rack wiring`. Loads whose power the bench file does not give have an assumed one.",
    ]
    if plan.warnings:
        blocks += ["## Mend first", _bullets(plan.warnings)]
    blocks += ["## Parts", _parts(plan)]
    blocks += [
        "## Connections",
        "Wire with all power off. `→` is a wire. GND, 3V3 and the like are rails, each joining all that goes to it. "
        "Transistors differ in the order of their legs: see the datasheet.",
        _table(("For", "Channel", "Fit", "Wires"), map(_row, plan.groups)),
        _bullets(plan.notes),
        "![The harness](harness.svg)" if has_drawing else "",
    ]
    if plan.budgets or plan.loads:
        rows = [
            (f"Pins of {name}", f"{each.drawn:.1f} mA", f"{each.limit:g} mA") for name, each in plan.budgets.items()
        ]
        rows += [(f"{volts:g} V supply", f"{amps:.2f} A", "its fuse") for volts, amps in sorted(plan.loads.items())]
        blocks += ["## Current", _table(("Through", "With every load on", "Limit"), rows)]
    if plan.budgets:
        blocks.append("A pin takes 3.3 V only, and none here carries more than 3.2 mA. Never drive a coil from one.")
    if plan.has_pi:
        blocks += ["## Boot settings", _BOOT, f"```text\n{boot}```"]
        blocks += ["## Serial link to the laptop", _SERIAL if plan.has_serial else _NO_SERIAL]
    blocks += ["## Then", "Try each wire with `rack walk` before the first `rack run`."]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _parts(plan: Plan) -> str:
    names = defaultdict(list)
    for thing in sorted(plan.things, key=lambda thing: (not thing.is_board, re.sub(r"\d+$", "", thing.name))):
        names[thing.title].append(thing.name)
    rows = [(str(len(each)), title[:1].upper() + title[1:], ", ".join(each)) for title, each in names.items()]
    return _table(("Count", "Part", "Names"), rows + [("", extra, "") for extra in plan.extras])


def _row(group: Group) -> tuple[str, ...]:
    wires = "<br>".join(" → ".join(map(str, run)) for run in group.runs)
    if group.binding:
        return f"`{group.title}`", f"`{group.binding.pin}`", group.fit, wires
    return group.title[:1].upper() + group.title[1:], "", group.fit, wires


def _bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in (heads, *rows)]
    return "\n".join([lines[0], "|---" * len(heads) + "|", *lines[1:]])
