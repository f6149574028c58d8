"""`rack doctor` on made-up /proc, /boot and /dev trees."""

import errno
import os
import re

import pytest
import smbus2
from click.testing import CliRunner
from gpiozero import Device

from rack.cli import doctor
from rack.cli.checkup import pins, timing
from rack.cli.checkup.host import Host
from rack.errors import HardwareError
from tests.support.chips import Bus, Pca9554, Pcf8574, bench_from
from tests.support.racks import run_rack

CONFIG, MODEL = "boot/firmware/config.txt", "proc/device-tree/model"
HEALTHY = {
    MODEL: "Raspberry Pi 4 Model B Rev 1.4\0",
    "proc/cmdline": "console=tty1 root=/dev/mmcblk0p2",
    "proc/700/cmdline": "/sbin/agetty\0--noclear\0-\0linux\0",
    "proc/700/cgroup": "0::/system.slice/system-getty.slice/getty@tty1.service",
    CONFIG: "dtparam=i2c_arm=on\n#dtoverlay=w1-gpio\ngpio=20-21,26=op,dh\n[pi5]\ngpio=26=dl\n[all]\n",
    **dict.fromkeys(["dev/gpiochip0", "dev/i2c-1", "dev/ttyAMA0"], ""),
}


@pytest.fixture
def bus(monkeypatch):
    monkeypatch.setattr(smbus2, "SMBus", Bus({0x3F: Pca9554()}))
    return smbus2.SMBus


@pytest.fixture
def examine(tmp_path, monkeypatch, bus):
    monkeypatch.delenv("GPIOZERO_PIN_FACTORY", raising=False)
    monkeypatch.setattr(doctor, "Host", lambda: Host(tmp_path))
    monkeypatch.setattr(pins, "pin_library", lambda: (None, "lgpio"))
    monkeypatch.setattr(timing, "check_timing", list)

    def run(files=(), pin=17, uart="ttyAMA0", forbidden="", is_bare=False):
        for name, text in (HEALTHY | dict(files)).items():
            if text is not None:
                (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
                (tmp_path / name).write_text(text)
        (tmp_path / "dev/serial0").symlink_to(uart)
        access = os.access  # root may use any file, so a mode would not do
        monkeypatch.setattr(os, "access", lambda at, how: access(at, how) and not (how and at.name == forbidden))
        boards = "pi: {type: gpio}, hat: {type: waveshare-3}, card: {type: sequent-8}"
        path = bench_from(tmp_path, boards, [f"pi.{pin}", "hat.1", "hat.2", "card.1"]).path
        arguments = [] if is_bare else ["--bench", str(path), "--serial", "/dev/serial0"]
        result = CliRunner().invoke(doctor.doctor, arguments, catch_exceptions=False)
        assert (bus.written, bus.handles) == ([], 0)
        assert result.exit_code == ("FAIL" in result.output)
        return re.sub(r"\s+", " ", result.output)

    return run


def test_a_healthy_pi_passes(examine):
    report = examine()
    for text in ("Pi 4 Model B Rev 1.4 ", "lgpio", "a chip answers at address 0x3F", "0 to look at, 0 failed"):
        assert text in report


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ({"files": {MODEL: None}}, "FAIL model not a Raspberry Pi.*GPIOZERO_PIN_FACTORY=mock"),
        ({"forbidden": "gpiochip0"}, "FAIL permissions .*usermod -aG gpio"),
        ({"forbidden": "i2c-1"}, "FAIL I2C bus 1 .*usermod -aG i2c"),
        ({"forbidden": "serial0"}, "FAIL serial port .*usermod -aG dialout"),
        ({"files": {"dev/i2c-1": None}}, "FAIL I2C bus 1 .*do_i2c 0.*FAIL board card cannot be looked for"),
        ({"files": {"dev/i2c-1": None}, "is_bare": True}, "warn I2C bus 1 .* 0 failed"),
        ({"files": {"dev/ttyAMA0": None}}, "FAIL serial port there is no /dev/serial0.*hardware yes"),
        ({"files": {"proc/cmdline": "console=ttyAMA0,115200 console=tty1"}}, "FAIL .*console is on.*login shell no"),
        ({"files": {"proc/cmdline": "console=serial0,115200"}, "is_bare": True}, "warn serial port the kernel's"),
        ({"files": {"proc/700/cgroup": "0::/serial-getty@ttyAMA0.service"}}, "FAIL .*mask --now serial-getty@ttyAMA0"),
        ({"files": {"proc/700/cmdline": "agetty\0ttyAMA0\0"}}, "FAIL serial port a login prompt"),
        ({"files": {"dev/ttyS0": ""}, "uart": "ttyS0"}, "warn .*mini UART.*disable-bt"),
        ({"files": {MODEL: "Raspberry Pi 5 Model B", "dev/ttyAMA10": ""}, "uart": "ttyAMA10"}, "debug .*uart0-pi5"),
        ({"pin": 14}, "FAIL serial port pi.14 is BCM 14"),
        ({"files": {"dev/spidev0.0": ""}, "pin": 9}, "FAIL pins pi.9 is BCM 9, which SPI uses.*dtparam=spi=on"),
        ({"files": {CONFIG: "dtoverlay=w1-gpio"}, "pin": 4}, "FAIL pins .*1-Wire"),
        ({"files": {CONFIG: "dtoverlay=w1-gpio,gpiopin=17"}}, "FAIL pins pi.17 .*1-Wire"),
        ({"files": {CONFIG: None, "boot/config.txt": ""}}, "warn .*`gpio=20,26=op,dh` to /boot/config.txt"),
        ({"files": {MODEL: "Raspberry Pi 5 Model B"}}, "warn boot levels .*`gpio=26=op,dh`"),
        ({"pin": 6}, "warn boot levels .*`gpio=6=op,dl`"),
    ],
)
def test_each_fault_is_found_with_its_remedy(examine, case, expected):
    assert re.search(expected, examine(**case))


def test_a_card_on_another_level_is_pointed_out_and_no_pin_of_it_moves(examine, bus):
    bus.chips = {0x26: (chip := Pcf8574())}
    report = examine()
    assert re.search(r"FAIL board card nothing answers at address 0x3F.* 0x26 \(stack: 1, base: 0x20\)", report)
    assert "the bench has no board at 0x26" in report
    assert chip.history == [(0, 0)]


def test_a_stuck_bus_ends_the_search(examine, bus):
    bus.errors = [errno.ETIMEDOUT] * 50
    assert "short on SDA or SCL" in examine()
    assert bus.transfers == 1


def test_a_missing_pin_library_fails(examine, monkeypatch):
    def refuse():
        raise HardwareError("lgpio cannot be used")

    monkeypatch.setattr(pins, "pin_library", refuse)
    assert "FAIL pin library lgpio cannot be used" in examine()


def test_two_packages_with_one_module_are_pointed_out(examine, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path / "site")
    files = {f"site/{name}-1.dist-info/METADATA": f"Name: {name}" for name in ("RPi.GPIO", "rpi_lgpio")}
    assert "overwrite each other's files" in examine(files)


def test_mock_pins_are_pointed_out_and_left_alone(examine, monkeypatch):
    monkeypatch.setenv("GPIOZERO_PIN_FACTORY", "mock")
    monkeypatch.setattr(Device, "pin_factory", None)
    assert "warn pin library mock pins" in examine({MODEL: None})
    assert Device.pin_factory is None


@pytest.mark.parametrize(
    ("granted", "microseconds", "verdicts"),
    [
        ("real-time priority", [80] * 499 + [9000], ["ok", "ok"]),
        ("normal priority", [80] * 480 + [900] * 20, ["warn", "warn"]),
        ("real-time priority", [6000] * 500, ["ok", "FAIL"]),
    ],
)
def test_timing_is_judged(granted, microseconds, verdicts):
    findings = list(timing.judge(granted, [1000 * each for each in microseconds]))
    assert [each.verdict for each in findings] == verdicts
    assert all(each.mend for each in findings if each.verdict != "ok")


def test_the_command_measures_this_machine(tmp_path):
    done = run_rack("doctor", "--serial", str(tmp_path / "absent"))
    assert (done.returncode, done.stderr) == (1, "")
    assert re.search(r"500 wake-ups: median \d+\.\d\d ms late", done.stdout)
