"""The Pico board against the real firmware under real MicroPython, alone and in the real daemon."""

import pickle
import random
import signal
import time
from types import SimpleNamespace

import pytest

from rack.errors import HardwareError, RackError
from rack.files.bench_file import load_bench
from rack.hardware import pico_port
from rack.hardware.board import Channel
from rack.hardware.pico import PicoBoard
from rack.hardware.pico_frames import pack
from rack.quantities import MILLISECOND, SECOND
from tests.support.live import ask, eventually
from tests.support.pico import FIRMWARE, needs_micropython, pico_fixture, serving  # noqa: F401
from tests.support.racks import run_rack

CHANNELS = [Channel("15", True), Channel("GP16", True, active_low=True), Channel("2", False)]
STICK = """
outputs:
  pico.15: L1
  pico.GP16: {part: L1, active: low}
  pico.17: SR 12-11
inputs:
  pico.2: START
  pico.3: {part: STOP, active: high, safe: PRESSED}
"""


def board_on(port):
    return PicoBoard("pico", {"port": str(port)})


def bench_on(chip, bindings=STICK):
    path = chip.folder / "bench.yaml"
    path.write_text(f"format: 1\nboards:\n  pico: {{type: pico, port: {chip.port}}}\n{bindings}")
    return path


@pytest.fixture
def opened():
    boards = []

    def open_board(port):
        boards.append(board := pickle.loads(pickle.dumps(board_on(port))))
        board.open([board.check(channel) for channel in CHANNELS])
        return board

    yield open_board
    for board in boards:
        board.close()


@pytest.fixture
def usb(monkeypatch):
    """The list of USB serial ports, and a way to add one."""
    ports = []
    monkeypatch.setattr(pico_port, "usb_ports", lambda: ports)

    def add(device, serial_number, vid=0x2E8A):
        ports.append(SimpleNamespace(device=str(device), serial_number=serial_number, vid=vid, pid=5))

    return ports, add


@pytest.mark.parametrize("name", ["23", "GP24", "25", "29", "LED", "-1"])
def test_a_pin_that_is_not_brought_out_is_refused(name):
    with pytest.raises(RackError, match="GP0 to GP22 and GP26 to GP28"):
        board_on("auto").check(Channel(name, True))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("boards: {a: {type: pico}, b: {type: pico}}", "the Pico on USB is used twice"),
        ("boards: {a: {type: pico, port: /dev/x}, b: {type: pico, port: /dev/./x}}", "/dev/x is used twice"),
        ("boards: {a: {type: pico}}\noutputs: {a.5: L1, a.gp05: L2}", "channel 5 of a is used twice"),
    ],
)
def test_a_port_or_pin_cannot_be_used_twice(tmp_path, text, cause):
    (tmp_path / "bench.yaml").write_text(f"format: 1\n{text}\n")
    with pytest.raises(RackError, match=cause):
        load_bench(tmp_path / "bench.yaml", None)


def test_a_missing_or_ambiguous_pico_is_named(tmp_path, usb):
    (tmp_path / "file").touch()
    usb[1]("/dev/other", "0", vid=0x0403)
    for port, cause in [("auto", "no Pico"), (tmp_path / "no", "plugged in"), (tmp_path / "file", "not a serial port")]:
        with pytest.raises(HardwareError, match=cause):
            board_on(port).open([])
    usb[1]("/dev/one", "1")
    usb[1]("/dev/two", "2")
    with pytest.raises(HardwareError, match="name one of /dev/one, /dev/two"):
        board_on("auto").open([])


@needs_micropython
class TestBoard:
    def test_a_probe_touches_no_pin_and_leaves_a_running_bench_alone(self, pico, opened):
        chip = pico()
        assert board_on(chip.port).probe() == f"Pico on {chip.port}, protocol 1"
        assert chip.writes() == []
        opened(chip.port)
        with pytest.raises(HardwareError, match="in use by another program"):
            board_on(chip.port).probe()

    def test_no_firmware(self, pico, opened):
        with pytest.raises(HardwareError, match=r"does not run the firmware; run `rack pico install`"):
            opened(pico(has_firmware=False).port)

    def test_another_protocol(self, pico, opened):
        chip = pico()
        chip.unplug()
        source = chip.flash / "rack_board.py"
        source.write_text(source.read_text().replace("_VERSION = const(1)", "_VERSION = const(2)"))
        with pytest.raises(HardwareError, match="speaks protocol 2, not 1"):
            opened(chip.plug_in().port)
        assert chip.writes() == []

    def test_a_pico_left_at_the_prompt_is_started(self, pico, opened):
        chip = pico()
        chip.type(b"\r\x03")
        opened(chip.port).write({"15": True})
        eventually(lambda: 15 in chip.high())

    def test_no_output_pulses_at_start_or_stop(self, pico, opened):
        chip = pico()
        opened(chip.port).close()
        opened(chip.port).close()
        assert (chip.levels(15), chip.levels(16)) == ([0], [1])

    def test_an_edge_waits_for_its_deadline_and_breaks_before_it_makes(self, pico, opened):
        board = opened((chip := pico()).port)
        board.write({"16": True})
        deadline = time.monotonic_ns() + SECOND // 2
        board.schedule(deadline, {"15": True, "16": False})
        eventually(serving(board, lambda: 15 in chip.high()))
        assert chip.edges(15)[1][0] > deadline - 5 * MILLISECOND
        assert [write[1:3] for write in chip.writes()[-2:]] == [(16, 1), (15, 1)]

    def test_a_write_drops_the_edges_of_its_channel(self, pico, opened):
        board = opened((chip := pico()).port)
        board.schedule(time.monotonic_ns() + SECOND // 2, {"15": True, "16": True})
        board.write({"15": False})
        eventually(serving(board, lambda: chip.levels(16) == [1, 0]))
        assert chip.levels(15) == [0]

    def test_an_input_has_the_time_of_its_change_and_not_of_its_reading(self, pico, opened):
        board = opened((chip := pico()).port)
        assert board.read() == {"2": False}
        before = time.monotonic_ns()
        chip.drive(2, 0)
        time.sleep(0.2)
        after = time.monotonic_ns()
        eventually(serving(board, lambda: board.read() == {"2": True}))
        assert before - 100 * MILLISECOND < board.changed_wall("2") < after

    def test_the_loop_allocates_nothing(self, pico, opened):
        board = opened((chip := pico()).port)
        for step in range(12):
            chip.drive(2, step % 2)
            board.schedule(time.monotonic_ns() + 10 * MILLISECOND, {"15": step % 2 == 0})
            eventually(serving(board, lambda step=step: len(chip.levels(15)) == step + 2))
        assert len({heap for *_, heap in chip.writes()[-10:]}) == 1

    def test_silence_switches_all_off_and_speech_brings_it_back(self, pico, opened):
        board = opened((chip := pico()).port)
        board.write({"15": True, "16": True})
        eventually(serving(board, lambda: chip.high() == {15}))

        def noise_only():
            chip.type(pack("H", 1) + pack("S", 0, 1 << 15).replace(b"S", b"T"))
            return chip.high() == {16}

        eventually(noise_only)
        eventually(serving(board, lambda: chip.high() == {15} and not board.fault))
        assert "has not heard the rack" in board.notes[0]

    def test_an_exception_switches_all_off_and_is_got_over(self, pico, opened):
        board = opened((chip := pico()).port)
        board.write({"15": True})
        eventually(serving(board, lambda: 15 in chip.high()))
        chip.drive(2, "!")
        eventually(serving(board, lambda: board.fault))
        assert (chip.high(), board.read()) == ({16}, {"2": None})
        chip.drive(2, "-")
        eventually(serving(board, lambda: 15 in chip.high()))

    def test_a_hung_pico_blocks_nothing_and_old_edges_are_not_replayed(self, pico, opened):
        board = opened((chip := pico()).port)
        chip.signal(signal.SIGSTOP)
        for step in range(5000):
            board.write({"15": step % 2 == 0})
        eventually(serving(board, lambda: board.fault))
        assert "does not answer" in board.fault
        board.write({"16": True})
        chip.signal(signal.SIGCONT)
        eventually(serving(board, lambda: chip.levels(16) == [1, 0]))
        assert chip.levels(15) == [0]

    def test_a_backlog_that_starts_with_the_first_heartbeat_is_not_replayed(self, pico, opened):
        held = []

        def cable(data, to_pico):
            if to_pico and (held or b"#S" in data):
                held.append(data)
                return b""
            return data

        board = opened((chip := pico(cable=cable)).port)
        board.write({"15": True})
        board.write({"15": False})
        time.sleep(0.2)
        chip.cable = lambda data, to_pico: b"".join(held.pop(0) for _ in held[:] if to_pico) + data
        board.write({"16": True})
        eventually(serving(board, lambda: chip.levels(16) == [1, 0]))
        assert chip.levels(15) == [0]

    def test_lost_edges_and_reports_are_made_good(self, pico, opened):
        def cable(data, _):
            frames = data.splitlines(keepends=True)
            is_lost = lambda frame: frame[1:2] in b"EW" or (frame[1:2] == b"r" and frame[12:17] != b"00000")  # noqa: E731
            return b"".join(frame for frame in frames if not is_lost(frame))

        board = opened((chip := pico(cable=cable)).port)
        board.write({"15": True})
        board.schedule(time.monotonic_ns(), {"16": True})
        chip.drive(2, 0)
        eventually(serving(board, lambda: chip.high() == {15} and board.read()["2"]))

    def test_auto_finds_the_same_pico_again_and_no_other(self, pico, opened, usb):
        (ports, add), chip, other = usb, pico(), pico()
        add(chip.port, "A")
        board = opened("auto")
        board.write({"15": True})
        chip.unplug()
        ports.clear()
        add(other.port, "B")
        eventually(serving(board, lambda: board.fault))
        chip.port = chip.port.with_name("ttyElsewhere")
        add(chip.plug_in().port, "A")
        eventually(serving(board, lambda: 15 in chip.high()))
        assert other.writes() == []


def press_start(chip):
    chip.drive(2, 0)
    eventually(lambda: chip.high() == {15})
    chip.drive(2, "-")


@needs_micropython
class TestDaemon:
    def test_a_button_reaches_the_rack_and_its_lamp_the_pins(self, pico, daemon):
        chip = pico()
        running = daemon("stick", "--bench", bench_on(chip), "--tcp", 0)
        eventually(lambda: chip.high() == {16, 17})
        press_start(chip)
        with running.connect() as connection:
            assert ask(connection, 'STAT? "SR"') == "UP"
        running.close()
        assert (chip.levels(15), chip.levels(16)) == ([0, 1, 0], [1, 0, 1])

    @pytest.mark.parametrize("ppm", [500, -500])
    def test_a_code_keeps_its_rate_through_a_wrap_drift_noise_and_losses(self, pico, daemon, ppm):
        chance, harm = random.Random(ppm), []

        def cable(data, _):
            luck, at = chance.random(), chance.randrange(len(data))
            harm.append(luck < 0.15)
            if luck < 0.05:
                return b""
            if luck < 0.1:
                return data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :]
            return data + b"\r\x03\x04#" + chance.randbytes(20) if luck < 0.15 else data

        chip = pico(ppm=ppm, wraps_after=3, cable=lambda data, _: data)
        wrap_wall = time.monotonic_ns() + 3 * SECOND
        running = daemon("codes", "--bench", bench_on(chip, "outputs: {pico.15: CT220 54-55}"), "--tcp", 0)
        chip.cable = cable
        eventually(lambda: len(edges := chip.edges(15)) > 26 and edges[-1][0] > wrap_wall + SECOND, 30)
        rises = [wall for wall, level in chip.edges(15)[2:] if level]
        assert [round((wall - rises[0]) * 220 / (60 * SECOND)) for wall in rises] == list(range(len(rises)))
        assert any(harm)
        assert "is back" not in running.errors

    def test_replugging_restores_the_outputs_and_inputs_are_safe_meanwhile(self, pico, daemon):
        chip = pico()
        running = daemon("stick", "--bench", bench_on(chip), "--tcp", 0)
        press_start(chip)
        chip.unplug()
        with running.connect() as connection:
            eventually(lambda: ask(connection, 'STAT? "SR"') == "DOWN")
            assert ask(connection, 'STAT? "STOP"') == "PRESSED"
            chip.plug_in()
            eventually(lambda: chip.high() == {16, 17} and ask(connection, 'STAT? "STOP"') == "RELEASED")
        assert chip.levels(16) == [1]
        press_start(chip)
        eventually(lambda: "is unplugged" in running.errors and "is back" in running.errors)

    @pytest.mark.parametrize("victims", [[0], [1], [0, 1]], ids=["front", "pins", "both"])
    def test_all_goes_off_after_a_kill(self, pico, daemon, victims):
        chip = pico()
        running = daemon("stick", "--bench", bench_on(chip), "--tcp", 0)
        press_start(chip)
        for number in (signal.SIGSTOP, signal.SIGKILL):
            for victim in victims:
                running.processes[victim].send_signal(number)
        eventually(lambda: chip.high() == {16} and running.has_ended())

    def test_it_does_not_start_without_its_pico(self, pico):
        chip = pico()
        chip.unplug()
        done = run_rack("run", "stick", "--bench", bench_on(chip), "--tcp", 0)
        assert done.returncode != 0
        assert "is the Pico plugged in?" in done.stderr


@needs_micropython
class TestInstall:
    """The real mpremote, on a stand-in for the raw REPL that runs its code under MicroPython."""

    def test_on_a_new_pico_and_again_over_the_running_firmware(self, pico):
        pytest.importorskip("mpremote")
        chip = pico(has_firmware=False)
        (chip.flash / "main.py").write_text("pass\n")
        wanted = {path.name: path.read_text() for path in FIRMWARE.glob("*.py")} | {"main.py.old": "pass\n"}
        for is_first in (True, False):
            done = run_rack("pico", "install", chip.port)
            assert (done.returncode, done.stderr) == (0, "")
            assert f"installed: Pico on {chip.port}" in done.stdout
            assert ("main.py.old" in done.stdout) == is_first
            assert {path.name: path.read_text() for path in chip.flash.iterdir()} == wanted
            (chip.flash / "rack_clock.py").write_text("# out of date\n")
        assert chip.writes() == []

    def test_not_while_a_rack_runs_on_it(self, pico, opened):
        pytest.importorskip("mpremote")
        opened((chip := pico()).port)
        done = run_rack("pico", "install", chip.port)
        assert done.returncode == 2
        assert "in use by another program" in done.stderr
