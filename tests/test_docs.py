"""The examples in the docs run, and the reference pages are complete."""

import json
import re

import pytest

from rack.circuit.parts.catalogue import MODELS
from rack.client import Rack
from rack.commands.standard import STANDARD
from rack.files.bench_file import load_bench
from rack.files.rack_file import load_rack
from rack.files.schema import bench_schema, rack_schema
from rack.railway.design import PART_TYPES
from tests.support.racks import ROOT, run_rack
from tests.support.surface import every_command

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("wiring/**/*.md"))]
DOCS = "\n".join(page.read_text() for page in PAGES)


def examples(language):
    return [
        pytest.param(text, id=f"{page.name}-{number}")
        for page in PAGES
        for number, text in enumerate(re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL))
    ]


def rack_named_in(text):
    return re.match(r"# rack: (\S+)", text)[1]


@pytest.mark.parametrize("text", examples("yaml"))
def test_each_file_loads_without_a_warning(tmp_path, text):
    path = tmp_path / "example.yaml"
    path.write_text(text)
    if "boards:" in text:
        assert load_bench(path, load_rack(rack_named_in(text)).netlist, pytest.fail).boards
    else:
        assert load_rack(path, pytest.fail).netlist.wires


@pytest.mark.parametrize("text", examples("scpi"))
def test_each_script_gives_the_answers_in_its_comments(text):
    rack = Rack.virtual(rack_named_in(text))
    for line in text.splitlines():
        command, _, comment = line.partition("#")
        answer = rack.send(line)
        if "?" in command:
            assert answer == comment.strip()


@pytest.mark.parametrize("text", examples("python"))
def test_each_python_example_passes(pytester, text):
    pytester.makepyfile(text)
    assert pytester.runpytest_subprocess().ret == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_link_is_broken(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_command_part_setting_and_model_is_documented():
    names = [re.sub(r"\[.*?\]", "", command.header) for command in STANDARD.commands]
    names += [f"`{name}`" for kind in PART_TYPES.values() for name in (kind.TYPE, *kind.SETTINGS)]
    names += [f"`{name}`" for name in MODELS]
    assert [name for name in names if name not in DOCS] == []


@pytest.mark.parametrize(("kind", "schema"), [("rack", rack_schema), ("bench", bench_schema)])
def test_the_published_schemas_are_current(kind, schema):
    assert json.loads((ROOT / f"docs/schemas/{kind}.schema.json").read_text()) == schema()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_to_a_heading_finds_it(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text()):
        headings = re.findall(r"^#+ (.*)", (page.parent / path if path else page).read_text(), re.MULTILINE)
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], path


def test_the_index_lists_every_page_and_every_command():
    index = (ROOT / "docs/README.md").read_text()
    assert [page.name for page in ROOT.glob("docs/*.md") if f"({page.name}" not in index] == ["README.md"]
    assert [path for path, _ in every_command() if f"`{path}" not in index] == []


def test_the_tutorial_finds_what_it_says(tmp_path):
    page = (ROOT / "docs/writing-a-circuit.md").read_text()
    text = re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1]
    rewired = [
        re.sub(r"  bridge:\n(    - .*\n)+", sheet, text) for sheet in re.findall(r"```text\n(  bridge:[^`]*)", page)
    ]
    found = []
    for version in [text, *rewired]:
        (tmp_path / "bridge.yaml").write_text(version)
        done = run_rack("verify", tmp_path / "bridge.yaml", "--json", "--jobs", 1)
        found.append({each["fault"].replace("'", '"') for each in json.loads(done.stdout)["wrong_side"]})
        assert done.returncode == bool(found[-1])
    assert {'OPEN,"BR"', 'OPEN,"B12","BRIDGE.12"'} < found[0]
    assert found[1:] == [{'WELD,"BRIDGE 12-11"'}, set()]
    double = run_rack("verify", tmp_path / "bridge.yaml", "--double", "--json", "--jobs", 1)
    assert any(each["fault"].count("WELD") == 2 for each in json.loads(double.stdout)["wrong_side"])
