"""Insulated rails. The figures are those of the NS course text, or Verstegen's where a test says so."""

import pytest

from rack.client import CommandError, Rack
from rack.files.problems import FileError
from tests.support.racks import rack_of

AC = ["first-axle-ac", "last-axle-ac"]
LAST = ["last-axle", "last-axle-ac"]
RELEASES = ["first-axle", "last-axle", *AC]


def relays(name):
    return ["1TR", "SECOND", *["THIRD"] * (name in LAST), "MAGNET"]


def own(keys):
    return rack_of(
        f"format: 1\ninclude: units/insulated-rail\ntracks: {{1: [1T]}}\nuse: [{{unit: axle-release, {keys}}}]"
    )


def hold(rack, part, state, seconds=3):
    rack.set(part, state)
    rack.wait(seconds)


def armed(rack, seconds=3):
    rack = Rack.virtual(rack) if isinstance(rack, str) else rack
    hold(rack, "LEVER", "ON", seconds)
    assert (rack.state("1TR"), rack.state("SECOND"), rack.state("LOCK")) == ("UP", "UP", "DOWN")
    return rack


def is_free(rack):
    return rack.state("LOCK") == "UP"


def pass_train(rack, seconds=3, after=3):
    hold(rack, "1T", "OCCUPIED", seconds)
    hold(rack, "1T", "CLEAR", after)


def dip(rack, seconds, after=3):
    hold(rack, "MAINS", "OFF", seconds)
    hold(rack, "MAINS", "ON", after)


def detects(rack, ohms):
    rack.wait(3)
    assert rack.state("1TR") == "UP"
    rack.adjust("1T", "shunt", ohms)
    hold(rack, "1T", "OCCUPIED", 1)
    state = rack.state("1TR")
    rack.set("1T", "CLEAR")
    return state == "DOWN"


@pytest.fixture
def closed():
    return Rack.virtual("insulated-rail-closed")


# The two principles


@pytest.mark.parametrize("heading", ["EAST", "WEST"])
@pytest.mark.parametrize(("name", "clear", "occupied"), [("open", "DOWN", "UP"), ("closed", "UP", "DOWN")])
def test_a_train_works_the_relay(name, clear, occupied, heading):
    rack = Rack.virtual(f"insulated-rail-{name}")
    assert (rack.state("1TR"), rack.state("DANGER")) == (clear, "DARK")
    assert rack.current("BAT") > 0.01
    rack.run_train(heading, kmh=60, metres=100)
    rack.wait(15)
    assert [event.state for event in rack.events("1TR")] == [occupied, clear]
    assert [event.state for event in rack.events("DANGER")] == ["LIT", "DARK"]


@pytest.mark.parametrize("place", ["1T/FEED 1-2", "1T/FEED 3-4", "1T/W", "1TR"])
def test_a_cut_hides_a_train_on_open_circuit_and_shows_one_on_closed_circuit(closed, place):
    rack = Rack.virtual("insulated-rail-open")
    rack.inject("OPEN", place)
    hold(rack, "1T", "OCCUPIED")
    assert rack.state("DANGER") == "DARK"
    closed.inject("OPEN", place)
    closed.wait(1)
    assert closed.state("DANGER") == "LIT"


def test_rain_keeps_the_open_circuit_relay_up_behind_a_train_but_not_the_closed_circuit_one_down(closed):
    rack = Rack.virtual("insulated-rail-open")
    dry = rack.current("BAT")
    for each in (rack, closed):
        each.send("WEATHER WET;:TIME:WAIT 1")
        assert each.state("DANGER") == "DARK"
    assert rack.current("BAT") > dry
    for each in (rack, closed):
        pass_train(each)
    assert (rack.state("DANGER"), closed.state("DANGER")) == ("LIT", "DARK")


def test_very_poor_ballast_drops_the_closed_circuit_relay(closed):
    closed.send("WEATHER BRINE;:TIME:WAIT 1")
    assert closed.state("1TR") == "DOWN"


def test_a_train_raises_the_feed_current_and_takes_the_voltage_away(closed):
    clear = closed.current("1T/W")
    hold(closed, "1T", "OCCUPIED")
    assert closed.current("1T/W") > 1.5 * clear
    assert closed.voltage("1TR.1", "1TR.2") < 0.01


# The series resistor


def without_leads(rack, series, inner):
    rack.send(f'PAR "1T/FEED",length,0;PAR "1T/LEAD",length,0;PAR "1T",ballast,1e9;PAR "1T/W",ohms,{series}')
    rack.send(f'PAR "BAT",volts,2;PAR "BAT",ohms,{inner}')


def test_without_a_series_resistor_a_shunt_of_32_milliohm_is_missed(closed):
    without_leads(closed, 0, (2 - 0.65) / 20)
    assert not detects(closed, 0.032)
    hold(closed, "1T", "OCCUPIED")
    assert closed.current("BAT") == pytest.approx(20, rel=0.01)
    assert closed.voltage("1T.1", "1T.2") == pytest.approx(0.65, rel=0.015)


def test_with_10_ohm_a_shunt_of_4_3_ohm_is_enough(closed):
    without_leads(closed, 10, 0)
    assert detects(closed, 4.3)
    largest = 0.6 / (0.14 - 0.012)  # with the relay's own current, which the text leaves out
    assert detects(closed, 0.99 * largest)
    assert not detects(closed, 1.01 * largest)
    closed.inject("OPEN", "1TR")
    closed.adjust("1T", "shunt", 4.3)
    closed.set("1T", "OCCUPIED")
    assert (closed.voltage("1T.1", "1T.2"), closed.current("1T/W")) == pytest.approx((0.6, 0.14), rel=0.01)


@pytest.mark.parametrize(("volts", "series"), [(3.6, 11), (4, 15.6)])
def test_the_600_metre_example(closed, volts, series):
    closed.send(f'PAR "BAT",volts,{volts};PAR "1T/W",ohms,{series};PAR "1T",ballast,25')
    feed, relay = closed.current("1T/W"), closed.current("1TR")
    core = closed.voltage("1T/FEED.1", "1T/FEED.2")
    assert core / feed == pytest.approx(7.2, rel=1e-3)
    assert (relay, feed - relay, feed) == pytest.approx((0.023, 0.06, 0.083), rel=0.015)
    found = closed.voltage("1T.1", "1T.2"), 2 * core, closed.voltage("1T/W.2", "N")
    assert found == pytest.approx((1.5, 1.2, 2.7), rel=0.01)


def test_the_shipped_resistor_is_that_of_the_example_and_stays_in_its_range(closed):
    series = closed.setting("1T/W", "ohms")
    assert series == pytest.approx(15.6, rel=0.03)
    with pytest.raises(CommandError, match="20"):
        closed.adjust("1T/W", "ohms", 21)
    assert closed.setting("1T/W", "ohms") == series


@pytest.mark.parametrize(
    ("keys", "largest", "amps"),
    [("volts: 4", 20, 1.2), ("volts: 34", 1100, 0.1), ("volts: 34, relay: 16, distance: 100", 300, 0.5)],
)
def test_the_resistor_is_a_standard_one_and_a_train_does_not_overload_it(keys, largest, amps):
    rack = armed(own(f"axle: last, {keys}"))
    hold(rack, "1T", "OCCUPIED")
    assert 0 < rack.current("1T/W") < amps
    rack.adjust("1T/W", "ohms", largest)
    with pytest.raises(CommandError):
        rack.adjust("1T/W", "ohms", largest + 1)


@pytest.mark.parametrize(
    ("keys", "across", "amps", "largest", "expected"),
    [
        ("volts: 4", 50, 0.023, 20, 16.2),
        ("volts: 34", 50, 0.023, 1100, (34 - 2.7) / 0.083),
        ("volts: 34, relay: 16, distance: 100", 10, 0.0352, 300, (34 - 0.648 - 0.395) / 0.1647),
    ],
)
def test_the_setting_procedure(keys, across, amps, largest, expected):
    rack = own(f"axle: last, {keys}")
    rack.send(f'LEAD:CONN "1T.1","1T.2",{across};CONN "LOCK.15","LOCK.14";CONN "LEVER.12","LEVER.13"')
    rack.send('SET "1T/LINK",OPEN;:LEAD:CONN "1T/LINK.1","1T/LINK.2"')
    low, high = 0, largest
    for _ in range(14):
        rack.adjust("1T/W", "ohms", ohms := (low + high) / 2)
        rack.wait(1)
        reading = float(rack.send('MEAS:CURR? "1T/LINK.1","1T/LINK.2"'))
        low, high = (ohms, high) if reading > amps else (low, ohms)
    assert ohms == pytest.approx(expected, rel=0.015)
    rack.send('LEAD:CLEAR;:SET "1T/LINK",CLOSED;:TIME:WAIT 1')
    rack.adjust("BAT", "volts", 0.9 * rack.setting("BAT", "volts"))
    pass_train(armed(rack))
    assert is_free(rack)


@pytest.mark.parametrize(
    ("relay", "ballast", "series", "working", "drop_away", "feed", "shunt"),
    [
        (50, 50, 620, 0.025, 0.012, 0.055, 24.3),
        (50, 100, 850, 0.025, 0.012, 0.04, 33.3),
        (16, 16, 323, 0.04, 0.02, 0.105, 9.6),
        (16, 25, 418, 0.04, 0.02, 0.082, 12.4),
    ],
)
def test_verstegens_rails_and_points_on_36_volts(relay, ballast, series, working, drop_away, feed, shunt):
    rack = own(f"axle: last, volts: 36, distance: 416.7, relay: {relay}, ballast: {ballast}, series: {series}")
    rack.adjust("1TR", "drop_away", drop_away)
    rack.send('LEAD:CONN "LEVER.12","LEVER.13"')
    assert rack.current("1TR") == pytest.approx(working, rel=0.01)
    assert rack.current("1T/W") == pytest.approx(feed, abs=0.001)
    assert detects(rack, 0.98 * shunt)
    assert not detects(rack, 1.02 * shunt)


@pytest.mark.parametrize(("volts", "ohms"), [(4, 0), (34, 300)])
def test_only_the_34_volt_magnet_has_a_resistor(volts, ohms):
    rack = armed(own(f"axle: first, volts: {volts}"))
    hold(rack, "1T", "OCCUPIED", 0.25)
    assert rack.voltage("MAGNET/W.1", "MAGNET/W.2") / rack.current("MAGNET") == pytest.approx(ohms, abs=0.1)
    rack.wait(1)
    assert is_free(rack)


def test_a_battery_too_weak_for_the_cable_is_refused():
    with pytest.raises(FileError, match="series"):
        own("axle: last, relay: 16, volts: 4, distance: 600")


# The connections to the rails


def test_doubled_relay_cores_allow_a_lower_rail_voltage_and_less_leakage(closed):
    closed.send('PAR "1T",ballast,25;PAR "1T/LEAD",area,3;PAR "1T/W",ohms,20')
    assert closed.current("1TR") > 0.023
    assert closed.voltage("1T.1", "1T.2") < 1.4


@pytest.mark.parametrize("rail", ["1T 1-3", "1T 2-4"])
def test_feed_and_relay_at_opposite_ends_prove_the_bonds(closed, rail):
    closed.inject("OPEN", rail)
    closed.wait(1)
    assert closed.state("1TR") == "DOWN"


def test_with_both_at_one_end_a_broken_bond_hides_a_wagon(closed):
    closed.send('FAULT:INJ OPEN,"1T.1","1T/LEAD.2";:LEAD:CONN "1T.3","1T/LEAD.2";:FAULT:INJ OPEN,"1T 1-3"')
    closed.run_train("EAST", kmh=3.6, metres=5)
    closed.assert_stays("1TR", "UP", seconds=10)
    assert closed.state("1T") == "OCCUPIED"
    closed.wait_until("1TR", "DOWN", within=10)


@pytest.mark.parametrize(("shared", "state"), [(False, "DOWN"), (True, "UP")])
def test_two_wires_on_one_loose_bolt_feed_the_relay_past_the_train(closed, shared, state):
    closed.send('FAULT:INJ OPEN,"1T.1","1T/LEAD.2";INJ OPEN,"1T.3","1T/FEED.2"')
    if shared:
        closed.send('LEAD:CONN "1T/FEED.2","1T/LEAD.2"')
    hold(closed, "1T", "OCCUPIED")
    assert closed.state("1TR") == state


def test_a_train_that_enters_at_the_relay_end_shunts_best():
    amps = {}
    for heading in ("EAST", "WEST"):
        rack = Rack.virtual("insulated-rail-closed")
        rack.send(f'PAR "1T",rails,2;PAR "1T",shunt,0.5;:TRAIN:RUN "1",{heading},3.6,5;:TIME:WAIT 1')
        amps[heading] = rack.current("1TR")
    assert amps["EAST"] < amps["WEST"]


# First axle and last axle


def order(name):
    start = ["1TR UP", "SECOND UP", "1T OCCUPIED", "1TR DOWN"]
    return [*start, *["THIRD UP", "1TR UP"] * (name in LAST), "MAGNET UP", "LOCK UP", "SECOND DOWN"]


@pytest.mark.parametrize("heading", ["EAST", "WEST"])
@pytest.mark.parametrize("name", RELEASES)
def test_the_right_axle_frees_the_lock_and_the_lock_breaks_the_whole_circuit(name, heading):
    rack = Rack.virtual(name)
    for _ in range(2):
        start = rack.time
        armed(rack).run_train(heading, kmh=60, metres=100)
        rack.wait(15)
        rack.assert_order(*order(name), since=start)
        rack.assert_order(*(["1T CLEAR", "LOCK UP"] if name in LAST else ["LOCK UP", "1T CLEAR"]), since=start)
        assert {rack.state(each) for each in relays(name)} == {"DOWN"}
        assert rack.current("BAT") == pytest.approx(0, abs=1e-9)
        hold(rack, "LEVER", "OFF")
        assert is_free(rack)
        rack.press("BLOCK")


@pytest.mark.parametrize("seconds", [0.001, 0.07, 0.25, 1, 5, 30])
@pytest.mark.parametrize("time", ["operate", "release"])
@pytest.mark.parametrize("name", RELEASES)
def test_the_order_holds_whichever_relay_is_slow(name, time, seconds):
    for relay in relays(name):
        rack = Rack.virtual(name)
        rack.adjust(relay, time, seconds)
        armed(rack, 40)
        hold(rack, "1T", "OCCUPIED", rack.setting("1TR", "release") + 0.5)
        assert not (name in LAST and is_free(rack)), relay
        hold(rack, "1T", "CLEAR", 80)
        rack.assert_order(*order(name))


@pytest.mark.parametrize(("name", "relay"), [("first-axle", "MAGNET"), ("last-axle", "THIRD")])
def test_a_track_relay_that_need_not_wait_loses_the_train_to_a_slow_relay(name, relay):
    rack = armed(name)
    rack.inject("WELD", "SECOND 22-21")
    rack.adjust(relay, "operate", 5)
    pass_train(rack, 1, 20)
    assert not is_free(rack)


@pytest.mark.parametrize("name", RELEASES)
def test_working_the_lever_imitates_no_train_whichever_relay_is_slow(name):
    for relay in relays(name):
        for time in ("operate", "release"):
            rack = Rack.virtual(name)
            rack.adjust(relay, time, 2)
            for seconds in (0.02, 0.1, 0.22, 0.35, 1, 2.1, 2.4, 5):
                hold(armed(rack, 5), "LEVER", "OFF", seconds)
            assert not is_free(armed(rack, 5))


def test_it_does_if_the_track_relay_can_drop_before_the_second():
    rack = armed("first-axle")
    rack.adjust("SECOND", "release", 2)
    rack.inject("OPEN", "SECOND 23-24")
    hold(rack, "LEVER", "OFF", 1)
    hold(rack, "LEVER", "ON")
    assert is_free(rack)


@pytest.mark.parametrize("name", RELEASES)
def test_a_train_frees_nothing_unless_the_lever_was_pulled_on_a_clear_rail(name):
    rack = Rack.virtual(name)
    pass_train(rack)
    hold(armed(rack), "LEVER", "OFF")
    pass_train(rack)
    hold(rack, "1T", "OCCUPIED")
    hold(rack, "LEVER", "ON")
    hold(rack, "1T", "CLEAR")
    assert not is_free(rack)


@pytest.mark.parametrize("name", RELEASES)
def test_without_the_second_relay_the_lever_alone_frees_the_lock(name):
    rack = Rack.virtual(name)
    rack.inject("WELD", "SECOND 15-16")
    hold(rack, "LEVER", "ON")
    assert is_free(rack)


@pytest.mark.parametrize("bridged", [True, False])
@pytest.mark.parametrize("name", LAST)
def test_the_lever_may_go_back_under_the_train_because_the_third_relay_bridges_it(name, bridged):
    rack = armed(name)
    if not bridged:
        rack.inject("OPEN", "THIRD 23-24")
    hold(rack, "1T", "OCCUPIED")
    hold(rack, "LEVER", "OFF")
    assert not is_free(rack)
    hold(rack, "1T", "CLEAR")
    assert is_free(rack) == bridged


@pytest.mark.parametrize("name", LAST)
def test_a_wagon_left_on_the_rail_keeps_the_lock(name):
    rack = armed(name)
    rack.send('TRAIN:RUN "1",EAST,36,100;:TIME:WAIT 11;:TRAIN:UNC "1",10;:TIME:WAIT 60')
    assert (rack.state("THIRD"), is_free(rack)) == ("UP", False)


@pytest.mark.parametrize("name", RELEASES)
def test_a_cut_core_passes_for_a_first_axle_but_not_for_a_last(name):
    rack = armed(name)
    rack.inject("OPEN", "1T/LEAD 1-2")
    rack.wait(5)
    assert is_free(rack) == (name not in LAST)


# The mains

DIPS = [0.0005, 0.002, 0.02, 0.049, 0.051, 0.1, 0.198, 0.2, 0.202, 0.3, 0.5, 2, 600]


@pytest.mark.parametrize("name", AC)
def test_no_dip_at_any_moment_imitates_a_train(name):
    rack = Rack.virtual(name)
    for seconds in DIPS:
        for moment in (0, 0.15, 0.299, 0.301, 0.35, 0.399, 0.401, 0.45, 2):
            hold(rack, "LEVER", "OFF")
            hold(rack, "LEVER", "ON", moment)
            dip(rack, seconds, after=moment)
            dip(rack, seconds)
            assert (rack.state("SECOND"), is_free(rack)) == ("UP", False), (seconds, moment)
    pass_train(rack)
    assert is_free(rack)


@pytest.mark.parametrize("name", AC)
def test_nor_with_a_slow_relay_except_a_second_relay_that_outlasts_the_track_relay(name):
    for relay in relays(name):
        for time in ("operate", "release"):
            rack = armed(name)
            rack.adjust(relay, time, 1)
            for seconds in DIPS:
                dip(rack, seconds)
            assert is_free(rack) == ((relay, time) == ("SECOND", "release")), (relay, time)


@pytest.mark.parametrize("name", AC)
def test_a_dip_imitates_a_train_if_the_second_relay_is_on_the_battery(name):
    rack = Rack.virtual(name)
    rack.send('FAULT:INJ OPEN,"RECT.1","LOCK.22";:LEAD:CONN "B","LOCK.22";CONN "N","SECOND.2"')
    dip(armed(rack), 1)
    assert is_free(rack)


@pytest.mark.parametrize("seconds", DIPS)
def test_a_dip_under_the_train_neither_frees_the_lock_nor_loses_the_train(seconds):
    rack = armed("last-axle-ac")
    hold(rack, "1T", "OCCUPIED")
    dip(rack, seconds)
    assert not is_free(rack)
    hold(rack, "1T", "CLEAR")
    assert is_free(rack)


@pytest.mark.parametrize("name", AC)
def test_a_supply_that_sags_without_failing_does_imitate_a_train(name):
    rack = armed(name)
    rack.send('PAR "MAINS",volts,40;:TIME:WAIT 1;:PAR "MAINS",volts,110;:TIME:WAIT 1')
    assert is_free(rack)


# Rust and sand, after Verstegen


@pytest.mark.parametrize(("repeater", "early"), [("no", True), ("yes", False)])
def test_a_moment_without_shunt_frees_the_lock_under_the_train_unless_a_slow_repeater_works_it(repeater, early):
    rack = armed(own(f"axle: last, repeater: {repeater}"))
    hold(rack, "1T", "OCCUPIED")
    rack.send('PAR "1T",rust,1000;:TIME:WAIT 0.6;:PAR "1T",rust,0;:TIME:WAIT 5')
    assert [event.state for event in rack.events("1TR")] == ["UP", "DOWN", "UP", "DOWN"]
    assert is_free(rack) == early
    hold(rack, "1T", "CLEAR")
    assert is_free(rack)


def test_the_repeater_lowers_the_holding_current_so_that_a_poorer_shunt_is_seen():
    plain, repeated = (armed(own(f"axle: last, repeater: {each}")) for each in ("no", "yes"))
    assert (detects(plain, 20), detects(repeated, 20)) == (False, True)
    worst = armed(own("axle: last, repeater: yes, ballast: 25"))
    assert 0.012 < worst.current("1TR") < 0.015


def test_more_axles_on_the_rail_make_up_for_rust(closed):
    closed.adjust("1T", "rust", 15)
    for state in ("UP", "DOWN"):
        closed.send('TRAIN:RUN "1",EAST,36,5;:TIME:WAIT 1;:TRAIN:STOP "1";:TIME:WAIT 1')
        assert closed.state("1TR") == state


@pytest.mark.parametrize("time", ["operate", "release"])
@pytest.mark.parametrize("axle", ["first", "last"])
def test_the_order_holds_with_the_repeater_too(axle, time):
    for relay in ["1TPR", *relays(f"{axle}-axle")]:
        rack = own(f"axle: {axle}, repeater: yes")
        rack.adjust(relay, time, 5)
        for seconds in (0.1, 0.3, 1, 5.1):
            hold(armed(rack, 20), "LEVER", "OFF", seconds)
        hold(armed(rack, 20), "1T", "OCCUPIED", 20)
        assert is_free(rack) == (axle == "first"), relay
        hold(rack, "1T", "CLEAR", 20)
        assert is_free(rack), relay
