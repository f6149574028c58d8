"""The variants of Verstegen's automatic block, and his stories."""

import pytest

from rack.client import Rack
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from tests.support.atb_lines import broken_by, judged
from tests.support.blocks import aspects, line, line_text, put, states
from tests.support.racks import design_of

SYSTEMS = pytest.mark.parametrize(
    ("variant", "current"), [(variant, current) for variant in ("line-relays", "cascade") for current in ("dc", "ac")]
)


@pytest.mark.parametrize("name", [name for name in shipped("racks") if name.startswith("block-")])
def test_each_shipped_rack_meets_its_requirements_and_tries_them_all(name):
    report = judged(load_rack(name))
    assert (report.findings, report.never_arisen) == ([], [])


def test_a_long_cascade_of_slow_relays_meets_its_requirements():
    text = line_text("cascade", blocks="[1500]", track_relay="track-4-slow", longest_section=300)
    assert not broken_by(design_of(text), scenario="shunts on 1")


@SYSTEMS
@pytest.mark.parametrize("heads", ["semaphore", "searchlight"])
def test_every_section_of_a_block_holds_its_signal_and_the_overlap_holds_two(variant, current, heads):
    rack = line(variant, current=current, heads=heads)
    rack.send("WEATHER WET")
    for section, wanted in {
        "101BT": "YELLOW RED GREEN GREEN GREEN",
        "101CT": "YELLOW RED YELLOW GREEN GREEN",
        "103AT": "YELLOW RED YELLOW RED GREEN",
        "103BT": "GREEN GREEN YELLOW RED GREEN",
    }.items():
        put(rack, section, "OCCUPIED", 30)
        assert aspects(rack, "V101", 101, "V103", 103, 105) == wanted
        put(rack, section, "CLEAR", 30)
    assert aspects(rack, "V101", 101, "V103", 103, 105) == "GREEN GREEN GREEN GREEN GREEN"


@SYSTEMS
def test_only_a_cascade_drops_the_track_relays_behind_a_train(variant, current):
    rack = line(variant, current=current)
    put(rack, "101CT", "OCCUPIED")
    assert aspects(rack, "101ATR", "101BTR") == ("UP DOWN" if variant == "cascade" else "UP UP")


def test_without_an_overlap_the_block_ends_at_the_next_signal():
    rack = line(overlap=0)
    put(rack, "103AT", "OCCUPIED")
    assert aspects(rack, 101, 103) == "GREEN RED"


def test_arms_keep_the_books_times_on_sixteen_cells_and_are_not_clear_while_they_move():
    rack = line()
    put(rack, "103BT", "OCCUPIED")
    rack.set("103BT", "CLEAR")
    for signal, at_rest, most in (("103", "RED", 4), ("V103", "YELLOW", 8)):
        start = rack.wait_until(f"{signal}/ARM", "MOVING", within=5)
        rack.wait(2)
        assert rack.state(signal) == at_rest
        assert most - 1 < rack.wait_until(signal, "GREEN", within=10) - start < 1.1 * most


@pytest.mark.parametrize("length", [100, 1000, 2000])
def test_a_track_relay_is_set_to_75_milliamps_in_the_wet(length):
    rack = line("line-relays", sections=f"[500, {length}]", signals="{1: 500}", overlap=0, longest_section=2500)
    rack.send("WEATHER WET")
    assert abs(rack.current("1ATR")) == pytest.approx(0.075, rel=0.03)


def test_a_cut_dc_feed_shorts_the_rails_against_a_leak_over_the_joints():
    rack = line("cascade")
    rack.inject("SHORT", "101AT.3", "101BT.1")
    rack.inject("SHORT", "101AT.4", "101BT.2")
    rack.adjust("101AT/W", "ohms", 1)
    put(rack, "101CT", "OCCUPIED")
    assert rack.state("101BTR") == "DOWN"
    rack.inject("OPEN", "101CTR 15-14")
    rack.wait_until("101BTR", "UP", within=5)


def test_a_leak_over_the_joints_drives_an_ac_relay_the_wrong_way():
    rack = line("cascade", current="ac")
    put(rack, "101CT", "OCCUPIED")
    rack.inject("SHORT", "101AT.3", "101BT.1")
    rack.inject("SHORT", "101AT.4", "101BT.2")
    rack.assert_stays("101", "RED", seconds=20)
    assert rack.setting("101BTR", "effective") < -0.1


@pytest.mark.parametrize(("heads", "aspect"), [("semaphore", "RED"), ("searchlight", "DARK")])
def test_no_signal_is_clear_without_the_mains(heads, aspect):
    rack = line(current="ac", heads=heads)
    put(rack, "1/MAINS", "OFF")
    assert aspects(rack, 101, 103) == f"{aspect} {aspect}"


def test_closed_block_clears_before_a_train_and_saves_the_holding_current():
    rack = line(working="closed")
    assert (aspects(rack, 101, 103, 105), rack.current("103/ARM 5-6")) == ("RED RED RED", 0)
    put(rack, "101BT", "OCCUPIED")
    assert aspects(rack, 101, "V103", 103, 105) == "RED GREEN GREEN RED"
    put(rack, "103CT", "OCCUPIED")
    assert rack.state("103") == "RED"


@SYSTEMS
def test_the_signal_behind_an_arm_stuck_at_clear_covers_two_blocks(variant, current):
    rack = line(variant, current=current)
    rack.inject("STUCK", "103/ARM", "UP")
    put(rack, "103CT", "OCCUPIED")
    assert aspects(rack, 101, 103) == "RED GREEN"
    put(rack, "103CT", "CLEAR")
    assert rack.state("101") == "GREEN"
    rack.inject("WELD", "103/ARM 12-11")  # as in America, where the arm is trusted
    put(rack, "103CT", "OCCUPIED")
    assert aspects(rack, 101, 103) == "GREEN GREEN"


def test_a_failure_disturbs_the_block_in_rear_only_until_the_arm_is_down():
    rack = line()
    rack.inject("OPEN", "103HR")
    rack.wait(30)
    assert (states(rack, "101"), states(rack, "103")) == (["RED", "GREEN"], ["RED"])


@pytest.mark.parametrize("variant", ["line-relays", "cascade"])
def test_a_trolley_lifted_off_leaves_the_signal_free_only_through_the_line_relay_ahead(variant):
    for is_german, aspect in ((False, "GREEN"), (True, "RED")):
        rack = line(variant)
        if is_german:
            rack.inject("OPEN", "103HR 15-16")
        rack.run_train("EAST", kmh=30, metres=3)
        rack.wait(240)
        assert rack.state("101") == "RED"
        rack.send('TRAIN:REMOVE "1"')
        rack.wait(30)
        assert rack.state("101") == aspect


@pytest.mark.parametrize("variant", ["line-relays", "cascade"])
@pytest.mark.parametrize(
    ("relay", "thermal", "twitches"),
    [("track-4-slow", "no", True), ("track-4-slow", "yes", False), ("track-4-quick", "no", False)],
)
def test_a_short_fast_engine_makes_the_arm_twitch_unless_cured(variant, relay, thermal, twitches):
    rack = line(variant, track_relay=relay, thermal=thermal, blocks="[2500]")
    rack.run_train("EAST", kmh=100, metres=7)
    rack.wait(55)
    start = rack.time
    rack.wait(70)  # over the joints within the block
    assert ("MOVING" in states(rack, "101/ARM", start)) == twitches
    assert states(rack, "101") == ["RED"]


def test_a_long_train_does_not_make_it_twitch():
    rack = line(track_relay="track-4-slow")
    rack.run_train("EAST", kmh=100, metres=100)
    rack.wait(105)
    assert states(rack, "101/ARM") == ["MOVING", "DOWN"]


def test_the_arm_puts_its_thermal_relay_out_of_work():
    rack = line(thermal="yes")
    assert (aspects(rack, 101, "101TH"), rack.current("101TH")) == ("GREEN DOWN", 0)


@SYSTEMS
def test_a_broken_rail_puts_the_signal_to_danger(variant, current):
    rack = line(variant, current=current)
    rack.inject("OPEN", "101CT 1-3")
    rack.wait(30)
    assert aspects(rack, 101, 103) == "RED GREEN"


@SYSTEMS
def test_the_rear_of_a_parted_train_keeps_its_block(variant, current):
    rack = line(variant, current=current)
    rack.run_train("EAST", kmh=120)
    rack.wait(75)
    rack.send('TRAIN:UNCOUPLE "1",15')
    rack.wait(200)
    assert (states(rack, "101"), states(rack, "103")) == (["RED"], ["RED", "GREEN"])


def test_a_distant_without_the_track_contact_clears_behind_a_train():
    rack = line()
    put(rack, "101CT", "OCCUPIED")
    assert aspects(rack, "V103", 103) == "YELLOW GREEN"
    for contact in ("12-13", "15-16"):
        rack.inject("WELD", f"101CTPR {contact}")
    rack.inject("OPEN", "101CTPR 12-11")
    rack.wait_until("V103", "GREEN", within=20)


@pytest.mark.parametrize("longest", [1000, 400])
@pytest.mark.parametrize(("release", "disturbed"), [(None, False), (0.1, True)])
def test_a_polarised_distant_needs_a_slow_relay_to_leave_the_signal_in_rear_alone(longest, release, disturbed):
    rack = line("cascade", distants="polarised", longest_section=longest)
    relay = "101CTR" if longest == 1000 else "101DTR"
    put(rack, "103BT", "OCCUPIED", 30)
    assert aspects(rack, 101, relay, "V103") == "GREEN REVERSE YELLOW"
    if release:
        rack.adjust(relay, "release", release)
    start = rack.time
    put(rack, "103BT", "CLEAR", 30)
    assert aspects(rack, 101, relay, "V103") == "GREEN NORMAL GREEN"
    assert bool(states(rack, "101", start)) == disturbed


@pytest.mark.parametrize(
    "keys", [{}, {"heads": "searchlight"}, {"variant": "cascade", "distants": "polarised"}], ids=str
)
def test_a_short_block_gets_a_combined_main_and_distant_signal(keys):
    rack = line(**keys, blocks="[900, 900]")
    upper, lower = ("101/SA", "101/VSA") if "heads" in keys else ("101/ARM", "101/VARM")
    seen = [aspects(rack, 101, upper, lower)]
    for section in ("103BT", "101BT"):
        put(rack, section, "OCCUPIED", 30)
        seen.append(aspects(rack, 101, upper, lower))
    lights = ["GREEN GREEN GREEN", "YELLOW GREEN YELLOW", "RED RED YELLOW"]
    assert seen == (lights if "heads" in keys else ["GREEN UP UP", "YELLOW UP DOWN", "RED DOWN DOWN"])


def test_a_searchlight_has_its_prescribed_supply_and_a_failed_lamp_never_improves_it():
    rack = Rack.virtual("block-den-haag")
    assert rack.voltage("101/L.1", "101/L.2") == pytest.approx(10, abs=0.5)
    assert 1.15 < rack.current("101/SA") / rack.setting("101/SA", "pick_up") < 1.5
    for lamp, aspect in (("103/VL", "YELLOW"), ("103/L", "DARK")):
        rack.inject("OPEN", lamp)
        assert rack.state("103") == aspect


def test_three_aspects_follow_the_polarity_of_the_track():
    rack = Rack.virtual("block-three-aspect")
    put(rack, "105CT", "OCCUPIED")
    assert aspects(rack, 101, 103, 105) == "GREEN YELLOW RED"
    assert rack.voltage("101BT.1", "101BT.2") > 0.3 > -0.3 > rack.voltage("103BT.1", "103BT.2")
    start = rack.time
    put(rack, "105CT", "CLEAR")
    assert [states(rack, part, start) for part in ("101", "103", "103/SA")] == [[], ["GREEN"], ["RED", "GREEN"]]


def test_a_searchlight_stuck_at_red_is_still_warned_of():
    rack = Rack.virtual("block-three-aspect")
    rack.inject("STUCK", "105/SA", "RED")
    rack.wait(10)
    assert aspects(rack, 103, 105) == "YELLOW RED"


def test_the_half_automatic_signal_needs_its_lever_anew_for_each_train():
    rack = line(entry="half-automatic")
    for part, state, aspect in (
        ("101/LEVER", "ON", "GREEN"),
        ("101BT", "OCCUPIED", "RED"),
        ("101BT", "CLEAR", "RED"),
        ("101/LEVER", "OFF", "RED"),
        ("101BT", "OCCUPIED", "RED"),
        ("101/LEVER", "ON", "RED"),
        ("101BT", "CLEAR", "RED"),
        ("101/LEVER", "OFF", "RED"),
        ("101/LEVER", "ON", "GREEN"),
    ):
        put(rack, part, state)
        assert rack.state("101") == aspect


@pytest.mark.parametrize("variant", ["line-relays", "cascade", "track-polarity"])
def test_the_last_block_and_the_bell_wait_until_the_home_signal_covers_the_train(variant):
    rack = line(variant, exit="station", bell="last-block")
    put(rack, "105/LEVER", "ON")
    assert aspects(rack, 103, 105, "105/BELL") == "GREEN GREEN SILENT"
    rack.run_train("EAST")
    rack.wait(300)
    assert aspects(rack, 103, "105/BELL") == "RED RINGING"
    put(rack, "105/LEVER", "OFF")
    assert rack.state("103") != "RED"
    assert states(rack, "105/BELL") == ["RINGING", "SILENT"]
    rack.inject("OPEN", "105CR 23-24")  # without the stick, clearing the home signal throws back the one in rear
    put(rack, "105/LEVER", "ON")
    assert rack.state("103") == "RED"


def test_the_earlier_bell_rings_for_the_block_before_the_last():
    rack = line(exit="station", bell="earlier")
    for section, bell in (("101BT", "RINGING"), ("103BT", "SILENT")):
        put(rack, section, "OCCUPIED")
        assert rack.state("105/BELL") == bell
        put(rack, section, "CLEAR")


@pytest.mark.parametrize("current", ["dc", "ac"])
def test_a_crossing_warns_of_a_train_in_the_block(current):
    rack = line(current=current, crossings="[2500]", speed=120)
    rack.run_train("EAST", kmh=120)
    rack.wait(200)
    down, up = rack.events("X1/XR")
    assert 20 < 2500 / 120 * 3.6 - down.time < 25
    assert (up.state, states(rack, "101")) == ("UP", ["RED", "GREEN"])


@pytest.mark.parametrize(
    ("variant", "keys", "cause"),
    [
        ("cascade", {"crossings": "[2500]"}, "needs the variant line-relays"),
        ("line-relays", {"points": "[2500]"}, "no circuit for points"),
        ("line-relays", {"signals": "{104: {at: 3000, facing: west}}"}, "eastward only"),
        ("cascade", {"current": "ac", "distants": "polarised"}, "need direct current"),
        ("cascade", {"current": "ac", "track_relay": "track-4-quick"}, "is a DC relay"),
        ("cascade", {"heads": "searchlight", "thermal": "yes"}, "built into a semaphore"),
        ("cascade", {"overlap": 0, "exit": "station"}, "needs an overlap"),
        ("cascade", {"bell": "earlier"}, "hangs at a station"),
        ("cascade", {"blocks": "[1500]", "exit": "station", "bell": "earlier"}, "no block before the last"),
        ("cascade", {"blocks": "[900]", "working": "closed"}, "shares a post"),
        ("cascade", {"sections": "[900]", "signals": "{1: 0}", "working": "closed"}, "needs track before"),
        ("cascade", {"sections": "[900]", "signals": "{1: 0}", "exit": "station"}, "needs a block before"),
        ("track-polarity", {"current": "ac"}, "current"),
    ],
)
def test_what_a_variant_cannot_do_is_refused_with_the_cause(variant, keys, cause):
    with pytest.raises(FileError, match=rf"rack.yaml:\d+: .*{cause}"):
        design_of(line_text(variant, **keys))


def test_why_follows_a_signal_through_its_arm_to_the_train():
    rack = line()
    put(rack, "101BT", "OCCUPIED")
    answer = rack.send('WHY? "101"')
    assert "101/ARM is DOWN: cut off, 101HR 12-13 open" in answer
    assert "101BT is OCCUPIED" in answer


@pytest.mark.parametrize("name", ["block-berkum", "block-den-haag", "block-three-aspect", "block-closed"])
def test_a_driver_stops_before_an_occupied_block_and_goes_on_when_it_clears(name):
    rack = Rack.virtual(name)
    put(rack, "103BT", "OCCUPIED")
    rack.drive_train("EAST", kmh=130, metres=200)
    rack.wait(600)
    assert (rack.cab().kmh, states(rack, "103AT"), states(rack, "101BT")[0]) == (0, [], "OCCUPIED")
    put(rack, "103BT", "CLEAR", 120)
    assert "OCCUPIED" in states(rack, "103AT")
