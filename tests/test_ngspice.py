"""The meter against an independent solver."""

import re
import subprocess
from random import Random

import pytest

from tests.support.networks import RandomNetwork
from tests.support.racks import needs, rack_of

pytestmark = needs("ngspice")


def conducts(element):
    return (element.closed or element.welded) and not element.cut


def spice(network, extra=(), dead=False):
    """Every node voltage and element current. Each element gets a 0 V source as its ammeter."""
    lines = ["random network", ".options reltol=1e-7 itl1=1000"]
    for each in filter(conducts, network.elements):
        name = each.name
        ohms = {"switch": 1e-6, "diode": 0.5}.get(each.kind, each.ohms) + each.extra
        lines.append(f"V{name} {each.a} m{name} {each.volts if each.kind == 'battery' and not dead else 0}")
        if each.kind == "diode":
            lines.append(f"B{name} m{name} {each.b} I=max(V(m{name},{each.b})-0.7,0)/{ohms}")
        else:
            lines.append(f"R{name} m{name} {each.b} {ohms}")
    lines += [f"RS{index} {a} {b} 1e-6" for index, (a, b) in enumerate(network.shorts)]
    # SPICE cannot solve a floating piece, so each piece is tied to ground at one node, where no current can flow.
    lines += [f"RG{node} {node} 0 1" for node in {min(piece) for piece in pieces(network).values()}]
    lines += [
        f"RL{each.name} {each.a} {each.b} 1e9" for each in network.elements if each.kind == "diode" and conducts(each)
    ]
    lines += [*extra, ".control", "set numdgt=12", "op", "print all", "quit", ".endc", ".end"]
    output = subprocess.run(
        ["ngspice", "-b"], input="\n".join(lines), capture_output=True, text=True, timeout=60
    ).stdout
    return {name.upper(): float(value) for name, value in re.findall(r"^(\S+) = (\S+)$", output, re.MULTILINE)}


def pieces(network, diodes=True):
    piece = {node: {node} for node in [*network.nodes, "EARTH"]}
    links = [(each.a, each.b) for each in network.elements if conducts(each) and (diodes or each.kind != "diode")]
    for a, b in links + network.shorts:
        joined = piece[a] | piece[b]
        piece.update(dict.fromkeys(joined, joined))
    return piece


@pytest.mark.parametrize("seed", range(30))
def test_voltages_and_currents_are_within_half_a_percent(seed):
    network = RandomNetwork(Random(seed))
    rack = rack_of(network.text())
    for _ in range(4):
        for _ in range(6):
            rack.send(network.change())
        expected, solid, any_path = spice(network), pieces(network, diodes=False), pieces(network)
        for node in network.nodes:
            if "P1" in solid[node]:
                volts = expected[node] - expected["P1"]
                assert rack.voltage(node, "P1") == pytest.approx(volts, rel=0.005, abs=1e-5)
            elif "P1" not in any_path[node]:
                assert rack.voltage(node, "P1") == 0
        for each in network.elements:
            amps = expected[f"V{each.name}#BRANCH"] * (-1 if each.kind == "battery" else 1) if conducts(each) else 0
            if each.kind != "switch":  # how a current divides over parallel contacts depends on their micro-ohms
                assert rack.current(each.name) == pytest.approx(amps, rel=0.005, abs=2e-6), each


@pytest.mark.parametrize("seed", range(10))
def test_resistances_are_within_half_a_percent(seed):
    network = RandomNetwork(Random(seed), kinds=("resistor", "lamp", "switch"))
    rack = rack_of(network.text())
    for _ in range(8):
        rack.send(network.change())
    for each in network.elements:
        if each.kind == "battery":
            rack.adjust(each.name, "volts", 0)
    for node in network.nodes[1:]:
        if node in pieces(network)["P0"]:
            expected = spice(network, [f"ITEST P0 {node} 1"], dead=True)
            assert rack.resistance(node, "P0") == pytest.approx(expected[node] - expected["P0"], rel=0.005, abs=1e-6)
        else:
            assert rack.resistance(node, "P0") == float("inf")
