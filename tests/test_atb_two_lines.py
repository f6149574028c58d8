"""A second ATB line in a rack is as much ATB country as the first."""

from tests.support.racks import rack_of

TWO = """
format: 1
lines:
  1: {variant: atb, blocks: [1500]}
  2: {variant: atb, blocks: [1500], first_signal: 201, acknowledge: yes}
"""


def test_each_line_has_its_own_cab_and_trains_enter_with_it_on():
    rack = rack_of(TWO)
    rack.drive_train("EAST", driver="ASLEEP", track="2")
    rack.wait(20)
    assert (rack.cab(track="2").state, rack.cab(track="2").kmh) == ("CONST", 130)
    assert (rack.state("2/CAB/GREEN"), rack.state("CAB/GREEN")) == ("LIT", "DARK")


def test_each_line_has_its_own_rule_for_acknowledging():
    rack = rack_of(TWO)
    for track, signal in (("1", "103"), ("2", "203")):
        rack.set(f"{signal}/S", "OFF")
        rack.drive_train("EAST", kmh=40, driver="ASLEEP", track=track)
    rack.wait(150)
    assert (rack.cab(track="1").state, rack.cab(track="2").state) == ("CONST", "INTERVENTION")
