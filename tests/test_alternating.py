"""Parts on alternating current, against hand-calculated phasors and against ngspice."""

import cmath
import math
import re
import subprocess
from random import Random

import pytest

from rack.client.remote import CommandError
from tests.support.networks import RandomNetwork
from tests.support.racks import RELAY, changes, needs, rack_of, wired
from tests.test_ngspice import pieces

MAINS = "{type: mains, volts: 100}"


def on_mains(parts, *paths, mains=MAINS):
    return wired({"M": mains, **parts}, *paths)


def amps(rack, element):
    size = float(rack.send(f'MEAS:CURR:AC? "{element}"'))
    return cmath.rect(size, math.radians(float(rack.send(f'MEAS:PHAS? "{element}"')))) if size else 0


def volts(rack, a, b):
    return float(rack.send(f'MEAS:VOLT:AC? "{a}","{b}"'))


def near(value):
    return pytest.approx(value, rel=1e-4, abs=1e-6)


@pytest.mark.parametrize(
    ("hertz", "phase", "expected"), [(50, 0, 12 - 16j), (50, 90, 16 + 12j), (37.5, 0, 50 / 3 * (1 - 1j))]
)
def test_a_coil_s_current_lags_by_its_reactance_at_the_supply_s_frequency(hertz, phase, expected):
    mains = f"{{type: mains, volts: 100, ohms: 1, hertz: {hertz}, phase: {phase}}}"
    rack = on_mains({"Z": "{type: impedance, ohms: 2, reactance: 4}"}, "M.1, Z, M.2", mains=mains)
    assert amps(rack, "Z") == near(expected)
    assert amps(rack, "M") == near(expected)
    assert amps(rack, "Z 2-1") == near(-expected)
    assert rack.current("Z") == 0


def test_with_the_mains_off_there_is_no_current_and_no_phase():
    rack = on_mains({"R": "{type: resistor, ohms: 10}"}, "M.1, R, M.2")
    assert float(rack.send('MEAS:CURR:AC? "M.1","R.1"')) == near(10)
    rack.set("M", "OFF")
    assert amps(rack, "R") == 0
    assert float(rack.send('MEAS:PHAS? "R"')) == 9.9e37


@pytest.mark.parametrize(("primary", "expected"), [("3-4", 2), ("4-3", -2)])
def test_a_transformer_scales_keeps_the_phase_and_isolates(primary, expected):
    parts = {"T": "{type: transformer, primary: 200, volts: 20, ohms: 1}", "R": "{type: resistor, ohms: 4}"}
    rack = on_mains(parts, f"M.1, T {primary}, M.2", "T.1, R, T.2")
    assert amps(rack, "R") == near(expected)
    assert volts(rack, "T.1", "M.2") == 0
    rack.adjust("T", "volts", 40)
    assert amps(rack, "R") == near(2 * expected)
    rack.set("M", "OFF")
    rack.wait(0.01)
    assert amps(rack, "R") == 0


def test_a_transformer_passes_no_direct_current():
    parts = {"T": "{type: transformer, primary: 12, volts: 12}", "R": "{type: resistor, ohms: 4}"}
    rack = wired(parts, "B, T 3-4, N", "T.1, R, T.2")
    assert (rack.current("R"), amps(rack, "R")) == (0, 0)


def test_a_transformer_that_feeds_itself_stays_finite():
    parts = {"T": "{type: transformer, primary: 10, volts: 100, ohms: 1}", "R": "{type: resistor, ohms: 10}"}
    rack = on_mains(parts, "M.1, R, T 3-4, M.2", "T.1, T.3", "T.2, T.4")
    rack.wait(0.1)
    assert volts(rack, "T.1", "T.2") < 1e5


def test_a_bond_is_a_choke_from_rail_to_rail_and_an_autotransformer_to_its_middle():
    rack = on_mains({"Z": "{type: impedance_bond}"}, "M.1, Z.1", "M.2, Z.2", mains="{type: mains, volts: 1}")
    assert amps(rack, "M") == near(1 / (0.002 + 0.55j))
    rack.inject("OPEN", "Z 2-3")
    rack.send('LEAD:CONNECT "Z.3","M.2"')
    assert abs(amps(rack, "M")) == pytest.approx(4 / 0.55, rel=0.01)  # half the turns: a quarter of the reactance


def test_equal_currents_to_a_bond_s_middle_meet_hardly_any_reactance():
    parts = {"Z": "{type: impedance_bond}", "R": "{type: resistor, ohms: 1}"}
    rack = on_mains(parts, "M.1, R, Z 1-3, M.2", "R.2, Z.2")
    assert volts(rack, "Z.1", "Z.3") / abs(amps(rack, "R")) < 0.55 / 500


def test_two_frequencies_and_direct_current_add_as_squares():
    parts = {
        "M2": "{type: mains, volts: 8, hertz: 75}",
        "L": "{type: lamp, volts: 22, watts: 22}",
        "Z": "{type: impedance, ohms: 3, reactance: 4}",
    }
    rack = on_mains(parts, "B, M 2-1, M2 2-1, L, N", "M2.1, Z, N", mains="{type: mains, volts: 6}")
    assert volts(rack, "L.1", "L.2") == near(10)
    assert rack.voltage("L.1", "L.2") == near(12)
    assert abs(amps(rack, "Z")) == near(math.hypot(6 / 5, 8 / abs(3 + 6j)))
    assert rack.state("L") == "LIT"  # 15.6 V of 22 is 71 %
    rack.adjust("M2", "volts", 0)
    assert rack.state("L") == "DIM"


@pytest.mark.parametrize(("supply", "state"), [(39, "DARK"), (41, "DIM"), (69, "DIM"), (71, "LIT")])
def test_a_lamp_answers_to_the_rms_voltage(supply, state):
    rack = on_mains({"L": "{type: lamp, volts: 100, watts: 25}"}, "M.1, L, M.2")
    rack.adjust("M", "volts", supply)
    assert rack.state("L") == state


def test_a_fuse_blows_on_alternating_current():
    parts = {"F": "{type: fuse, amps: 21}", "Z": "{type: impedance, ohms: 3, reactance: 4}"}
    rack = on_mains(parts, "M.1, F, Z, M.2")
    rack.assert_stays("F", "INTACT", seconds=5)
    rack.adjust("Z", "reactance", 3)
    rack.wait_until("F", "BLOWN", within=0.2)
    assert amps(rack, "Z") == 0


def test_a_dc_relay_ignores_alternating_current_and_feels_the_direct_current_in_it():
    rack = on_mains({"R": RELAY}, "B, M 2-1, R, N")
    assert rack.state("R") == "UP"
    rack.adjust("BAT", "volts", 0)
    rack.wait(1)
    assert (rack.state("R"), amps(rack, "R")) == ("DOWN", near(0.25))


def test_the_ohmmeter_refuses_a_live_circuit_and_reads_a_dead_coil_s_resistance():
    rack = on_mains({"Z": "{type: impedance, ohms: 3, reactance: 4}"}, "M.1, Z, M.2")
    with pytest.raises(CommandError, match="live: 100 V"):
        rack.resistance("Z.1", "Z.2")
    rack.set("M", "OFF")
    assert rack.resistance("Z.1", "Z.2") == near(3)


def motor_relay(track, *paths, **parts):
    """The track supply T, behind 1 kilohm, gives a milliampere for each volt."""
    parts = {"T": f"{{type: mains, ohms: 1000, {track}}}", "R": "{type: motor_relay, ohms: 0.001}", **parts}
    return on_mains(parts, "M.1, R 3-4, M.2", *(paths or ["T.1, R, T.2"]), mains="{type: mains, volts: 110}")


@pytest.mark.parametrize("phase", [0, 40.5, 90, 130.5, 180, -30, -49.5, -90])
def test_a_motor_relay_s_torque_follows_the_sine_of_the_angle(phase):
    rack = motor_relay(f"volts: 400, phase: {phase}")
    expected = 0.4 * math.sin(math.radians(phase + 49.5)) / math.sin(math.radians(49.5))
    assert rack.setting("R", "effective") == near(expected)
    assert rack.state("R") == ("UP" if expected > 0.3 else "DOWN")


def test_a_motor_relay_s_torque_follows_the_local_current():
    rack = motor_relay("volts: 400")
    rack.adjust("M", "volts", 55)
    assert rack.setting("R", "effective") == near(0.2)


@pytest.mark.parametrize(("second", "expected"), [("5-6", 0.8), ("6-5", 0)])
def test_the_track_windings_add_or_cancel(second, expected):
    rack = motor_relay("volts: 400", f"T.1, R, R {second}, T.2")
    assert rack.setting("R", "effective") == near(expected)


def test_neither_another_frequency_nor_direct_current_lifts_a_motor_relay():
    rack = motor_relay("volts: 4000, hertz: 75", "T.1, R, T.2", "B, R 5-6, X, N", X="{type: resistor, ohms: 4}")
    assert (rack.state("R"), rack.setting("R", "effective")) == ("DOWN", 0)


def test_currents_that_cancel_do_not_put_off_a_motor_relay_s_fall():
    rack = motor_relay(
        "volts: 400",
        "T.1, R, T.2",
        "U.1, S, R, R 6-5, U.2",
        U="{type: mains, volts: 900, ohms: 1000}",
        S="{type: switch}",
    )
    rack.set("T", "OFF")
    for state in ["ON", "OFF"] * 4:
        rack.wait(0.07)
        rack.set("S", state)
    assert changes(rack, "R") == [(0.2, "DOWN")]


def ngspice(lines, hertz=50):
    control = [".control", "set numdgt=12", f"ac lin 1 {hertz} {hertz}", "print all", "quit", ".endc", ".end"]
    text = "\n".join(["network", ".options noopac", *lines, *control])
    output = subprocess.run(["ngspice", "-b"], input=text, capture_output=True, text=True, timeout=60).stdout
    found = re.findall(r"^(\S+) = (\S+),\s*(\S+)$", output, re.MULTILINE)
    return {name.upper(): complex(float(real), float(imaginary)) for name, real, imaginary in found}


def henries(reactance):
    return reactance / (math.tau * 50)


class RandomCoils(RandomNetwork):
    """Each battery is a mains here. `volts` also gives a mains its phase, and a coil its reactance for each ohm."""

    def __init__(self, random):
        super().__init__(random, kinds=("resistor", "coil", "coil", "lamp", "switch", "switch"))
        self.hertz = random.choice([50, 75])

    def _part(self, each):
        if each.kind == "battery":
            wave = f"volts: {each.volts}, phase: {10 * each.volts}, hertz: {self.hertz}"
            return f"{{type: mains, {wave}, ohms: {each.ohms}}}"
        if each.kind == "coil":
            return f"{{type: impedance, ohms: {each.ohms}, reactance: {each.ohms * each.volts / 4}}}"
        return super()._part(each)

    def whole(self):
        return [each for each in self.elements if (each.closed or each.welded) and not each.cut]

    def spice(self):
        shorts = sorted({tuple(sorted(ends)) for ends in self.shorts})  # the same short twice is one fault
        lines = [f"RS{index} {a} {b} 1e-6" for index, (a, b) in enumerate(shorts)]
        for each in self.whole():
            name, ohms = each.name, (1e-6 if each.kind == "switch" else each.ohms) + each.extra
            wave = f"AC {each.volts} {10 * each.volts}" if each.kind == "battery" else ""
            lines += [f"V{name} {each.a} m{name} DC 0 {wave}"]
            if each.kind == "coil":
                lines += [f"R{name} m{name} n{name} {ohms}"]
                lines += [f"L{name} n{name} {each.b} {henries(each.ohms * each.volts / 4)}"]
            else:
                lines += [f"R{name} m{name} {each.b} {ohms}"]
        return lines + [f"RG{node} {node} 0 1" for node in {min(piece) for piece in pieces(self).values()}]


@needs("ngspice")
@pytest.mark.parametrize("seed", range(20))
def test_random_networks_with_coils_are_within_half_a_percent_of_ngspice(seed):
    network = RandomCoils(Random(seed))
    rack = rack_of(network.text())
    for _ in range(3):
        for _ in range(6):
            rack.send(network.change())
        expected = ngspice(network.spice(), network.hertz)
        for node in pieces(network)["P1"]:
            assert volts(rack, node, "P1") == pytest.approx(abs(expected[node] - expected["P1"]), rel=0.005, abs=1e-5)
        for each in network.elements:
            current = expected[f"V{each.name}#BRANCH"] if each in network.whole() else 0
            if each.kind != "switch":
                sign = -1 if each.kind == "battery" else 1
                assert amps(rack, each.name) == pytest.approx(sign * current, rel=0.005, abs=2e-6), each
            if each.kind == "lamp":  # the engine's own solution, which the meter does not use
                share = abs(current) * each.ohms / each.volts
                assert rack.state(each.name) == ("DARK", "DIM", "LIT")[(share >= 0.4) + (share >= 0.7)]


@needs("ngspice")
@pytest.mark.parametrize("seed", range(6))
def test_a_bond_is_within_half_a_percent_of_coupled_inductors(seed):
    random = Random(seed)
    first, second, middle = (round(10 ** random.uniform(-2, 1), 4) for _ in range(3))
    parts = {f"R{n}": f"{{type: resistor, ohms: {ohms}}}" for n, ohms in enumerate((first, second, middle), 1)}
    rack = on_mains({"Z": "{type: impedance_bond}", **parts}, "M.1, R1, Z 1-3, R3, M.2", "Z.2, R2, M.2")
    half = henries(0.55) / (2 + 2 * 0.99)
    expected = ngspice([
        "V1 s 0 DC 0 AC 100", f"R1 s a {first}", f"R2 b 0 {second}", f"R3 m 0 {middle}",
        "RA a x 0.001", f"LA x m {half}", f"LB m y {half}", "RB y b 0.001", "K1 LA LB 0.99",
    ])  # fmt: skip
    assert amps(rack, "R1") == pytest.approx(-expected["V1#BRANCH"], rel=0.005)
    assert amps(rack, "R2") == pytest.approx(expected["B"] / second, rel=0.005)
    assert amps(rack, "R3") == pytest.approx(expected["M"] / middle, rel=0.005)
