"""The real daemon on a pty and on TCP, with PyVISA as the independent client."""

import contextlib
import os
import socket
import time

import pytest
import pyvisa
import serial

from rack.client import Rack
from tests.support.live import ask, eventually
from tests.support.racks import run_rack


@pytest.fixture
def live(daemon):
    return daemon("aki", "--serial", "pty", "--tcp", "0")


@pytest.fixture
def port(live):
    with serial.Serial(live.addresses["serial"], timeout=10) as opened:
        yield opened


def query(port, line):
    port.write(line + b"\n")
    return port.readline().decode().strip()


@pytest.mark.parametrize("door", ["serial", "tcp"])
def test_pyvisa_drives_the_rack(live, door):
    address = live.addresses[door]
    resource = f"ASRL{address}::INSTR" if door == "serial" else f"TCPIP::{address.replace(':', '::')}::SOCKET"
    with pyvisa.ResourceManager("@py").open_resource(resource, read_termination="\n", timeout=10_000) as visa:
        assert visa.query("*IDN?").split(",")[:2] == ["relay-rack", "aki"]
        visa.write('SET "1T",OCCUPIED')
        visa.write("TIME:WAIT 0.6")
        assert visa.query('STAT? "XR"') == "DOWN"
        assert visa.query_ascii_values('MEAS:RES? "XR.1","XR.2"') == [pytest.approx(500)]
        assert visa.query("SYST:ERR?") == '0,"No error"'


def test_a_wait_is_exact_in_rack_time_and_takes_that_long(live):
    start = time.monotonic()
    before, after = ask(live.connect(), "TIME?;TIME:WAIT 0.5;TIME?").split(";")
    assert time.monotonic() - start > 0.49
    assert float(after) - float(before) == pytest.approx(0.5, abs=0.2)


def test_tcp_is_on_loopback_and_each_client_has_its_own_errors(live):
    assert live.addresses["tcp"].startswith("127.0.0.1:")
    first, second = live.connect(), live.connect()
    assert ask(first, "BOGUS\n*OPC?") == "1"
    assert ask(second, "SYST:ERR?") == '0,"No error"'
    assert ask(first, "SYST:ERR?").startswith("-113")


def test_clients_that_wait_flood_or_stop_reading_hold_up_nobody(live, port):
    waiter, flooder = live.connect(), live.connect()
    waiter.sendall(b"TIME:WAIT 1000;*IDN?\n")
    port.write(b"TIME:WAIT 1000\n")
    flooder.settimeout(1)
    with pytest.raises(TimeoutError):  # the daemon stops reading from a client that does not read
        for _ in range(100_000):
            flooder.sendall(b"FAULT:CAT?\n" * 1000)
    other = live.connect()
    assert ask(other, "SET 2T,OCCUPIED;TIME:WAIT 0.5;STAT? XR") == "DOWN"
    assert live.processes[0].memory_info().rss < 200e6


def test_a_reset_by_another_client_does_not_strand_a_wait(live):
    waiter, other = live.connect(), live.connect()
    waiter.sendall(b"TIME:WAIT 1\n")
    assert ask(other, "TIME:WAIT 0.5;*RST;*OPC?") == "1"
    assert float(ask(waiter, "TIME?")) > 0


def test_a_piped_script_gets_its_answers_and_half_a_last_line_is_not_run(live):
    connection = live.connect()
    connection.sendall(b"TIME:WAIT 0.1\r\nSTAT? XR\r\nSET 1T,OCCUPIED")
    connection.shutdown(socket.SHUT_WR)
    assert connection.makefile().read() == "UP\n"
    assert ask(live.connect(), "STAT? 1T") == "CLEAR"


def test_what_a_departed_client_left_waiting_goes_with_a_reset(live):
    gone = live.connect()
    gone.sendall(b"TIME:WAIT 1\nSET 2T,OCCUPIED\n")
    gone.close()
    assert ask(live.connect(), "TIME:WAIT 0.1;*RST;:TIME:WAIT 1.2;:STAT? 2T") == "CLEAR"


def test_a_web_page_cannot_post_commands(live):
    connection = live.connect()
    connection.sendall(b"POST / HTTP/1.1\r\nHost: x\r\n\r\nSET 1T,OCCUPIED\n")
    with contextlib.suppress(ConnectionError):
        assert connection.recv(1) == b""
    assert ask(live.connect(), "STAT? 1T") == "CLEAR"


@pytest.mark.parametrize(
    "noise",
    [
        bytes(range(256)) + b"\n",
        b'SET "1T",OCCUP\n',
        b'SET "1',
        b"SET 1T,OCC",
        b"SET 1T,OCCUPIED;",
        b"x" * 200_000 + b"\n",
    ],
    ids=range(6),
)
def test_noise_leaves_an_error_and_the_next_command_works(port, noise):
    port.write(noise)
    time.sleep(0.5)
    assert query(port, b"STAT? 1T") == "CLEAR"
    assert query(port, b"SYST:ERR?").startswith("-")


def test_a_line_that_is_typed_slowly_stays_one_line(port):
    for piece in (b"STA", b"T? ", b"XR\r"):
        port.write(piece)
        time.sleep(0.1)
    assert port.readline() == b"UP\n"


@pytest.mark.parametrize("left", [b"TIME:WAIT 1000\n*IDN?\n", b"SET 1T,OCCUPIED", b"FAULT:CAT?\n" * 30], ids=range(3))
def test_the_client_starts_clean_after_whatever_the_last_one_left(live, port, left):
    port.write(left)
    time.sleep(0.2)
    port.close()
    with Rack.connect(live.addresses["serial"], timeout=20) as rack:
        assert rack.state("1T") == "CLEAR"


def test_answers_that_nobody_reads_are_dropped_and_reported(live, port):
    port.write(b"FAULT:CAT?\n" * 20 + b"SET 1T,OCCUPIED\n")
    connection = live.connect()
    eventually(lambda: ask(connection, "STATE? 1T") == "OCCUPIED", 60)  # it has got past the answers
    port.reset_input_buffer()
    assert query(port, b"SYST:ERR?").startswith("-430")


def test_an_unplugged_port_is_opened_again_when_it_returns(daemon, tmp_path):
    def plug():
        ours, theirs = os.openpty()
        (tmp_path / "tty").symlink_to(os.ttyname(theirs))
        return ours, theirs

    def answers(cable):
        os.write(cable[0], b"STAT? XR\n")
        return os.read(cable[0], 100) == b"UP\n"

    cable = plug()
    live = daemon("aki", "--serial", tmp_path / "tty")
    assert answers(cable)
    (tmp_path / "tty").unlink()
    list(map(os.close, cable))
    eventually(lambda: "is gone" in live.errors)
    cable = plug()
    eventually(lambda: "is back" in live.errors)
    assert answers(cable)
    list(map(os.close, cable))


def test_a_port_that_cannot_be_opened_is_refused(live, tmp_path):
    for option, value, cause in [
        ("--tcp", live.addresses["tcp"], "in use"),
        ("--tcp", "70000", "0 to 65535"),
        ("--serial", tmp_path / "none", "No such file"),
    ]:
        done = run_rack("run", "aki", option, value)
        assert (done.returncode, done.stdout) == (2, "")
        assert cause in done.stderr
