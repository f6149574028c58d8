"""The track plan: its graph, its routes, and what is refused."""

import json

import pytest

from rack.client import CommandError, Rack
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.files.writer import rack_text
from rack.railway.station.routes import all_routes
from tests.support.racks import design_of, run_rack

MAIN = "end 1, A2T 500, 2>, 1T 60, 1, <4, A4T 300, 8>, 3T 60, 3, <12, A12T 500, end 1"
LOOP = "1, <6, A6T 300, 10>, 3"
UPPER, LOWER = "end 1, AT 99, 2>, XT 40, {} 3/5, BT 99, end 1", "end 2, CT 99, 4>, XT 40, {} 3/5, DT 99, end 2"
DIAMOND = [
    "end 1, A2T 500, 2>, 1AT 80, 1A, 3BT 80, 3B, A6T 300, 6>, 6T 200, buffer 1",
    "end 2, A4T 500, 4>, 1BT 80, 1B, 3AT 80, 3A, A8T 300, buffer 2",
    "1A, 1B",
    "3A, 3B",
]


def text(rows, *keys):
    return (
        "format: 1\nstation:\n  plan:\n"
        + "".join(f"    - {row}\n" for row in rows)
        + "".join(f"  {key}\n" for key in keys)
    )


def plan_of(rows, *keys):
    return design_of(text(rows, "wired: no", *keys)).station


def table(plan):
    return {(paths[0].begin, paths[0].goal): [each.points for each in paths] for paths in all_routes(plan)}


def test_waalwijk_has_the_routes_that_the_book_names():
    routes = table(load_rack("waalwijk").station)
    assert routes["4", "14"] == [{"1B": 0, "5A": 0}]
    assert routes["4", "12"] == [{"1B": 0, "5A": 1, "5B": 1}]
    assert routes["2", "12"] == [{"1A": 0, "5B": 0}, {"1A": 1, "1B": 1, "5A": 1, "5B": 1}]
    assert {goal for begin, goal in routes if begin in ("2", "4")} == {"12", "14"}
    assert {("16", "8"), ("18", "8")} <= routes.keys()


def test_a_passing_loop_has_eight_routes_and_its_sections_their_lengths():
    plan = plan_of([MAIN, LOOP])
    assert set(table(plan)) == {
        *(("2", "8"), ("2", "10"), ("12", "4"), ("12", "6")),
        *((begin, "end 1") for begin in ("4", "6", "8", "10")),
    }
    assert [plan.length(each) for each in ("1T", "A6T", "A2T")] == [60, 300, 500]


@pytest.mark.parametrize(
    ("upper", "lower", "turns"),
    [
        ("cross", "cross", set()),
        ("slip", "cross", {("2", "end 2")}),
        ("cross", "slip", {("4", "end 1")}),
        ("slip", "slip", {("2", "end 2"), ("4", "end 1")}),
    ],
)
def test_a_crossing_lets_trains_turn_only_where_it_has_a_slip(upper, lower, turns):
    routes = table(plan_of([UPPER.format(upper), LOWER.format(lower)]))
    assert set(routes) == {("2", "end 1"), ("4", "end 2")} | turns
    assert routes["4", "end 2"] == [{"3": 1, "5": 1} if turns else {}]


@pytest.mark.parametrize("via", ["1BT", "1", "3b"])
def test_the_user_can_prefer_the_other_path(via):
    assert table(plan_of(DIAMOND))["2", "6"][0] == {"1A": 0, "3B": 0}
    plan = plan_of(DIAMOND, f"prefer: [{{from: 2, to: 6, via: {via}}}]")
    assert table(plan)["2", "6"][0] == {"1A": 1, "1B": 1, "3A": 1, "3B": 1}


def test_a_path_that_needs_coupled_points_both_ways_is_no_route():
    rows = ["end 1, AT 99, 2>, 1AT 50, 1A, 1BT 50, 1B, BT 99, end 1", "1A, CT 99, buffer 2", "1B, DT 99, buffer 3"]
    assert {goal for _, goal in table(plan_of(rows))} == {"end 1", "buffer 2"}


@pytest.mark.parametrize(
    ("rows", "keys", "line", "cause"),
    [
        ([MAIN, "1, <6, A6T 300"], [], 5, "loose end east of A6T"),
        ([MAIN.removeprefix("end 1, "), LOOP], [], 4, "loose end west of A2T"),
        ([MAIN, "1, A6T 300, buffer 2"], [], 4, "points 3 lack their reverse leg"),
        ([MAIN, LOOP, "5, 5T 99, buffer 5"], [], 6, "points 5 lack their toe and normal leg"),
        ([MAIN, LOOP, "1, 5T 99, buffer 5"], [], 6, "points 1 have a leg too many"),
        ([MAIN, LOOP.replace("10>", "8>")], [], 5, "8 is named twice: row 1 of the plan has it as a signal"),
        ([MAIN, LOOP.replace("A6T", "A4T")], [], 5, "A4T is named twice"),
        ([MAIN, LOOP.replace("<6", "<3")], [], 5, "3 is named twice"),
        ([MAIN.replace("2>, 1T 60, 1,", "1T 60, 2>, 1,"), LOOP], [], 4, "signal 2 stands off a joint"),
        ([MAIN.replace("500, end", "500, 14>, end"), LOOP], [], 4, "signal 14 stands off a joint"),
        ([MAIN.replace("2>,", "2>, 20>,", 1), LOOP], [], 4, "signals 2 and 20 stand at the same joint"),
        ([MAIN.replace("A4T 300", "A4T -3"), LOOP], [], 4, "section A4T: -3 m is negative"),
        ([MAIN.replace("1T 60, 1,", "1T 60 1,"), LOOP], [], 4, "section 1T"),
        ([MAIN, "3, A6T 300, 1"], [], 4, "write every row from west to east"),
        ([UPPER.format("cross")], [], 4, "lacks its second track"),
        ([each.format("slip").replace("3/5", "D") for each in (UPPER, LOWER)], [], 4, "as in 3/5"),
        ([DIAMOND[0].replace("3BT 80, ", ""), *DIAMOND[1:]], [], 4, "two trains could pass through 1AT side by side"),
        ([MAIN.replace(" 1, <", " 1A, <"), "1A" + LOOP[1:]], [], 4, "coupled points are 1A and 1B"),
        (["end 1, 1T 99, end 1"], [], 3, "no signal"),
        ([MAIN, LOOP], ["points: {5: {throw: 3}}"], 6, "the plan has no points '5'"),
        ([MAIN, LOOP], ["prefer: [{from: 2, to: 4, via: 1}]"], 6, "no route leads from 2 to 4"),
        ([MAIN, LOOP], ["prefer: [{from: 2, to: 8, via: A6T}]"], 6, "no path from 2 to 8"),
        (DIAMOND, ["prefer: [{from: 2, to: 6, via: 1},", "  {from: 2, to: 6, via: 1T}]"], 9, "no path"),
    ],
)
def test_an_impossible_plan_is_refused_with_its_line_and_cause(rows, keys, line, cause):
    with pytest.raises(FileError) as caught:
        design_of(text(rows, *keys))
    (found,) = str(caught.value).splitlines()
    assert f"rack.yaml:{line}: " in found
    assert cause in found


def test_rack_routes_gives_buttons_points_sections_and_conflicts():
    routes = {each["name"]: each for each in json.loads(run_rack("routes", "waalwijk", "--json").stdout)}
    route = routes["4 to 14"]
    assert (route["buttons"], route["points"]) == (["4PB", "14PB"], {"1B": "NORMAL", "5A": "NORMAL"})
    assert route["sections"] == ["1BT", "5AT", "A8T"]
    assert {"16 to 8", "18 to 8", "4 to 12"} <= set(route["conflicts"])  # the book's second opposing signals
    assert not {"2 to 12", "14 to end 2"} & set(route["conflicts"])
    assert "4PB 14PB" in run_rack("routes", "waalwijk").stdout
    assert "has no station" in run_rack("routes", "aki").stderr


def test_an_expanded_station_keeps_its_plan_and_is_not_wired_twice():
    original = load_rack("waalwijk")
    flat = design_of(rack_text(original))
    assert flat.netlist.wires == original.netlist.wires
    assert table(flat.station) == table(original.station)


def test_setting_points_by_hand_says_what_works_them():
    with pytest.raises(CommandError, match=r"1 is a set of points, .* use their key"):
        Rack.virtual("passing-loop").set("1", "REVERSE")
