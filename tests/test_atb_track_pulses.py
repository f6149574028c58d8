"""What the pick-up coils feel at a short section: the book's example of 60 km/h on code 220."""

import pytest

from rack.client import Rack
from rack.files.shipped import shipped
from tests.support.racks import rack_of

PERIOD_METRES = 60 / 3.6 * 60 / 220
ENTRY, EXIT = 300, 330
LOOP = shipped("racks")["atb-section-loop"].read_text()


def longest_gap(rack, start, end):
    """Metres between pulses at the coils, at their longest, while the first axle runs from `start` to `end`."""
    last, longest = rack.cab().position, 0.0
    assert last < start
    rack.wait((start - last) / (60 / 3.6))
    last = start
    for _ in range(round((end - start) / (60 / 3.6) / 0.01)):
        metres = float(rack.send('CAB:POS? "1"'))
        amps = float(rack.send('CAB:CURR? "1"'))
        assert amps <= 3 or 6.5 <= amps <= 25
        longest = max(longest, metres - last)
        last = metres if amps >= 6.5 else last
        rack.wait(0.01)
    assert metres == pytest.approx(end, abs=1)
    return longest


def driven(rack, start=0.0):
    rack.wait(start)
    rack.drive_train("EAST", kmh=60, metres=100, driver="ASLEEP")
    return rack


@pytest.mark.parametrize("start", [0, 0.07, 0.14, 0.21])
def test_with_a_pre_coded_loop_no_pulse_is_missed(start):
    rack = driven(Rack.virtual("atb-section-loop"), start)
    assert longest_gap(rack, ENTRY - 15, ENTRY + 20) < PERIOD_METRES
    assert rack.events("2TR")[0].time > rack.events("2T")[0].time


@pytest.mark.parametrize("start", [0, 0.07, 0.14, 0.21])
@pytest.mark.parametrize("unit", ["atb-track", "atb-track-loop"])
def test_without_pre_coding_11_metres_have_no_code(unit, start):
    rack = rack_of(LOOP.replace("atb-track-loop", unit))
    rack.set("PRECODE", "OFF")
    gap = longest_gap(driven(rack, start), ENTRY - 15, ENTRY + 20)
    assert 10 < gap < 11 + PERIOD_METRES  # the code may be between pulses on either side of the gap


def test_leaving_the_short_section_still_costs_a_pulse_and_the_cab_keeps_its_code():
    rack = driven(Rack.virtual("atb-section-loop"))
    assert longest_gap(rack, EXIT - 10, EXIT + 20) > PERIOD_METRES
    assert rack.cab().code == 220
    rack.wait(3)
    assert rack.cab().code == 220


@pytest.mark.parametrize("way", ["EAST", "WEST"])
def test_the_coils_feel_a_current_that_changes_along_the_section(way):
    text = shipped("racks")["atb-section"].read_text().replace("length: 450", "length: 1500")
    rack = rack_of(text.replace(" code_volts: 5,", ""))
    rack.send(f'SET "EL",OPEN;SET "WL",OPEN;LEAD:CONN "BB12","1T{way[0]}CR.1"')
    rack.adjust("1T", "weather", "wet")
    rack.drive_train(way, kmh=108, metres=100, driver="ASLEEP")
    readings = []
    for _ in range(5):
        rack.wait(8)
        readings.append(rack.cab().amps)
        rack.wait(2)
    assert 6.5 < min(readings) < max(readings) - 1 < 24
