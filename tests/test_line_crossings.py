"""Crossings wherever a user may put them, and a code that does not exist."""

from itertools import accumulate, pairwise

import pytest

from rack.files.problems import FileError
from tests.support.racks import design_of, rack_of

APPROACH = 831
"""5/18 x 130 km/h x 23 s, from the island's end 15 m beside the road."""


def line(keys, variant="atb"):
    return f"format: 1\nlines:\n  1: {{variant: {variant}, blocks: [2 x 1500], {keys}}}\n"


@pytest.mark.parametrize(("road", "end"), [(1840, 990), (1850, 1000), (1660, 2510), (1650, 2500)])
def test_an_approach_that_would_end_near_a_signal_grows(road, end):
    design = design_of(line(f"crossings: [{road}]"))
    joints = list(accumulate(design.netlist.parts[key].values["length"] for key in design.tracks["1"]))
    assert end in joints
    assert APPROACH < abs(road - end) - 15 < APPROACH + 10
    assert min(east - west for west, east in pairwise(joints)) >= 10


@pytest.mark.parametrize("variant", ["atb", "line-relays"])
@pytest.mark.parametrize("roads", [[1840], [2050], [1700, 2565]])
def test_such_a_crossing_warns_in_time_and_opens_again(variant, roads):
    rack = rack_of(line(f"crossings: {roads}", variant))
    rack.run_train("EAST", kmh=130, metres=200)
    rack.wait(150)
    for number, road in enumerate(roads, 1):
        down, up = rack.events(f"X{number}/XR")
        assert (down.state, up.state) == ("DOWN", "UP")
        assert 21 <= (road - 15) / (130 / 3.6) - down.time <= 26  # the course book's 23 s, -2 and +3


def test_two_crossings_cannot_share_a_road():
    with pytest.raises(FileError, match="3: line 1: crossing X2 lies in the island of X1"):
        design_of(line("crossings: [1500, 1520]"))


def test_an_unknown_code_is_answered_with_the_known_ones():
    with pytest.raises(FileError, match="'100' is not known; choose from 96, 120"):
        design_of(line("code: 100"))
