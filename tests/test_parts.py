"""Each kind of part, against Ohm's law and its stated times."""

from fractions import Fraction

import pytest

from rack.circuit.parts.catalogue import MODELS
from rack.client import CommandError
from rack.railway.simulation import Simulation
from tests.support.racks import RELAY, changes, design_of, rack_of, rack_text, wired

SWITCH = "{type: switch}"
LAMP = "{type: lamp, volts: 12, watts: 12}"


def switched_relay(relay=RELAY, **more):
    return wired({"S": SWITCH, "R": relay, **more}, "B, S, R, N")


def test_a_relay_takes_its_operate_and_release_times():
    rack = switched_relay()
    rack.send("SET S,ON; TIME:WAIT 1; SET S,OFF; TIME:WAIT 1")
    assert changes(rack, "R") == [(0.15, "UP"), (1.1, "DOWN")]


def test_a_relay_ignores_shorter_pulses_and_gaps():
    rack = switched_relay()
    rack.send("SET S,ON; TIME:WAIT 0.149; SET S,OFF; TIME:WAIT 0.851")
    rack.send("SET S,ON; TIME:WAIT 1; SET S,OFF; TIME:WAIT 0.099; SET S,ON; TIME:WAIT 1")
    assert changes(rack, "R") == [(1.15, "UP")]


def test_a_relay_has_hysteresis_and_acts_at_its_very_limits():
    rack = wired({"R": RELAY}, "B, R, N", volts=0)
    for volts, state in [(6.39, "DOWN"), (6.4, "UP"), (3.21, "UP"), (3.2, "DOWN"), (6.39, "DOWN")]:
        rack.send(f"PAR BAT,volts,{volts}; TIME:WAIT 1")
        assert rack.state("R") == state, volts


def test_a_neutral_relay_answers_to_either_polarity():
    assert wired({"R": RELAY}, "B, R 2-1, N").state("R") == "UP"


def test_a_changeover_never_joins_its_front_and_back():
    parts = {"S": SWITCH, "R": RELAY, "F": "{type: fuse, amps: 1, melt: 0}"}
    rack = wired(parts, "B, S, R, N", "B, F, R.13", "R.11, N")
    rack.send("SET S,ON; TIME:WAIT 1; SET S,OFF; TIME:WAIT 1")
    assert changes(rack, "F") == []


def test_with_a_transit_time_both_sides_are_open_for_that_long():
    parts = {"S": SWITCH, "R": "{type: relay, model: B, transit: 8 ms}", "L": LAMP}
    rack = wired(parts, "B, S, R, N", "B, R 12-11, L, N", "R.13, L.1")
    rack.send("SET S,ON; TIME:WAIT 1")
    assert changes(rack, "L") == [(0.15, "DARK"), (0.158, "LIT")]


@pytest.mark.parametrize(
    ("times", "count"), [("operate: 150 ms, release: 100 ms", 8), ("operate: 0, release: 0", 1000)]
)
def test_a_buzzer_circuit_buzzes(times, count):
    rack = wired({"R": f"{{type: relay, model: B, {times}}}"}, "B, R 12-11, R, N")
    rack.wait(1)
    assert len(rack.events("R")) == count


@pytest.mark.parametrize(("model", "release"), [("B-slow", 1.5), ("agastat", 300), ("mercury-timer", 300)])
def test_slow_and_time_relays_hold_after_the_coil_is_cut(model, release):
    rack = switched_relay(f"{{type: relay, model: {model}}}")
    rack.send("SET S,ON; TIME:WAIT 1; SET S,OFF; TIME:WAIT 400")
    assert changes(rack, "R")[-1] == (1 + release, "DOWN")


@pytest.mark.parametrize("name", MODELS)
def test_every_catalogue_entry_makes_a_relay_and_gives_its_source(name):
    model = MODELS[name]
    assert model.source
    assert not model.sourced.keys() & model.assumed.keys()
    volts = 1.1 * model.values["pick_up"] * model.values["ohms"]
    assert wired({"R": f"{{type: relay, model: {name}}}"}, "B, R, N", volts=volts).state("R") == "UP"


@pytest.mark.parametrize("rate", ["45", "75", "96", "147", "180", "220", "270", "33.3"])
def test_edge_n_of_a_code_falls_at_n_half_periods_for_an_hour(rate):
    rack = switched_relay(f"{{type: code_transmitter, rate: {rate}}}")
    rack.send("SET S,ON; TIME:WAIT 3600")
    found, half = changes(rack, "R"), 30 / Fraction(rate)
    assert len(found) == int(3600 / half)
    assert all(abs(time - float(n * half)) < 1e-6 for n, (time, _) in enumerate(found, 1))
    assert float(rack.send("MEAS:RATE? R")) == pytest.approx(float(rate), abs=1e-4)


def test_a_transmitter_rests_on_its_back_contacts_when_it_is_not_fed():
    rack = switched_relay("{type: code_transmitter, rate: 60, duty: 25 %}")
    rack.send("TIME:WAIT 1; SET S,ON; TIME:WAIT 1.9; SET S,OFF; TIME:WAIT 10")
    assert changes(rack, "R") == [(1.75, "UP"), (2, "DOWN"), (2.75, "UP"), (2.901, "DOWN")]
    assert rack.send("MEAS:RATE? R") == "0"
    assert (rack.resistance("R.12", "R.13") < 1e-3, rack.resistance("R.54", "R.55")) == (True, float("inf"))


def test_a_timer_that_keeps_being_cancelled_takes_no_memory():
    parts = {"CT": "{type: code_transmitter, rate: 3000}", "R": "{type: relay, model: B, operate: 24 h}"}
    simulation = Simulation(design_of(rack_text(parts, ["B, CT, N", "B, CT 54-55, R, N"])))
    simulation.run_until(60 * 10**9)
    assert len(simulation._queue) <= 3


def test_a_new_rate_takes_over_from_the_moment_it_is_set():
    rack = wired({"R": "{type: flasher, rate: 45}"}, "B, R, N")
    rack.send("TIME:WAIT 10; PAR R,rate,90; TIME:WAIT 3")
    assert float(rack.send("MEAS:RATE? R")) == pytest.approx(90)


@pytest.mark.parametrize(("volts", "state"), [(8.4, "LIT"), (8.39, "DIM"), (4.8, "DIM"), (4.79, "DARK")])
def test_a_lamp_is_lit_from_70_percent_and_dim_from_40(volts, state):
    assert wired({"L": LAMP}, "B, L, N", volts=volts).state("L") == state


def test_a_bell_rings_while_it_is_fed():
    rack = switched_relay("{type: bell, ohms: 10}")
    rack.send("SET S,ON; TIME:WAIT 2; SET S,OFF")
    assert changes(rack, "R") == [(0, "RINGING"), (2, "SILENT")]


def test_diodes_drop_their_voltage_one_way_and_block_the_other():
    parts = {"D1": "{type: diode}", "D2": "{type: diode}", "D3": "{type: diode}", "L1": LAMP, "L2": LAMP}
    rack = wired(parts, "B, D1, D2, L1, N", "B, D3 2-1, L2, N")
    assert rack.current("L1") == pytest.approx((12 - 1.4) / 12, rel=1e-3)
    assert (rack.state("L1"), rack.state("L2"), rack.current("L2")) == ("LIT", "DARK", 0)


def test_an_adjustable_resistor_keeps_to_its_range():
    rack = wired({"R": "{type: adjustable_resistor, ohms: 6, min: 1, max: 20}"}, "B, R, N")
    rack.adjust("R", "ohms", 12)
    with pytest.raises(CommandError, match="the range is 1 to 20 ohm"):
        rack.adjust("R", "ohms", 21)
    assert rack.current("R") == pytest.approx(1)


def test_wires_and_contacts_have_the_resistance_that_the_file_gives():
    parts = {"S": "{type: switch, initial: ON, contact_ohms: 2}", "R": "{type: resistor, ohms: 5}"}
    rack = rack_of(rack_text(parts, ["B, S, R, N"]) + "wire_ohms: 1\n")
    assert rack.current("R") == pytest.approx(12 / (2 + 5 + 5 * 1))
