"""The wear warning. A relay lasts 100,000 cycles under load and 10 million without, by its datasheet."""

import re

import pytest

from tests.support.racks import RELAY, rack_text, run_rack

LAMP = "{type: lamp, volts: 12, watts: 3}"
FLASHER = "{type: flasher, rate: 60}"


@pytest.fixture
def check(tmp_path):
    def warnings(rack, *lines, key="outputs"):
        bench = tmp_path / "bench.yaml"
        head = ["format: 1", "boards: {pi: {type: gpio}, hat: {type: waveshare-3}}", f"{key}:"]
        bench.write_text("\n".join([*head, *(f"  {line}" for line in lines)]) + "\n")
        if "\n" in rack:
            (tmp_path / "rack.yaml").write_text(rack)
            rack = "rack.yaml"
        done = run_rack("check", rack, "--bench", "bench.yaml", cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        assert done.stdout.endswith("OK\n")
        pattern = r"bench\.yaml:(\d+): warning: .* (\d+) times a minute (.*?)\. .* (\S+) hours .* (\S+) hours .*"
        return [re.fullmatch(pattern, line).groups() for line in done.stderr.splitlines()]

    return warnings


def test_lamps_that_flash_at_rest_or_only_in_a_warning_are_found_and_the_bell_is_not(check):
    assert check("aki", "hat.1: 1/3FG", "hat.2: 1/1FG", "hat.3: 1/BELL", "pi.17: 1/2FG") == [
        ("4", "45", "at rest", "37", "3704"),
        ("5", "45", "while 1T is OCCUPIED", "37", "3704"),
    ]


def test_codes_on_front_and_back_contacts(check):
    assert check("codes", "hat.1: CT75 54-55", "hat.2: CT220 12-13", "hat.3: {part: L180, state: DARK}") == [
        ("4", "75", "at rest", "22", "2222"),
        ("5", "220", "at rest", "7.6", "758"),
        ("6", "180", "at rest", "9.3", "926"),
    ]


def test_a_real_relay_wears_whatever_drives_its_coil(check):
    relays = "EOR45: {coil: pi.17, contact: pi.5}", "XR: {coil: pi.27, contact: pi.6}"
    assert check("aki", *relays, key="relays") == [("4", "45", "at rest", "37", "3704")]


def test_flashing_that_takes_two_switches(check):
    parts = {"S1": "{type: switch}", "S2": "{type: switch}", "F": FLASHER, "L": LAMP}
    [found] = check(rack_text(parts, ["B, S1, S2, F, N", "B, F 12-13, L, N"]), "hat.1: L")
    assert found[1:4] == ("60", "with every button, switch and section worked", "28")


def test_flashing_that_only_a_scenario_reaches_even_one_that_waits_for_days(check):
    parts = {"S": "{type: switch}", "T": RELAY.replace("150 ms", "5 min"), "F": FLASHER, "L": LAMP}
    rack = rack_text(parts, ["B, S, T, N", "B, T 12-13, F, N", "B, F 12-13, L, N"])
    assert check(rack, "hat.1: L") == []
    rack += """scenarios: {late: ['*RST', 'SET "S",ON', 'TIME:WAIT 864000']}\n"""
    assert check(rack, "hat.1: L") == [("4", "60", "in scenario late", "28", "2778")]


def test_a_buzzer_circuit(check):
    rack = rack_text({"R": RELAY.replace("150 ms", "30 ms").replace("100 ms", "20 ms")}, ["B, R 12-11, R, N"])
    assert check(rack, "hat.1: R") == [("4", "1200", "at rest", "1.4", "139")]


def test_the_shipped_relay_bench_wears_nothing():
    done = run_rack("check", "aki", "--bench", "aki-12v")
    assert (done.returncode, done.stderr) == (0, "")
