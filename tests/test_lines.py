"""Describing a line: where its joints come, what its sections are called, and what is refused."""

from itertools import accumulate

import pytest

from rack.client import CommandError
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.files.writer import rack_text
from tests.support.racks import design_of, rack_of, run_rack


def line(*keys):
    return "format: 1\nlines:\n  1:\n    variant: atb\n" + "".join(f"    {key}\n" for key in keys)


def joints(design):
    keys = design.tracks["1"]
    return dict(zip(keys, accumulate(design.netlist.parts[key].values["length"] for key in keys), strict=True))


def test_blocks_are_cut_at_signals_and_overlaps_and_long_sections_are_divided():
    design = design_of(line("blocks: [1.5 km, 2 x 900]", "overlap: 100 m", "first_signal: 7"))
    assert joints(design) == {
        **{"A7T": 1000, "7AT": 1100, "7BT": 1800, "7CT": 2500, "9AT": 2600, "9BT": 3400},
        **{"11AT": 3500, "11BT": 4300, "13AT": 4400, "13BT": 4900},
    }


def test_the_users_own_joints_are_kept_and_those_before_the_first_signal_count_back():
    design = design_of(line("sections: [400, 600, 700, 800, 500]", "overlap: 0", "signals: {P: 1000, Q: 2500}"))
    assert joints(design) == {"BPT": 400, "APT": 1000, "PAT": 1700, "PBT": 2500, "QAT": 3000}


def test_a_crossing_gets_the_books_approach():
    """5/18 x 125 km/h x 26 s is 903 m."""
    design = design_of(line("blocks: [2 x 2000]", "speed: 125", "crossings: [{at: 2500, warning: 26 s}]"))
    assert {2485 - 903, 2485, 2515, 2515 + 903} <= set(joints(design).values())


def test_two_lines_lie_side_by_side_if_their_signals_differ():
    first = line("blocks: [1200]")
    design = design_of(first + "  2: {variant: atb, blocks: [1200], first_signal: 201}\n")
    assert (design.tracks["1"][0], design.tracks["2"][0]) == ("A101T", "A201T")
    with pytest.raises(FileError, match="6: line 2: another line has a signal 101"):
        design_of(first + "  2: {variant: atb, blocks: [1200]}\n")


SECTIONS = "sections: [600, 1500, 600]"


@pytest.mark.parametrize(
    ("keys", "at", "cause"),
    [
        ([SECTIONS, "signals:", "  101: 600", "  103: 1900"], 8, "1900 m, off a joint; the nearest is at 2100"),
        ([SECTIONS, "signals: {101: 3000}"], 6, "beyond the line's 2700 m"),
        ([SECTIONS, "signals: {101: 2700}"], 6, "no section beyond it"),
        ([SECTIONS, "signals: {101: 600, 103: 600}"], 6, "at the same joint as another"),
        ([SECTIONS, "signals: {101: {facing: west}}"], 6, "signal 101 lacks at"),
        ([SECTIONS], 3, "it has no signals"),
        (["blocks: [1500, 300]", "overlap: 350 m"], 6, "must be shorter than the 300 m beyond signal 103"),
        (["blocks: [1500]", "overlap: 3 m"], 6, "a section has at least 10 m"),
        (["blocks: [1500, 12 V]"], 5, "wrong unit"),
        (["blocks: [1500, -3]"], 5, "negative"),
        (["blocks: []"], 5, "blocks has no lengths"),
        (["blocks: [999999 x 1000]"], 5, "the limit is 2,000"),
        (["blocks: [1500]", SECTIONS], 3, "either `blocks`, or `sections`"),
        (["blocks: [1500]", "crossings:", "  - 1700", "  - 2900"], 8, "crossing X2 does not fit"),
        (["blocks: [1500]", "points: [9000]"], 6, "lie off the line"),
        (["blocks: [1500]", "overlapp: 5"], 6, "did you mean overlap?"),
    ],
)
def test_an_impossible_line_is_refused_with_its_line_and_cause(keys, at, cause):
    with pytest.raises(FileError) as caught:
        design_of(line(*keys))
    (found,) = str(caught.value).splitlines()
    assert f"rack.yaml:{at}: " in found
    assert cause in found


def test_the_expanded_file_is_the_same_rack():
    done = run_rack("expand", "line")
    assert "lines:" not in done.stdout
    flat, original = design_of(done.stdout), load_rack("line")
    assert flat.netlist.wires == original.netlist.wires
    assert rack_text(flat) == rack_text(original)


def test_a_driven_train_can_start_part_way_along_the_line():
    rack = rack_of(line("blocks: [3 x 1500]"))
    rack.send("TRAIN:DRIVE 1,EAST,130,200,ATTENTIVE,3000")
    rack.wait(3)
    assert [rack.state(signal) for signal in ("101", "103", "105")] == ["YELLOW", "RED", "GREEN"]
    with pytest.raises(CommandError, match="track 1 has 6100 m"):
        rack.send("TRAIN:DRIVE 1,EAST,130,200,ATTENTIVE,7000")


def test_a_long_train_leaves_the_line_without_losing_its_code():
    rack = rack_of(line("blocks: [1500]"))
    rack.send("TRAIN:DRIVE 1,EAST,60,700,ASLEEP,2700")
    rack.wait(60)  # its nose left after 24 s, and its tail needs 66 s
    assert (rack.cab().state, rack.cab().kmh) == ("CONST", 60)
