"""Relay models that a rack file can name, each with the source of its figures."""

from dataclasses import dataclass

from rack.settings import Values

AKI_BOOK = "Jooren, Automatische knipperlichtinstallatie (NS course book E.s. 19 A, 1972)"
ATB_BOOK = "NS course book on Automatische Trein Beïnvloeding"
NX_BOOK = "Van Houwelingen, Stationsbeveiliging type NX-systeem '68 (NS course book, 1984)"
BLOCK_BOOK = "Verstegen, Automatisch blokstelsel op de Nederlandsche Spoorwegen"


@dataclass(frozen=True)
class Model:
    about: str
    source: str
    sourced: Values
    """The figures that the source gives."""
    assumed: Values
    """The figures that it does not."""
    working_ratio: float = 1.0
    """The current for full contact pressure, over the pick-up current."""

    @property
    def values(self) -> Values:
        return self.sourced | self.assumed


_B_CONTACTS: Values = {
    "front": (("12", "13"), ("15", "16"), ("23", "24"), ("25", "26"), ("32", "33"), ("35", "36")),
    "back": (("12", "11"), ("15", "14"), ("22", "21"), ("32", "31"), ("35", "34")),
}
_B_COIL: Values = {"ohms": 500.0, "pick_up": 0.016, "drop_away": 0.008, "operate": 0.15, "release": 0.1}
FAIL_SAFE: Values = {"welds": "back", "sticks": "down"}
"""Front contacts of carbon and silver cannot weld, and so cannot hold the armature up."""
_B_SOURCE = f"{AKI_BOOK}: the contact numbers in its circuits; {NX_BOOK}, 3.2.1: its construction"


def _type_k(ohms: float, pick_up: float, drop_away: float) -> Model:
    return Model(
        f"GRS type K track or line relay of {ohms:g} ohm",
        f"{BLOCK_BOOK}: the table of type K relays; Relais: silver on carbon cannot weld",
        {"ohms": ohms, "pick_up": pick_up, "drop_away": drop_away, "welds": "back"},
        {"operate": 0.3, "release": 0.2, "sticks": "down"},
    )


MODELS: dict[str, Model] = {
    "B": Model("Safety relay", _B_SOURCE, _B_CONTACTS | FAIL_SAFE, _B_COIL),
    "B-slow": Model("Slow-release safety relay", _B_SOURCE, _B_CONTACTS | FAIL_SAFE, _B_COIL | {"release": 1.5}),
    "B-flashing": Model(
        "Safety relay that follows a flasher, as long up as down",
        _B_SOURCE,
        _B_CONTACTS | FAIL_SAFE,
        _B_COIL | {"operate": 0.05, "release": 0.05},
    ),
    "CR": Model(
        "Code-following relay for ATB, with a coil of low resistance",
        f"{ATB_BOOK}: De codelijnen (it gives no legible figures)",
        {},
        _B_CONTACTS | {"ohms": 80.0, "pick_up": 0.06, "drop_away": 0.035, "operate": 0.02, "release": 0.02},
    ),
    "K-4": _type_k(4.0, 0.065, 0.042),
    "K-11": _type_k(11.0, 0.040, 0.025),
    "K-16": _type_k(16.0, 0.032, 0.019),
    "K-50": _type_k(50.0, 0.021, 0.012),
    "K-400": _type_k(400.0, 0.008, 0.005),
    "K-750": _type_k(750.0, 0.0065, 0.004),
    "K-1000": _type_k(1000.0, 0.0055, 0.0033),
    "track-4-old": Model(
        "The first American track relay of 4 ohm, which needs 90 mA for full contact pressure",
        f"{BLOCK_BOOK}: Relais, and the Gouda-Oudewater readings",
        {"ohms": 4.0, "pick_up": 0.06, "drop_away": 0.03},
        {"operate": 0.3, "release": 0.2},
        working_ratio=1.5,
    ),
    "track-4-quick": Model(
        "Small quick-acting track relay with two changeover contacts",
        f"{BLOCK_BOOK}: Relais (it gives no figures)",
        {},
        {"ohms": 4.0, "pick_up": 0.065, "drop_away": 0.042, "operate": 0.3, "release": 0.05}
        | FAIL_SAFE
        | {"front": (("12", "13"), ("15", "16")), "back": (("12", "11"), ("15", "14"))},
    ),
    "track-4-slow": Model(
        "Track relay of 4 ohm that lets go so slowly under a train that a short engine outruns it",
        f"{BLOCK_BOOK}: Relais (it gives no times)",
        {"ohms": 4.0, "pick_up": 0.065, "drop_away": 0.042},
        {"operate": 0.3, "release": 1.2} | FAIL_SAFE,
    ),
    "track-polar": Model(
        "Slow-release track relay, as a polar_relay for a distant signal",
        f"{BLOCK_BOOK}: Algemeen onderhoud",
        {"ohms": 4.8},
        {"pick_up": 0.065, "drop_away": 0.042, "operate": 0.3, "release": 0.7} | FAIL_SAFE,
    ),
    "thermal": Model(
        "Thermal relay with one contact, which closes after some seconds of heating",
        f"{BLOCK_BOOK}: Relais (it gives no figures)",
        {},
        {"ohms": 50.0, "pick_up": 0.12, "drop_away": 0.08, "operate": 3.0, "release": 0.9}
        | {"front": (("12", "13"),), "back": ()},
    ),
    "track-2": Model(
        "Track relay of 2 ohm for very poor ballast, set to 100 mA",
        f"{BLOCK_BOOK}: Voortzetting berekeningen geïsoleerd spoor",
        {"ohms": 2.0, "drop_away": 0.065},
        {"pick_up": 0.091, "operate": 0.3, "release": 0.2},
    ),
    "agastat": Model(
        "Pneumatic time relay; its contacts open five minutes after the coil is cut",
        f"{AKI_BOOK}: Het Agastat-tijdrelais (about 500 mA, here on 14 V)",
        {"ohms": 28.0, "release": 300.0, "front": (("7", "6"), ("5", "4")), "back": ()},
        {"pick_up": 0.3, "drop_away": 0.1, "operate": 0.1},
    ),
    "mercury-timer": Model(
        "Mercury time relay; its one contact opens five minutes after the coil is cut",
        f"{AKI_BOOK}: Het kwikrelais (about 65 mA, here on 14 V)",
        {"ohms": 215.0, "release": 300.0},
        {"pick_up": 0.04, "drop_away": 0.015, "operate": 0.2, "front": (("5", "4"),), "back": ()},
    ),
}

STANDARD_CONTACTS = _B_CONTACTS
