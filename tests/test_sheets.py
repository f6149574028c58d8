"""Circuit sheets: what they show is read back from their geometry, and compared with the netlist."""

import shutil
from random import Random
from xml.etree import ElementTree

import pytest

from rack.circuit.netlist import Netlist, PartSpec, Through
from rack.circuit.parts import Resistor
from rack.drawing.sheets import Sheets, closed_contacts, sheet_svg
from rack.drawing.sheets.symbols import symbol_of
from rack.drawing.timing import Row, timing_svg
from rack.errors import UnknownNameError
from rack.files.rack_file import load_rack
from rack.railway.design import PART_TYPES
from rack.railway.simulation import Simulation
from tests.support.networks import RandomNetwork
from tests.support.racks import RELAY, ROOT, design_of, needs, rack_text, run_rack
from tests.support.sheet_reader import SVG, Reading, groups, with_class

SHIPPED = sorted(path.stem for path in (ROOT / "configs/racks").glob("*.yaml"))
RESISTOR = "{type: resistor, ohms: 10}"
DRAWN_WITH = {"svg", "g", "path", "rect", "circle", "text", "title"}
HOSTILE = "<script>alert(1)</script>\"'&amp;]]>"


def at_rest(design):
    return Sheets(design.netlist, closed_contacts(design.netlist, Simulation(design).circuit))


def read(rack, sheet):
    return Reading(at_rest(load_rack(rack)).drawing(sheet).svg())


def check(netlist, sheet, svg, truth=None):
    reading = Reading(svg)
    truth = truth or groups(netlist.wires)
    for net in reading.nets:
        node = min(net)
        assert net <= truth.get(node, {node}), f"{sheet} shows a connection that does not exist"
    own = Netlist()
    for path in netlist.sheets[sheet]:
        own.add_path(sheet, path)
    shown = {node: net for net in reading.nets for node in net}
    for a, b in own.wires:
        assert b in shown[a], f"{sheet} leaves out the wire from {a} to {b}"
    ids = [element for element, _ in reading.elements]
    steps = [step for path in netlist.sheets[sheet] for step in path if isinstance(step, Through)]
    assert len(ids) == len(set(ids))
    assert {f"{step.part.key}:{'-'.join(step.pair)}" for step in steps} <= set(ids)
    places = {}
    for element, point in reading.elements:
        key, pair = element.rsplit(":", 1)
        (west, one), (east, other) = reading.beside(point)
        assert {one, other} == {f"{key}.{terminal}" for terminal in pair.split("-")}
        for (a, b), _ in reading.wires:
            assert not (a[0] < east[0] and b[0] > west[0] and a[1] <= point[1] <= b[1]), f"a wire crosses {element}"
        for place, node in ((west, one), (east, other)):
            assert place in reading.by_wire[places.setdefault(node, place)], f"{node} is in two unjoined places"
    assert reading.dots == {point for point, arms in reading.arms.items() if arms > 2}
    return reading


def tangle(seed):
    """Paths from terminal to terminal with hardly a bus: bridges, loops, loose ends and bridged elements."""
    random = Random(seed)
    parts = {f"R{n}": RESISTOR for n in range(random.randint(2, 14))} | {"K": RELAY, "Z": "{type: impedance_bond}"}
    names = [name for name in parts if name[0] == "R"]
    ways = [*names, *(f"{name} 2-1" for name in names), "K", "K 12-13", "K 11-12", "K 15-16"]
    nodes = ["B", "N", "EARTH", "BAT.1", "K.12", "Z.1", "Z.2", *(f"{name}.{end}" for name in names for end in "12")]
    netlist = design_of(rack_text(parts, [])).netlist
    for _ in range(random.randint(1, 9)):
        steps = [random.choice(ways if random.random() < 0.7 else nodes) for _ in range(random.randint(2, 4))]
        netlist.add_path(random.choice(["sheet", "sheet", "other"]), [netlist.step(step) for step in steps])
    return netlist


@pytest.mark.parametrize("rack", SHIPPED)
def test_shipped_sheets_show_their_wires_and_no_others(rack):
    design = load_rack(rack)
    netlist, sheets, drawn = design.netlist, at_rest(design), set()
    truth = groups(netlist.wires)
    for sheet in netlist.sheets:
        reading = check(netlist, sheet, sheets.drawing(sheet).svg(), truth)
        listed = {f"{each.part.key}:{'-'.join(each.pair)}" for each in sheets.elements(sheet)}
        assert {element for element, _ in reading.elements} == listed
        assert all(lit_by for _, lit_by in reading.wires)
        drawn |= listed
    wired = [part for part in netlist.parts.values() if any(part.node(end) in truth for end in part.layout.terminals)]
    assert {part.key for part in wired} == {element.rsplit(":", 1)[0] for element in drawn}


@pytest.mark.parametrize("seed", range(10))
def test_random_networks_between_buses(seed):
    network = RandomNetwork(Random(seed), ("resistor", "lamp", "switch", "diode", "relay", "contact", "contact"))
    netlist = design_of(network.text()).netlist
    check(netlist, "all", sheet_svg(netlist, "all"))


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_random_tangles(first):
    for seed in range(first, first + 50):
        netlist = tangle(seed)
        for sheet in netlist.sheets:
            check(netlist, sheet, sheet_svg(netlist, sheet))


def test_a_sheet_of_two_thousand_paths():
    parts = {"K": RELAY} | {f"R{n}": RESISTOR for n in range(2000)}
    netlist = design_of(rack_text(parts, [f"B, K 12-13, R{n}, N" for n in range(2000)])).netlist
    svg = sheet_svg(netlist, "sheet")
    assert svg.count("data-element=") == 2002
    assert len(svg) < 6_000_000


def test_supply_is_at_the_left_and_a_stick_contact_is_a_branch():
    reading = read("stick", "stick")
    at = dict(reading.elements)
    xs = [point[0] for point, _ in reading.terminals]
    assert {(node, point[0]) for point, node in reading.terminals if "." not in node} == {
        ("B12", min(xs)),
        ("N12", max(xs)),
    }
    assert at["STOP:12-11"][0] < at["START:12-13"][0] == at["SR:12-13"][0] < at["SR:1-2"][0]
    assert len(reading.dots) == 2


@pytest.mark.parametrize("sheet", ["XR", "post 1 red", "post 1 white", "supply", "bells"])
def test_lines_do_not_cross_where_they_need_not(sheet):
    assert not [wire for wire in with_class(read("aki", sheet).root, "wire") if "a" in wire.get("d")]


def test_a_loop_shows_its_battery():
    assert "1T/BAT:1-2" in dict(read("aki", "track circuit 1T").elements)


def test_a_contact_and_a_coil_that_are_only_wired_up_to_are_drawn():
    netlist = design_of(rack_text({"K": RELAY}, ["B, K.12", "K.13, K.1", "K.2, N"])).netlist
    reading = check(netlist, "sheet", sheet_svg(netlist, "sheet"))
    assert set(dict(reading.elements)) == {"BAT:1-2", "K:12-13", "K:1-2"}


def test_a_circuit_that_goes_on_elsewhere_names_the_terminal():
    netlist = design_of(rack_text({"R1": RESISTOR, "R2": RESISTOR}, ["B, R1"]) + "  next: ['R1.2, R2, N']\n").netlist
    assert {"R1.2", "R2.1"} in Reading(sheet_svg(netlist, "sheet")).nets


def test_contacts_and_arrows_stand_as_at_rest():
    elements = {each.get("data-element"): each for each in with_class(read("aki", "XR").root, "element")}
    for element, hidden, arrow in (("1TPR:12-13", "when-open", "up"), ("WSR:23-24", "when-closed", "down")):
        assert elements[element].get("class") == "element front"
        assert [child.get("class") for child in elements[element] if child.get("display") == "none"] == [hidden]
        assert with_class(elements[element], f"normally-{arrow}")


def test_a_relay_that_follows_a_flasher_has_no_arrow():
    root = read("aki", "post 1 red").root
    marked = [each for each in with_class(root, "element") if "normally" in ElementTree.tostring(each, "unicode")]
    assert [each.get("data-part") for each in marked] == ["XR"]


def test_the_lit_wires_lead_from_supply_to_return_by_the_branch_that_conducts():
    reading = read("stick", "stick")
    live = {"STOP:12-11", "SR:12-13", "SR:1-2"}
    lit = [ends for ends, lit_by in reading.wires if live.intersection(lit_by)]
    lit += [[place for place, _ in reading.beside(point)] for element, point in reading.elements if element in live]
    joined = groups(lit)
    assert len({id(group) for group in joined.values()}) == 1
    assert {node for point, node in reading.terminals if point in joined} == {
        *("B12", "STOP.12", "STOP.11", "SR.12", "SR.13", "SR.1", "SR.2", "N12")
    }


def test_an_upright_stays_dark_while_only_the_row_above_it_conducts():
    live = {"3TPR:32-33", "1TPR:32-31", "WSR:32-31", "ESR:1-2"}
    uprights = [wire for wire in with_class(read("aki", "balance circuit").root, "wire") if "V" in wire.get("d")]
    sides = [
        [wire.get(name).split() for name in ("data-lit-by", "data-lit-with") if wire.get(name)] for wire in uprights
    ]
    assert len(sides) > 5
    assert [each for each in sides if all(map(live.intersection, each))] == []


def test_every_type_has_a_symbol_and_an_unknown_one_has_a_box():
    class Gadget(Resistor):
        TYPE = "gadget"

    def shapes(kind):
        part = PartSpec("X", kind, kind.complete({"cells": 2, "operate": 0.1, "release": 0.1}))
        return {symbol_of(part, pair, is_closed=True) for pair in part.layout.pairs}

    (box,) = shapes(Gadget)
    assert [kind.TYPE for kind in PART_TYPES.values() if box in shapes(kind)] == []


def test_a_polarised_relay_has_the_arrow_of_its_neutral_armature_and_names_its_polar_contacts():
    parts = {"P": "{type: polar_relay, model: B}", "S": "{type: switch}", "L": "{type: lamp, volts: 12, watts: 3}"}
    svg = at_rest(design_of(rack_text(parts, ["B, S 12-13, P, N", "B, P 112-113, L, N"]))).drawing("sheet").svg()
    assert ("normally-down" in svg, "normally-up" in svg, ">normal<" in svg) == (True, False, True)


def hostile_netlist():
    netlist = Netlist()
    for name in (HOSTILE, "W" * 60, "信号継電器", "nul\x00"):
        part = netlist.parts[name.upper()] = PartSpec(name, Resistor, {"ohms": 1.0})
        netlist.buses["B"] = name
        netlist.add_path(HOSTILE, ["B", part.through(None), "EARTH"])
    return netlist


def test_hostile_names_stay_text():
    drawing = Sheets(hostile_netlist()).drawing(HOSTILE)
    for svg in (drawing.svg(), drawing.on_paper([("CIRCUIT", HOSTILE)]).svg()):
        root = ElementTree.fromstring(svg)
        assert {each.tag.removeprefix(SVG) for each in root.iter()} <= DRAWN_WITH
        assert not [each for each in root.iter() if "style" in each.attrib]
        assert HOSTILE in [each.text for each in root.iter(f"{SVG}text")]
        assert with_class(root, "element")[0].get("data-part") == HOSTILE


def test_an_unknown_sheet_is_refused():
    with pytest.raises(UnknownNameError, match=r"unknown sheet 'stik'.*stick"):
        sheet_svg(load_rack("stick").netlist, "stik")


_CLASHES = """() => [...document.querySelectorAll('svg')].flatMap(svg => {
    const boxes = query => [...svg.querySelectorAll(query)].map(each => [each, each.getBoundingClientRect()]);
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const labels = boxes('text'), frame = svg.getBoundingClientRect();
    const lines = boxes('.wire, .junction, .element path, .element circle, .terminal circle:not(.hit)');
    return labels.filter(([label, box]) =>
        !box.width || box.left < frame.left || box.right > frame.right || box.top < frame.top
        || box.bottom > frame.bottom || [...labels, ...lines].some(([other, its]) => other !== label && meet(box, its))
    ).map(([label]) => `${svg.getAttribute('aria-label')}: ${label.textContent}`);
})"""


@needs("chromium")
def test_no_label_touches_another_or_a_line_in_a_browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    drawings = [sheet_svg(hostile_netlist(), HOSTILE), *(sheet_svg(tangle(seed), "sheet") for seed in range(20))]
    racks = ("aki", "aki-mercury", "aki-overlap", "stick", "last-axle-ac", "track-circuit-ac", "codes")
    for rack in (*racks, "atb-single-track", "block-berkum", "block-three-aspect"):
        design = load_rack(rack)
        sheets = at_rest(design)
        drawings += [sheets.drawing(sheet).on_paper([("CIRCUIT", sheet)]).svg() for sheet in design.netlist.sheets]
    rows = [Row("W" * 30, ("DARK", "DIM", "LIT"), "DIM", []), Row("1T", ("CLEAR", "OCCUPIED"), "CLEAR", [])]
    drawings += [timing_svg(rows, start, start + span) for start in (0, 900, 86_400) for span in (0.012, 1.2, 60)]
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page()
        page.set_content("".join(drawings))
        assert page.locator("text").count() > 1000
        assert page.evaluate(_CLASHES) == []
        page.add_style_tag(content="text {font-family: 'DejaVu Sans'}")  # wider, and all that some systems have
        assert page.evaluate(_CLASHES) == []


def test_draw_writes_each_sheet_with_a_title_block(tmp_path):
    done = run_rack("draw", "stick", cwd=tmp_path)
    assert done.returncode == 0
    assert sorted(path.name for path in (tmp_path / "stick-drawings").iterdir()) == ["01-supply.svg", "02-stick.svg"]
    root = ElementTree.parse(tmp_path / "stick-drawings/01-supply.svg").getroot()
    words = [each.text for each in root.iter(f"{SVG}text")]
    assert words[-6:] == ["CIRCUIT", "supply", "RACK", "stick", "SHEET", "1 of 2"]


def test_draw_keeps_odd_sheet_names_apart_and_inside_the_folder(tmp_path):
    sheets = "".join(f"  '{name}': ['B, R1, N']\n" for name in ("../up", "..\\up", "<>"))
    (tmp_path / "rack.yaml").write_text(rack_text({"R1": RESISTOR}, []) + sheets, encoding="utf-8")
    done = run_rack(
        "draw", "rack.yaml", "--out", "a/b", "--sheet", "../UP", "--sheet", "..\\up", "--sheet", "<>", cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    written = sorted(path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.svg"))
    assert written == ["a/b/02-up.svg", "a/b/03-up.svg", "a/b/04-unnamed.svg"]


def test_draw_refuses_an_unknown_sheet_and_writes_nothing(tmp_path):
    done = run_rack("draw", "stick", "--sheet", "suply", cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "unknown sheet 'suply'" in done.stderr
