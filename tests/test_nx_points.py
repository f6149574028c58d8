"""Point control, after chapter 7 of the NX '68 course book. Switches stand in for the relays that command and lock."""

import pytest

from rack.errors import RackError
from tests.support.racks import changes, rack_of

FAST = "type: relay, ohms: 400, pick_up: 16 mA, drop_away: 8 mA, operate: 30 ms, release: 20 ms"


def points_rack(*, coupled=False):
    """N and R are the two commands; WZKR keeps the last, as in 7.2.1. LOCK (or ALOCK and BLOCK) drops an LR."""
    ends = ("A", "B") if coupled else ("",)
    locks = "".join(f"  1{end}LR: {{type: relay, model: B}}\n  {end}LOCK: {{type: switch}}\n" for end in ends)
    feeds = "".join(f"    - B12, {end}LOCK 12-11, 1{end}LR, N12\n" for end in ends)
    return rack_of(f"""format: 1
include: [units/nx-supply, units/nx-points]
use: [{{unit: nx-supply}}, {{unit: nx-points-{"coupled" if coupled else "single"}, name: 1}}]
parts:
  N: {{type: switch}}
  R: {{type: switch}}
  1WZKR: {{{FAST}, initial: UP}}
  1RR: {{{FAST}, front: [37-38]}}
{locks}circuits:
  stand-ins:
    - BL28, R 12-13, 1RR, CL28
    - BL28, N 12-13, 1WZKR, CL28
    - BL28, 1RR 12-11, 1WZKR 12-13, 1WZKR.1
{feeds}""")


def ask(rack, side, seconds=8.0):
    rack.set(side[0], "ON")
    rack.wait(seconds)
    rack.set(side[0], "OFF")


def lay(rack, side):
    ask(rack, side)
    rack.wait(1)
    return rack.time


def detected(rack):
    return [side for side in ("NORMAL", "REVERSE") if rack.state(f"1{side[0]}WCPR") == "UP"]


def moves(rack, points="1", since=0.0):
    return [event.state for event in rack.events(points, since=since)]


def bridge(rack, *contacts):
    for contact in contacts:
        rack.inject("WELD", contact)


@pytest.fixture
def rack():
    return points_rack()


@pytest.fixture
def coupled():
    return points_rack(coupled=True)


@pytest.mark.parametrize(("old", "new"), [("NORMAL", "REVERSE"), ("REVERSE", "NORMAL")])
def test_the_order_of_a_throw(rack, old, new):
    start, o, n = lay(rack, old), old[0], new[0]
    assert detected(rack) == [old]
    lay(rack, new)
    rack.assert_order(
        *(f"1{n}WZR UP", "1LSR UP", f"1{n}WZPR UP", "1 MOVING", f"1{o}WPR DOWN"),
        *(f"1 {new}", f"1{n}WPR UP", "1LSR DOWN", f"1{n}WCPR UP"),
        since=start,
    )
    assert rack.events(f"1{o}WCPR", since=start)[0].time < rack.events("1", since=start)[0].time
    assert detected(rack) == [new]


def test_the_control_relays_overlap_but_their_repeaters_never_do(rack):
    ask(rack, "REVERSE")
    assert changes(rack, "1RWZR")[0][0] < changes(rack, "1NWZR")[0][0]
    assert changes(rack, "1NWZPR")[0][0] < changes(rack, "1RWZPR")[0][0]


def test_a_repeater_that_sticks_keeps_the_other_down(rack):
    rack.inject("STUCK", "1NWZPR", "UP")
    ask(rack, "REVERSE")
    assert (moves(rack, "1RWZPR"), moves(rack)) == ([], [])


def test_the_motor_takes_five_amperes_until_its_own_contact_cuts_it(rack):
    rack.set("R", "ON")
    rack.wait(1)
    assert rack.current("1/F") == pytest.approx(5, rel=0.02)
    rack.wait_until("1", "REVERSE", within=3)
    rack.wait(0.01)
    assert (rack.state("1LSR"), rack.current("1/F")) == ("UP", pytest.approx(0, abs=1e-6))


def test_the_detection_wires_change_polarity(rack):
    assert rack.voltage("1.12", "1.22") == pytest.approx(12, abs=0.1)
    lay(rack, "REVERSE")
    assert rack.voltage("1.12", "1.22") == pytest.approx(-12, abs=0.1)


def test_no_detection_while_the_motor_is_switched_on(rack):
    rack.inject("STUCK", "1LSR", "UP")
    rack.wait(1)
    assert (rack.state("1NWPR"), detected(rack)) == ("UP", [])


def test_obstructed_points_can_be_sent_back(rack):
    rack.send('POIN:OBST "1",REVERSE')
    ask(rack, "REVERSE", 30)
    assert (rack.state("1"), detected(rack)) == ("MOVING", [])
    assert rack.current("1/F") > 4
    ask(rack, "NORMAL")
    assert (moves(rack), detected(rack)) == (["MOVING", "NORMAL"], ["NORMAL"])


def test_without_the_lsr_contact_they_cannot_be_sent_back(rack):
    rack.inject("OPEN", "1LSR 32-33")
    ask(rack, "REVERSE", 1)
    ask(rack, "NORMAL", 1)
    rack.wait(8)
    assert moves(rack)[:2] == ["MOVING", "REVERSE"]


@pytest.mark.parametrize("remedy", ['POIN:OBST "1",NONE', "FAULT:CLEAR"])
def test_they_go_on_when_the_obstacle_is_gone(rack, remedy):
    rack.send('POIN:OBST "1",REVERSE')
    ask(rack, "REVERSE")
    assert rack.send('PAR? "1","obstructed"').strip('"') == "REVERSE"
    rack.send(remedy)
    rack.wait(3)
    assert detected(rack) == ["REVERSE"]


@pytest.mark.parametrize(("side", "other"), [("NORMAL", "REVERSE"), ("REVERSE", "NORMAL")])
def test_trailed_points_cannot_be_worked_until_they_are_cranked_back(rack, side, other):
    start = lay(rack, side)
    rack.send('POIN:TRA "1"')
    rack.wait(1)
    for fuse in ("NX/F12", "NX/FBL"):
        rack.set(fuse, "BLOWN")
        rack.wait(2)
        rack.set(fuse, "INTACT")
    for asked in (other, side):
        ask(rack, asked)
        assert (moves(rack, since=start), detected(rack)) == ([other], [])
    rack.send(f'POIN:CRAN "1",{side}')
    rack.wait(1)
    assert detected(rack) == [side]
    ask(rack, other)
    assert detected(rack) == [other]


@pytest.mark.parametrize("contact", ["1NWZPR 22-21", "1NWPR 32-33"])
def test_without_either_guard_trailed_points_can_be_worked(rack, contact):
    bridge(rack, contact)
    rack.send('POIN:TRA "1"')
    rack.wait(1)
    ask(rack, "REVERSE")
    ask(rack, "NORMAL")
    assert rack.state("1") == "NORMAL"


@pytest.mark.parametrize("side", ["NORMAL", "REVERSE"])
@pytest.mark.parametrize("supply", ["NX/FBL", "NX/FNL", "NX/FBL NX/FNL", "NX/F12", "NX/F136", "NX/F12 NX/FBL NX/F136"])
def test_nothing_moves_after_a_supply_failure(coupled, side, supply):
    start = lay(coupled, side)
    for seconds in (0.04, 0.12, 5):
        for state, wait in (("BLOWN", seconds), ("INTACT", 5)):
            for fuse in supply.split():
                coupled.set(fuse, state)
            coupled.wait(wait)
        assert moves(coupled, "1A", start) == moves(coupled, "1B", start) == []
        assert detected(coupled) == [side]


def test_without_the_rr_contact_they_run_reverse_after_a_28_volt_failure(rack):
    bridge(rack, "1RR 37-38")
    rack.set("NX/FBL", "BLOWN")
    rack.wait(1)
    rack.set("NX/FBL", "INTACT")
    rack.wait(5)
    assert rack.state("1") == "REVERSE"


def test_a_command_given_without_136_volts_does_not_move_them_once_they_are_locked(rack):
    rack.set("NX/F136", "BLOWN")
    rack.set("R", "ON")
    rack.wait(5)
    rack.set("LOCK", "ON")
    rack.wait(1)
    rack.set("NX/F136", "INTACT")
    rack.assert_stays("1", "NORMAL", seconds=10)


def test_they_stop_where_they_are_when_the_current_goes(rack):
    rack.set("R", "ON")
    rack.wait_until("1", "MOVING", within=1)
    rack.wait(0.9)
    rack.set("1/F", "BLOWN")
    rack.wait(20)
    assert rack.setting("1", "stroke") == pytest.approx(1 / 2.5, abs=0.03)
    rack.set("1/F", "INTACT")
    rack.wait_until("1", "REVERSE", within=3)
    assert rack.time - changes(rack, "1")[0][0] == pytest.approx(22.4, abs=0.1)


@pytest.mark.parametrize("lock", ["ALOCK", "BLOCK"])
@pytest.mark.parametrize("bridged", [(), ("12-13", "23-24"), ("15-16", "23-24")])
def test_either_of_the_books_lr_contacts_alone_keeps_locked_points_still(coupled, lock, bridged):
    coupled.set(lock, "ON")
    bridge(coupled, *(f"1{lock[0]}LR {contact}" for contact in bridged))
    coupled.wait(1)
    ask(coupled, "REVERSE")
    assert moves(coupled, "1A") == moves(coupled, "1B") == []


def test_without_the_lr_contacts_locked_points_move(rack):
    rack.set("LOCK", "ON")
    bridge(rack, "1LR 12-13", "1LR 15-16", "1LR 23-24")
    rack.wait(1)
    ask(rack, "REVERSE")
    assert rack.state("1") == "REVERSE"


@pytest.mark.parametrize("end", ["A", "B"])
def test_whenever_the_lock_falls_a_machine_either_stays_or_finishes_its_throw(coupled, end):
    outcomes = set()
    for delay in (*(start + step * 0.02 for start in (0, 2.5) for step in range(1, 25)), 2, 4):
        coupled.reset()
        coupled.set("R", "ON")
        coupled.wait(delay)
        coupled.set(f"{end}LOCK", "ON")
        coupled.wait(8)
        assert "MOVING" not in (coupled.state("1A"), coupled.state("1B"))
        assert all(time <= changes(coupled, f"1{end}LR")[0][0] + 0.002 for time, _ in changes(coupled, f"1{end}")[:1])
        outcomes.add(coupled.state(f"1{end}"))
        coupled.set(f"{end}LOCK", "OFF")
        coupled.wait(8)
        assert detected(coupled) == ["REVERSE"]
    assert outcomes == {"NORMAL", "REVERSE"}


@pytest.mark.parametrize("is_guarded", [True, False])
def test_the_second_machine_waits_for_a_train_that_came_while_the_first_was_obstructed(coupled, is_guarded):
    if not is_guarded:
        bridge(coupled, "1BLR 23-24")
    coupled.send('POIN:OBST "1A",REVERSE')
    ask(coupled, "REVERSE")
    coupled.set("BLOCK", "ON")
    coupled.send('POIN:OBST "1A",NONE')
    coupled.wait(10)
    assert (coupled.state("1A"), coupled.state("1B")) == ("REVERSE", "NORMAL" if is_guarded else "REVERSE")


def test_they_follow_a_second_command_however_soon_it_comes(coupled):
    for delay in (*(step * 0.03 for step in range(1, 20)), *(2.6 + step * 0.1 for step in range(36))):
        coupled.reset()
        ask(coupled, "REVERSE", delay)
        ask(coupled, "NORMAL")
        assert detected(coupled) == ["NORMAL"], delay


def test_coupled_motors_run_one_after_the_other(coupled):
    for side in ("REVERSE", "NORMAL"):
        start = coupled.time
        coupled.set(side[0], "ON")
        for _ in range(2):
            coupled.wait(2)
            assert coupled.current("1/F") == pytest.approx(5, rel=0.02)
            assert detected(coupled) == []
        ask(coupled, side)
        coupled.assert_order("1A MOVING", f"1A {side}", "1B MOVING", f"1B {side}", f"1{side[0]}WCPR UP", since=start)


@pytest.mark.parametrize("points", ["1A", "1B"])
@pytest.mark.parametrize("side", ["NORMAL", "REVERSE"])
def test_coupled_points_are_detected_only_together(coupled, points, side):
    lay(coupled, side)
    coupled.send(f'POIN:TRA "{points}"')
    coupled.wait(1)
    assert (coupled.state("1NWPR"), coupled.state("1RWPR"), coupled.state("NX/F12")) == ("DOWN", "DOWN", "INTACT")


def test_jammed_points_stay_and_go_when_freed(rack):
    rack.inject("STUCK", "1", "NORMAL")
    rack.set("R", "ON")
    rack.wait(8)
    assert (moves(rack), detected(rack)) == ([], [])
    rack.clear_faults()
    rack.wait(5)
    assert detected(rack) == ["REVERSE"]


def test_a_short_in_a_motor_blows_only_its_own_fuse(rack):
    rack.inject("SHORT", "1.3", "1.4")
    ask(rack, "REVERSE")
    assert (rack.state("1/F"), rack.state("NX/F136"), moves(rack)) == ("BLOWN", "INTACT", [])


def test_why_names_the_lock_that_keeps_them_still(rack):
    rack.set("LOCK", "ON")
    rack.wait(1)
    rack.set("R", "ON")
    rack.wait(1)
    assert "1LR" in rack.send('WHY? "1"')


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('POIN:TRA "1LSR"', "1LSR is of type relay, not points"),
        ('POIN:CRAN "1",LEFT', "LEFT"),
        ('FAULT:INJECT STUCK,"1",MOVING;:POIN:TRA "1"', "lies neither way"),
    ],
)
def test_bad_commands_name_the_cause(rack, line, cause):
    with pytest.raises(RackError, match=cause):
        rack.send(line)
