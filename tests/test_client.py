"""The Python client and the pytest plugin."""

import socket
import subprocess
import sys

import pytest

from rack.client import CommandError, Rack, RackConnectionError
from tests.support.racks import ROOT, rack_of

STATION = """
format: 1
station:
  panel: PANEL
  plan: ["end 1, A2T 500, 2>, 1T 60, 1, A4T 300, 4>, 4T 200, end 1", "1, A6T 200, buffer 2"]
"""


def test_each_assertion_fails_when_it_should(rack):
    rack.set("1T", "OCCUPIED")
    for check, cause in [
        (lambda: rack.wait_until("XR", "DOWN", within=0.2), "XR was not DOWN within 0.2 s; it is UP"),
        (lambda: rack.assert_stays("XR", "UP", seconds=1), "XR went DOWN"),
        (lambda: rack.assert_rate("EOR45", 47), "pulses at 45.00 a minute"),
        (lambda: rack.assert_rate("XR", 45), "gave 0 whole"),
        (lambda: rack.assert_order("XR DOWN", "1TR DOWN"), "1TR DOWN came at .* before XR DOWN"),
        (lambda: rack.assert_order("XR DOWN", "WSR UP"), "WSR UP did not happen"),
    ]:
        with pytest.raises(AssertionError, match=cause):
            check()


def test_a_misspelt_name_or_state_fails_at_once(rack):
    with pytest.raises(CommandError, match="did you mean XKTER") as caught:
        rack.state("XKTRE")
    assert caught.value.number == -224
    with pytest.raises(ValueError, match="did you mean DOWN"):
        rack.wait_until("XR", "DWON", within=1000)


def test_a_live_client_stays_in_step_after_a_refused_query(daemon):
    live = daemon("stick", "--tcp", "0", "--serial", "pty")
    for address in live.addresses.values():
        with Rack.connect(address) as rack:
            with pytest.raises(CommandError):
                rack.state("NOTHING")
            assert rack.state("SR") == "DOWN"


def test_a_reset_by_another_client_leaves_no_old_events_and_ends_a_wait(daemon):
    live = daemon("stick", "--tcp", "0")
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.press("START")
        rack.assert_order("START PRESSED", "SR UP")
        other = live.connect()
        other.sendall(b"TIME:WAIT 0.5;*RST\n")
        with pytest.raises(AssertionError, match="another client reset"):
            rack.wait_until("STOP", "PRESSED", within=30)
        assert rack.events("SR") == []


def test_assertions_work_after_hours_and_lost_events_are_not_passed_over(rack):
    rack.wait(7200)
    rack.assert_rate("EOR45", 45)
    rack.wait_until("1/3FG", "LIT", within=2)
    with pytest.raises(CommandError, match="lost"):
        rack.events("EOR45")


def test_a_silent_or_lost_rack_is_reported(daemon):
    with socket.create_server(("127.0.0.1", 0)) as mute, pytest.raises(RackConnectionError, match="no answer"):
        Rack.connect(str(mute.getsockname()[1]), timeout=0.2)
    live = daemon("stick", "--tcp", "0")
    with Rack.connect(live.addresses["tcp"]) as rack:
        live.close()
        with pytest.raises(RackConnectionError, match="lost the rack"):
            rack.state("SR")


def test_a_failure_shows_the_last_relay_movements(pytester):
    pytester.makepyfile("def test_it(rack):\n rack.set('1T', 'OCCUPIED')\n rack.wait_until('WSR', 'UP', within=60)")
    result = pytester.runpytest_subprocess()
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["*WSR was not UP*", "*last relay movements*", "* s  1TR DOWN", "* s  XR DOWN"])


def test_the_hil_tests_pass_against_live_racks(daemon, monkeypatch):
    monkeypatch.delenv("NO_SKIPS", raising=False)
    runs = []
    for name, door, chosen in [
        ("aki", "serial", "EAST"),
        ("aki", "serial", "WEST"),
        ("aki", "tcp", "test_faults or at_rest"),
        ("codes", "serial", "test_codes"),
        ("stick", "tcp", "test_stick or test_codes"),
    ]:
        live = daemon(name, "--serial", "pty", "--tcp", "0")
        command = [
            sys.executable,
            "-m",
            "pytest",
            "-q",
            "hil_tests",
            "-k",
            chosen,
            f"--rack-port={live.addresses[door]}",
        ]
        runs.append(subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True))
    outputs = [run.communicate(timeout=300)[0] for run in runs]
    for run, output in zip(runs, outputs, strict=True):
        assert run.returncode == 0, output
        assert " passed" in output
    assert "the test is for codes, and the live rack is stick" in outputs[-1]


@pytest.mark.parametrize("panel", ["integra", "entrance-exit"])
@pytest.mark.parametrize(("choice", "aspect"), [("NORM", "YELLOW"), ("BS", "FLASHING_YELLOW"), ("AUT", "YELLOW")])
def test_a_route_is_set_and_cancelled_on_either_panel(panel, choice, aspect):
    rack = rack_of(STATION.replace("PANEL", panel))
    rack.set_route("2", "4PB", choice=choice)
    rack.wait_until("2", aspect, within=8)
    rack.cancel_route("2")
    rack.wait_until("2", "RED", within=2)
    rack.assert_stays("2", "RED", seconds=3)


def test_a_route_with_a_wrong_name_presses_nothing():
    rack = rack_of(STATION.replace("PANEL", "integra"))
    for signal, exit_button in [("2", "44PB"), ("22", "4PB")]:
        with pytest.raises(CommandError):
            rack.set_route(signal, exit_button)
    with pytest.raises(ValueError, match="NORM"):
        rack.set_route("2", "4PB", choice="NORMAL")
    assert rack.events("NORM") == []


def test_a_train_is_placed_shunted_and_taken_off():
    rack = rack_of(STATION.replace("PANEL", "integra"))
    rack.place_train("EAST", "A2T", metres=40)
    assert (rack.train_state(), rack.train_sections()) == ("STANDING", ["A2T"])
    rack.set_speed(36)
    rack.wait(2)  # 20 m, of which 10 to the joint
    assert (rack.train_state(), rack.train_sections()) == ("RUNNING", ["A2T", "1T"])
    rack.reverse_train()
    rack.wait(2)
    rack.set_speed(0)
    assert (rack.train_state(), rack.train_sections()) == ("STANDING", ["A2T"])
    rack.remove_train()
    assert rack.state("A2T") == "CLEAR"


def test_a_setting_reads_back_as_it_was_given(rack):
    for setting, value in [("ballast", 2.5), ("weather", "wet")]:
        rack.adjust("1T", setting, value)
        assert rack.setting("1T", setting) == value


def test_the_constructor_points_to_the_two_ways_of_making_a_rack():
    with pytest.raises(TypeError, match=r"Rack\.virtual"):
        Rack("aki")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pty")
def test_a_port_that_is_taken_or_gone_says_so(daemon, tmp_path):
    device = daemon("stick", "--serial", "pty").addresses["serial"]
    with Rack.connect(device), pytest.raises(RackConnectionError, match="another program has it open"):
        Rack.connect(device)
    with pytest.raises(RackConnectionError, match="no such port"):
        Rack.connect(str(tmp_path / "gone"))
