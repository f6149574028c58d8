"""Running ahead of the pins before long work, with a stand-in for the pin process."""

import asyncio

import pytest

from rack.commands.explanation import explain
from rack.commands.session import Session
from rack.commands.standard import STANDARD, virtual_session
from rack.daemon.bench_pacer import BenchPacer
from rack.files.bench_file import load_bench
from rack.files.rack_file import load_rack


class Pins:
    def __init__(self, bench):
        self.bench, self.inputs, self.deadlines = bench, [False] * len(bench.inputs), []

    def send(self, message):
        self.deadlines += [deadline_wall for deadline_wall, _, _ in message.edges]


@pytest.mark.parametrize("command", ["*RST", "TIME:RATE 1"])
def test_no_edge_is_due_before_one_that_was_sent_earlier(command):
    design = load_rack("codes")
    pins = Pins(load_bench("codes-leds", design.netlist, print))

    async def work():
        pacer = BenchPacer(design, STANDARD, None, pins)
        pacer.has_bench = True
        pacer.start()
        pacer.catch_up(5_000_000_000)
        Session(pacer).execute_now(command)
        pacer.catch_up(7_000_000_000)
        pacer.publish()
        pacer.stop()

    asyncio.run(work())
    assert len(pins.deadlines) > 50
    assert pins.deadlines == sorted(pins.deadlines)


def test_a_heavy_command_runs_ahead_but_keeps_its_time_after_a_wait():
    design = load_rack("codes")
    pins, gained = Pins(load_bench("codes-leds", design.netlist, print)), []

    async def work():
        pacer = BenchPacer(design, STANDARD, None, pins)
        pacer.has_bench, pacer._heavy_work = True, 50_000_000

        def inject():
            before = pacer.simulation.now
            Session(pacer).execute_now("FAULT:CLEAR")
            gained.append(pacer.simulation.now - before)

        pacer.start()
        pacer.wait(1000, inject)
        inject()
        pacer.stop()

    asyncio.run(work())
    assert gained[0] == 0
    assert gained[1] >= 50_000_000


def test_an_explanation_that_runs_out_of_time_still_names_the_first_cause():
    session = virtual_session(load_rack("aki"))
    session.execute_now("SET 2T,OCCUPIED;TIME:WAIT 1")
    cause = explain(session.simulation, "XR", lambda: False).causes[0]
    assert (cause.element, cause.why.reason, cause.why.causes) == ("2TPR:12-13", "untold", [])
