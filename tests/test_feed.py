"""The warning of a coil that nothing can feed, held to what the solver then does."""

from random import Random

import pytest

from rack.client import Rack
from rack.files.rack_file import load_rack
from tests.support.racks import RELAY, rack_text

PARTS = {"R": RELAY, "D": "{type: diode}", "E": "{type: diode}", "X": "{type: resistor, ohms: 10}"}
CELLS = {"R": RELAY, "L": "{type: lead_battery, cells: 12, capacity: 80}"}


def warned_and_up(tmp_path, parts, paths):
    path, warnings = tmp_path / "r.yaml", []
    path.write_text(rack_text(parts, paths))
    load_rack(path, warnings.append)
    return any("nothing can feed the coil of R" in each for each in warnings), Rack.virtual(path).state("R") == "UP"


@pytest.mark.parametrize(
    ("paths", "is_fed"),
    [
        (["B, D, R, N"], True),
        (["N, R, D 2-1, B"], True),
        (["B, D 2-1, R, N"], False),
        (["B, X, R, D 2-1, N"], False),
        (["B, D, R, E 2-1, N"], False),
        (["B, X, R, N", "R.2, D, R.1"], True),
        (["B, D 2-1, R, N", "B, E, R.1"], True),
    ],
)
def test_a_diode_feeds_a_coil_one_way_only(tmp_path, paths, is_fed):
    assert warned_and_up(tmp_path, PARTS, paths) == (not is_fed, is_fed)


def test_a_higher_battery_can_drive_a_diode_against_a_lower_one(tmp_path):
    parts = PARTS | {"HIGH": "{type: battery, volts: 24}"}
    assert warned_and_up(tmp_path, parts, ["HIGH.1, R, D, B", "HIGH.2, N"]) == (False, True)


@pytest.mark.parametrize("path", ["L.1, R, L.C6", "L.C3, R, L.C9", "L.C6, R, L.2"])
def test_some_cells_of_a_battery_feed_a_coil(tmp_path, path):
    assert warned_and_up(tmp_path, CELLS, [path]) == (False, True)


def test_no_coil_that_picks_up_is_warned_of(tmp_path):
    random, outcomes = Random(1), set()
    parts = PARTS | {"F": "{type: diode}", "CELL": "{type: battery, volts: 24, ohms: 1}", "Y": PARTS["X"]}
    for _ in range(150):
        ends = {name: random.sample(["B", "N", "Y.1", "Y.2"], 2) for name in parts if name != "Y"}
        outcomes.add(warned_and_up(tmp_path, parts, [f"{a}, {name}, {b}" for name, (a, b) in ends.items()]))
    assert (False, True) in outcomes
    assert (True, True) not in outcomes
