"""Works out every wire of a bench: its channels first, then the bus, the supplies and the serial link."""

from rack.drawing.wiring import circuits
from rack.drawing.wiring.fits import Fit, fit_of
from rack.drawing.wiring.headers import PI_PINS, PI_RAILS, PI_SERIAL_GROUND, PICO_PINS, PICO_RAILS, RX, SCL, SDA, TX
from rack.drawing.wiring.plan import GROUND, LOGIC, USB_POWER, Budget, End, Group, Plan, Thing
from rack.hardware.bench import Bench, Binding, Input, Output
from rack.hardware.boards.header import bcm_number
from rack.hardware.boards.i2c import I2cBoard
from rack.hardware.registry import board_types
from rack.railway.design import Design

_CHIPS = ("mcp23017", "pcf8574")
_BUDGET_MILLIAMPS = {"gpio": 50, "pico": 50, "mcp23017": 125, "pcf8574": 80}
"""For each board with bare 3.3 V pins, what all of them together may carry."""
_OPTOCOUPLER_MILLIAMPS = 2.3
_FUSES = (0.5, 1, 2, 3.15, 4, 5, 6.3, 8, 10, 16)


def plan_of(design: Design, bench: Bench) -> Plan:
    return _Planner(design, bench).plan


class _Planner:
    def __init__(self, design: Design, bench: Bench) -> None:
        self.plan = plan = Plan(f"{design.name} on {bench.name}")
        self._netlist, self._bench = design.netlist, bench
        names = {kind: name for name, kind in board_types().items()}
        self._types = {name: names.get(type(board), "") for name, board in bench.boards.items()}
        plan.has_pi = any(kind != "pico" for kind in self._types.values())
        self._pi = plan.board("Pi", "Raspberry Pi with its power supply") if plan.has_pi else Thing("Pi", "")
        self._things = {
            name: self._pi if kind == "gpio" else plan.board(name, bench.boards[name].TITLE or kind)
            for name, kind in self._types.items()
        }
        looped = self._loop_backs()
        for binding in (*bench.outputs, *bench.inputs):
            if binding.pin not in looped:
                self._wire(binding)
        for name in bench.boards:
            self._mount(name)
        self._feed_loads()
        self._feed_rails()
        self._link_laptop()
        for name, budget in plan.budgets.items():
            if budget.drawn > budget.limit:
                plan.warnings.append(
                    f"{bench.path.name}: warning: the pins of {name} carry {budget.drawn:.0f} mA with every output "
                    f"on, and {budget.limit:g} mA is the limit; fit larger resistors, or move outputs to another board"
                )

    def _header(self, bcm: int) -> End:
        return self._pi.at(PI_PINS[bcm], f"BCM {bcm}")

    def _terminal(self, binding: Binding) -> End:
        kind, thing, name = self._types[binding.board], self._things[binding.board], binding.channel.name
        if kind == "gpio":
            return self._header(int(name))
        if kind == "pico":
            return thing.at(PICO_PINS[int(name)], f"GP{name}")
        return thing.at(f"GP{name}" if kind == "mcp23017" else f"channel {name}")

    def _loop_backs(self) -> set[str]:
        """Wires the jumpers, and returns the channels that they take."""
        taken = set()
        for name, board in self._bench.boards.items():
            for pair in board.values.get("jumpers", ()) if self._types[name] == "gpio" else ():
                output, sensed = (bcm_number(name, end) for end in pair)
                group = self.plan.group(f"loop-back {output}-{sensed}", fit="jumper")
                circuits.loop_back(self.plan, group, self._header(output), self._header(sensed))
                taken |= {f"{name}.{output}", f"{name}.{sensed}"}
        return taken

    def _wire(self, binding: Binding) -> None:
        plan, board, kind = self.plan, self._bench.boards[binding.board], self._types[binding.board]
        channel = binding.channel
        on_relay = board.HAS_RELAYS and channel.is_output
        fit = fit_of(binding, self._netlist.part(binding.part), on_relay=on_relay)
        group = plan.group(binding.label, binding, self._caption(binding, fit))
        if on_relay:
            self._wire_relay(binding, group, fit)
        elif not fit.kind or kind not in _BUDGET_MILLIAMPS:
            group.run(self._terminal(binding), circuits.fitted(plan, group, fit))
            if kind not in _BUDGET_MILLIAMPS:
                plan.note(f"Take the supply and the return of each channel of `{board.name}` from its maker's manual.")
        elif channel.is_output:
            drawn = circuits.pin_output(plan, group, self._terminal(binding), fit, channel)
            self._draw(self._things[board.name].name, kind, drawn)
            self._limit(binding, fit, circuits.DRIVER_AMPS, "its transistor")
            if kind == "pcf8574" and not channel.active_low:
                self._warn(binding, "a PCF8574 gives too little current for a load that is active high")
        else:
            circuits.pin_input(plan, group, self._terminal(binding), fit, channel)
        if not fit.kind:
            self._warn(binding, f"no circuit is known for the fit {fit.title!r}, so only its first wire is shown")

    def _caption(self, binding: Binding, fit: Fit) -> str:
        text = fit.title + (" on the back contact" if fit.on_back else "")
        if isinstance(binding, Input) and binding.is_contact:
            text += ", back" if binding.is_inverted else ", front"
        if isinstance(binding, Output) and binding.state:
            text += f", {'off' if fit.on_back else 'on'} while {binding.state}"
        return f"{text}; {fit.remark}" if fit.remark else text

    def _wire_relay(self, binding: Binding, group: Group, fit: Fit) -> None:
        thing, relay = self._things[binding.board], f"relay {binding.channel.name}"
        contact = thing.at(f"{relay} {'NC' if fit.on_back else 'NO'}")
        if fit.kind:
            circuits.relay_output(self.plan, group, thing.at(f"{relay} COM"), contact, fit)
        else:
            group.run(contact, circuits.fitted(self.plan, group, fit))
        self._limit(binding, fit, circuits.CONTACT_AMPS, "the relay's contact")
        if (bcm := self._bench.boards[binding.board].header_pin(binding.channel)) is not None:
            group.fit += f"; the board takes Pi pin {PI_PINS[bcm]} (BCM {bcm}) for it"
            self._draw(self._pi.name, "gpio", _OPTOCOUPLER_MILLIAMPS)
        if fit.on_back:
            self.plan.note(
                f"The {fit.title} on `{binding.pin}` is on whenever that relay is not driven: also before the rack "
                "starts, and when control is lost."
            )

    def _draw(self, name: str, kind: str, milliamps: float) -> None:
        self.plan.budgets.setdefault(name, Budget(_BUDGET_MILLIAMPS[kind])).drawn += milliamps

    def _limit(self, binding: Binding, fit: Fit, amps: float, what: str) -> None:
        if fit.amps > amps:
            self._warn(binding, f"the {fit.title} takes {fit.amps:.1f} A, and {what} is good for {amps:g} A")

    def _warn(self, binding: Binding, text: str) -> None:
        self.plan.warnings.append(f"{binding.place}: warning: {binding.pin}: {text}")

    def _mount(self, name: str) -> None:
        plan, kind, thing = self.plan, self._types[name], self._things[name]
        board = self._bench.boards[name]
        claims = board.claims()
        address = "".join(f", at {claim.thing}" for claim in claims if claim.thing.startswith("address"))
        if kind == "pico":
            plan.extras.append(f"USB data cable from `{name}` to the computer")
            plan.note(f"`{name}` needs its firmware once: `rack pico install`.")
        elif kind in _CHIPS and isinstance(board, I2cBoard):
            group = plan.group(f"bus to {name}")
            if f"BCM {SDA}" in (claim.thing for claim in claims):
                group.run(self._header(SDA), thing.at("SDA"))
                group.run(self._header(SCL), thing.at("SCL"))
            else:
                plan.note(f"Join SDA and SCL of `{name}` to the pins of its bus.")
            group.run(thing.at("VDD"), LOGIC)
            group.run(thing.at("VSS"), GROUND)
            if kind == "mcp23017":
                group.run(thing.at("RESET"), LOGIC)
            for bit in range(3):
                group.run(thing.at(f"address A{bit}"), LOGIC if board.address >> bit & 1 else GROUND)
            plan.note(f"Feed `{name}` from 3.3 V, never 5 V. It is then found{address.lstrip(',')}.")
        elif kind != "gpio":
            plan.note(f"`{name}` sits on the Pi's header{address}. Other wires go to the header's pins above it.")
            if "Stacking header and spacers" not in plan.extras:
                plan.extras.append("Stacking header and spacers")

    def _feed_loads(self) -> None:
        plan = self.plan
        for volts, amps in sorted(plan.loads.items()):
            rating = next((each for each in _FUSES if each >= 1.25 * amps), _FUSES[-1])
            if rating < 1.25 * amps:
                plan.warnings.append(f"{self._bench.path.name}: warning: {amps:.0f} A is too much for one fuse")
            group = plan.group(f"{volts:g} V supply")
            supply = plan.add("G", f"{volts:g} V DC supply, short-circuit-proof, {rating:g} A or more")
            fuse = plan.add("F", f"{rating:g} A slow fuse in a holder")
            switch = plan.add("S", f"on-off switch for {rating:g} A")
            group.run(supply.at("plus"), fuse.at(), switch.at(), circuits.supply_rail(volts))
            group.run(supply.at("minus"), GROUND)
            plan.extras.append(f"Wire of {0.75 if rating <= 6.3 else 1.5} mm² and terminal blocks for the {volts:g} V")
            plan.note(
                "Take each load's return straight to its supply's minus, and join that to the board's ground at one "
                "point. Keep load currents off the breadboard, and the fuse close to the supply."
            )

    def _feed_rails(self) -> None:
        """Every host shares the ground. Only the first feeds a rail, so that no two regulators meet."""
        hosts = [(self._pi, PI_RAILS)] if self.plan.has_pi else []
        hosts += [(self._things[name], PICO_RAILS) for name, kind in self._types.items() if kind == "pico"]
        rails = self.plan.rails()
        if rails:
            group = self.plan.group("rails")
            for number, (host, pins) in enumerate(hosts):
                for rail, pin in pins.items():
                    if rail == GROUND or (rail in rails and not number):
                        group.run(host.at(pin, "VBUS" if rail == USB_POWER and host is not self._pi else rail), rail)
            self.plan.extras.append("Breadboard and jumper wires")

    def _link_laptop(self) -> None:
        plan, taken = self.plan, {claim.thing for claim in self._bench.claims()}
        plan.has_serial = plan.has_pi and not taken & {f"BCM {TX}", f"BCM {RX}"}
        if plan.has_serial:
            group = plan.group("serial link")
            adapter = plan.add("U", "USB serial adapter, 3.3 V levels", "to the laptop")
            group.run(self._pi.at(PI_SERIAL_GROUND, GROUND), adapter.at("GND"))
            group.run(self._pi.at(PI_PINS[TX], f"BCM {TX} TX"), adapter.at("RX"))
            group.run(self._pi.at(PI_PINS[RX], f"BCM {RX} RX"), adapter.at("TX"))
