"""AC track circuits against Verstegen, Automatisch blokstelsel op de Nederlandsche Spoorwegen."""

import math

import pytest

from rack.client import Rack
from rack.files.shipped import shipped
from tests.support.racks import changes, rack_of, wired

DOUBLE, SINGLE, BALANCED = "ac-track-circuit", "ac-single-rail", "ac-single-rail-balanced"
SIZES = [(DOUBLE, 100), (DOUBLE, 500), (DOUBLE, 1000), (DOUBLE, 2000), (DOUBLE, 2200)]
SIZES += [(SINGLE, 18), (SINGLE, 100), (BALANCED, 110), (BALANCED, 300), (BALANCED, 500)]
RACKS = ["track-circuit-ac", "track-circuit-ac-single"]


def lone(unit, length):
    uses = f"[{{unit: ac-supply}}, {{unit: {unit}, name: 1T, length: {length}}}]"
    return rack_of(f"format: 1\ninclude: [units/ac-track-circuit]\nuse: {uses}\n")


def after(rack, *commands, relay="1TR"):
    for command in commands:
        rack.send(command)
    rack.wait(1)
    return rack.state(relay)


def amps(rack, element):
    return float(rack.send(f'MEAS:CURR:AC? "{element}"'))


def volts(rack, a, b):
    return float(rack.send(f'MEAS:VOLT:AC? "{a}","{b}"'))


def bench(ohms, track=("W.2, R, M.2", "R.1, R 5-6, R.2"), **parts):
    """Both phases on the same 110 V, with a resistor before the track phase."""
    parts |= {"M": "{type: mains, volts: 110}", "W": f"{{type: resistor, ohms: {ohms}}}", "R": "{type: motor_relay}"}
    return wired(parts, "M.1, R 3-4, M.2", "M.1, W.1", *track)


def test_the_relay_s_ratings():
    rack = bench(110 / 0.4)
    assert amps(rack, "R 3-4") == pytest.approx(0.3)
    assert math.cos(math.radians(float(rack.send('MEAS:PHAS? "R 3-4"')))) == pytest.approx(0.65, abs=0.005)
    assert (amps(rack, "W"), volts(rack, "R.1", "R.2")) == pytest.approx((0.4, 0.225), rel=0.01)
    assert amps(rack, "W") * volts(rack, "R.1", "R.2") / (110 * 0.3) == pytest.approx(1 / 300, rel=0.2)


def test_the_inherent_phase_test_finds_pick_up_and_drop_away():
    rack = bench(600)
    assert float(rack.send('MEAS:PHAS? "W"')) == pytest.approx(0, abs=0.1)
    ohms = 600
    while after(rack, f"PAR W,ohms,{ohms}", relay="R") == "DOWN":
        ohms -= 2
    assert (ohms, amps(rack, "W")) == (pytest.approx(400, rel=0.1), pytest.approx(0.3, rel=0.01))
    assert after(rack, "PAR W,ohms,300", relay="R") == "UP"
    assert amps(rack, "W") == pytest.approx(0.4, rel=0.1)
    while after(rack, f"PAR W,ohms,{ohms}", relay="R") == "UP":
        ohms += 2
    assert 500 < ohms < 560
    assert amps(rack, "W") == pytest.approx(0.2, rel=0.01)


def test_a_balance_impedance_doubles_the_voltage_for_about_the_same_current():
    rack = lone(BALANCED, 500)
    rack.adjust("1T/TF", "volts", rack.setting("1T/TF", "volts") * 0.4 / rack.setting("1TR", "effective"))
    assert volts(rack, "1TR.1", "1TR.6") == pytest.approx(2 * 0.225, rel=0.1)
    assert amps(rack, "1T/LEAD") == pytest.approx(0.4, rel=0.1)
    assert amps(rack, "1T/BR") > 5 * amps(rack, "1T/BX")


def test_a_bond_has_just_over_half_an_ohm_and_the_rails_up_to_one_ohm_a_kilometre():
    rack = lone(DOUBLE, 1000)
    assert 0.5 < volts(rack, "1T.3", "1T.4") / amps(rack, "1T/ZE 1-3") < 0.6
    rack.send('WEATHER DRY; :LEAD:CONNECT "1T.1","1T.2"')
    assert 0.75 < volts(rack, "1T.3", "1T.4") / amps(rack, "1T 1-3") < 1


@pytest.mark.parametrize(("unit", "length"), SIZES)
def test_it_is_set_a_tenth_above_working_current_in_the_wet_and_works_in_all_weathers(unit, length):
    rack = lone(unit, length)
    for weather in ("DRY", "NORMAL", "WET"):
        assert after(rack, f"WEATHER {weather}") == "UP"
        for west, east in (("1T.1", "1T.2"), ("1T.3", "1T.4")):
            assert after(rack, f"LEAD:CONNECT {west},{east},0.2") == "DOWN"
            assert after(rack, "LEAD:CLEAR") == "UP"
        assert after(rack, "SET 1T,OCCUPIED") == "DOWN"
        assert after(rack, "SET 1T,CLEAR") == "UP"
    assert rack.setting("1TR", "effective") == pytest.approx(0.44, rel=0.04)


@pytest.mark.parametrize("length", [1000, 1800, 2000])
def test_the_shunt_test_in_dry_weather_gives_a_third_to_half_an_ohm_at_the_feed_end(length):
    rack = lone(DOUBLE, length)
    assert after(rack, "WEATHER DRY", "LEAD:CONNECT 1T.3,1T.4,0.5") == "UP"
    assert after(rack, "LEAD:CONNECT 1T.3,1T.4,0.333") == "DOWN"


def test_a_higher_tap_raises_the_current_in_proportion_and_spoils_the_shunt_test():
    rack = lone(DOUBLE, 1000)
    before = amps(rack, "1T/LEAD")
    assert after(rack, "LEAD:CONNECT 1T.3,1T.4,0.333") == "DOWN"
    assert after(rack, "LEAD:CLEAR", f"PAR 1T/TF,volts,{rack.setting('1T/TF', 'volts') * 1.4}") == "UP"
    assert amps(rack, "1T/LEAD") == pytest.approx(1.4 * before)
    assert after(rack, "LEAD:CONNECT 1T.3,1T.4,0.333") == "UP"


@pytest.mark.parametrize("name", RACKS)
@pytest.mark.parametrize("heading", ["EAST", "WEST"])
def test_each_relay_is_down_for_just_as_long_as_a_train_is_in_its_section(name, heading):
    rack = Rack.virtual(name)
    rack.send("WEATHER DRY; :SET TRACTION,ON")
    rack.run_train(heading)
    rack.wait(120)
    for section in ("1T", "2T"):
        (entered, _), (left, _) = changes(rack, section)
        expected = [(pytest.approx(entered + 0.2), "DOWN"), (pytest.approx(left + 0.3), "UP")]
        assert changes(rack, f"{section}R") == expected


def test_traction_current_divides_over_both_rails_and_passes_the_relay_by():
    rack = Rack.virtual("track-circuit-ac")
    before = rack.setting("2TR", "effective")
    assert after(rack, "SET TRACTION,ON", relay="2TR") == "UP"
    total = 1500 / (1.5 + 3.6 * 0.02 + 6 * 0.0005)
    assert (rack.current("2T 1-3"), rack.current("2T 2-4")) == pytest.approx((total / 2, total / 2), rel=0.001)
    assert rack.current("2T/LEAD") == pytest.approx(0, abs=1e-4)
    assert rack.setting("2TR", "effective") == pytest.approx(before)


def test_a_relay_with_its_own_leads_to_the_rails_takes_traction_current_when_a_bond_s_cable_breaks():
    rack = Rack.virtual("track-circuit-ac")
    rack.send("SET TRACTION,ON; :FAULT:INJECT OPEN,2T/ZW.1,2T.1")
    assert abs(rack.current("2T/LEAD")) < 3
    rack.send("FAULT:INJECT OPEN,2T/ZW.1,2T/LEAD.1; :LEAD:CONNECT 2T.1,2T/LEAD.1")
    assert abs(rack.current("2T/LEAD")) > 30


def test_traction_current_cancels_behind_a_balance_impedance_and_stays_within_3_amperes():
    rack = Rack.virtual("track-circuit-ac-single")
    assert after(rack, "SET TRACTION,ON", relay="2TR") == "UP"
    assert 2 < abs(rack.current("2T/LEAD")) <= 3
    assert rack.current("2TR 1-2") == pytest.approx(-rack.current("2TR 5-6"))
    assert rack.current("1TR 1-2") == pytest.approx(rack.current("1TR 5-6"))
    assert 0 < abs(rack.current("1T/LEAD")) < 1
    rack.send("LEAD:CONNECT 2T/RS.1,2T/RS.2")
    assert abs(rack.current("2T/LEAD")) > 3


@pytest.mark.parametrize("name", RACKS)
@pytest.mark.parametrize(
    "command",
    ["SET MAINS,OFF", "SET F110,BLOWN"]
    + [f'FAULT:INJECT OPEN,"{place}"' for place in ("2TR 3-4", "2T/TF 3-4", "2T/W", "2T/LEAD", "2T 1-3", "2T 2-4")],
)
def test_losing_either_phase_or_a_rail_drops_the_relay(name, command):
    rack = Rack.virtual(name)
    assert after(rack, "WEATHER WET", relay="2TR") == "UP"
    assert after(rack, command, relay="2TR") == "DOWN"


def test_cross_bonding_at_every_joint_would_hide_a_broken_rail():
    rack = Rack.virtual("track-circuit-ac")
    cross_bond = "LEAD:CONNECT 3T/ZW.3,3T/ZE.3,0.02"
    assert after(rack, "WEATHER DRY", cross_bond, 'FAULT:INJECT OPEN,"3T 1-3"', relay="3TR") == "UP"
    assert after(rack, "LEAD:CLEAR", relay="3TR") == "DOWN"


def with_equal_polarity(name):
    return rack_of(shipped("racks")[name].read_text().replace("polarity: -1", "polarity: 1"))


JOINTS = [["1T.3,2T.1"], ["1T.4,2T.2"], ["1T.3,2T.1", "1T.4,2T.2"]]


@pytest.mark.parametrize("joints", JOINTS)
def test_with_opposite_polarity_a_failed_joint_drives_the_relay_down(joints):
    rack = Rack.virtual("track-circuit-ac")
    assert after(rack, *(f"FAULT:INJECT SHORT,{joint}" for joint in joints), relay="2TR") == "DOWN"
    assert after(rack, "LEAD:CONNECT 2T.3,2T.4,0.06", relay="2TR") == "DOWN"
    assert rack.setting("2TR", "effective") < -0.3


@pytest.mark.parametrize("joints", JOINTS)
def test_with_equal_polarity_a_failed_joint_holds_the_relay_up_under_a_distant_train(joints):
    rack = with_equal_polarity("track-circuit-ac")
    assert after(rack, "LEAD:CONNECT 2T.3,2T.4,0.06", relay="2TR") == "DOWN"
    assert after(rack, *(f"FAULT:INJECT SHORT,{joint}" for joint in joints), relay="2TR") == "UP"
    assert after(rack, "LEAD:CONNECT 2T.1,2T.2,0.06", relay="2TR") == "DOWN"


def test_on_single_rail_a_failed_joint_shows_only_with_opposite_polarity():
    name, fault = "track-circuit-ac-single", "FAULT:INJECT SHORT,1T.3,2T.1"
    for relay in ("1TR", "2TR"):
        assert after(Rack.virtual(name), fault, relay=relay) == "DOWN"
        assert after(with_equal_polarity(name), fault, relay=relay) == "UP"


def test_when_the_traction_rail_breaks_a_fuse_saves_the_relay():
    rack = Rack.virtual("track-circuit-ac-single")
    assert after(rack, "SET TRACTION,ON", 'FAULT:INJECT OPEN,"2T 2-4"', relay="2TR") == "DOWN"
    assert (rack.state("2T/FR"), rack.current("2TR")) == ("BLOWN", 0)


@pytest.mark.parametrize("name", RACKS)
def test_the_repeater_follows_the_track_relay(name):
    rack = Rack.virtual(name)
    assert after(rack, "SET 1T,OCCUPIED", relay="1TPR") == "DOWN"
    assert after(rack, "SET 1T,CLEAR", relay="1TPR") == "UP"
