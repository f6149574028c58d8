"""What the page's server tells of a line, and what it keeps from a trainee."""

import asyncio
import json
import re
from itertools import pairwise

import pytest

from rack.commands.standard import STANDARD
from rack.daemon.pacer import Pacer
from rack.drawing.sheets import Sheets
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from rack.quantities import SECOND
from rack.railway.design import PART_TYPES
from rack.railway.service import Working, drive_train
from rack.trainer.sight import seen_on_site
from rack.web.describe import describe
from rack.web.feed import Feed
from rack.web.ride import Ride
from tests.support.browser import STATIC

LINE = "format: 1\nlines: {1: {variant: atb, code: 120, blocks: [20 x 1500]}}\n"


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    path = tmp_path_factory.mktemp("line") / "own.yaml"
    path.write_text(LINE)
    return load_rack(path)


def frames(design, seen, *steps):
    """The first frame of a paused rack with a train, and one after each step and three more seconds."""

    async def play():
        pacer = Pacer(design, STANDARD, None)
        pacer.set_rate(0)
        rack, feed, sent = pacer.simulation, Feed(lambda: pacer, seen), asyncio.Queue()
        drive_train(rack.track("1"), rack, Working(1, 130, 200), "ASLEEP")
        task = asyncio.create_task(feed.run(lambda message: sent.put(json.dumps(message))))
        found = [await sent.get()]
        for step in steps:
            step(feed)
            pacer.advance(rack.now + 3 * SECOND)
            feed.hurry()
            found.append(await sent.get())
        task.cancel()
        return [json.loads(each)["frame"] for each in found]

    return asyncio.run(play())


def test_frames_keep_to_the_relays_on_show(design):
    _, every, few, more = frames(
        design,
        lambda part: part.state,
        lambda _: None,
        lambda feed: feed.keep_to(["101/ct120", "nothing"]),
        lambda feed: feed.keep_to(["A101TR"]),
    )
    assert len([name for name in every["states"] if "/CT" in name]) >= 20
    assert [name for name in few["states"] if "/CT" in name] == ["101/CT120"]
    assert not [name for name in more["states"] if "/CT" in name]
    assert len(json.dumps(more)) < 1000


def test_a_relay_that_changed_unseen_is_told_when_it_comes_on_show(design):
    first, unseen, shown = frames(
        design, lambda part: part.state, lambda feed: feed.keep_to([]), lambda feed: feed.keep_to(["A101TR"])
    )
    assert [frame["states"].get("A101TR") for frame in (first, unseen, shown)] == ["UP", None, "DOWN"]


def test_the_scope_gets_each_pulse_once(design):
    def ride(feed):
        feed.ride = Ride("1", None)

    cabs = [frame["cab"] for frame in frames(design, lambda part: part.state, ride, *[lambda _: None] * 3)[1:]]
    assert [cab["is_new"] for cab in cabs] == [True, False, False, False]
    assert (cabs[-1]["code"], cabs[-1]["limit"]) == (120, 130)
    steps = [step for cab in cabs for step in cab["steps"]]
    rises = [time for (_, before), (time, amps) in pairwise(steps) if before <= 3 and amps >= 6.5]
    assert len(rises) > 15
    assert [later - rises[0] for later in rises] == pytest.approx([n * 60 / 120 for n in range(len(rises))], abs=0.01)


def test_from_the_lineside_one_sees_no_driver_code_or_current(design):
    *_, frame = frames(design, seen_on_site, lambda _: None, lambda _: None)
    assert set(frame) == {"time", "rate", "has_bench", "is_full", "states", "events", "trains"}
    assert set(frame["trains"]["1"][0]) == {"number", "west", "length", "heading", "velocity"}


def test_signals_stand_where_the_file_puts_them():
    design = load_rack(shipped("racks")["atb-single-track"])
    described = describe(design, Sheets(design.netlist), has_bench=False)
    (track,) = described["tracks"]
    places = {signal["name"]: signal["position"] for signal in track["signals"]}
    assert [places[name] for name in ("101", "103", "105")] == [places[name] for name in ("102", "104", "106")]
    assert places["103"] == next(each["start"] for each in track["sections"] if each["name"] == "103AT")
    assert track["cab"] == "CAB"


def test_every_part_type_and_state_has_its_words():
    known = set(re.findall(r'^  "(.+?)":', (STATIC / "words.js").read_text(encoding="utf-8"), re.MULTILINE))
    states = {state for kind in PART_TYPES.values() for state in kind.STATES if not state.isdigit()}
    wanted = {f"type.{name}" for name in PART_TYPES} | {f"{key}.{state}" for state in states for key in ("state", "is")}
    assert wanted - known == set()
