"""The I2C drivers against models of their chips. Addresses and maps are the makers' own."""

import errno
import sys

import pytest
import smbus2

from rack.errors import HardwareError
from rack.hardware.rig import Rig, switch_off
from tests.support.chips import Bus, Ep0099, Mcp23017, Pca9535, Pca9554, Pcf8574, bench_from
from tests.support.live import ask, eventually
from tests.support.racks import ROOT

SIXTEEN = {n: 1 << 16 - n for n in range(1, 17)}
FOUR = {1: 1, 2: 2, 3: 4, 4: 8}
MCP = {f"{port}{bit}": 1 << bit + shift for port, shift in (("A", 0), ("B", 8)) for bit in range(8)}
OUTPUT_BOARDS = {
    "sequent-8": ("sequent-8", Pca9554, 0x3F, dict(enumerate([0x01, 0x04, 0x40, 0x10, 0x20, 0x80, 0x08, 0x02], 1))),
    "version-3": ("sequent-8, version: 3", Pca9554, 0x3F, dict(enumerate([1, 4, 2, 8, 0x40, 0x10, 0x20, 0x80], 1))),
    "exchanged": ("sequent-8, map: [6-7, 7-6]", Pca9554, 0x3F, {5: 0x20, 6: 0x08, 7: 0x80}),
    "sequent-16": ("sequent-16", Pca9535, 0x27, SIXTEEN),
    "ep-0099": ("ep-0099, address: 0x13", Ep0099, 0x13, FOUR),
    "seeed": ("seeed", Pca9535, 0x20, FOUR),
    "mcp23017": ("mcp23017", Mcp23017, 0x20, MCP),
    "mcp23017-low": ("mcp23017, address: 0x21", Mcp23017, 0x21, MCP),
    "pcf8574-low": ("pcf8574, address: 0x38", Pcf8574, 0x38, {f"P{bit}": 1 << bit for bit in range(8)}),
}
INPUT_BOARDS = [("sequent-16in", Pca9535, 0x27, 1, 0x8000), ("mcp23017", Mcp23017, 0x20, "B1", 0x200)]
INPUT_BOARDS += [("pcf8574", Pcf8574, 0x20, "P2", 0x04)]


@pytest.fixture
def bus(monkeypatch):
    monkeypatch.setattr(smbus2, "SMBus", Bus({}))
    return smbus2.SMBus


@pytest.fixture
def opened(tmp_path, bus):
    def open_rig(keys, chip, address, outputs=(), inputs=()):
        bus.chips[address] = chip
        rig = Rig(
            bench_from(tmp_path, f"x: {{type: {keys}}}", *([f"x.{n}" for n in each] for each in (outputs, inputs)))
        )
        rig.open()
        return rig

    return open_rig


class Card:
    def __init__(self, name, folder, bus):
        keys, model, self.address, masks = OUTPUT_BOARDS[name]
        self.is_low, self.masks = name.endswith("low"), list(masks.values())
        self.chip = bus.chips[self.address] = model()
        tail = ": {part: X, active: low}" if self.is_low else ""
        self.bench = bench_from(folder, f"x: {{type: {keys}}}", [f"x.{each}{tail}" for each in masks])
        self.rig = Rig(self.bench)

    @property
    def history(self):
        """The loads that were on, with no repeats."""
        on = [pair[self.is_low] for pair in self.chip.history]
        return [now for now, before in zip(on, [None, *on], strict=False) if now != before]


@pytest.fixture(params=OUTPUT_BOARDS)
def card(request, tmp_path, bus):
    return Card(request.param, tmp_path, bus)


def serve(rig, turns=4):
    return [note for _ in range(turns) for note in rig.service(0)]


def test_each_channel_works_its_own_line_and_nothing_pulses(card, bus):
    card.rig.open()
    for number in range(len(card.masks)):
        card.rig.write({number: True})
        assert serve(card.rig) == []
        card.rig.write({number: False})
    card.rig.write({0: True})
    card.rig.close()
    switch_off(card.bench)
    assert card.history == [0, *(each for mask in [*card.masks, card.masks[0]] for each in (mask, 0))]
    assert bus.handles == 0


def test_a_change_over_breaks_before_it_makes(card):
    card.rig.open()
    last = len(card.masks) - 1
    for first, second in ((last, 0), (0, last), (last, 0)):
        card.rig.write({second: True, first: False})
    assert [each for each in card.history if each] == [card.masks[0], card.masks[-1], card.masks[0]]


def test_what_a_crash_left_on_goes_off_at_the_next_start(card):
    card.rig.open()
    card.rig.write({1: True})
    Rig(card.bench).open()
    assert card.history == [0, card.masks[1], 0]


def test_a_chip_that_has_reset_is_set_up_again_with_no_pulse(card):
    card.rig.open()
    card.rig.write({1: True})
    card.chip.reset()
    notes = serve(card.rig)
    assert card.history == [0, card.masks[1], 0, card.masks[1]]
    if not isinstance(card.chip, Ep0099):
        assert notes == ["x: it has reset, or another program has written to it", "x: set up again, and working"]


def test_a_board_that_returns_gets_the_present_state(card, bus):
    card.rig.open()
    del bus.chips[card.address]
    card.rig.write({0: True})
    card.rig.write({0: False, 1: True})
    assert len(serve(card.rig)) == 1
    assert f"no answer at address 0x{card.address:02X} on I2C bus 1" in card.rig.faults()["x"]
    bus.chips[card.address] = card.chip
    assert serve(card.rig) == ["x: set up again, and working"]
    assert (card.rig.faults(), card.history) == ({}, [0, card.masks[1]])


def test_a_single_error_is_retried_and_a_noisy_bus_does_not_flood_the_log(card, bus):
    card.rig.open()
    for turn in range(15):
        bus.errors = [121]
        card.rig.write({0: turn % 2 == 0})
    assert len(card.history) == 16
    assert serve(card.rig) == [f"x: an I2C transfer failed and was repeated ({n} so far)" for n in (1, 10)]


def test_a_write_and_a_health_check_take_one_transfer_each(card, bus):
    card.rig.open()
    bus.transfers = 0
    card.rig.write({0: True})
    card.rig.read()
    serve(card.rig, 9)
    assert bus.transfers == 10


def test_closing_is_retried_and_says_so_if_it_fails(card, bus):
    card.rig.open()
    card.rig.write({0: True})
    bus.errors = [121, 121]
    card.rig.close()
    assert card.history[-1] == 0
    card.rig.open()
    bus.chips.clear()
    with pytest.raises(HardwareError, match="x: its outputs may still be on"):
        card.rig.close()


def test_probing_writes_nothing_even_to_a_pcf8574_in_the_place_of_the_board(card, bus):
    bus.chips[card.address] = Pcf8574()
    assert f"answers at address 0x{card.address:02X}" in card.bench.boards["x"].probe()
    assert bus.written == []


def test_the_model_shows_the_pulse_of_direction_before_latch():
    chip = Pca9535()
    Bus({0x27: chip}).write_word_data(0x27, 0x06, 0)
    assert chip.high == 0xFFFF


@pytest.mark.parametrize(
    ("keys", "model", "address", "relays", "wire"),
    [
        ("sequent-8", Pca9554, 0x3F, [3], "01 40"),
        ("sequent-8, base: 0x20", Pca9554, 0x27, [1, 2, 3, 4], "01 55"),
        ("sequent-8, stack: 7", Pca9554, 0x38, [8], "01 02"),
        ("sequent-16", Pca9535, 0x27, [1], "02 00 80"),
        ("sequent-16, stack: 1", Pca9535, 0x26, [16], "02 01 00"),
        ("sequent-16, stack: 3, base: 0x38", Pca9535, 0x3C, [9], "02 80 00"),
        ("ep-0099", Ep0099, 0x10, [4], "04 FF"),
    ],
)
def test_the_bytes_on_the_wire(opened, bus, keys, model, address, relays, wire):
    opened(keys, model(), address, relays).write(dict.fromkeys(range(len(relays)), True))
    assert bus.written[-1] == (address, bytes.fromhex(wire))


def test_the_alternate_base_is_never_tried_unasked(opened, bus):
    with pytest.raises(HardwareError, match="x: nothing answers at address 0x3F on I2C bus 1"):
        opened("sequent-8", Pca9554(), 0x27, [1])
    assert (bus.written, bus.handles) == ([], 0)


def test_another_chip_at_the_address_is_refused(opened):
    with pytest.raises(HardwareError, match="does not keep what is written; is it a Sequent"):
        opened("sequent-8", Pcf8574(), 0x3F, [1])


def test_a_second_writer_is_undone(opened, bus):
    rig = opened("sequent-16", chip := Pca9535(), 0x27, [1])
    bus.write_word_data(0x27, 0x02, 0x0F0F)
    assert "another program" in serve(rig)[0]
    assert chip.high == 0


def test_a_stuck_bus_is_not_tried_twice(opened, bus):
    rig = opened("sequent-8", Pca9554(), 0x3F, [1])
    bus.errors = [errno.ETIMEDOUT] * 2
    rig.write({0: True})
    assert bus.errors == [errno.ETIMEDOUT]
    assert "x" in rig.faults()


def test_a_seeed_board_that_the_makers_sample_left_on_goes_off(opened):
    chip = Pca9535()
    chip.write([0x06, 0xFE])
    opened("seeed", chip, 0x20, [2])
    assert {high for high, _ in chip.history} == {0, 1}
    assert (chip.high, chip.driven) == (0, 0x0F)


def test_an_mcp23017_is_taken_over_from_any_set_up(opened):
    chip = Mcp23017()
    for write in ([0x14, 0x80], [0x00, 0x7F], [0x02, 0xFF, 0xFF], [0x0A, 0xA0]):  # A7 high, inverted inputs, BANK = 1
        chip.write(write)
    rig = opened("mcp23017", chip, 0x20, ["B0"], ["A1"])
    rig.write({0: True})
    assert (chip.high, chip.driven, rig.read()) == (0x100, 0x100, [False])
    assert not any(low & 0x80 for _, low in chip.history)


def test_the_input_card_is_read_in_the_makers_order_and_never_written(opened, bus):
    rig = opened("sequent-16in, stack: 2", chip := Pca9535(), 0x25, inputs=SIXTEEN)
    assert not any(rig.read())
    for number, chip.grounded in SIXTEEN.items():
        assert rig.read() == [each == number for each in SIXTEEN]
    serve(rig)
    rig.close()
    assert set(bus.written) == {(0x25, b"\x00")}


def test_a_pressed_button_is_not_latched_low_on_a_pcf8574(opened):
    rig = opened("pcf8574", chip := Pcf8574(), 0x20, ["P0"], ["P1"])
    chip.grounded = 0x02
    assert rig.read() == [True]
    rig.write({0: True})
    chip.grounded = 0
    assert (rig.read(), chip.latch) == ([False], 0xFE)


@pytest.mark.parametrize(("keys", "model", "address", "name", "mask"), INPUT_BOARDS)
def test_inputs_are_unknown_during_an_error_and_update_after_it(tmp_path, bus, keys, model, address, name, mask):
    chip = bus.chips[address] = model()
    bench = bench_from(tmp_path, f"x: {{type: {keys}}}", inputs=[f"x.{name}"])
    (rig := Rig(bench)).open()
    board, name = bench.boards["x"], str(name)
    assert board.read() == {name: False}
    bus.chips.clear()
    assert board.read() == {name: None}
    assert "its inputs have their safe values" in serve(rig)[0]
    assert board.read() == {name: None}
    chip.reset()
    bus.chips[address] = chip
    serve(rig, 1)
    assert board.read() == {name: False}
    chip.grounded = mask
    assert board.read() == {name: True}


def test_inputs_that_float_after_a_reset_are_never_believed(opened):
    rig = opened("mcp23017", chip := Mcp23017(), 0x20, inputs=["A0"])
    assert rig.read() == [False]
    chip.reset()
    assert rig.read() == [False]
    assert "has reset" in rig.faults()["x"]


def test_a_missing_bus_or_library_says_how_to_mend_it(opened, monkeypatch):
    monkeypatch.setenv("GPIOZERO_PIN_FACTORY", "mock")
    with pytest.raises(HardwareError, match=r"x: there is no /dev/i2c-3; .*raspi-config.*needs a real bus"):
        opened("seeed, bus: 3", Pca9535(), 0x20, [1])
    monkeypatch.setitem(sys.modules, "smbus2", None)
    with pytest.raises(HardwareError, match="smbus2 cannot be imported; install the extra"):
        opened("seeed", Pca9535(), 0x20, [1])


def test_a_section_is_occupied_while_its_card_is_silent(daemon, tmp_path):
    bench = bench_from(tmp_path, "card: {type: sequent-16in}", inputs=["card.1: 2T"])
    unplugged = tmp_path / "unplugged"
    environment = {"PYTHONPATH": f"{ROOT / 'tests/support/card_site'}:{ROOT}", "CARD_UNPLUGGED": str(unplugged)}
    live = daemon("aki", "--bench", bench.path, "--tcp", "0", environment=environment)
    with live.connect() as connection:
        assert ask(connection, "STAT? 2T;STAT? XR") == "CLEAR;UP"
        unplugged.touch()
        eventually(lambda: ask(connection, "STAT? 2T;STAT? XR") == "OCCUPIED;DOWN")
        eventually(lambda: "card: no answer at address 0x27" in live.errors)
        unplugged.unlink()
        eventually(lambda: ask(connection, "STAT? 2T") == "CLEAR")
        eventually(lambda: "card: set up again" in live.errors)
