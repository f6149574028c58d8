"""What a bench file may ask of a board, and boards from other packages."""

import pickle

import pytest

from rack.errors import RackError
from rack.files.schema import bench_schema
from rack.hardware.registry import board_types
from tests.support.chips import bench_from
from tests.support.racks import ROOT

SHIPPED = list(board_types())


@pytest.mark.parametrize(
    ("boards", "outputs", "inputs", "cause"),
    [
        ("x: {type: sequent8}", [], [], "did you mean sequent-8"),
        ("x: {type: sequent-8}", ["y.1"], [], "unknown board 'y'"),
        ("x: {type: sequent-8}", ["x.9"], [], "no channel '9': its channels are 1 to 8"),
        ("x: {type: waveshare-3}", ["x.0"], [], "no channel '0': its channels are 1 to 3"),
        ("x: {type: mcp23017}", ["x.C1"], [], "its channels are A0 to B7"),
        ("x: {type: sequent-8}", ["x.1", "x.01"], [], "channel 1 of x is used twice"),
        ("x: {type: sequent-8, stack: 8}", [], [], "out of range"),
        ("x: {type: sequent-8, base: 0x30}", [], [], "it can have 0x38, 0x20"),
        ("x: {type: ep-0099, address: 10}", [], [], "cannot have address 0x0A; it can have 0x10, 0x11"),
        ("x: {type: sequent-16}, y: {type: sequent-16in}", [], [], "address 0x27 on I2C bus 1 is used twice"),
        ("x: {type: sequent-8}, y: {type: pcf8574, address: 0x3F}", [], [], "address 0x3F on I2C bus 1 is used twice"),
        ("x: {type: seeed}, pi: {type: gpio}", ["pi.2"], [], "BCM 2 is used twice; board x .* for I2C bus 1"),
        ("x: {type: waveshare-3}, pi: {type: gpio}", [], ["pi.21"], "BCM 21 is used twice; board x"),
        ("x: {type: waveshare-3}, y: {type: waveshare-8}", [], [], "BCM 20 is used twice"),
        ("x: {type: waveshare-3}, pi: {type: gpio, jumpers: [17-26]}", [], [], "BCM 26 is used twice"),
        ("pi: {type: gpio}", ["pi.0"], [], "identity EEPROM"),
        ("pi: {type: gpio}", ["pi.28"], [], "no pin '28'"),
        ("pi: {type: gpio}", [], ["pi.2: {part: X, pull: down}"], "fixed pull-up"),
        ("pi: {type: gpio, jumpers: [17-5]}", ["pi.5"], [], "makes BCM 17 an output and 5 an input"),
        ("pi: {type: gpio, jumpers: [17-5, 27-5]}", [], [], "BCM 5 is named twice"),
        ("pi: {type: gpio, jumpers: [17-A]}", [], [], "no pin 'A'"),
        ("x: {type: sequent-8, map: [6-7]}", [], [], r"to exchange them write \[6-7, 7-6\]"),
        ("x: {type: sequent-8, map: [6-7, 6-5]}", [], [], "channel 6 is named twice"),
        ("x: {type: sequent-8, map: [6-BCM7]}", [], [], "no channel 'BCM7'"),
        ("x: {type: waveshare-3}", ["x.1: {part: X, active: high}"], [], "are active low"),
        ("x: {type: seeed}", ["x.1: {part: X, active: low}"], [], "are active high"),
        ("x: {type: seeed}", [], ["x.1"], "cannot be an input"),
        ("x: {type: sequent-16in}", ["x.1"], [], "cannot be an output"),
        ("x: {type: sequent-16in}", [], ["x.1: {part: X, pull: up}"], "no pull"),
        ("x: {type: mcp23017}", [], ["x.A7"], "outputs only"),
        ("x: {type: mcp23017, map: [B0-B7, B7-B0]}", [], ["x.b0"], "outputs only"),
        ("x: {type: mcp23017}", [], ["x.A0: {part: X, pull: down}"], "no pull-downs"),
        ("x: {type: pcf8574}", ["x.P0: {part: X, active: high}"], [], "wire the load active low"),
        ("x: {type: pcf8574}", [], ["x.P0: {part: X, pull: none}"], "always pulled up"),
    ],
)
def test_a_mistake_is_refused_with_its_line(tmp_path, boards, outputs, inputs, cause):
    with pytest.raises(RackError, match=rf"bench.yaml:\d+: .*{cause}"):
        bench_from(tmp_path, boards, outputs, inputs)


def test_boards_share_a_bus_and_two_buses_share_an_address(tmp_path):
    boards = [f"r{n}: {{type: sequent-8, stack: {n}}}, i{n}: {{type: sequent-16in, stack: {n}}}" for n in range(8)]
    bench = bench_from(tmp_path, ", ".join([*boards, "far: {type: seeed, bus: 3}"]), ["r7.8", "far.1"], ["i0.16"])
    addresses = [board.address for board in pickle.loads(pickle.dumps(bench)).boards.values()]
    assert addresses[:-1:2] == [0x3F, 0x3E, 0x3D, 0x3C, 0x3B, 0x3A, 0x39, 0x38]
    assert addresses[1::2] == [0x27, 0x26, 0x25, 0x24, 0x23, 0x22, 0x21, 0x20]
    assert [each.channel.active_low for each in (*bench.outputs, *bench.inputs)] == [False, False, True]


@pytest.mark.parametrize("name", SHIPPED)
def test_each_type_has_a_title_and_is_documented(name):
    page, kind = (ROOT / "docs/boards.md").read_text(), board_types()[name]
    assert kind.TITLE
    assert [word for word in (name, *(kind.SETTINGS if name != "pico" else ())) if f"`{word}`" not in page] == []


def test_another_package_adds_a_board_and_a_broken_one_harms_no_other(tmp_path, monkeypatch, request):
    (tmp_path / "panel_board.py").write_text(
        "from rack.hardware.boards.gpio import GpioBoard\nclass Panel(GpioBoard): ..."
    )
    (info := tmp_path / "panel-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: panel\nVersion: 1")
    entries = ["panel = panel_board:Panel", "gpio = panel_board:Panel", "lost = no_such_module:X", "odd = os:getcwd"]
    (info / "entry_points.txt").write_text("\n".join(["[relay_rack.boards]", *entries]))
    monkeypatch.syspath_prepend(tmp_path)
    board_types.cache_clear()
    request.addfinalizer(board_types.cache_clear)
    bench = bench_from(tmp_path, "x: {type: panel}, pi: {type: gpio}")
    assert [type(board).__name__ for board in bench.boards.values()] == ["Panel", "GpioBoard"]
    assert "panel" in str(bench_schema())
    with pytest.raises(RackError, match=r"bench.yaml:2: .*lost cannot be loaded .*No module named"):
        bench_from(tmp_path, "x: {type: lost}")
    with pytest.raises(RackError, match="os:getcwd is not a complete Board"):
        bench_from(tmp_path, "x: {type: odd}")
