"""The coils and the cab. Times and margins are those of Regeling indienststelling spoorvoertuigen, annex 1."""

import pytest

from rack.client import CommandError
from rack.files.problems import FileError
from tests.support.cabs import coded, coded_rack, time_of, words
from tests.support.racks import changes, rack_of

LONG = 20_000


def running(rate, kmh=140, driver="USER", **options):
    rack = coded_rack((LONG, rate), **options)
    rack.drive_train("EAST", kmh=kmh, driver=driver)
    rack.wait(4)
    return rack


def starts(rack, bell, since=0.0):
    return [event.time for event in rack.events(f"CAB/{bell}", since=since) if event.state == "RINGING"]


def stand(rack):
    rack.set("CAB/BRAKE", "PRESSED")
    rack.wait(60)
    assert rack.cab().kmh == 0


# The coils


@pytest.mark.parametrize(
    ("hertz", "amps", "code"),
    [(75, 6.5, 180), (75, 25, 180), (72, 10, 180), (78, 10, 180), (75, 3.5, None), (50, 250, None), (100, 10, None)],
)
def test_only_enough_current_of_75_hz_is_code(hertz, amps, code):
    assert running(180, hertz=hertz, amps=amps).cab().code == code


def test_the_coils_read_what_ohms_law_gives_and_steady_current_is_no_code():
    rack = running(180, kmh=30)
    rack.inject("WELD", "CT1 54-55")
    rack.wait(2.5)
    assert rack.cab().amps == pytest.approx(100 / (9.93 + 0.06 + 0.018), abs=0.01)
    assert rack.cab().code is None


def test_a_train_that_runs_away_from_the_feed_gets_no_code():
    rack = coded_rack((LONG, 120))
    rack.drive_train("WEST", kmh=30)
    rack.wait(10)
    assert (rack.cab().code, rack.cab().limit) == (None, 40)
    rack.send("TRAIN:REVERSE 1; :TIME:WAIT 0.1; :TRAIN:STOP 1")
    rack.wait(5)
    assert rack.cab().code is None  # its other end is still outside


@pytest.mark.parametrize(
    "paths",
    [["S1.1, AC.2"], ["S1.1, AC.2", "S1.2, AC.2", "S1.3, S1.4"]],
    ids=["in one rail", "the same way in both"],
)
def test_coded_current_that_does_not_return_through_the_other_rail_is_no_code(paths):
    parts = ["AC: {type: mains, volts: 200, hertz: 75, ohms: 10}"]
    rack = running(0, kmh=30, parts=parts, paths=["AC.1, CT1 64-65, S1.3", *paths])
    rack.wait(5)
    assert rack.cab().code is None
    assert max(rack.wait(0.2) or float(rack.send("MEAS:CURR:AC? AC")) for _ in range(3)) > 19


def test_a_loop_cable_gives_code_over_its_own_section():
    parts = ["L: {type: loop_cable, section: S2}", "AC: {type: mains, volts: 80, hertz: 75, ohms: 10}"]
    rack = coded_rack((100, 0), (100, 0), (100, 0), parts=parts, paths=["AC.1, CT1 64-65, L, AC.2"])
    rack.drive_train("EAST", kmh=36, driver="ASLEEP")
    rack.wait(25)
    assert 9.8 + 1.5 <= time_of(rack, "120") <= 9.8 + 2
    assert 19.8 + 1.3 <= time_of(rack, "NONE") <= 19.8 + 2.5


def test_the_dead_stretch_is_the_two_metres_before_a_joint():
    rack = coded_rack((100, 120), (100, 120))
    for transmitter in ("CT1", "CT2"):
        rack.inject("WELD", f"{transmitter} 54-55")
    rack.drive_train("EAST", kmh=36, driver="ASLEEP")
    found = [rack.wait(step) or rack.cab().amps > 9 for step in (9.799, 0.002, 0.198, 0.002)]
    assert found == [True, False, False, True]


@pytest.mark.parametrize("ahead", [300, 9000], ids=["in the same cell", "further on"])
def test_a_vehicle_ahead_in_the_section_takes_the_code(ahead):
    rack = coded_rack((LONG, 120))
    rack.run_train("EAST", kmh=360, metres=20)
    rack.wait(ahead / 100)
    rack.send("TRAIN:STOP 1")
    rack.adjust("S1", "rails", 1)
    rack.drive_train("EAST", kmh=30)
    rack.wait(10)
    assert rack.cab().code is None
    rack.send("TRAIN:REMOVE 1,1")
    rack.wait(3)
    assert rack.cab().code == 120


@pytest.mark.parametrize("rate", [96, 120, 180, 220])
def test_a_gap_of_1_4_s_does_not_disturb_the_cab(rate):
    rack = running(rate, kmh=60)
    for _ in range(8):
        rack.send("SET ON1,OFF; TIME:WAIT 1.4; SET ON1,ON; TIME:WAIT 3.07")
    assert words(rack) == ["STANDBY", str(rate), "CONST"]
    assert len(starts(rack, "GONG")) == 1


# Lamps, bells and the brake


@pytest.mark.parametrize(
    ("rate", "top", "limit", "lamp"),
    [
        (96, 160, 140, "GREEN"),
        (120, 140, 130, "YELLOW13"),
        (120, 130, 130, "GREEN"),
        (147, 140, 80, "YELLOW8"),
        (180, 140, 80, "YELLOW8"),
        (220, 140, 60, "YELLOW6"),
        (270, 140, 40, "YELLOW"),
        (0, 140, 40, "YELLOW"),
    ],
)
def test_each_code_has_its_speed_and_lamp(rate, top, limit, lamp):
    rack = running(rate, top, "ATTENTIVE")
    rack.wait(60)
    assert rack.cab()[2:4] == (limit, limit)
    assert rack.cab().indications == {lamp}
    assert rack.state(f"CAB/{lamp}") == "LIT"
    assert "INTERVENTION" not in words(rack)


@pytest.mark.parametrize("phase", [0, 0.1, 0.2, 0.3, 0.4, 0.5])
def test_a_sleeping_driver_is_braked_within_4_8_s_of_losing_the_code(phase):
    rack = running(96, driver="ASLEEP")
    rack.wait(phase)
    lost = rack.time
    rack.set("ON1", "OFF")
    rack.wait(5)
    (gong,), (rembel,), brake = starts(rack, "GONG", lost), starts(rack, "REMBEL"), time_of(rack, "INTERVENTION")
    assert 4.35 <= brake - lost <= 4.8
    assert changes(rack, "CAB/YELLOW") == [(pytest.approx(gong, abs=0.3), "LIT")]
    assert 0.3 <= rembel - gong <= 0.7
    assert brake - rembel >= 1.7
    assert rack.cab().indications == {"YELLOW", "RED"}


def test_an_intervention_is_released_only_at_a_standstill():
    rack = running(0, kmh=72)
    brake = rack.wait_until("CAB/RED", "LIT", within=5)
    rack.set("CAB/POWER", "PRESSED")
    rack.press("CAB/RELEASE")
    rack.wait(30)
    assert rack.cab()[0::3][:2] == ("INTERVENTION", 0)
    assert rack.cab().position == pytest.approx(20 * brake + 20**2 / 2 / 1.0, abs=0.01)
    rack.press("CAB/RELEASE")
    rack.wait(9.5)
    assert (rack.state("CAB"), rack.state("CAB/RED")) == ("CONST", "DARK")
    assert rack.cab().kmh == pytest.approx(10 * 0.5 * 3.6, abs=0.01)


@pytest.mark.parametrize("rate", [120, 147, 220])
def test_a_lower_code_after_a_gap_brakes_within_8_3_s(rate):
    rack = running(96)
    rack.send(f"SET ON1,OFF; PAR CT1,rate,{rate}; TIME:WAIT 1.4; SET ON1,ON; TIME:WAIT 7")
    assert words(rack)[3:] == [str(rate), "REM", "INTERVENTION"]
    assert starts(rack, "REMBEL")[0] + 1.7 <= time_of(rack, "INTERVENTION") <= 4 + 8.3


@pytest.mark.parametrize(("stock", "margin"), [("multiple_unit", 5), ("locomotive", 3)])
def test_overspeed_under_a_steady_code(stock, margin):
    rack = running(220, driver="ATTENTIVE", cab=f"stock: {stock}")
    rack.wait(60)
    rack.set_driver("USER")
    rack.set_control("POWER", "PRESSED")
    rack.wait(10)
    (rembel,) = starts(rack, "REMBEL")
    assert rembel == pytest.approx(64 + margin / 3.6 / 0.5, abs=1e-4)
    assert 1.7 <= time_of(rack, "INTERVENTION") - rembel <= 5


@pytest.mark.parametrize(("stock", "margin"), [("multiple_unit", 5), ("locomotive", 12)])
def test_braking_silences_the_rembel_and_ends_with_the_losbel(stock, margin):
    rack = running(96, cab=f"stock: {stock}")
    rack.adjust("CT1", "rate", 180)
    rack.wait_until("CAB/REMBEL", "RINGING", within=5)
    rack.wait(1.6)
    rack.set_control("BRAKE", "PRESSED")
    slow_enough = rack.time + (140 - 80 - margin) / 3.6 / 0.7
    assert rack.cab().indications == {"YELLOW8", "WHITE"}
    rack.wait(30)
    assert [time - slow_enough for time, _ in changes(rack, "CAB/LOSBEL")] == pytest.approx(
        [0, 0.3, 0.6, 0.9, 1.2, 1.5], abs=1e-4
    )
    assert words(rack)[-2:] == ["REM", "CONST"]


def test_the_release_margin_lasts_20_s():
    rack = running(96, kmh=90, cab="stock: locomotive")
    rack.adjust("CT1", "rate", 180)
    rack.wait(30)
    assert starts(rack, "REMBEL") == [pytest.approx(time_of(rack, "REM") + 20)]


def test_letting_go_of_the_brake_too_soon_brings_the_intervention():
    rack = running(96)
    rack.set("ON1", "OFF")
    rack.press("CAB/BRAKE", 15)
    assert rack.cab().state == "REM"
    rack.wait_until("CAB/RED", "LIT", within=2)


# Switching off and on


@pytest.mark.parametrize("duty", [0.2, 0.5, 0.8])
@pytest.mark.parametrize("rate", [72, 78])
def test_code_75_switches_off_after_6_s(rate, duty):
    rack = running(96, driver="ASLEEP")
    rack.send(f"PAR CT1,rate,{rate}; PAR CT1,duty,{duty}; TIME:WAIT 12; SET ON1,OFF; TIME:WAIT 20")
    off = time_of(rack, "BD")
    assert 5 <= off - 4 <= 7
    assert [time - off for time in starts(rack, "GONG", 4)] == pytest.approx([0, 0.8, 1.6, 2.4, 3.2])
    assert (rack.cab().kmh, rack.cab().limit, rack.cab().indications) == (140, None, {"BLUE"})


def test_code_75_that_is_short_or_broken_does_not_switch_off():
    rack = running(96)
    rack.adjust("CT1", "rate", 75)
    for _ in range(4):
        rack.send("TIME:WAIT 4.9; SET ON1,OFF; TIME:WAIT 1; SET ON1,ON")
    assert "BD" not in words(rack)
    assert rack.cab()[:3] == ("INTERVENTION", 75, 40)


@pytest.mark.parametrize(
    ("pressed", "state"), [(-6.1, "INTERVENTION"), (-4, "CONST"), (0, "CONST"), (4, "CONST"), (6.1, "INTERVENTION")]
)
def test_switching_on_needs_the_attention_button_within_5_s_of_the_code(pressed, state):
    rack = coded_rack((500, 0), (LONG, 96), cab="entry: off")
    rack.drive_train("EAST", kmh=90, driver="USER")
    rack.wait(20 + pressed)
    assert rack.state("CAB/BLUE") == ("LIT" if pressed < 6 else "DARK")
    rack.press("CAB/ATTENTION", 0.2)
    assert rack.state("CAB/BLUE") == "DARK"
    rack.wait(12)
    assert rack.state("CAB") == state


def test_an_attentive_driver_runs_out_of_the_atb_and_into_it_again():
    rack = coded_rack((500, 120), (500, 75), (1000, 0), (LONG, 120))
    rack.drive_train("EAST")
    rack.wait(80)
    assert words(rack) == ["STANDBY", "120", "CONST", "75", "BD", "NONE", "120", "CONST"]
    assert rack.cab().kmh == 130


def test_at_a_standstill_the_buttons_switch_off_and_on_after_2_s():
    rack = running(180, kmh=40)
    stand(rack)
    rack.press("CAB/BD", 3)
    assert rack.state("CAB") == "CONST"  # there is code
    rack.send("SET ON1,OFF; TIME:WAIT 3")
    for button, hold, state in (
        ("BD", 1.9, "CONST"),
        ("BD", 2.1, "BD"),
        ("ATTENTION", 1.9, "BD"),
        ("ATTENTION", 2.1, "CONST"),
        ("BD", 2.1, "BD"),
    ):
        rack.press(f"CAB/{button}", hold)
        rack.wait(0.1)
        assert rack.state("CAB") == state
    rack.set("ON1", "ON")
    rack.wait_until("CAB", "CONST", within=2)


# The acknowledge button of the course book, chapter 6


def test_without_the_option_a_sleeping_driver_rolls_on_at_40():
    rack = running(0, kmh=40, driver="ASLEEP")
    rack.wait(120)
    assert rack.cab().kmh == 40


def test_an_attentive_driver_acknowledges_every_20_s():
    rack = running(0, kmh=40, driver="ATTENTIVE", cab="acknowledge: yes")
    rack.wait(70)
    assert starts(rack, "BUZZER") == pytest.approx([5, 26, 47, 68], abs=1.6)
    assert rack.cab().kmh == 40


@pytest.mark.parametrize(
    "misuse",
    ["", "SET CAB/ACKNOWLEDGE,PRESSED", "SET CAB/ACKNOWLEDGE,PRESSED; TIME:WAIT 1; SET CAB/ACKNOWLEDGE,RELEASED"],
    ids=["never", "held", "too early"],
)
def test_the_button_cannot_be_cheated(misuse):
    rack = running(0, kmh=40, cab="acknowledge: yes")
    rack.wait_until("CAB/BUZZER", "RINGING", within=2)
    rack.press("CAB/ACKNOWLEDGE")
    let_go = rack.time
    rack.wait(15)
    rack.send(misuse)
    rack.wait(15)
    assert starts(rack, "BUZZER")[1] == pytest.approx(let_go + 20, abs=0.01)
    assert rack.state("CAB") == "INTERVENTION"


def test_code_needs_no_acknowledging():
    rack = running(220, kmh=60, driver="ASLEEP", cab="acknowledge: yes")
    rack.assert_stays("CAB/BUZZER", "SILENT", seconds=60)


# The part in the rack


def test_the_part_shows_and_works_the_chosen_train():
    rack = coded_rack((1000, 220), (LONG, 180))
    assert (rack.state("CAB"), rack.send("CAB:SHOW? 1")) == ("NONE", "0")
    for _ in range(2):
        rack.drive_train("EAST", kmh=90)
        rack.wait(40)
    assert (rack.send("CAB:SHOW? 1"), rack.state("CAB/YELLOW6"), rack.cab(1).code) == ("2", "LIT", 180)
    rack.show_cab(1)
    assert (rack.state("CAB/YELLOW6"), rack.state("CAB/YELLOW8")) == ("DARK", "LIT")
    rack.set("CAB/BRAKE", "PRESSED")
    rack.wait(5)
    assert ("WHITE" in rack.cab(1).indications, rack.cab(2).kmh) == (True, 60)
    rack.send("TRAIN:REMOVE 1,1")
    assert (rack.send("CAB:SHOW? 1"), rack.state("CAB/WHITE")) == ("2", "LIT")
    rack.send("TRAIN:REMOVE 1")
    assert (rack.state("CAB"), rack.state("CAB/YELLOW6")) == ("NONE", "DARK")


def test_a_broken_lamp_or_button_is_an_ordinary_fault():
    rack = running(96)
    rack.inject("OPEN", "CAB/GREEN")
    rack.inject("OPEN", "CAB/BRAKE 12-13")
    rack.press("CAB/BRAKE", 5)
    assert (rack.state("CAB/GREEN"), rack.cab().indications, rack.cab().kmh) == ("DARK", {"GREEN"}, 140)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("CAB:STATE? 1", "track 1 has no train with a cab"),
        ("TRAIN:RUN 1,EAST,9,9; :CAB:CODE? 1,1", "train 1 has no cab"),
        ("CAB:CODE? 1,7", "track 1 has no train 7"),
        ("CAB:SHOW 1", "track 1 has no part of type cab"),
        ("TRAIN:DRIVE 1,EAST,130,200,DRUNK", "DRUNK"),
        ("TRAIN:SERVICE 1,EAST,130,200,0", "out of range"),
        ("CAB:SET 1,HORN,PRESSED", "HORN"),
    ],
)
def test_a_bad_command_names_its_cause(line, cause):
    with pytest.raises(CommandError, match=cause):
        coded_rack((LONG, 0), cab=None).send(line)


@pytest.mark.parametrize(
    ("uses", "cause"),
    [
        ("{unit: cab, track: 2}", "unknown track"),
        ("{unit: cab, track: 1}, {unit: cab, track: 1, name: B}", "already has"),
    ],
)
def test_a_cab_needs_a_track_of_its_own(uses, cause):
    with pytest.raises(FileError, match=rf"\.yaml:\d+: .*{cause}"):
        rack_of(coded((LONG, 0), cab=None) + f"include: [units/cab]\nuse: [{uses}]\n")


def test_no_sound_hangs_on_while_a_train_leaves_the_track():
    rack = coded_rack((1000, 220))
    rack.send("TRAIN:DRIVE 1,EAST,60,400,ASLEEP,100")
    to_gong = rack.wait_until("CAB/GONG", "RINGING", within=5)
    rack.reset()
    rack.send(f"TRAIN:DRIVE 1,EAST,60,400,ASLEEP,{1000 - (to_gong + 0.17) * 60 / 3.6:.2f}")
    rack.wait(10)
    assert [event.state for event in rack.events("CAB/GONG")] == ["RINGING", "SILENT"]
