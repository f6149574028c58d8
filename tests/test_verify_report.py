"""The sweep as its user meets it: the HTML file, the terminal, warnings and Ctrl-C."""

import json
import os
import re
import signal
import subprocess
from xml.etree import ElementTree

import pytest

from rack.circuit.faults import Kind
from rack.errors import BadValueError
from rack.verify import player
from rack.verify.page import as_html
from rack.verify.report import Options
from rack.verify.sweep import sweep
from rack.verify.wording import conclusion, scope
from tests.support.live import started
from tests.support.racks import RACK, RELAY, design_of, needs, rack_text, run_rack
from tests.test_verify import LAMP, REPEATER, racing, swept, verify

OPEN_CIRCUIT = rack_text({"S": "{type: switch}", "R": RELAY, "L": LAMP}, ["B, S, R, N", "B, R 12-13, L, N"]) + (
    "requires: [{name: warns, when: S is ON, then: L is LIT, within: 1 s}]\n"
    "scenarios: {work: ['TIME:WAIT 2', 'SET S,ON', 'TIME:WAIT 3']}\n"
)


def articles(page):
    return [ElementTree.fromstring(each) for each in re.findall("<article.*?</article>", page, re.DOTALL)]


def words(element):
    return " ".join("".join(element.itertext()).split())


def test_the_cuts_of_one_chain_share_a_picture():
    report = swept(OPEN_CIRCUIT, kinds=(Kind.OPEN,))
    cases = articles(as_html(report))
    (coil,) = (each for each in cases if "OPEN,'R'" in words(each.find("header")))
    named = {each.text for each in (*coil.findall("header/h3"), *coil.iter("code"))}
    assert named == {"OPEN,'B','S.1'", "OPEN,'S'", "OPEN,'R.1','S.2'", "OPEN,'R'", "OPEN,'N','R.2'"}
    assert len(cases) == 3  # the supply, the coil and the lamp
    assert "fault put in at 0 s" in words(coil) and "broken at 3.1 s" in words(coil)


def test_a_race_and_a_pair_have_their_marks():
    race = racing("140 ms") + "requires: [{name: sound, when: S is ON, then: FAST is UP, within: 1 s}]"
    (case,) = articles(as_html(swept(race, kinds=())))
    assert "races" in words(case.find("figure")) and "otherwise from 0.1" in words(case)
    for case in articles(as_html(swept(REPEATER, kinds=(Kind.EARTH,), double=True))):
        assert len(case.findall("figure//{*}g[@class='marks']/{*}circle")) == 2


def test_in_a_hurry_it_leaves_out_only_drawings():
    page = as_html(swept(REPEATER), lambda: True)
    assert (page.count("<pre>"), page.count("<figure")) == (3, 0)


@needs("chromium")
def test_a_mark_lies_on_its_contact_and_the_file_asks_for_nothing(tmp_path):
    from tests.support.browser import chromium

    assert verify(tmp_path, REPEATER, "--faults", "weld", "--html", "out.html").returncode == 1
    with chromium() as browser:
        page, asked = browser.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto((tmp_path / "out.html").as_uri())
        assert page.inner_text(".verdict") == "FAILED: 2 wrong-side findings"
        for contact in ("R 12-13", "S 12-11"):
            mark = page.locator("article", has_text=f"WELD,'{contact}'").locator(".marks rect")
            middle = mark.evaluate("m => [m.x.baseVal.value + 18, m.y.baseVal.value + 14]")
            drawn = page.locator(f"[data-element='{contact.replace(' ', ':')}']")
            assert drawn.evaluate("e => { const m = e.transform.baseVal[0].matrix; return [m.e, m.f] }") == middle
    assert len(asked) == 1


def test_odd_names_come_through_every_form(tmp_path):
    name = "<i>R'&\"é[b]:1"
    text = re.sub(r"(?<= )R(?=[ :,])", name, REPEATER).replace("not clear", '"<b>not\\n[/red] clear"')
    done = verify(tmp_path, text, "--html", "out.html", "--junit", "out.xml", "--scripts", "out")
    assert "FAILED: 3" in done.stdout, done.stderr
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "<i>" not in page and "<b>" not in page
    assert [len(each.findall("figure")) for each in articles(page)] == [1, 1, 1]
    assert ElementTree.parse(tmp_path / "out.xml").getroot()[0].get("failures") == "1"
    replay = run_rack("sim", "rack.yaml", "out/finding-1.scpi", cwd=tmp_path)
    assert (replay.stdout.split(), replay.stderr) == (["LIT", "ON"], "")


def test_short_forms_of_kinds_a_narrow_terminal_and_old_scripts(tmp_path):
    (tmp_path / "out").mkdir()
    for name in ("finding-9.scpi", "mine.scpi"):
        (tmp_path / "out" / name).touch()
    text = REPEATER.replace("not clear", "never clear " * 9).replace("work", "w" * 70)
    done = verify(tmp_path, text, "--faults", "STUC, res,", "--scripts", "out")
    assert "(resistance, stuck)" in " ".join(done.stdout.split())
    assert max(len(line) for line in done.stdout.splitlines() if not line.startswith("  #")) <= 80
    assert sorted(each.name for each in (tmp_path / "out").iterdir()) == ["finding-1.scpi", "mine.scpi"]
    assert "are not swept" in verify(tmp_path, text, "--faults", "intermittent").stderr


def test_what_makes_a_pass_worth_less_is_said():
    assert swept(REPEATER).warnings == []
    (warning,) = swept(REPEATER.replace("'TIME:WAIT 3']", "'TIME:WAIT 3', 'SET S,ON']")).warnings
    assert "ends on a command" in warning
    (warning,) = swept(REPEATER.replace("within: 1 s", "within: 3 s")).warnings
    assert "never holds for longer" in warning
    (warning,) = swept(REPEATER.replace("within: 1 s", "within: 50 ms")).warnings
    assert "broken with no fault" in warning
    idle = REPEATER + "accepts: [{fault: OPEN R, reason: Old}, {fault: EARTH * + EARTH *, reason: Tested}]"
    assert swept(idle).warnings == ["The acceptance of `OPEN R` matches no finding: Old"]
    assert swept(idle, kinds=(Kind.WELD,)).warnings == []
    borrowed = REPEATER + "units: {old: {accepts: [{fault: OPEN R, reason: Old}]}}\nuse: [{unit: old}]"
    assert swept(borrowed).warnings == []


def test_a_scenario_without_a_wait_is_refused():
    with pytest.raises(BadValueError, match="'still' takes no time"):
        swept(REPEATER.replace("scenarios: {", "scenarios: {still: ['SET S,ON'], "))


def test_a_sound_rack_that_buzzes_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(player, "MOST_CHANGES", 5000)
    text = REPEATER.replace("B, S 12-11, R, N", "B, R 15-14, R, N").replace("TIME:WAIT 2", "TIME:WAIT 9 h")
    with pytest.raises(BadValueError, match=r"line 1: over 5,000 changes .* buzz"):
        swept(text)


def test_a_unit_with_a_prefix_has_its_own_requirements_and_acceptances():
    unit = """
units:
  post:
    parts: {S: {type: button}, L: %s}
    circuits: {lamp: ['B, S 12-13, L, N']}
    requires: [{name: dark, when: S is RELEASED, then: L is DARK}]
    accepts: [{fault: WELD S 12-13, reason: Inspected}]
use: [{unit: post, prefix: P$n/, repeat: {n: 1..2}}]
scenarios: {press: ['TIME:WAIT 1', 'SET P1/S,PRESSED', 'TIME:WAIT 1']}
"""
    report = swept(rack_text({}, []) + unit % LAMP, kinds=(Kind.WELD,))
    found = [(each.fault, each.requirement, each.reason) for each in report.findings]
    assert found == [(f"WELD,'P{n}/S 12-13'", f"P{n}/dark", "Inspected") for n in (1, 2)]


@pytest.mark.parametrize("stage", ["No fault", "Single faults", "Relay times", "Pairs"])
def test_ctrl_c_at_any_stage_claims_no_more_than_was_done(stage):
    def interrupt(now, done, total):
        if now == stage:
            raise KeyboardInterrupt

    report = sweep(design_of(REPEATER), Options(double=True, workers=1), interrupt)
    assert report.exit_status == 1 and conclusion(report).startswith("PARTIAL")
    assert ("Checked" in scope(report)) == (stage != "No fault")
    assert "(partial)</h1>" in as_html(report)


def test_a_terminal_shows_the_bar_and_ctrl_c_leaves_a_partial_file(tmp_path):
    near, far = os.openpty()
    command = [*RACK, "verify", "aki", "--double", "--jobs", "1", "--json", "--html", tmp_path / "out.html"]
    with started(command, stdout=subprocess.PIPE, stderr=far, env=os.environ | {"TERM": "xterm"}) as sweeping:
        os.close(far)
        shown = b""
        while b"Single faults" not in shown:
            shown += os.read(near, 4096)
        sweeping.send_signal(signal.SIGINT)
        assert json.loads(sweeping.communicate(timeout=60)[0])["partial"]
    assert b"\x1b[?25h" in os.read(near, 65536)  # the cursor is back
    os.close(near)
    assert "PARTIAL" in (tmp_path / "out.html").read_text(encoding="utf-8")
