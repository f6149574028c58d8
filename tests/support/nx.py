"""An operator's hands on an NX panel of either kind."""

import json

from tests.support.racks import rack_of

TURNS = {"BS": "DOWN", "AUT": "UP"}


def station(*rows, **keys):
    """A virtual rack with this plan."""
    return rack_of(f"format: 1\nstation: {json.dumps({'plan': rows, **keys})}\n")


def press(rack, *buttons, hold=0.2, gap=0.1):
    for button in buttons:
        rack.press(button, hold)
        rack.wait(gap)


def set_route(rack, begin, exit, choice="NORM", *, knobs=False):
    """`exit` is a signal or an exit button. The points may still be running afterwards."""
    if not knobs:
        press(rack, choice, f"{begin}PB")
    elif choice == "NORM":
        press(rack, f"{begin}KNOB")
    else:
        rack.set(f"{begin}KNOB", TURNS[choice])
        rack.wait(0.3)
    press(rack, exit if str(exit).endswith("PB") else f"{exit}PB")


def cancel(rack, signal, *, knobs=False):
    if not knobs:
        press(rack, "HERR", f"{signal}PB")
        return
    for state in ("RELEASED", "PULLED", "RELEASED"):
        rack.set(f"{signal}KNOB", state)
        rack.wait(0.1)
