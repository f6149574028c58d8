"""Help, `rack list` and `rack new`, and the command lines that the help and the docs show."""

import re
import shlex

import click
import pytest
from click.testing import CliRunner

from rack.cli.main import rack
from rack.files.bench_file import load_bench
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from tests.support.racks import ROOT, run_rack
from tests.support.surface import every_command

COMMANDS = dict(every_command())
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "wiring/README.md"]


def calls_in(text):
    """The words of each `rack` command line."""
    found = re.findall(r"^\s*(?:\w+=\w+ |echo .*\| )?(rack [^#>|<\n]+)", text, re.MULTILINE)
    return [shlex.split(line) for line in found]


def check_call(words):
    """Its options exist, and so do its rack and bench unless they are the reader's own."""
    path = max((path for path in COMMANDS if words[: len(path.split())] == path.split()), key=len)
    command, rest = COMMANDS[path], words[len(path.split()) :]
    if {"--help", "--version"} & set(rest):
        return
    assert not isinstance(command, click.Group), words
    given, extra, _ = command.make_parser(click.Context(command)).parse_args(rest)
    assert extra == [], words
    given = {key: value for key, value in given.items() if isinstance(value, str)}
    assert [each.name for each in command.params if each.required and each.name not in given] == [], words
    for key, folder in (("rack", "racks"), ("source", "racks"), ("bench", "benches")):
        if key in given and not given[key].endswith(".yaml") and not given[key].isupper():
            assert given[key] in shipped(folder), words
    if given.get("bench") in shipped("benches") and (name := given.get("rack", given.get("source"))) in shipped(
        "racks"
    ):
        load_bench(given["bench"], load_rack(name).netlist)


@pytest.mark.parametrize("path", COMMANDS)
def test_each_command_has_help_with_an_example_that_is_right(path):
    result = CliRunner().invoke(rack, [*path.split()[1:], "--help"])
    examples = calls_in(COMMANDS[path].help.partition("\b")[2])
    assert any(" ".join(words).startswith(path) for words in examples)
    assert len(calls_in(result.output)) >= len(examples)
    for words in examples:
        check_call(words)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_command_lines_in_the_docs_are_right(page):
    for words in calls_in("\n".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))):
        check_call(words)


@pytest.mark.parametrize("line", ["rack chek aki", "rack check akki", "rack check aki --bank x", "rack walk aki"])
def test_a_wrong_example_would_be_noticed(line):
    with pytest.raises((AssertionError, click.UsageError)):
        check_call(line.split())


def test_the_lists_are_whole_and_fit_80_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    files, relays = run_rack("list").stdout, run_rack("list", "relays").stdout
    assert sorted(re.findall(r"^  (\S+)", files, re.MULTILINE)) == sorted([*shipped("racks"), *shipped("benches")])
    assert "welds back" in " ".join(relays.split())
    assert max(map(len, (files + relays).splitlines())) < 80


def test_a_new_rack_and_bench_pass_the_first_step_that_is_suggested(tmp_path):
    done = run_rack("new", "my crossing", "--from", "AKI", "--bench", "aki-leds", cwd=tmp_path)
    steps = calls_in(done.stdout)
    for words in steps:
        check_call(words)
    checked = run_rack(*steps[0][1:], cwd=tmp_path).stdout
    assert re.fullmatch(r"my crossing: .*; my crossing-bench: 8 outputs, 3 inputs; OK\n", checked)


@pytest.mark.parametrize("source", ["stick", "loopback", "aki-overlap", "atb-turnouts"])
def test_a_new_rack_is_the_shipped_circuit_under_its_own_name(tmp_path, source):
    run_rack("new", tmp_path / "010.yaml", "--from", source)
    mine = load_rack(tmp_path / "010.yaml", pytest.fail)
    assert (mine.name, mine.netlist.wires) == ("010", load_rack(source).netlist.wires)


@pytest.mark.parametrize("taken", ["mine.yaml", "mine-bench.yaml"])
def test_new_replaces_nothing_and_leaves_nothing_half_done(tmp_path, taken):
    (tmp_path / taken).write_text("precious")
    done = run_rack("new", "mine", "--from", "aki", "--bench", "aki-leds", cwd=tmp_path)
    assert (done.returncode, f"{taken}: it exists already" in done.stderr) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {taken: "precious"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["mine", "--from", "stik"], "did you mean stick"),
        (["mine", "--bench", "aki-leds"], "not for the rack stick"),
        (["nowhere/mine"], "No such file"),
        (["a,b"], "no name"),
        ([""], "no name"),
    ],
)
def test_new_names_the_cause_of_a_bad_call(tmp_path, arguments, cause):
    done = run_rack("new", *arguments, cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert cause in done.stderr
