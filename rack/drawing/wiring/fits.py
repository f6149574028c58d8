"""What a binding's `fit` says is connected: `red led`, `12 V 5 W lamp on back contact, by the door` and the like."""

import re
from dataclasses import dataclass

from rack.circuit.netlist import PartSpec
from rack.errors import BadValueError, quoted
from rack.hardware.bench import Binding, Input, Output

OUTPUT_KINDS = ("led", "buzzer", "lamp", "bell", "relay")
INPUT_KINDS = ("button", "switch", "contact")
HIGHEST_VOLTS = 30

_ASSUMED_WATTS = {"buzzer": 0.15, "lamp": 5.0, "bell": 12.0, "relay": 2.0}
_TITLES = {
    "led": "LED",
    "buzzer": "active buzzer",
    "relay": "relay coil",
    "button": "push button",
    "contact": "relay contact",
}
_FIT = re.compile(
    r"(?:(?P<volts>[0-9]{1,4}(?:[.,][0-9]+)?) ?v )?(?:(?P<watts>[0-9]{1,4}(?:[.,][0-9]+)?) ?w )?"
    r"(?:(?P<colour>white|red|yellow|green|blue) )?"
    rf"(?P<kind>{'|'.join(OUTPUT_KINDS + INPUT_KINDS)})(?P<back> on back contact)?(?:, ?(?P<remark>.*))?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Fit:
    kind: str
    """One of the kinds above, or empty for text that the sheets only repeat."""
    title: str
    volts: float = 0
    """Of the supply that it needs; 0 for none."""
    amps: float = 0
    on_back: bool = False
    remark: str = ""


def fit_of(binding: Binding, part: PartSpec, *, on_relay: bool) -> Fit:
    text = " ".join(binding.fit.split()) or _usual(binding, part, on_relay)
    match = _FIT.fullmatch(text)
    if not match:
        return Fit("", text)
    kind, where = match["kind"].lower(), f"{binding.place}: {binding.pin}: fit {quoted(text)}"
    is_output = binding.channel.is_output
    if kind not in (kinds := OUTPUT_KINDS if is_output else INPUT_KINDS):
        raise BadValueError(f"{where} does not suit an {'output' if is_output else 'input'}: use {', '.join(kinds)}")
    if match["back"] and not on_relay:
        raise BadValueError(f"{where}: only the output of a relay board has a back contact")
    colour = (match["colour"] or "").lower()
    if not colour and kind in ("led", "lamp"):
        colour = part.values.get("colour", "green" if kind == "led" else "")
    title, volts, amps = f"{colour} {_TITLES.get(kind, kind)}".strip(), 0.0, 0.0
    if kind in _ASSUMED_WATTS:
        volts = _number(match["volts"], 5 if kind == "buzzer" else 12)
        if not 3 <= volts <= HIGHEST_VOLTS:
            raise BadValueError(f"{where}: the sheets are for 3 to {HIGHEST_VOLTS} V DC, and never for mains")
        watts = _number(match["watts"], _ASSUMED_WATTS[kind])
        title = f"{volts:g} V {watts:g} W {title}" if match["watts"] or kind == "lamp" else f"{volts:g} V {title}"
        amps = watts / volts
    elif is_output and (match["volts"] or match["watts"]):
        raise BadValueError(f"{where}: `led` is a bare LED; call one that has its own resistor a lamp")
    return Fit(kind, title, volts, amps, bool(match["back"]), match["remark"] or "")


def _number(text: str | None, default: float) -> float:
    return float(text.replace(",", ".")) if text else default


def _usual(binding: Binding, part: PartSpec, on_relay: bool) -> str:
    if isinstance(binding, Input):
        if binding.is_contact or part.kind.TYPE == "code_decoder":
            return "contact"
        return "switch" if part.kind.TYPE in ("switch", "fuse") else "button"
    if isinstance(binding, Output) and binding.is_coil:
        return "relay"
    if part.kind.TYPE == "bell":
        return "bell" if on_relay else "buzzer"
    return "lamp" if on_relay else "led"
