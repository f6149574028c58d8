"""The wiring sheets: true to the pin-outs, electrically sound, and current."""

import os
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from gpiozero.pins.mock import MockFactory

from rack.drawing.wiring import headers
from rack.drawing.wiring.boot import boot_lines
from rack.drawing.wiring.harness import harness, render
from rack.drawing.wiring.planner import plan_of
from rack.drawing.wiring.sheet import sheet
from rack.errors import BadValueError
from rack.files.bench_file import load_bench
from rack.files.rack_file import load_rack
from rack.hardware.registry import board_types
from tests.support.racks import ROOT, needs, run_rack

AKI = load_rack("aki")
needs_wireviz = pytest.mark.skipif(
    not (shutil.which("wireviz") or shutil.which("wireviz", path=Path(sys.executable).parent)),
    reason="needs wireviz (in the `test` extra)",
)
MIXED = """
boards:
  pi: {type: gpio, jumpers: [23-24]}
  hat: {type: waveshare-3}
  chip: {type: mcp23017, address: 0x21}
  card: {type: sequent-16in, stack: 1}
  far: {type: pico}
outputs:
  pi.17: {part: 1/1FG, active: low}
  pi.27: {part: 1/2FG, active: low, fit: 24 V 10 W lamp}
  pi.22: {part: 1/3FG, fit: 'Horn <loud> & "clear" | big'}
  pi.23: 2/1FG
  hat.1: {part: 1/BELL, state: SILENT, fit: 12 V bell on back contact}
  chip.A0: 2/2FG
  far.2: 2/3FG
inputs:
  pi.5: {part: 1T, active: high, pull: none}
  pi.24: 2T
  card.1: 3T
relays:
  XR: {coil: pi.12, contact: {pin: pi.6, side: back}}
"""


@pytest.fixture
def planned(tmp_path):
    def plan(text):
        (tmp_path / "bench.yaml").write_text(f"format: 1\n{text}")
        bench = load_bench(tmp_path / "bench.yaml", AKI.netlist)
        return plan_of(AKI, bench), bench

    return plan


def wires(plan, title):
    [group] = [group for group in plan.groups if group.title == title]
    return [" > ".join(map(str, run)) for run in group.runs]


def test_header_pins_agree_with_gpiozero():
    pins = {number: pin.name for number, pin in MockFactory().board_info.headers["J8"].pins.items()}
    assert [pins[headers.PI_PINS[bcm]] for bcm in range(28)] == [f"GPIO{bcm}" for bcm in range(28)]
    assert [pins[pin] for pin in headers.PI_RAILS.values()] == list(headers.PI_RAILS)
    assert pins[headers.PI_SERIAL_GROUND] == "GND"


def test_pico_pins_fill_what_its_grounds_and_supplies_leave():
    grounds, others = {3, 8, 13, 18, 23, 28, 33, 38}, {30, 35, 36, 37, 39, 40}
    assert list(headers.PICO_PINS.values()) == sorted(set(range(1, 41)) - grounds - others)


@needs_wireviz
@needs("dot", "graphviz")
@pytest.mark.parametrize("name", ["aki-leds", "aki-12v", "aki-pico", "line-leds", "passing-loop-panel"])
def test_the_committed_sheets_are_current(tmp_path, name):
    done = run_rack("wiring", name.rpartition("-")[0], "--bench", name, "--out", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")

    def contents(folder):
        """Where a drawing's boxes lie depends on the fonts at hand, so only its words count."""
        return {
            path.name: sorted(" ".join(ElementTree.parse(path).getroot().itertext()).split())
            if path.suffix == ".svg"
            else path.read_text(encoding="utf-8")
            for path in folder.iterdir()
        }

    assert contents(ROOT / "wiring" / name) == contents(tmp_path)


@needs_wireviz
@needs("dot", "graphviz")
def test_wireviz_draws_every_thing_of_a_bench_with_some_of_everything(planned):
    plan, _ = planned(MIXED)
    words = " ".join(ElementTree.fromstring(render(harness(plan))).itertext())
    assert [thing.title for thing in plan.things if thing.title not in words] == []
    assert "no railway safety equipment" in words


def test_without_the_programs_the_text_is_written_and_an_old_drawing_goes(tmp_path):
    (tmp_path / "codes-leds-wiring").mkdir()
    (tmp_path / "codes-leds-wiring/harness.svg").write_text("old")
    done = run_rack("wiring", "codes", "--bench", "codes-leds", cwd=tmp_path, env=os.environ | {"PATH": ""})
    assert done.returncode == 0
    assert "apt install graphviz" in done.stderr
    assert {path.name for path in tmp_path.glob("*/*")} == {"sheet.md", "harness.yaml", "config-lines.txt"}


def test_leds_drivers_and_diodes_face_the_right_way(planned):
    plan, _ = planned(MIXED)
    assert wires(plan, "1/1FG") == ["Pi pin 11 (BCM 17) > R2 (470 Ω) > LED1 cathode", "LED1 anode > 3V3"]
    assert wires(plan, "1/2FG") == [
        "Pi pin 13 (BCM 27) > R3 (1 kΩ) > Q1 base",
        "Q1 emitter > 3V3",
        "Q1 collector > R4 (1 kΩ) > Q2 base",
        "Q2 collector > L1 > +24 V",
        "Q2 emitter > GND",
    ]
    assert wires(plan, "1/BELL") == [
        "hat relay 1 COM > +12 V",
        "hat relay 1 NC > H1 plus",
        "H1 minus > GND",
        "H1 plus > D1 cathode",
        "D1 anode > GND",
    ]
    assert {"Q3 collector > K1 minus", "K1 minus > D2 anode", "D2 cathode > +12 V"} < set(wires(plan, "XR coil"))
    assert wires(plan, "1T") == ["Pi pin 29 (BCM 5) > S1 > 3V3", "Pi pin 29 (BCM 5) > R8 (4.7 kΩ) > GND"]
    assert wires(plan, "loop-back 23-24") == ["Pi pin 16 (BCM 23) > R1 1", "Pi pin 18 (BCM 24) > R1 2"]


def test_hosts_share_their_ground_and_no_supply_and_the_serial_wires_cross(planned):
    plan, _ = planned(MIXED)
    assert wires(plan, "rails") == ["Pi pin 1 (3V3) > 3V3", "Pi pin 39 (GND) > GND", "far pin 38 (GND) > GND"]
    assert wires(plan, "serial link")[1:] == ["Pi pin 8 (BCM 14 TX) > U1 RX", "Pi pin 10 (BCM 15 RX) > U1 TX"]


def test_an_expander_is_strapped_to_its_address(planned):
    plan, _ = planned(MIXED)
    assert wires(plan, "2/2FG")[0].startswith("chip GPA0 >")
    assert wires(plan, "bus to chip")[-3:] == [
        "chip address A0 > 3V3",
        "chip address A1 > GND",
        "chip address A2 > GND",
    ]


def test_each_supply_has_a_fuse_for_its_load(planned):
    plan, _ = planned(MIXED)  # 14 W at 12 V, and 10 W at 24 V
    assert [thing.title.split(" slow")[0] for thing in plan.things if "fuse" in thing.title] == ["2 A", "1 A"]


def test_boot_lines_hold_every_output_off_and_the_unused_relays_too(planned):
    lines = boot_lines(*planned(MIXED)).splitlines()
    wanted = {"gpio=17,20,21,26,27=op,dh", "gpio=12,22,23=op,dl", "gpio=6,24=ip,pu", "gpio=5=ip,pn"}
    assert {line for line in lines if line.startswith("gpio")} == wanted
    assert "dtparam=i2c_arm=on" in lines
    assert lines[-1] == "[all]"


def test_a_bench_on_the_serial_pins_gets_no_serial_link(planned):
    plan, bench = planned("boards: {pi: {type: gpio}}\noutputs: {pi.14: XR}")
    text = sheet(plan, boot_lines(plan, bench), has_drawing=False)
    assert "uart" not in text
    assert "--tcp" in text


@pytest.mark.parametrize("kind", sorted(board_types()))
def test_every_type_of_board_gets_a_sheet(planned, kind):
    channel = {"mcp23017": "A1", "pcf8574": "P1"}.get(kind, 2)
    binding = f"inputs: {{b.{channel}: 1T}}" if kind.endswith("in") else f"outputs: {{b.{channel}: XR}}"
    plan, _ = planned(f"boards: {{b: {{type: {kind}}}}}\n{binding}")
    assert plan.groups[0].runs[0][0].thing.is_board
    assert plan.warnings == []


def test_overloads_and_unknown_fits_are_warned_of(planned):
    leds = "".join(f"  pi.{pin}: XR\n" for pin in range(4, 20))
    plan, _ = planned(f"boards: {{pi: {{type: gpio}}}}\noutputs:\n{leds}  pi.20: {{part: XR, fit: 12 V 21 W lamp}}")
    assert "bench.yaml:20: warning: pi.20: the 12 V 21 W lamp takes 1.8 A" in plan.warnings[0]
    assert "50 mA is the limit" in plan.warnings[1]
    assert "no circuit is known for the fit 'Horn" in planned(MIXED)[0].warnings[0]


@pytest.mark.parametrize(
    ("fit", "cause"),
    [
        ("230 V lamp", "never for mains"),
        ("0 V lamp", "3 to 30 V"),
        ("button", "does not suit an output"),
        ("lamp on back contact", "only the output of a relay board"),
        ("12 V led", "bare LED"),
    ],
)
def test_a_fit_that_cannot_be_built_is_refused_with_its_line(planned, fit, cause):
    with pytest.raises(BadValueError, match=f"bench.yaml:3: pi.17: .*{cause}"):
        planned(f"boards: {{pi: {{type: gpio}}}}\noutputs: {{pi.17: {{part: XR, fit: {fit}}}}}")
