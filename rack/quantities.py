"""Numbers with units, as technicians write them: `16 mA`, `0,5 Ω`, `5min`."""

import math
import re

from rack.errors import BadValueError, NotANumberError, quoted

SECOND = 1_000_000_000
"""Every clock in the project counts whole nanoseconds."""
MILLISECOND = 1_000_000

_NUMBER = re.compile(r"([+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?)\s*(.*)", re.DOTALL)
_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e-3, "u": 1e-6, "μ": 1e-6}


def _prefixed(*spellings: str) -> dict[str, float]:
    return {prefix + spelling: factor for spelling in spellings for prefix, factor in _PREFIXES.items()}


# For each unit that settings are held in: its spellings, case-folded, with their factors.
_UNITS: dict[str, dict[str, float]] = {
    "V": _prefixed("v", "volt", "volts"),
    "A": _prefixed("a", "amp", "amps", "ampere"),
    "ohm": _prefixed("ω", "ohm", "ohms") | {"k": 1e3, "megohm": 1e6, "milliohm": 1e-3},
    "W": _prefixed("w", "watt", "watts"),
    "s": _prefixed("s", "sec", "second", "seconds")
    | dict.fromkeys(("min", "minute", "minutes"), 60.0)
    | dict.fromkeys(("h", "hour", "hours"), 3600.0),
    "m": _prefixed("m", "metre", "metres", "meter", "meters") | {"cm": 0.01},
    "km/h": {"km/h": 1.0, "km/u": 1.0, "kmh": 1.0, "m/s": 3.6},
    "/min": dict.fromkeys(("/min", "/ min", "per minute", "per min", "ppm"), 1.0) | {"hz": 60.0, "/s": 60.0},
    "Hz": _prefixed("hz"),
    "H": {"mh": 1e-3, "uh": 1e-6, "μh": 1e-6, "h": 1.0, "henry": 1.0},
    "F": _prefixed("f") | {"nf": 1e-9, "pf": 1e-12},
    "VA": _prefixed("va"),
    "Ah": _prefixed("ah"),
    "deg": {"deg": 1.0, "°": 1.0, "degrees": 1.0},
    "": {"%": 0.01},
}
UNITS = tuple(filter(None, _UNITS))


def parse_quantity(text: str, unit: str | None) -> float:
    """The value of `text` in `unit`. With `None` any known unit will do, and the value is in that unit's base."""
    match = _NUMBER.fullmatch(text.strip())
    if not match:
        raise NotANumberError(f"{quoted(text)} is not a number" + (f" in {unit}" if unit else ""))
    number, written = match.groups()
    value = float(number.replace(",", "."))
    if written:
        # Rounding keeps `16 mA` and `0.016` the very same number.
        value = float(f"{value * _factor(text, written, unit):.15g}")
    if not math.isfinite(value):
        raise BadValueError(f"{quoted(text)} is too large")
    return value


def _factor(text: str, written: str, unit: str | None) -> float:
    folded = written.casefold()
    if unit in ("ohm", None) and written[0] == "M" and folded[1:] in ("ω", "ohm", "ohms"):
        if written[1:] in ("OHM", "OHMS"):
            raise BadValueError(f"{quoted(text)} could be milliohm or megohm; write one of those words")
        return 1e6
    for spellings in _UNITS.values() if unit is None else [_UNITS[unit]]:
        if folded in spellings:
            return spellings[folded]
    if re.match(r"[.,\s]*[0-9]", written):
        raise NotANumberError(f"{quoted(text)} is not a number; write it without thousands separators")
    wanted = "a known unit" if unit is None else f"a value in {unit}" if unit else "a plain number"
    raise BadValueError(f"{quoted(text)} has the wrong unit: expected {wanted}")


def might_be_thousands(text: str) -> bool:
    """Whether a decimal comma could have been meant as a thousands separator, as in `1,200`."""
    return re.match(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])", text.strip()) is not None


def nanoseconds(seconds: float) -> int:
    return round(seconds * SECOND)


def show(value: float, unit: str) -> str:
    return f"{value:.10g} {unit}".rstrip()
