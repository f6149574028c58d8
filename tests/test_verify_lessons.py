"""The sweep finds the manuals' lessons with nothing but each rack's shipped requirements and scenarios."""

import json

import pytest
import yaml

from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from tests.support.racks import run_rack

WHITE = "never white with a train on the road"
OUTSIDE = ("post", "bells", "flasher", "time relay")


def verify(rack, *options):
    done = run_rack("verify", rack, "--json", "--jobs", "1", *options)
    report = json.loads(done.stdout)
    assert done.returncode == bool(report["wrong_side"] or report["races"])
    return report


def faults(findings):
    return {each["fault"].replace("'", "") for each in findings}


def replayed(rack, findings, *parts):
    """For each finding, the states of these parts when `rack sim` has run its script."""
    query = ";".join(f'STATE? "{part}"' for part in parts)
    lines = [line for each in findings for line in ("*RST", *each["script"], query)]
    done = run_rack("sim", rack, stdin="\n".join(lines).encode())
    states = [tuple(line.split(";")) for line in done.stdout.splitlines()]
    assert (done.returncode, len(states)) == (0, len(findings))
    return states


@pytest.fixture(scope="module")
def expanded():
    return run_rack("expand", "aki").stdout


@pytest.fixture
def aki(expanded):
    return yaml.load(expanded, yaml.BaseLoader)


@pytest.fixture
def saved(tmp_path):
    def save(rack):
        (tmp_path / "rack.yaml").write_text(yaml.safe_dump(rack, sort_keys=False), encoding="utf-8")
        return tmp_path / "rack.yaml"

    return save


def test_a_cut_wire_hides_a_train_on_the_open_circuit_rail():
    found = verify("insulated-rail-open", "--faults", "open")["wrong_side"]
    assert {"OPEN,1T/FEED", "OPEN,1T/FEED 3-4", "OPEN,1T.1,1T/FEED.2"} <= faults(found)
    assert set(replayed("insulated-rail-open", found, "1T", "CLEAR")) == {("OCCUPIED", "LIT")}


def test_a_cut_wire_shows_as_a_train_on_the_closed_circuit_rail():
    report = verify("insulated-rail-closed", "--faults", "open")
    assert report["wrong_side"] == report["accepted"] == []
    assert {"OPEN,'1T/FEED'", "OPEN,'1T/FEED 3-4'", "OPEN,'1T/LEAD'"} <= set(report["right_side"])
    assert load_rack("insulated-rail-closed").requires == load_rack("insulated-rail-open").requires


def test_the_balance_circuit_as_the_book_has_it_needs_no_luck(aki, saved):
    report = verify(saved(aki), "--faults", "none")
    assert report["wrong_side"] == report["races"] == report["accepted"] == []


@pytest.mark.parametrize(("contact", "stick"), [("23-24", "WSR"), ("25-26", "ESR")])
def test_without_a_contact_of_2tsr_a_train_finds_the_crossing_open(aki, saved, contact, stick):
    paths = aki["circuits"]["balance circuit"]
    paths[:] = [path.replace(f" 2TSR {contact},", "") for path in paths]
    rack = saved(aki)
    found = [each for each in verify(rack, "--faults", "none")["wrong_side"] if each["requirement"] == WHITE]
    assert faults(found) == {"none"}
    assert replayed(rack, found, "2T", "XR", stick, "1/BELL") == [("OCCUPIED", "UP", "UP", "SILENT")]


@pytest.mark.parametrize(("stick", "far"), [("ESR", "3T"), ("WSR", "1T")])
def test_a_quick_direction_relay_can_take_a_leaving_engine_for_a_new_one(aki, saved, stick, far):
    aki["parts"][stick]["release"] = "0.1 s"
    rack = saved(aki)
    found = verify(rack, "--faults", "none")["races"]
    assert set(replayed(rack, found, "2T", far, stick, "1/BELL")) == {("CLEAR", "OCCUPIED", "DOWN", "RINGING")}


def test_a_short_in_the_cable_clears_a_signal_over_single_cut_line_wires_only():
    options = ("--faults", "short", "--points", "0", "--tolerance", "0")
    found = verify("block-single-cut", *options)["wrong_side"]
    found = [each for each in found if each["requirement"] == "101 covers its block"]
    assert found and all("HR/C" in fault for fault in faults(found))
    for signal, *sections in replayed("block-single-cut", found, "101", "101AT", "101BT", "101CT"):
        assert signal in ("GREEN", "YELLOW") and "OCCUPIED" in sections
    sound = verify("block-double-cut", *options)
    assert sound["wrong_side"] == []
    assert not [fault for fault in faults(sound["accepted"]) if "HR/C" in fault]
    assert [fault for fault in sound["right_side"] + sound["hidden"] if "HR/C" in fault]


def test_a_bad_joint_hides_a_train_with_equal_polarity_only(tmp_path):
    options = ("--faults", "short", "--points", "0", "--tolerance", "0")
    rack = tmp_path / "equal.yaml"
    rack.write_text(shipped("racks")["track-circuit-ac"].read_text().replace("polarity: -1", "polarity: 1"))
    found = [each for each in verify(rack, *options)["wrong_side"] if each["requirement"] == "2T detected"]
    assert faults(found) == {"SHORT,1T.3,2T.1", "SHORT,1T.4,2T.2"}
    assert set(replayed(rack, found, "2T", "2TR")) == {("OCCUPIED", "UP")}
    sound = verify("track-circuit-ac", *options)
    assert sound["wrong_side"] == sound["accepted"] == []
    assert {each["fault"] for each in found} <= set(sound["right_side"])


def test_one_earth_in_the_aki_is_harmless_and_two_bridge_a_contact(aki, saved):
    name = "3TR recovers as a train enters"
    aki["scenarios"] = {name: aki["scenarios"][name]}
    # Pairs grow as the square of the rack, so the posts are left unwired, and XR is what counts.
    aki["circuits"] = {key: paths for key, paths in aki["circuits"].items() if not key.startswith(OUTSIDE)}
    aki["requires"] = [each for each in aki["requires"] if each["name"] == WHITE]
    rack = saved(aki)
    report = verify(rack, "--faults", "earth", "--double", "--points", "0", "--tolerance", "0")
    assert {"EARTH,'BB12'", "EARTH,'XR.1'"} <= set(report["hidden"])
    assert all(" + " in fault for fault in faults(report["wrong_side"] + report["accepted"]))
    states = replayed(rack, report["wrong_side"], "2T", "XR", "1TPR")
    assert {each[:2] for each in states} == {("OCCUPIED", "UP")}
    assert ("OCCUPIED", "UP", "DOWN") in states  # the repeater has dropped, and the earths bridge its contact
