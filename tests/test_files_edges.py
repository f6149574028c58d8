"""Rack files at their edges: parts without terminals, bulk, units of parameters, and writing a design out."""

import pytest

from rack.errors import RackError
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.files.writer import rack_text as written
from rack.railway.simulation import Simulation
from rack.railway.track_adjustment import working_amps
from tests.support.racks import design_of, rack_text, run_rack


@pytest.mark.parametrize(("method", "text"), [("node", "S"), ("node", "S.1"), ("through", "S"), ("through", "S 1-2")])
def test_a_signal_has_no_terminals(method, text):
    netlist = design_of(rack_text({"S": "{type: signal}"}, [])).netlist
    with pytest.raises(RackError, match="S is a signal, which has no terminals"):
        getattr(netlist, method)(text)


def test_a_probe_on_a_signal_is_refused():
    assert "has no terminals" in run_rack("sim", "line", stdin=b"MEAS:VOLT? 101,EARTH\n").stderr


def test_a_road_whose_section_is_no_name_is_one_mistake():
    with pytest.raises(FileError, match="must be plain text") as caught:
        design_of("format: 1\nroads: [{section: [1T]}]\n")
    assert len(str(caught.value).splitlines()) == 1


def test_a_written_rack_keeps_the_current_for_full_contact_pressure(tmp_path):
    (tmp_path / "r.yaml").write_text(written(design_of(rack_text({"TR": "{type: relay, model: track-4-old}"}, []))))
    relay = Simulation(load_rack(tmp_path / "r.yaml")).circuit.part("TR")
    assert working_amps(relay) == pytest.approx(0.090)  # Verstegen


def test_too_many_parts_are_refused_before_they_are_parsed():
    parts = "".join(f"  R{n}: {{type: button}}\n" for n in range(200_001))
    with pytest.raises(FileError, match=r"yaml:4: too many parts: the limit is 200,000"):
        design_of(f"format: 1\nparts:\n  # buttons\n{parts}not YAML: [\n")


def test_a_parameter_may_have_any_unit_that_a_setting_has():
    unit = "{parameters: {size: {unit: F}}, parts: {C: {type: capacitor, farads: $size}}}"
    design = design_of(f"format: 1\nunits: {{u: {unit}}}\nuse: [{{unit: u, size: 4.7 uF}}]\n")
    assert design.netlist.part("C").values["farads"] == 4.7e-6
