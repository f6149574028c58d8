"""The symbol of each element, drawn about the origin with the first terminal of its pair at the left."""

from dataclasses import dataclass, replace

from rack.circuit.netlist import PartSpec
from rack.settings import Pair

_SOLID = 'fill="currentColor"'
_THIN = 'stroke-width="1.2"'


@dataclass(frozen=True)
class Symbol:
    shape: str
    half: int
    """From the middle to where the leads join."""
    reach: int = 22
    """From the middle to each terminal."""


def _path(moves: str, extra: str = "") -> str:
    return f'<path d="{moves}" {extra}/>'


_BOX = _path("M-14-6h28v12h-28z")
_CASE = _path("M-12-11h24v22h-24z")
_COIL = _path("M-13-10h26v20h-26z", 'stroke-width="2.2"')
_RING = '<circle r="11"/>'
_WINDING = "M-15 0a3.75 6 0 0 1 7.5 0a3.75 6 0 0 1 7.5 0a3.75 6 0 0 1 7.5 0a3.75 6 0 0 1 7.5 0"
_CORED = Symbol(_path(_WINDING + "M-13-10h26M-13-13h26"), 15)
_CELLS = Symbol(
    _path("M-8-11v22M3-11v22M-17-10h5M-14.5-12.5v5")
    + _path("M-3-5v10M8-5v10", 'stroke-width="3" stroke-linecap="butt"'),
    8,
)
_PULSING = Symbol(_COIL + _path("M-9 4h3v-8h4v8h4v-8h4v8h3", 'stroke-width="1.2"'), 13)
_UNKNOWN = Symbol(_CASE, 12)

_BY_TYPE = {
    "battery": _CELLS,
    "lead_battery": _CELLS,
    "mains": Symbol(_RING + _path("M-6 0q3-8 6 0t6 0"), 11),
    "transformer": _CORED,
    "track_transformer": _CORED,
    "inverter": Symbol(
        _CASE + _path("M-12 11L12-11M-9-5q2-5 4 0t4 0M1 5q1.3-5 2.7 0t2.7 0t2.7 0", 'stroke-width="1.1"'), 12
    ),
    "capacitor": Symbol(_path("M-3-10v20M3-10v20", 'stroke-width="2.4"'), 3),
    "loop_cable": Symbol(_path("M-16 0h3v-7h26v14h-20v-7h23"), 16),
    "double_code_relay": Symbol(_COIL + _path("M0-10v20"), 13),
    "rectifier": Symbol(_CASE + _path("M5-6v12L-4 0z", _SOLID) + _path("M-5-6v12M-12 0h24"), 12),
    "resistor": Symbol(_BOX, 14),
    "adjustable_resistor": Symbol(_BOX + _path("M-9 11L8-10") + _path("M10-12.5l-6 2.5l4.5 3.7z", _SOLID), 14),
    "ammeter": Symbol(_RING + _path("M-4.5 5L0-6L4.5 5M-3 2h6"), 11),
    "cable": Symbol(_path("M-4 0h8") + '<ellipse rx="4" ry="9" stroke-width="1.2"/>', 4, 16),
    "link": Symbol(_path("M-8 0v-6M8 0v-6") + _path("M-9-7h18", 'class="blade" stroke-width="3.5"'), 8, 16),
    "impedance": Symbol(_path(_WINDING), 15),
    "impedance_bond": Symbol(_path(_WINDING + "M-13-10h26"), 15),
    "diode": Symbol(_path("M-7-8v16L6 0z", _SOLID) + _path("M7-8v16"), 7),
    "fuse": Symbol(_path("M-13-5h26v10h-26zM-13 0h26"), 13),
    "lamp": Symbol('<circle class="glass" r="11"/>' + _path("M-7.7-7.7L7.7 7.7M-7.7 7.7L7.7-7.7"), 11),
    "bell": Symbol(_path("M-12-3a12 10 0 0 1 24 0zM-5-3v3M5-3v3"), 5),
    "relay": Symbol(_COIL, 13),
    "j_relay": Symbol(_COIL + _path("M-13 0h26", _THIN), 13),
    "motor_relay": Symbol('<circle r="11" stroke-width="2.2"/>' + _path("M-5 5v-10l5 7l5-7v10"), 11),
    "biased_relay": Symbol(_COIL + _path("M-5 0h12m-4-3.5l4 3.5l-4 3.5", _THIN), 13),
    "polar_relay": Symbol(_COIL + _path("M-4-3h12l-4-3.5M8 3h-12l4 3.5", _THIN), 13),
    "searchlight": Symbol(_COIL + "".join(f'<circle cx="{x}" r="2.8" {_THIN}/>' for x in (-7, 0, 7)), 13),
    "code_decoder": Symbol(_CASE + _path("M-9-1h3v-6h4v6h4v-6h4v6h3M-6 6h12m-3-3l3 3l-3 3", _THIN), 12),
    "cab": Symbol(_path("M-12 9v-20h15l9 11v9zM-1-8h3l6 7h-9z") + _path("M-8 11.5h4M4 11.5h4"), 12),
    "semaphore": Symbol(_COIL + _path("M-4 7v-13M-4 0l9-5") + f'<circle cx="5" cy="-5" r="1.8" {_SOLID}/>', 13),
    "motor_timer": Symbol('<circle r="11" stroke-width="2.2"/>' + _path("M0-7v7l5 3"), 11),
    "points": Symbol('<circle r="11" stroke-width="2.2"/>' + _path("M-7 3h14M-3 3l9-7"), 11),
    "code_transmitter": _PULSING,
    "flasher": _PULSING,
    "section": Symbol(
        _path("M-22 0h44", 'stroke-width="4" stroke-linecap="butt"') + _path("M-15-6v12M-5-6v12M5-6v12M15-6v12"), 22, 30
    ),
}
_RECTIFIER_SUPPLY = Symbol(_CASE + _path("M-6 0q3-8 6 0t6 0"), 12)
_INTERRUPTER = Symbol(_path("M-9 0L10-7M8 0v-9"), 8)
_SLOW_RELEASE = _path("M-13-10h7v20h-7z", _SOLID)
_SLOW_OPERATE = _path("M-6-10v20M-13-10l7 20M-6-10l-7 20", _THIN)
_SLOW_SECONDS = 1.0
_HANDLES = {
    "key": "M0 {y}V-13l4-3",
    "knob": "M0 {y}V-13M-4-10v-3h8v3",
    "button": "M0 {y}V-13M-4-10v-3h8v3",
    "switch": "M0 {y}V-13M-4-13h8",
}
_RATINGS = {
    "battery": ("volts", "V"),
    "mains": ("volts", "V"),
    "fuse": ("amps", "A"),
    "resistor": ("ohms", "Ω"),
    "lamp": ("watts", "W"),
    "cable": ("length", "m"),
    "section": ("length", "m"),
    "capacitor": ("farads", "F"),
    "motor_timer": ("time", "s"),
    "flasher": ("rate", "/min"),
    "code_transmitter": ("rate", "/min"),
}
_NOTES = {
    "key": {
        **dict.fromkeys(("12-11", "17-16", "22-21"), "normal"),
        **dict.fromkeys(("12-13", "17-18", "22-23"), "reverse"),
    },
    "knob": {"5A-4A": "pressed", "5A-6A": "rest", "5B-4B": "down", "5B-6B": "up"},
    "motor_timer": {"12-13": "time up", "22-21": "at zero"},
    "points": {
        "1-2": "to normal", "3-4": "to reverse", "32-33": "until normal", "42-43": "until reverse",
        "52-53": "unlocked",
        **dict.fromkeys(("12-11", "22-21", "32-31"), "normal"),
        **dict.fromkeys(("12-13", "22-23", "42-41"), "reverse"),
    },
    "semaphore": {
        "1-2": "motor", "3-4": "pick-up", "5-6": "hold", "7-8": "until clear", "9-10": "near clear", "17-18": "falling",
        "32-33": "off rest",
        **dict.fromkeys(("12-13", "22-23", "25-26"), "at clear"),
        **dict.fromkeys(("22-21", "25-24"), "off clear"),
        **dict.fromkeys(("12-11", "32-31"), "at rest"),
    },
    "searchlight": {
        "32-33": "off rest",
        **dict.fromkeys(("12-13", "22-23", "25-26"), "green"),
        **dict.fromkeys(("22-21", "25-24"), "not green"),
        **dict.fromkeys(("12-11", "32-31"), "at rest"),
    },
}  # fmt: skip

EARTH_SIGN = _path("M0 3v7M-9 10h18M-5.5 14h11M-2 18h4")


def kind_of(part: PartSpec, pair: Pair) -> str:
    layout = part.layout
    kinds = (("front", layout.front), ("back", layout.back), ("coil", layout.coils), ("source", layout.sources))
    return next((kind for kind, pairs in kinds if pair in pairs), "load")


def symbol_of(part: PartSpec, pair: Pair, *, is_closed: bool) -> Symbol:
    kind, type_ = kind_of(part, pair), part.kind.TYPE
    if kind in ("front", "back"):
        return _contact(type_, is_front=kind == "front", is_closed=is_closed)
    if type_ == "rectifier" and kind == "coil":
        return _RECTIFIER_SUPPLY
    if type_ == "semaphore" and pair == ("1", "2"):
        return _BY_TYPE["motor_relay"]
    if type_ == "bell" and "3" in pair:
        return _INTERRUPTER
    symbol = _BY_TYPE.get(type_, _UNKNOWN)
    if type_ in ("relay", "biased_relay", "polar_relay"):
        for time, end in (("release", _SLOW_RELEASE), ("operate", _SLOW_OPERATE)):
            if part.values[time] >= _SLOW_SECONDS:
                return replace(symbol, shape=symbol.shape + end)
    return symbol


def rating_of(part: PartSpec, pair: Pair) -> str:
    """What stands under the symbol: its value, or which of the part's windings or contacts it is."""
    if note := _note(part, pair):
        return note
    key, unit = _RATINGS.get(part.kind.TYPE, ("", ""))
    if key not in part.values or pair in part.layout.contacts:
        return ""
    value = part.values[key]
    if unit in ("Ω", "m") and value >= 10_000:
        value, unit = value / 1000, f"k{unit}"
    if unit == "F":
        value, unit = value * 1e6, "µF"
    return f"{float(f'{value:.4g}'):g} {unit}".replace(" /", "/")


def _note(part: PartSpec, pair: Pair) -> str:
    values, kind = part.values, kind_of(part, pair)
    match part.kind.TYPE:
        case "polar_relay":
            return next((side for side in ("normal", "reverse") if pair in values[side]), "")
        case "double_code_relay" if kind == "coil":
            return f"opposes {values['opposes']}"
        case "motor_relay" if kind == "coil":
            return "local" if pair == ("3", "4") else "track"
        case "inverter" if kind == "source":
            return f"{values['volts']:.4g} V {values['hertz']:g} Hz"
        case "track_transformer":
            return f"{values['volts' if kind == 'source' else 'primary']:.3g} V"
    return _NOTES.get(part.kind.TYPE, {}).get("-".join(pair), "")


def arrow(x: float, y: float, *, is_up: bool) -> str:
    """Stands on the line of text at `y`."""
    tail, sign = (y, -1) if is_up else (y - 10, 1)
    moves = f"M{x:.10g} {tail}v{10 * sign}m-3 {-4 * sign}l3 {4 * sign}l3 {-4 * sign}"
    return _path(moves, f'class="normally-{"up" if is_up else "down"}" stroke-width="1.3"')


def _contact(type_: str, *, is_front: bool, is_closed: bool) -> Symbol:
    """The blade turns on the heel. It rises to a front contact's point, and falls on a back contact's."""
    away = 1 if is_front else -1
    shape = _path(f"M11 {-away}l-3.5 {-6 * away}h7z", f'{_SOLID} stroke-width="1"') + _path("M11 0h2")
    for name, tip, is_shown in (("closed", 0, is_closed), ("open", 11 * away, not is_closed)):
        handle = _path(_HANDLES[type_].format(y=tip * 0.55), 'stroke-width="1.1"') if type_ in _HANDLES else ""
        blade = _path(f"M-13 0L{10 if tip else 12} {tip}", 'stroke-width="2.4"')
        hidden = "" if is_shown else ' display="none"'
        shape += f'<g class="when-{name}"{hidden}>{blade}{handle}</g>'
    return Symbol(shape, 13)
