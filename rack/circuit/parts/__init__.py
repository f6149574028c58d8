"""The kinds of part that a circuit is built from."""

from rack.circuit.parts.base import Part
from rack.circuit.parts.coder import CodeTransmitter, Flasher
from rack.circuit.parts.contacts import Button, Switch
from rack.circuit.parts.passive import AdjustableResistor, Battery, Bell, Diode, Fuse, Lamp, Resistor
from rack.circuit.parts.relay import Relay

CIRCUIT_PARTS: tuple[type[Part], ...] = (
    Battery,
    Resistor,
    AdjustableResistor,
    Diode,
    Fuse,
    Lamp,
    Bell,
    Button,
    Switch,
    Relay,
    CodeTransmitter,
    Flasher,
)
