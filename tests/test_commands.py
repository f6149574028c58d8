"""The command language, in a session and through `rack sim`."""

import codecs

import pytest

from rack.commands.session import Session
from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from tests.support.racks import run_rack

NO_ERROR = '0,"No error"'


@pytest.fixture
def session():
    return virtual_session(load_rack("aki"))


@pytest.fixture
def say(session):
    return session.execute_now


@pytest.mark.parametrize("line", ['STATe? "XR"', "stat? 'xr'", ":STATE?\tXR  # why not", "STAT? “XR”", 'STAT?"XR";'])
def test_long_and_short_forms_in_any_case(say, line):
    assert say(line) == "UP"


def test_queries_on_one_line_share_one_answer_and_paths_carry_over(say):
    assert say('TIME:WAIT 1;WAIT 500 ms;TIME?;*OPC?;:SYST:ERR:NEXT?;COUN?;:SYST:ECHO? "a;""b"') == (
        f'1.500000;1;{NO_ERROR};0;"a;""b"'
    )


@pytest.mark.parametrize("line", ["", "   ", "# SET 1T,OCCUPIED", "*CLS", "SET 1T,CLEAR"])
def test_only_queries_answer(say, line):
    assert say(line) is None
    assert say("SYST:ERR?") == NO_ERROR


@pytest.mark.parametrize(
    ("line", "number", "cause"),
    [
        ("SET 1T,OCCUPIED;STATT? XR", -113, "did you mean STAT?"),
        ("SET 1T,OCCUPIED\x00", -101, "Invalid character"),
        ('SET "1T', -151, "not closed"),
        ('SET "1T" OCCUPIED', -102, "comma is missing"),
        ("SET 1T", -109, "part, state"),
        ("SET 1T,", -109, "nothing beside"),
        ("SET 1T,OCCUPIED,2", -108, "part, state"),
        ("SET 1T,OCUPIED", -224, "did you mean OCCUPIED"),
        ("SET XR,DOWN", -224, "cannot be set"),
        ("STAT? XKTR", -224, "did you mean XKTER"),
        ("STAT? R1", -224, "no state"),
        ("TIME:WAIT soon", -104, "not a number"),
        ("TIME:WAIT nan", -104, "not a number"),
        ("TIME:WAIT -1", -222, "negative"),
        ("TIME:WAIT 5 V", -224, "wrong unit"),
        ("PAR 1T,ballast,0", -222, "the range is"),
        ("PAR 1T,balast,2", -224, "did you mean ballast"),
        ("PAR 1T,length,2", -224, "only be set in the rack file"),
        ("PAR XR,drop_away,1 A", -222, "above pick_up"),
        ("TRAIN:RUN 2,EAST,125,200", -224, "unknown track"),
        ("TRAIN:RUN 1,NORTH,125,200", -224, "EAST, WEST"),
        ("TRAIN:RUN 1,EAST,0,200", -222, "the range is"),
        pytest.param("SET 1T,OCCUPIED" + " " * 65_536, -363, "64 KB", id="too long"),
    ],
)
def test_a_bad_line_leaves_one_error_and_an_unchanged_rack(say, line, number, cause):
    assert say(line) is None
    error = say("SYST:ERR?")
    assert error.startswith(f"{number},")
    assert cause in error
    assert say("SYST:ERR?;:TIME?;TIME:WAIT 2;STAT? 1T;STAT? XR") == f"{NO_ERROR};0.000000;CLEAR;UP"


def test_the_status_registers_follow_ieee_488_2(say):
    say("NONSENSE")
    say("TIME:WAIT -1")
    assert say("*STB?") == "4"
    assert say("*ESE 32;*SRE 32;*STB?;*ESE?;*SRE?") == "100;32;32"
    assert say("*ESR?;*ESR?;*OPC;*WAI;*ESR?") == "48;0;1"
    assert say("*RST;SYST:ERR:COUN?;*CLS;*STB?") == "2;0"


def test_a_full_error_queue_keeps_the_oldest_and_says_so(say):
    for number in range(100):
        say(f"BAD{number}")
    errors = list(iter(lambda: say("SYST:ERR?"), NO_ERROR))
    assert "BAD0" in errors[0]
    assert errors[-1] == '-350,"Queue overflow"'


def test_settings_take_units_and_a_decimal_comma(say):
    assert say('PAR "1T","ballast",2,5; PAR? "1T","BALLAST"; PAR XR,operate,0,2 s; PAR? XR,operate') == "2.5;0.2"
    assert say("FAULT:INJ RES,R1,0,5; LIST?") == "\"RESISTANCE,'R1',0.5\""


def test_each_client_fetches_each_event_once(session, say):
    other = Session(session.instrument).execute_now
    assert say("SET 2T,OCCUPIED; TIME:WAIT 1.25; SET 2T,CLEAR; EVEN:FETC? 2T") == "0.000000,OCCUPIED,1.250000,CLEAR"
    assert say("EVEN:FETC? 2T") == ""
    assert other("EVEN:FETC? 2T; *RST; SET 2T,OCCUPIED") == "0.000000,OCCUPIED,1.250000,CLEAR"
    assert say("EVEN:FETC? 2T") == "0.000000,OCCUPIED"
    assert other("EVEN:CLE 2T; FETC? 2T") == ""


def test_an_hour_of_events_is_kept_and_an_overflow_is_reported():
    say = virtual_session(load_rack("codes")).execute_now
    times = [float(time) for time in say("TIME:WAIT 7200; EVEN:FETC? CT220").split(",")[::2]]
    assert times[0] <= 3600
    assert len(times) < 2 * 220 * 120
    assert f"overflow: the oldest {2 * 220 * 120 - len(times)} changes" in say("SYST:ERR?")


def test_the_clock_ends_with_an_error():
    say = virtual_session(load_rack("stick")).execute_now
    assert say("TIME:WAIT 31622400;" * 20 + "SET START,PRESSED;SYST:ERR?").startswith("-222")


def test_one_line_cannot_ask_for_unbounded_answers(say):
    assert len(say(";".join([":FAULT:CAT?"] * 2000))) < 5_000_000
    assert say("SYST:ERR?").startswith("-430")


SCRIPT = '# café\nPAR "1T","ballast",2.5\nSET "1T",OCCUPIED\nTIME:WAIT 0.5\nMEAS:CURR? "XR 12-11"\nSTAT? "XR"\n'
SAVED = {
    "bom": codecs.BOM_UTF8 + SCRIPT.encode(),
    "utf-16": SCRIPT.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be without a mark": SCRIPT.encode("utf-16-be"),
    "word processor": SCRIPT.replace('"XR 12-11"', "“XR\u00a012–11”").encode("cp1252"),
    "lower case": SCRIPT.lower().encode(),
    "decimal commas and units": SCRIPT.replace("2.5", "2,5Ω").replace("0.5", "500 ms").rstrip().encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_scripts_as_people_save_them(tmp_path, form):
    (tmp_path / "script").write_bytes(SAVED[form])
    clean = run_rack("sim", "aki", stdin=SCRIPT.encode())
    assert clean.stdout.endswith("\nDOWN\n")
    for done in (run_rack("sim", "aki", tmp_path / "script"), run_rack("sim", "aki", stdin=SAVED[form])):
        assert (done.returncode, done.stdout, done.stderr) == (0, clean.stdout, "")


def test_a_script_that_leaves_an_error_fails_and_one_that_reads_it_does_not():
    done = run_rack("sim", "aki", stdin=b"TIME?\nBOGUS\nTIME?\n")
    assert (done.returncode, done.stdout) == (1, "0.000000\n0.000000\n")
    assert done.stderr.startswith('stdin:2: -113,"Undefined header')
    assert run_rack("sim", "aki", stdin=b"BOGUS\nSYST:ERR?\n").returncode == 0


@pytest.mark.parametrize(
    ("line", "advice"),
    [(b"help", "SYSTem:HELP? lists the commands"), (b"STATE SR", "did you mean STATE? (a query)")],
)
def test_an_unknown_header_shows_the_way_on(line, advice):
    assert advice in run_rack("sim", "stick", stdin=line).stderr
