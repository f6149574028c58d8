"""Timing charts, read back against their own axis and labels."""

import re
from xml.etree import ElementTree

import pytest

from rack.drawing.timing import Row, timing_svg
from tests.support.racks import RELAY, rack_text, run_rack
from tests.support.sheet_reader import SVG, with_class

STATES = ("DOWN", "UP")


def read(svg):
    """For each row, the time and state at the start and after each stroke."""
    root = ElementTree.fromstring(svg)
    ticks = [(float(tick[0].get("x")), float(tick[0].text.split()[0])) for tick in with_class(root, "tick")]
    (x0, t0), (x1, t1) = ticks[0], ticks[-1]
    rows = {}
    for row in with_class(root, "row"):
        name, *labels = row.iter(f"{SVG}text")
        points, x = [], None
        for move, first, second in re.findall(r"([MHV])([\d.]+) ?([\d.]*)", with_class(row, "trace")[0].get("d")):
            x = x if move == "V" else float(first)
            if move != "H":
                y = float(second or first)
                state = min((abs(float(label.get("y")) - y), label.text) for label in labels)[1]
                points.append((pytest.approx(t0 + (x - x0) / (x1 - x0) * (t1 - t0), abs=(t1 - t0) / 2000), state))
        rows[name.text] = points
    return rows


def test_edges_stand_at_their_times_and_levels():
    lamp = Row("L1", ("DARK", "DIM", "LIT"), "DARK", [(12.5, "LIT"), (31.0, "DIM")])
    relay = Row("XR", STATES, "DOWN", [(3.0, "UP"), (20.0, "DOWN"), (99.0, "UP")])
    assert read(timing_svg([lamp, relay], 10, 40)) == {
        "L1": [(10, "DARK"), (12.5, "LIT"), (31, "DIM")],
        "XR": [(10, "UP"), (20, "DOWN")],
    }


def test_a_pulse_too_short_for_the_scale_still_shows():
    row = Row("K", STATES, "DOWN", [(1800.0, "UP"), (1800.001, "DOWN")])
    assert read(timing_svg([row], 0, 3600))["K"] == [(0, "DOWN"), (1800, "UP"), (1800, "DOWN")]


def test_a_buzzer_makes_no_huge_file():
    row = Row("K", STATES, "DOWN", [(n / 1000, STATES[n % 2]) for n in range(60_000)])
    assert len(timing_svg([row], 0, 60)) < 120_000


def test_no_rows_and_no_time_give_a_chart():
    assert read(timing_svg([], 0, 60)) == {}
    assert read(timing_svg([Row("K", STATES, "UP", [])], 5, 5)) == {"K": [(5, "UP")]}


def test_a_hostile_name_stays_text():
    name = '"/><script>alert(1)</script>&'
    svg = timing_svg([Row(name, STATES, "UP", [])], 0, 1)
    assert list(read(svg)) == [name]
    assert "<script" not in svg


@pytest.fixture
def folder(tmp_path):
    text = rack_text({"K": RELAY, "S": "{type: switch}"}, ["B, S, K, N"]) + (
        "scenarios:\n"
        "  pulse: ['TIME:WAIT 1', 'SET S,ON', 'TIME:WAIT 1', 'SET S,OFF', 'TIME:WAIT 1']\n"
        "  again: ['SET S,ON', 'TIME:WAIT 9', '*RST', 'TIME:WAIT 1', 'SET S,ON', 'TIME:WAIT 1']\n"
        "  idle: ['TIME:WAIT 1']\n"
        "  wrong: ['TIME:WAIT 1', 'SET NOBODY,ON']\n"
    )
    (tmp_path / "rack.yaml").write_text(text, encoding="utf-8")
    return tmp_path


def chart(folder, scenario, *more):
    done = run_rack("draw", "rack.yaml", "--out", ".", "--timing", scenario, *more, cwd=folder)
    assert done.returncode == 0, done.stderr
    assert [path.name for path in folder.glob("*.svg")] == [f"timing-{scenario}.svg"]
    return read((folder / f"timing-{scenario}.svg").read_text(encoding="utf-8"))


def test_draw_charts_what_changes_in_a_scenario(folder):
    assert list(chart(folder, "pulse").items()) == [
        ("S", [(0, "OFF"), (1, "ON"), (2, "OFF")]),
        ("K", [(0, "DOWN"), (1.15, "UP"), (2.1, "DOWN")]),  # it operates in 150 ms and releases in 100 ms
    ]


def test_draw_charts_the_chosen_parts_from_the_last_reset(folder):
    assert chart(folder, "again", "--part", "k") == {"K": [(0, "DOWN"), (1.15, "UP")]}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--timing", "puls"], "unknown scenario 'puls'"),
        (["--timing", "pulse", "--part", "BAT"], "BAT is a battery, which has no state"),
        (["--timing", "idle"], "nothing changes"),
        (["--timing", "wrong"], "scenario 'wrong', line 2"),
        (["--part", "K"], "add --timing"),
    ],
)
def test_draw_names_what_is_wrong(folder, arguments, cause):
    done = run_rack("draw", "rack.yaml", *arguments, cwd=folder)
    assert (done.returncode, list(folder.rglob("*.svg"))) == (2, [])
    assert cause in done.stderr
