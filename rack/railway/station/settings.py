"""The keys of a station, and of its points, signals and ends."""

from rack.settings import Choice, Number, Settings, Text

STATION_SETTINGS: Settings = {
    "wired": Choice(
        ("yes", "no"), "Whether the rack wires it; if not, the plan only serves trains and the panel", "yes"
    ),
    "panel": Choice(("integra", "entrance-exit"), "Choice buttons and signal buttons, or entrance knobs", "integra"),
    "release": Number("s", "How long a cancelled route stays locked", 120.0, low=1, high=600),
    "atb": Choice(("yes", "no"), "Whether its sections send ATB codes, and it has a cab", "no"),
    "code": Choice(("96", "120"), "The ATB code for line speed", "120"),
}
POINT_SETTINGS: Settings = {
    "turnout": Choice(("1:9", "1:15"), "1:9 is for 40 km/h when reversed, and 1:15 for 80", "1:9"),
    "throw": Number("s", "How long the motor takes", 2.5, low=0.5, high=20),
}
SIGNAL_SETTINGS: Settings = {
    "automatic": Choice(("yes", "no"), "Whether it can be set to clear again by itself", "yes"),
}
END_SETTINGS: Settings = {
    "on_sight": Choice(("yes", "no"), "Whether a route to it can be set only for flashing yellow", "no"),
    "west": Text("The entry of `lines` that lies beyond the west end of this name", optional=True),
    "east": Text("The one that lies beyond the east end", optional=True),
}
PREFERENCE_SETTINGS: Settings = {
    "from": Text("The signal at which the route begins"),
    "to": Text("The signal, line end or buffer stop at which it ends"),
    "via": Text("A section on the preferred path, or points that it takes reversed"),
}
