"""Checks what a trainee asks to do, whatever JSON it is."""

from rack.circuit.netlist import PartSpec
from rack.errors import BadValueError, OutOfRangeError, offer, quoted
from rack.trainer.plan import Plan
from rack.trainer.words import HEADINGS, MODES, Action

_FIELDS = {
    "measure": ("mode", "a", "b"),
    "train": ("track", "heading"),
    "set": ("part", "state"),
    "replace": ("part",),
    "rewire": ("a", "b"),
    "look": ("part",),
    "adjust": ("part", "setting"),
    "bridge": ("a", "b"),
    "unbridge": ("a", "b"),
    "hand_back": (),
    "give_up": (),
}
_LONGEST = 200


def on_show(spec: PartSpec) -> tuple[str, ...]:
    """The settings that one can see and change on site."""
    return ("ohms",) if spec.kind.TYPE == "adjustable_resistor" else ()


def checked(plan: Plan, action: object) -> Action:
    """The action with only its own fields, and every name as the rack file spells it."""
    if not isinstance(action, dict):
        raise BadValueError('an action is an object, such as {"do": "hand_back"}')
    netlist, verb = plan.netlist, _choice(_text(action, "do").lower(), "action", tuple(_FIELDS))
    found: Action = {"do": verb} | {key: _text(action, key) for key in _FIELDS[verb]}
    if "a" in found:
        found |= {end: netlist.spell(netlist.node(found[end])) for end in "ab"}
        if found["a"] == found["b"] and verb != "measure":
            raise BadValueError(f"{verb} needs two different points")
    if "part" in found:
        found["part"] = netlist.part(found["part"]).name
    match verb:
        case "measure":
            found["mode"] = _choice(found["mode"].lower(), "mode", tuple(MODES))
        case "train":
            found["track"] = plan.healthy.track(found["track"]).name
            found["heading"] = _choice(found["heading"].upper(), "heading", tuple(HEADINGS))
        case "set":
            found["state"] = found["state"].upper()
        case "adjust":
            if found["setting"] not in on_show(netlist.part(found["part"])):
                raise BadValueError(f"{found['part']} has no {quoted(found['setting'])} to adjust on site")
            value = action.get("value")
            if isinstance(value, bool) or not isinstance(value, int | float):
                raise BadValueError("adjust needs a number as its value")
            if not abs(value) < 1e15:
                raise OutOfRangeError("the value is out of range")
            found["value"] = float(value)
    return found


def _text(action: Action, key: str) -> str:
    value = action.get(key)
    if not isinstance(value, str) or not 0 < len(value.strip()) <= _LONGEST:
        raise BadValueError(f'this action needs "{key}", as a text of 1 to {_LONGEST} characters')
    return value.strip()


def _choice(word: str, what: str, known: tuple[str, ...]) -> str:
    if word not in known:
        raise BadValueError(f"unknown {what} {quoted(word)}{offer(word, known)}")
    return word
