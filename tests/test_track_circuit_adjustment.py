"""Adjusting a track circuit. The book's formulas are the referee; the product uses the solver."""

from xml.etree import ElementTree

import pytest
from pytest import approx

from rack.client import Rack
from rack.client.remote import CommandError
from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from tests.support.racks import rack_of, run_rack, wired
from tests.test_track_circuit import after, line


def report(rack, arguments='"1T"'):
    return [float(each) for each in rack.send(f"TRACK:REPORT? {arguments}").split(",")]


@pytest.mark.parametrize(
    ("volts", "leads", "model", "ballast", "amps", "drop_away", "series", "feed", "shunt"),
    [
        (0.6, 0.5, "K-4", 4, 0.075, 0.04, 1.147, 0.159, 1.06),
        (0.6, 0.5, "K-4", 0.75, 0.075, 0.04, 0, 0.525, 0.321),
        (0.6, 0.5, "track-2", 0.75, 0.1, 0.065, 0.308, 0.433, 0.625),
        (36, 10, "K-50", 50, 0.025, 0.012, 617, 0.055, 24.1),
        (36, 10, "K-50", 100, 0.025, 0.012, 850, 0.04, 33.3),
        (36, 10, "K-16", 16, 0.04, 0.02, 323, 0.105, 9.62),
        (36, 10, "K-16", 25, 0.04, 0.02, 418, 0.082, 12.4),
    ],
)
def test_the_worked_examples(volts, leads, model, ballast, amps, drop_away, series, feed, shunt):
    rack = line(
        f"length: 1000, rails: 0, battery_ohms: 0, series_max: 1000, volts: {volts}, relay: {model}, "
        f"feed_leads: {leads}, relay_leads: {leads}"
    )
    rack.adjust("1TR", "drop_away", drop_away)
    rack.send(f'TRACK:ADJUST "1T",{amps / 1.1},{ballast}')
    found = report(rack, f'"1T",{ballast}')
    assert [*found[:3], found[5]] == approx([series, feed, amps, shunt], rel=0.01)


@pytest.mark.parametrize(("model", "amps"), [("K-4", 0.0715), ("track-4-old", 0.099), ("track-2", 0.1001)])
def test_the_relay_gets_a_tenth_over_its_working_current_on_wet_track(model, amps):
    rack = line(f"length: 700, relay: {model}")
    rack.send('WEATHER DRY; TRACK:ADJUST "1T"; WEATHER WET')
    assert rack.current("1TR") == approx(amps, rel=1e-3)


def test_the_largest_shunt_is_the_one_that_a_passing_train_may_have():
    for share, rises in [(0.99, False), (1.01, True)]:
        rack = line("length: 1000, rails: 1")
        rack.adjust("1T", "shunt", report(rack)[5] * share)
        rack.adjust("1TR", "pick_up", 0.042)  # no hysteresis, so that each place is judged alone
        rack.run_train("EAST", kmh=72, metres=1)
        rack.wait(1)
        states = []
        for _ in range(5):
            states.append(rack.state("1TR"))
            rack.wait(10)
        assert ("UP" in states) == rises


def test_the_report_agrees_with_the_meter_and_disturbs_nothing():
    rack = line("length: 1000, rails: 0")
    found = report(rack)
    assert found[1:3] == approx([rack.current("1T/W"), rack.current("1TR")], rel=1e-4)
    rack.send('TRACK:ADJUST "1T"; PARAMETER "1T/W","ohms",1.2; TIME:WAIT 5')
    assert rack.movements() == []
    rack.set("1T", "OCCUPIED")
    assert found[3:5] == approx([rack.current("1T/W"), rack.current("1TR")], rel=1e-4)
    assert report(rack) == found
    assert after(rack, "*OPC", "1TR") == "DOWN"


def test_a_relay_that_is_down_anyway_has_no_largest_shunt():
    assert report(line("length: 1000"), '"1T",0.1')[5] == 9.9e37


def test_sections_on_one_battery_each_find_their_own_parts():
    parts, paths = {}, []
    for name in ("A", "C"):
        parts[name] = "{type: section, length: 30}"
        parts[f"{name}W"] = "{type: adjustable_resistor, ohms: 500, max: 1000}"
        parts[f"{name}R"] = "{type: relay, model: K-50}"
        paths.append(f"B, {name}W, {name} 1-3, {name}R, {name} 4-2, N")
    rack = wired(parts, *paths, volts=36, ohms=0.1)
    rack.send('TRACK:ADJUST "C",DEF,50')
    assert [rack.setting(name, "ohms") for name in ("AW", "CW")] == approx([500, 36 / 0.0462 - 25], rel=1e-3)


def test_the_largest_resistance_is_taken_where_the_torque_rises_and_falls():
    rack = Rack.virtual("track-circuit-ac")
    rack.send('TRACK:ADJUST "2T"; WEATHER WET')
    assert rack.setting("2TR", "effective") == approx(0.44, rel=1e-3)
    rack.adjust("2T/W", "ohms", rack.setting("2T/W", "ohms") * 1.1)
    assert rack.setting("2TR", "effective") < 0.435


def test_a_motor_relay_is_adjusted_by_its_torque():
    rack = rack_of("""format: 1
parts:
  LOCAL: {type: mains, volts: 110}
  FEED: {type: mains, volts: 6, phase: 20}
  W: {type: adjustable_resistor, ohms: 1, max: 20}
  1T: {type: section, length: 500, ballast: 10, rails: 0.1, reactance: 0.3}
  1TR: {type: motor_relay}
circuits:
  track: ['FEED.1, W, 1T 1-3, 1TR, 1T 4-2, FEED.2', 'LOCAL.1, 1TR 3-4, LOCAL.2']
""")
    rack.send('TRACK:ADJUST "1T"; WEATHER WET')
    assert rack.setting("1TR", "effective") == approx(0.44, rel=1e-3)
    shunt = report(rack)[5]
    rack.set("1T", "OCCUPIED")
    assert after(rack, f'PARAMETER "1T","shunt",{shunt * 1.5}', "1TR") == "UP"
    assert after(rack, f'PARAMETER "1T","shunt",{shunt}', "1TR") == "DOWN"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ('TRACK:ADJUST "1T",DEF,0.2', "needs 71.5 mA .* 0 to 20 ohm"),
        ('TRACK:ADJUST "1T",10 mA', "picks up at 65.0 mA"),
        ('TRACK:ADJUST "1T",DEF,0', "the range is"),
        ('TRACK:ADJUST "1TR"', "not section"),
        ('TRACK:ADJUST "1T",DEF,DEF,"2T/W"', "not in the track circuit of 1T"),
        ('TRACK:ADJUST "1T",DEF,DEF,"1T/FEED"', "not adjustable_resistor"),
        ('TRACK:ADJUST "1T",DEF,DEF,DEF,"2TR"', "takes no current from 2TR"),
        ('FAULT:INJECT OPEN,"1T 1-3"; TRACK:ADJUST "1T"', "whole"),
        ('FAULT:INJECT OPEN,"1T/BAT"; TRACK:ADJUST "1T"', "fed"),
    ],
)
def test_a_refusal_names_the_cause_and_changes_nothing(command, cause):
    rack = Rack.virtual("track-circuit")
    with pytest.raises(CommandError, match=cause):
        rack.send(command)
    assert rack.setting("1T/W", "ohms") == 1.646


def test_others_get_turns_and_a_recording_gets_the_outcome():
    session, noted = virtual_session(load_rack("track-circuit")), []
    session.instrument.note = lambda header, parameters: noted.append((header, *parameters))
    assert len(list(session.execute('TRACK:ADJUST "1T",DEF,4'))) > 10
    assert noted == [("PARameter", "1T/W", "ohms", session.execute_now('PARAMETER? "1T/W","ohms"'))]


def test_a_reset_meanwhile_cancels_the_adjustment():
    session = virtual_session(load_rack("track-circuit"))
    steps = session.execute('TRACK:ADJUST "1T",DEF,4')
    next(steps)
    session.instrument.reset()
    list(steps)
    assert "was reset" in session.execute_now("SYSTEM:ERROR?")
    assert session.execute_now('PARAMETER? "1T/W","ohms"') == "1.646"


def test_the_command_line_prints_and_plots(tmp_path):
    done = run_rack("adjust", "track-circuit", "1t", "--plot", tmp_path / "1T.svg")
    assert done.returncode == 0
    assert "set 1T/W to 1.6" in done.stdout
    assert "71.5" in done.stdout
    texts = [each.text for each in ElementTree.parse(tmp_path / "1T.svg").iter()]
    assert {"pick-up 65 mA", "drop-away 42 mA", "largest shunt"} <= set(texts)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["9T"], "unknown name"), (["1T", "--ballast", "0.1"], "cannot be adjusted"), (["1T", "--plot", "a.png"], ".svg")],
)
def test_the_command_line_refuses(arguments, cause):
    done = run_rack("adjust", "track-circuit", *arguments)
    assert (done.returncode, cause in done.stderr) == (2, True)
