"""The Python client and the pytest plugin."""

import socket
import subprocess
import sys

import pytest

from rack.client import CommandError, Rack, RackConnectionError
from tests.support.racks import ROOT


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


def test_the_laptops_commands_import_without_unix_modules():
    blocked = (
        "import sys; sys.modules.update(dict.fromkeys(['pty', 'fcntl', 'termios', 'tty', 'gpiozero', 'resource']))"
    )
    code = f"{blocked}\nimport rack.cli.sim, rack.client\nprint(rack.client.Rack.virtual().state('XR'))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "UP\n"
