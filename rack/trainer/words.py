"""What the trainer says, in English and Dutch."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

Text = dict[str, str]
Action = dict[str, Any]
"""Something that a trainee does, as the page sends it."""

_DUTCH_STATES = {
    "UP": "op", "DOWN": "af", "ON": "aan", "OFF": "uit", "PRESSED": "ingedrukt", "RELEASED": "losgelaten",
    "NORMAL": "normaal", "BOOST": "snelladen", "REVERSE": "omgelegd", "MOVING": "halverwege", "RED": "rood",
    "YELLOW": "geel", "GREEN": "groen", "CENTRE": "midden", "MIDDLE": "midden", "LEFT": "links", "RIGHT": "rechts",
}  # fmt: skip
_ORDERS = {
    "OCCUPIED": ("Put the test shunt on {}", "Plaats de proefshunt op {}"),
    "CLEAR": ("Take the test shunt off {}", "Haal de proefshunt van {}"),
    "OPEN": ("Open link {}", "Open scheidingsklem {}"),
    "CLOSED": ("Close link {}", "Sluit scheidingsklem {}"),
    "PRESSED": ("Press {}", "Druk {} in"),
    "PULLED": ("Pull {}", "Trek {} uit"),
    "RELEASED": ("Let go of {}", "Laat {} los"),
    "ON": ("Switch {} on", "Zet {} aan"),
    "OFF": ("Switch {} off", "Zet {} uit"),
    "BOOST": ("Set {} to boost charge", "Zet {} op snelladen"),
    "NORMAL": ("Set {} to normal", "Zet {} op normaal"),
}
MODES = {
    "volts": ("the DC voltage", "de gelijkspanning"),
    "ac": ("the AC voltage", "de wisselspanning"),
    "ohms": ("the resistance", "de weerstand"),
    "insulation": ("the insulation", "de isolatieweerstand"),
}
HEADINGS = {"EAST": ("eastbound", "naar het oosten"), "WEST": ("westbound", "naar het westen")}


def say(en: str, nl: str) -> Text:
    return {"en": en, "nl": nl}


def joined(texts: Iterable[Text], between: str = " ") -> Text:
    pieces = list(texts)
    return {language: between.join(text[language] for text in pieces) for language in ("en", "nl")}


def listed(texts: Sequence[Text]) -> Text:
    if len(texts) == 1:
        return texts[0]
    return joined([joined(texts[:-1], ", "), say("and", "en"), texts[-1]])


def sentence(text: Text) -> Text:
    return {language: f"{words[0].upper()}{words[1:]}." for language, words in text.items()}


def state_word(state: str) -> Text:
    return say(state.lower(), _DUTCH_STATES.get(state, state.lower()))


def amount(value: float, unit: str) -> Text:
    if math.isinf(value):
        return say("over range", "buiten bereik")
    value = round(value, 3) + 0.0
    scale, prefix = (1e6, "M") if abs(value) >= 1e6 else (1e3, "k") if abs(value) >= 1e3 else (1, "")
    figure = f"{value / scale:.4g} {prefix}{'Ω' if unit == 'ohm' else unit}"
    return say(figure, figure.replace(".", ","))


def order(action: Action) -> Text:
    """An action in the imperative, with no full stop."""
    a, b, part = action.get("a"), action.get("b"), action.get("part")
    match action["do"]:
        case "measure":
            en, nl = MODES[action["mode"]]
            return say(f"Measure {en} between {a} and {b}", f"Meet {nl} tussen {a} en {b}")
        case "set" if action["state"] not in _ORDERS:
            state = state_word(action["state"])
            return say(f"Set {part} to {state['en']}", f"Zet {part} op {state['nl']}")
        case "set":
            return say(*(words.format(part) for words in _ORDERS[action["state"]]))
        case "train":
            en, nl = HEADINGS[action["heading"]]
            track = action["track"]
            return say(f"Send a test train {en} on track {track}", f"Stuur een proeftrein {nl} over spoor {track}")
        case "replace":
            return say(f"Replace {part}", f"Vervang {part}")
        case "rewire" if "EARTH" in (a, b):
            point = b if a == "EARTH" else a
            return say(f"Clear {point} of earth", f"Maak {point} vrij van aarde")
        case "rewire":
            return say(f"Renew the wiring between {a} and {b}", f"Vernieuw de bedrading tussen {a} en {b}")
        case "look":
            return say(f"Look at {part}", f"Bekijk {part}")
        case "adjust":
            ohms = amount(action["value"], "ohm")
            return say(f"Set {part} to {ohms['en']}", f"Stel {part} in op {ohms['nl']}")
        case "bridge":
            return say(f"Bridge {a} and {b}", f"Overbrug {a} en {b}")
        case "unbridge":
            return say(f"Take the bridge off {a} and {b}", f"Verwijder de overbrugging van {a} en {b}")
        case "hand_back":
            return say("Hand the installation back", "Geef de installatie terug")
    return say("Give up", "Geef op")
