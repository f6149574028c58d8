"""The small circuit that goes between a channel and what is fitted there."""

from rack.drawing.wiring.fits import Fit
from rack.drawing.wiring.plan import GROUND, LOGIC, USB_POWER, End, Group, Plan, Point
from rack.hardware.board import Channel

PIN_VOLTS = 3.3
LED_OHMS, BASE_OHMS = 470, 1000
# The lowest forward voltages, assumed, so that the currents are the highest.
_LED_VOLTS, _JUNCTION_VOLTS = 1.8, 0.6
_SMALL_AMPS = 0.1
DRIVER_AMPS, CONTACT_AMPS = 1.0, 3.0

_LETTERS = {"led": "LED", "lamp": "L", "buzzer": "H", "bell": "H", "relay": "K", "contact": "KC", "": "X"}


def supply_rail(volts: float) -> str:
    return f"+{volts:g} V"


def pin_output(plan: Plan, group: Group, pin: End, fit: Fit, channel: Channel) -> float:
    """Wires a load to a 3.3 V pin. Returns the milliamperes through the pin."""
    if fit.kind == "led":
        _led(plan, group, pin, fit, LOGIC if channel.active_low else GROUND)
        return 1000 * (PIN_VOLTS - _LED_VOLTS) / LED_OHMS
    is_small = fit.kind == "buzzer" and fit.amps <= _SMALL_AMPS
    junctions = 1 if is_small or channel.active_low else 2
    if channel.active_low:
        inverter = plan.add("Q", "BC327 PNP transistor")
        group.run(pin, _resistor(plan, BASE_OHMS), inverter.at("base"))
        group.run(inverter.at("emitter"), LOGIC)
        pin = inverter.at("collector")
    driver = plan.add("Q", "BC337 NPN transistor" if is_small else "TIP120 NPN Darlington")
    group.run(pin, _resistor(plan, BASE_OHMS), driver.at("base"))
    _load(plan, group, driver.at("collector"), fit, _feed(plan, fit))
    group.run(driver.at("emitter"), GROUND)
    return 1000 * (PIN_VOLTS - junctions * _JUNCTION_VOLTS) / BASE_OHMS


def relay_output(plan: Plan, group: Group, common: End, contact: End, fit: Fit) -> None:
    if fit.kind == "led":
        group.run(common, LOGIC)
        _led(plan, group, contact, fit, GROUND)
    else:
        group.run(common, _feed(plan, fit))
        _load(plan, group, contact, fit, GROUND)


def pin_input(plan: Plan, group: Group, pin: End, fit: Fit, channel: Channel) -> None:
    active, idle = (GROUND, LOGIC) if channel.active_low else (LOGIC, GROUND)
    group.run(pin, fitted(plan, group, fit), active)
    if channel.pull not in (None, "up" if channel.active_low else "down"):
        group.run(pin, _resistor(plan, 4700), idle)


def fitted(plan: Plan, group: Group, fit: Fit) -> End:
    return plan.add(_LETTERS.get(fit.kind, "S"), fit.title, group.title).at()


def _resistor(plan: Plan, ohms: int) -> End:
    value = f"{ohms / 1000:g} kΩ" if ohms >= 1000 else f"{ohms} Ω"
    resistor = plan.add("R", f"{value} resistor")
    resistor.value = f"({value})"
    return resistor.at()


def loop_back(plan: Plan, group: Group, one: End, other: End) -> None:
    """Through a resistor, so that two outputs which meet by mistake come to no harm."""
    resistor = _resistor(plan, 1000).thing
    group.run(one, resistor.at(1))
    group.run(other, resistor.at(2))


def _led(plan: Plan, group: Group, start: End, fit: Fit, rail: str) -> None:
    led = fitted(plan, group, fit).thing
    near, far = ("anode", "cathode") if rail == GROUND else ("cathode", "anode")
    group.run(start, _resistor(plan, LED_OHMS), led.at(near))
    group.run(led.at(far), rail)
    plan.note("An LED's anode is its long leg. White and blue ones are dim on 3.3 V: choose bright types.")


def _feed(plan: Plan, fit: Fit) -> str:
    if fit.kind == "buzzer" and fit.volts == 5 and fit.amps <= _SMALL_AMPS:
        return USB_POWER
    plan.loads[fit.volts] = plan.loads.get(fit.volts, 0) + fit.amps
    return supply_rail(fit.volts)


def _load(plan: Plan, group: Group, switched: End, fit: Fit, rail: Point) -> None:
    load = fitted(plan, group, fit)
    if fit.kind == "lamp":
        group.run(switched, load, rail)
        return
    is_fed = rail == GROUND
    near = load.thing.at("plus" if is_fed else "minus")
    group.run(switched, near)
    group.run(load.thing.at("minus" if is_fed else "plus"), rail)
    diode = plan.add("D", "1N4007 diode" if fit.amps <= 1 else "1N5408 diode", f"flyback for {load.thing.name}")
    group.run(near, diode.at("cathode" if is_fed else "anode"))
    group.run(diode.at("anode" if is_fed else "cathode"), rail)
    plan.note("Put each flyback diode at its coil, with the band (the cathode) to plus. The other way it is a short.")
