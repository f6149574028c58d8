"""Rack and bench files: units, the ways people save them, mistakes and limits."""

import codecs
import re
from random import Random

import jsonschema
import pytest
import yaml

from rack.client import Rack
from rack.files.bench_file import load_bench
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.files.schema import bench_schema, rack_schema
from rack.files.shipped import shipped
from tests.support.racks import RELAY, design_of, rack_of, rack_text, run_rack, wired

STICK = shipped("racks")["stick"].read_text() + "# café\n"


def essence(design):
    return {key: (spec.kind, spec.values) for key, spec in design.netlist.parts.items()}, design.netlist.wires


def mistakes(text):
    with pytest.raises(FileError) as caught:
        design_of(text)
    return [line.split("rack.yaml:", 1)[1] for line in str(caught.value).splitlines()]


SAVED = {
    "bom": codecs.BOM_UTF8 + STICK.encode(),
    "utf-16": STICK.encode("utf-16"),
    "utf-16-be": codecs.BOM_UTF16_BE + STICK.encode("utf-16-be"),
    "utf-16-le without a mark": STICK.encode("utf-16-le"),
    "code page": STICK.replace("16 mA", "16000 µA").replace("12-13", "12–13").encode("cp1252"),
    "crlf": STICK.replace("\n", "\r\n").encode(),
    "cr": STICK.replace("\n", "\r").encode(),
    "upper case": STICK.upper().encode(),
    "lower case": STICK.lower().encode(),
    "no space before a unit": STICK.replace(" mA", "mA").replace(" ms", "ms").encode(),
    "other units": STICK.replace("ohms: 400", "ohms: 0.4 kΩ").replace("150 ms", "0.15\u00a0s").encode(),
    "decimal comma": re.sub(r"(: \d+)\.(\d)", r"\1,\2", STICK).replace("100 ms", "0,1 s").encode(),
    "typographic": STICK.replace("    - ", "    – ").replace("15-16", "15 — 16").replace("SR: ", "“SR”: ").encode(),
    "document marks": f"---\n{STICK}...\n".encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_files_as_people_save_them(tmp_path, form):
    (tmp_path / "saved.yaml").write_bytes(SAVED[form])
    assert essence(load_rack(tmp_path / "saved.yaml")) == essence(load_rack("stick"))


def test_yaml_turns_no_name_into_something_else():
    names = ["NO", "010", "8", "1E3", "1000", "null", "0x1F", "ON", "1_0", "10"]
    parts = {name: f"{{type: resistor, ohms: {ohms}}}" for ohms, name in enumerate(names, 1)}
    rack = wired(parts, *(f"B, {name}, N" for name in names))
    assert [rack.current(name) for name in names] == pytest.approx([12 / ohms for ohms in range(1, 11)], rel=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("B12, SR 15-16", "B12, SRR 15-16", 19, "unknown name 'SRR'; did you mean SR?"),
        ("SR 15-16", "SR 15-17", 19, "SR has no contact 15-17"),
        ("SR.1\n", "SR.7\n", 18, "SR has no terminal '7'"),
        ("START 12-13", "START", 17, "name the contact of START"),
        ("R1, L1", "R1 L1", 19, "is a comma missing?"),
        ("L1, N12", "L1,, N12", 19, "comma with nothing beside it"),
        ("  STOP:", "  start: {type: button}\n  STOP:", 8, "'start' is named twice; it is already defined on line 7"),
        ("[B12, N12]", "[B12, N12, R1]", 10, "named twice"),
        ("ohms: 1.2", "ohms: 1.2, OHMS: 2", 10, "named twice"),
        ("ohms: 1.2", "ohms: 1.2, colour: red", 10, "resistor R1 has no key 'colour'"),
        ("name: stick", "nmae: stick", 2, "did you mean name?"),
        ("type: resistor", "type: resister", 10, "did you mean resistor?"),
        (", ohms: 1.2", "", 10, "resistor R1 lacks ohms"),
        ("16 mA", "16 mV", 9, "wrong unit: expected a value in A"),
        ("ohms: 1.2", "ohms: 1 MOHM", 10, "milliohm or megohm"),
        ("ohms: 1.2", "ohms: -1.2", 10, "is negative"),
        ("ohms: 1.2", "ohms: .nan", 10, "is not a number"),
        ("ohms: 1.2", "ohms: [1]", 10, "must be plain text"),
        ("8 mA", "18 mA", 9, "drop_away (0.018 A) is above pick_up (0.016 A)"),
        ("ohms: 400,", "model: K-5,", 9, "did you mean K-50?"),
        ("format: 1", "format: 2", 1, "format 2 is newer"),
        ("format: 1\n", "", 1, "the format is missing"),
        ("  STOP:", "\tSTOP:", 8, "indent with spaces"),
        ("ohms: 0.01}", "ohms: 0.01", 6, "not valid YAML"),
        ("buses:", "include: [nowhere]\nbuses:", 4, "cannot find the include"),
        ("buses:", "use: [{unit: post}]\nbuses:", 4, "unknown unit 'post'"),
        ("buses:", "tracks: {1: [SR]}\nbuses:", 4, "SR is a relay, not a section"),
        ("STOP is PRESSED", "SR is LIT", 21, "SR has no state 'LIT'"),
    ],
)
def test_a_mistake_is_refused_with_its_line_and_cause(old, new, line, cause):
    assert old in STICK
    (found,) = mistakes(STICK.replace(old, new))
    assert found.startswith(f"{line}: ")
    assert cause in found


def test_all_mistakes_are_reported_at_once_with_exit_status_2(tmp_path):
    path = tmp_path / "bad.yaml"
    path.write_text(STICK.replace("16 mA", "16 V").replace("SR 15-16", "SR 15-17").replace("BAT.2", "BTA.2"))
    for command in ("check", "sim", "run", "demo"):
        done = run_rack(command, path)
        assert (done.returncode, done.stdout) == (2, "")
        assert [line.split(": ")[0] for line in done.stderr.splitlines()] == [f"{path}:{n}" for n in (9, 15, 19)]


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (b"just words", "not a rack file"), (bytes(range(256)), "not a text file")]
)
def test_what_is_no_rack_file(tmp_path, content, cause):
    (tmp_path / "odd").write_bytes(content)
    with pytest.raises(FileError, match=cause):
        load_rack(tmp_path / "odd")


def test_a_missing_file_and_a_folder(tmp_path):
    assert "did you mean aki?" in run_rack("check", "akki").stderr
    assert "cannot read" in run_rack("check", tmp_path).stderr


def test_mangled_files_give_an_error_or_a_rack_and_never_a_crash():
    random, refused = Random(1), 0
    whole = shipped("units")["aki"].read_text() + "use: [{unit: aki}]\n"
    for text in [STICK, shipped("racks")["codes"].read_text()] * 150 + [whole] * 60:
        pieces = re.split(r"(\W)", text)
        for _ in range(random.randint(1, 3)):
            pieces[random.randrange(len(pieces))] = random.choice([*"[]{},:$*&-'0", "", "[]", "{}", *pieces[::9]])
        try:
            rack_of("".join(pieces))
        except FileError:
            refused += 1
    assert refused > 100


@pytest.mark.parametrize(
    "paths", [[], ["B, R 12-13, R.1"], ["B, R 12-13, R, N"], ["B, R, B"], ["B, R, X.1", "X.2, R.1"]]
)
def test_a_coil_that_nothing_can_feed_gets_a_warning(tmp_path, paths):
    (tmp_path / "r.yaml").write_text(rack_text({"R": RELAY, "X": "{type: resistor, ohms: 1}"}, paths))
    done = run_rack("check", tmp_path / "r.yaml")
    assert done.returncode == 0
    assert done.stderr.endswith("r.yaml:5: warning: nothing can feed the coil of R\n")


def test_a_comma_that_could_separate_thousands_gets_a_warning(tmp_path):
    (tmp_path / "r.yaml").write_text(STICK.replace("ohms: 1.2", "ohms: 1,200"))
    warnings = []
    assert load_rack(tmp_path / "r.yaml", warnings.append).netlist.part("R1").values["ohms"] == 1.2
    assert "read as a decimal comma" in warnings[0]


def test_crossings_from_one_unit_are_independent():
    rack = rack_of(
        "format: 1\ninclude: units/aki\nuse:\n  - {unit: aki, prefix: X$n/, repeat: {n: 1..3}, speed: $(40 * n)}"
    )
    assert rack.setting("X2/1T", "length") == pytest.approx(5 / 18 * 80 * 23, abs=1)
    rack.run_train("EAST", kmh=80, track="X2/1")
    rack.wait(2)
    assert [rack.state(f"X{n}/XR") for n in (1, 2, 3)] == ["UP", "DOWN", "UP"]


LOAD = """
units:
  load:
    parameters: {ohms: {unit: ohm, min: 1, max: 100}, half: $(ohms / 2), wanted: yes}
    parts: {R: {type: resistor, ohms: $half}}
    circuits: {load: ["B, R, N"]}
use:
"""


def test_a_unit_sees_the_names_around_it_and_can_be_left_out():
    uses = "  - {unit: load, prefix: A, ohms: 24 ohm}\n  - {unit: load, prefix: C, ohms: 1, if: not yes}\n"
    rack = rack_of(rack_text({}, []) + LOAD + uses)
    assert rack.send("PART:CAT?") == '"AR","BAT"'
    assert rack.current("AR") == pytest.approx(1)


@pytest.mark.parametrize(
    ("use", "cause"),
    [
        ("{unit: load}", "unit load lacks ohms"),
        ("{unit: load, ohms: 200}", "the range is 1 to 100 ohm"),
        ("{unit: load, ohms: 2, halve: 1}", "did you mean half?"),
        ("{unit: load, ohms: 2, half: -1}", "is negative"),
        ("{unit: load, ohms: $(1 / 0)}", "division by zero"),
        ("{unit: load, ohms: 2, if: maybe}", "neither yes nor no"),
    ],
)
def test_a_bad_use_is_blamed_on_its_own_line(use, cause):
    text = rack_text({}, []) + LOAD + f"  - {use}"
    assert any(each.startswith(f"{len(text.splitlines())}: ") and cause in each for each in mistakes(text))


def test_includes_are_read_once_and_a_cycle_is_refused(tmp_path):
    for name, text in {"a": "include: [b, c.yaml]", "b": "include: c\nbuses: [X]", "c": "buses: [Y]"}.items():
        (tmp_path / f"{name}.yaml").write_text(f"format: 1\n{text}")
    assert set(load_rack(tmp_path / "a.yaml").netlist.buses) == {"EARTH", "X", "Y"}
    (tmp_path / "c.yaml").write_text("format: 1\ninclude: a")
    with pytest.raises(FileError, match=r"c.yaml:2: include cycle: a.yaml > b.yaml > c.yaml > a.yaml"):
        load_rack(tmp_path / "a.yaml")


def nested_units(depth, fan):
    uses = lambda level: ", ".join(f"{{unit: u{level + 1}, prefix: p{n}}}" for n in range(fan))  # noqa: E731
    units = "".join(f"  u{level}: {{use: [{uses(level)}]}}\n" for level in range(depth))
    return f"use: [{{unit: u0}}]\nunits:\n{units}  u{depth}: {{parts: {{R: {{type: resistor, ohms: 1}}}}}}"


TOO_MUCH = {
    "bytes": (lambda: "#" * 20_000_001, "20 MB"),
    "brackets": (lambda: "parts: " + "[" * 100_000, "20 levels"),
    "aliases": (
        lambda: "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}x]\n" for n in range(12)),
        "200,000",
    ),
    "parts": (lambda: "parts:\n  R: &r {type: button}\n" + "".join(f"  R{n}: *r\n" for n in range(200_000)), "200,000"),
    "repeat": (lambda: "units: {u: {}}\nuse: [{unit: u, repeat: {n: 1..999999999}}]", "200,000"),
    "long paths": (
        lambda: f"units: {{u: {{buses: [{'a,' * 4000}]}}}}\nuse: [{{unit: u, repeat: {{n: 1..99999}}}}]",
        "4,000,000",
    ),
    "commas": (lambda: f"buses: [{'a,' * 9_000_000}]", "4,000,000"),
    "wide units": (lambda: nested_units(10, 10), "200,000"),
    "deep units": (lambda: nested_units(25, 1), "20 levels"),
    "a unit in itself": (lambda: "units: {u: {use: [{unit: u}]}}\nuse: [{unit: u}]", "unit cycle"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_limits(case):
    text, cause = TOO_MUCH[case]
    with pytest.raises(FileError, match=cause):
        design_of(f"format: 1\n{text()}")


BENCH = (
    "format: 1\nboards:\n  pi: {type: gpio}\noutputs:\n  pi.17: L1\n  pi.18: SR 12-11\ninputs:\n  pi.5: {part: START}\n"
)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("pi.5", "pi.17", 8, "used twice"),
        ("pi.18", "PI.GPIO17", 6, "used twice"),
        ("pi.18", "pi.17", 6, "named twice"),
        ("pi.18", "pi.28", 6, "BCM numbers run from 0 to 27"),
        ("pi.18", "pie.18", 6, "did you mean pi?"),
        ("pi.18", "18", 6, "not a board and a channel"),
        ("gpio", "gpi0", 3, "did you mean gpio?"),
        ("L1", "R1", 5, "no state"),
        ("12-11", "12-14", 6, "no contact 12-14"),
        ("START}", "SR}", 8, "an input sets a button"),
        ("START}", "START, active: lo}", 8, "did you mean low?"),
        ("pi.5: {part: START}", "pi.2: {part: START, active: high}", 8, "fixed pull-up"),
        ("format: 1", "format: 7", 1, "newer"),
    ],
)
def test_a_bench_mistake_is_refused_with_its_line_and_cause(tmp_path, old, new, line, cause):
    (tmp_path / "bench.yaml").write_text(BENCH.replace(old, new))
    with pytest.raises(FileError, match=f"bench.yaml:{line}: .*{re.escape(cause)}"):
        load_bench(tmp_path / "bench.yaml", load_rack("stick").netlist)


@pytest.mark.parametrize("name", shipped("racks"))
def test_each_shipped_rack_loads_without_a_warning_and_runs_its_scenarios(name):
    design = load_rack(name, pytest.fail)
    assert design.name == name
    for script in design.scenarios.values():
        rack = Rack.virtual(name)
        for line in script:
            rack.send(line)
        assert rack.send("EVENT:RECENT? 1")


def test_the_schemas_accept_the_shipped_files_and_refuse_a_wrong_key():
    for schema, folders in ((rack_schema(), ("racks", "units")), (bench_schema(), ("benches",))):
        for path in (path for folder in folders for path in shipped(folder).values()):
            jsonschema.validate(yaml.load(path.read_text(), yaml.BaseLoader) | {"format": 1}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(STICK.replace("watts", "wats")), rack_schema())
