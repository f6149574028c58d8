"""The kinds of part that a circuit is built from."""

from rack.circuit.parts.alternating import Impedance, ImpedanceBond, Mains, Rectifier, Transformer
from rack.circuit.parts.base import Part
from rack.circuit.parts.bell import Bell
from rack.circuit.parts.capacitor import Capacitor
from rack.circuit.parts.coder import CodeTransmitter, Flasher
from rack.circuit.parts.contacts import Button, Switch
from rack.circuit.parts.decoder import CodeDecoder
from rack.circuit.parts.double_code_relay import DoubleCodeRelay
from rack.circuit.parts.inverter import Inverter
from rack.circuit.parts.j_relay import JRelay
from rack.circuit.parts.lead_battery import LeadBattery
from rack.circuit.parts.motor_relay import MotorRelay
from rack.circuit.parts.motor_timer import MotorTimer
from rack.circuit.parts.passive import AdjustableResistor, Ammeter, Battery, Cable, Diode, Fuse, Lamp, Link, Resistor
from rack.circuit.parts.points import PointMachine
from rack.circuit.parts.polar_relay import BiasedRelay, PolarRelay
from rack.circuit.parts.relay import Relay
from rack.circuit.parts.searchlight import Searchlight
from rack.circuit.parts.selectors import Key, Knob
from rack.circuit.parts.semaphore import Semaphore
from rack.circuit.parts.track_transformer import TrackTransformer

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
    CodeDecoder,
    Link,
    Cable,
    Ammeter,
    LeadBattery,
    Mains,
    Transformer,
    Rectifier,
    Impedance,
    ImpedanceBond,
    MotorRelay,
    BiasedRelay,
    PolarRelay,
    Semaphore,
    Searchlight,
    DoubleCodeRelay,
    Capacitor,
    Inverter,
    TrackTransformer,
    JRelay,
    Key,
    Knob,
    MotorTimer,
    PointMachine,
)
