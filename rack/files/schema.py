"""JSON Schemas for editors, made from the same settings that the readers check against."""

from typing import Any

from rack.files.bench_file import BENCH_SETTINGS, COIL_SETTINGS, CONTACT_SETTINGS, INPUT_SETTINGS, OUTPUT_SETTINGS
from rack.files.checks import ACCEPTANCE_SETTINGS, REQUIREMENT_SETTINGS
from rack.files.line_file import CROSSING_SETTINGS, LINE_SETTINGS, POINT_SETTINGS, SIGNAL_SETTINGS
from rack.files.parameters import PARAMETER_KEYS
from rack.files.rack_file import RACK_SETTINGS
from rack.files.reader import FORMAT
from rack.files.tracks import ROAD_SETTINGS
from rack.hardware.registry import board_types
from rack.railway.design import PART_TYPES
from rack.railway.line.variants import VARIANTS
from rack.railway.station import settings as station
from rack.settings import Choice, Contacts, Number, Setting, Settings

Schema = dict[str, Any]

_DIALECT = "http://json-schema.org/draft-07/schema#"
_TEXT: Schema = {"type": ["string", "number", "boolean"]}
"""An editor types `010` and `NO`, though the rack does not."""
_FILLED: Schema = {"type": "string", "pattern": r"\$"}


def _list(item: Schema, about: str = "") -> Schema:
    return {"type": "array", "items": item} | ({"description": about} if about else {})


def _names(about: str) -> Schema:
    return {"description": about, "type": ["array", "string"], "items": _TEXT}


def _mapping(value: Schema, about: str) -> Schema:
    return {"type": "object", "description": about, "additionalProperties": value}


def _record(properties: Schema, *required: str) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False, "required": list(required)}


def _setting(setting: Setting) -> Schema:
    if isinstance(setting, Number):
        about = f"{setting.about} ({setting.range})"
        return {"description": about, "type": ["number", "string"], "minimum": setting.low, "maximum": setting.high}
    if isinstance(setting, Choice):
        return {"description": setting.about, "anyOf": [{"enum": list(setting.words)}, {"type": "boolean"}, _FILLED]}
    return _names(setting.about) if isinstance(setting, Contacts) else {"description": setting.about, **_TEXT}


def _settings(settings: Settings) -> Schema:
    return {key: _setting(setting) for key, setting in settings.items()}


def _typed(kinds: dict[str, Settings]) -> Schema:
    cases = [
        {"if": {"properties": {"type": {"const": name}}}, "then": _record({"type": {}} | _settings(settings))}
        for name, settings in kinds.items()
    ]
    names = {"anyOf": [{"enum": list(kinds)}, _FILLED]}
    return {"type": "object", "properties": {"type": names}, "required": ["type"], "allOf": cases}


def _line() -> Schema:
    def placed(*settings: Settings) -> Schema:
        return {"anyOf": [_TEXT, _record({key: each for some in settings for key, each in _settings(some).items()})]}

    cases = []
    for name, variant in VARIANTS.items():
        lists = {
            "variant": {"description": variant.about},
            "blocks": _names("The lengths from signal to signal, as in [1500, 3 x 1200]"),
            "sections": _names("The lengths from joint to joint"),
            "signals": _mapping(placed(SIGNAL_SETTINGS, variant.signal_settings), "The main signals, by name"),
            "crossings": _list(placed(CROSSING_SETTINGS), "Level crossings with an AKI"),
            "points": _list(placed(POINT_SETTINGS, variant.point_settings), "Points that lie in the line"),
        }
        keys = lists | _settings(LINE_SETTINGS) | _settings(variant.settings)
        cases.append({"if": {"properties": {"variant": {"const": name}}}, "then": _record(keys)})
    variants = {"variant": {"enum": list(VARIANTS)}}
    return {"type": "object", "properties": variants, "required": ["variant"], "allOf": cases}


def _station() -> Schema:
    lists = {
        "plan": _list(_names("A length of track, from west to east"), "The track plan"),
        "points": _mapping(_record(_settings(station.POINT_SETTINGS)), "Settings of points, by their number"),
        "signals": _mapping(_record(_settings(station.SIGNAL_SETTINGS)), "Settings of signals"),
        "ends": _mapping(_record(_settings(station.END_SETTINGS)), "Settings of line ends"),
        "prefer": _list(_record(_settings(station.PREFERENCE_SETTINGS), "from", "to", "via"), "Preferred paths"),
    }
    return _record(lists | _settings(station.STATION_SETTINGS), "plan")


def rack_schema() -> Schema:
    use = {
        "type": "object",
        "required": ["unit"],
        "properties": {
            "unit": {"description": "The unit to use; the other keys are its parameters", **_TEXT},
            "prefix": {"description": "Put before every name that the unit declares", **_TEXT},
            "repeat": {"description": "Use it once for each value, as in {n: 1..10}", "type": "object"},
            "if": {"description": "Use it only if this is yes", **_TEXT},
        },
    }
    body = {
        "buses": _names("Named points, such as the supply rails"),
        "rings": _names("Buses that are wired as a ring, which survives one cut"),
        "parts": _mapping({"$ref": "#/definitions/part"}, "The parts, by name"),
        "circuits": _mapping(_list(_names("A current path")), "Current paths, by drawing sheet"),
        "tracks": _mapping(_names("Sections from west to east"), "The tracks, by name"),
        "roads": _list(_record(_settings(ROAD_SETTINGS), "section"), "Where roads cross, for pictures"),
        "neighbours": _list(_names("Two points"), "Points that lie side by side, for the catalogue of faults"),
        "requires": _list(_record(_settings(REQUIREMENT_SETTINGS), "name", "when", "then"), "What must hold"),
        "accepts": _list(
            _record({"fault": _names("Patterns of faults")} | _settings(ACCEPTANCE_SETTINGS), "fault", "reason"),
            "Known findings of rack verify",
        ),
        "scenarios": _mapping(_list({"type": "string"}), "Command scripts, by name"),
        "use": _list(use, "Uses of units"),
    }
    parameter = {"if": {"type": "object"}, "then": _record({key: {} for key in PARAMETER_KEYS})}
    unit = _record({"about": _TEXT, "parameters": _mapping(parameter, "Each with its default, if any"), **body})
    top = {
        "format": {"const": FORMAT},
        **_settings(RACK_SETTINGS),
        "include": _names("Other files, read as if they stood here"),
        "units": _mapping(unit, "Circuits that are written once and used many times"),
        "lines": _mapping(_line(), "Lines of automatic blocks, by the name of their track"),
        "station": _station(),
    }
    part = _typed({name: kind.SETTINGS for name, kind in PART_TYPES.items()})
    return {"$schema": _DIALECT, "title": "Rack file", **_record(top | body, "format"), "definitions": {"part": part}}


def bench_schema() -> Schema:
    def binding(settings: Settings) -> Schema:
        return {"anyOf": [_TEXT, _record(_settings(settings), next(iter(settings)))]}

    relay = _record({"coil": binding(COIL_SETTINGS), "contact": binding(CONTACT_SETTINGS)}, "coil", "contact")
    top = {
        "format": {"const": FORMAT},
        **_settings(BENCH_SETTINGS),
        "boards": _mapping(_typed({name: kind.SETTINGS for name, kind in board_types().items()}), "Boards, by name"),
        "outputs": _mapping(binding(OUTPUT_SETTINGS), "What each board.channel shows"),
        "inputs": _mapping(binding(INPUT_SETTINGS), "What each board.channel sets"),
        "relays": _mapping(relay, "Real relays that stand in for the rack's, by name"),
    }
    return {"$schema": _DIALECT, "title": "Bench file", **_record(top, "format")}
