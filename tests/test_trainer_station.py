"""The walks that the trainer makes through a station, tried on the healthy rack."""

import pytest

from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from rack.trainer.plan import BETWEEN_MOVES, Plan
from rack.trainer.survey import Surveyor


@pytest.mark.parametrize("name", ["passing-loop", "waalwijk-entrance-exit"])
def test_each_walk_clears_a_signal_and_ends_at_rest_and_a_test_train_gets_through(name):
    plan = Plan(load_rack(name))
    session = virtual_session(plan.design)
    rack, station = session.simulation, plan.design.station
    parts = rack.circuit.parts

    def make(moves):
        for move in moves:
            rack.set(*move)
            rack.run_until(rack.now + BETWEEN_MOVES)
        rack.run_until(rack.now + plan.settle)

    walks = [walk for walk in plan.walks if walk.is_remembered]
    assert len(walks) == 3
    for walk in walks:
        route_is_set = len(walk.stops[1])
        make(walk.moves[:route_is_set])
        assert [parts[signal].state for signal in station.signals].count("YELLOW") == 1
        make(walk.moves[route_is_set:])
        assert {parts[signal].state for signal in station.signals} == {"RED"}
        for points in (name for group in station.groups.values() for name in group.members):
            assert (parts[points].state, parts[f"{points}LR"].state) == ("NORMAL", "UP")
    passage = plan.passages[0]
    make(passage.prelude)
    session.execute_now(f"{passage.command(has_driver=True)};:TIME:WAIT 150")
    assert rack.track(passage.track).trains == []


def test_a_test_train_is_watched_to_the_end_of_the_line_beyond_the_station():
    plan = Plan(load_rack("block-station"))
    rack = virtual_session(plan.design).simulation
    after = Surveyor(plan)._run(rack, plan.passages[0]).after
    assert {after[section.key] for track in rack.tracks.values() for section in track.sections} == {("CLEAR",)}
