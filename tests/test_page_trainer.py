"""The trainee's and the instructor's screens in a real browser, against the real daemon."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import browser, press, visit  # noqa: F401
from tests.support.live import eventually
from tests.support.racks import needs
from tests.support.trainer import bank_cache  # noqa: F401

pytestmark = needs("chromium")

HOSTILE = '=1+1<img src=x onerror="alert(1)">'


@pytest.fixture
def served(daemon, bank_cache, tmp_path):  # noqa: F811
    return daemon("aki", "--web", 0, environment={"RACK_CACHE_DIR": str(bank_cache), "RACK_DATA_DIR": str(tmp_path)})


@pytest.fixture
def trainee(served, visit):  # noqa: F811
    def sit(name="Trainee 1", **options):
        page = visit(served.addresses["web"] + "#train", **options)
        page.get_by_label("Your name").fill(name)
        press(page, "Continue")
        return page

    return sit


def finish(page, verb):
    press(page, verb)
    page.get_by_role("dialog").get_by_role("button", name=verb).click()


def hint(page):
    press(page, "Hint")
    return page.locator(".hint p").inner_text()


def measure(page, red, black):
    for node in (red, black):
        page.locator(f'.panel > :not([hidden]) [data-node="{node}"]').first.click()
    press(page, "Measure")
    return page.get_by_label("Reading")


def test_a_fault_is_found_repaired_and_scored_by_clicks_alone(trainee):
    page = trainee()
    press(page, "A relay that stays down")
    expect(page.locator(".job blockquote")).to_contain_text("Report")
    expect(page.locator(".sheet")).to_have_attribute("data-sheet", "XR")
    expect(page.locator(".sheet .live")).to_have_count(0)
    page.get_by_role("tab", name="Cabinet").click()
    expect(page.locator('[data-name="XR"]')).to_have_attribute("data-state", "DOWN")
    expect(measure(page, "XR.1", "BN12")).to_have_text(re.compile(r"^1[2-4](\.\d)? V"))
    expect(measure(page, "XR.1", "XR.2")).to_have_text(re.compile(r"^1[2-4](\.\d)? V"))
    page.locator('[data-name="XR"] .face').click()
    expect(page.get_by_role("button", name="Why?")).to_have_count(0)
    press(page, "Replace")
    expect(page.locator('[data-name="XR"]')).to_have_attribute("data-state", "UP")
    press(page, "Train east")
    expect(page.locator(".train")).to_be_visible()
    page.get_by_label("Speed of time").select_option("20")
    expect(page.locator(".train")).to_have_count(0)
    expect(page.locator('[data-name="ESR"]')).to_have_attribute("data-state", "DOWN")
    finish(page, "Hand back")
    expect(page.get_by_role("heading", level=1)).to_have_text("✓ Repaired")
    expect(page.locator(".cause")).to_contain_text("XR")
    assert int(page.locator(".score b").inner_text()) >= 90
    expect(page.locator('.marked [data-element="XR:1-2"] .mark')).to_be_visible()
    expect(page.locator(".narrowing").first).to_contain_text("XR.1")
    press(page, "Next exercise")
    expect(page.get_by_role("heading", level=1)).to_have_text("Choose an exercise")


def test_a_bridge_and_a_slider(trainee):
    page = trainee(size=(768, 1024), has_touch=True)
    press(page, "out of adjustment")
    page.get_by_role("tab", name="Cabinet").tap()
    for node in ("1TR.12", "1TR.13"):
        page.locator(f'.cabinet [data-node="{node}"]').tap()
    press(page, "Bridge")
    expect(page.locator("#notice")).to_contain_text("safety contact")
    expect(page.locator('[data-name="1TPR"]')).to_have_attribute("data-state", "UP")
    press(page, "Remove")
    expect(page.locator('[data-name="1TPR"]')).to_have_attribute("data-state", "DOWN")
    page.locator('[data-name="1T/W"] .face').tap()
    page.get_by_text("Look and adjust").tap()
    expect(page.get_by_label("Slider")).to_have_value("20")
    page.get_by_label("resistance (Ω)").fill("1.2")
    page.keyboard.press("Enter")
    expect(page.locator('[data-name="1TR"]')).to_have_attribute("data-state", "UP")
    finish(page, "Hand back")
    expect(page.locator(".verdict dl")).to_contain_text(re.compile("bridged a safety contact.*untested", re.IGNORECASE))


def test_a_reload_or_a_dropped_connection_resumes_the_exercise(served, visit):  # noqa: F811
    page = visit(served.addresses["web"] + "#train")
    page.add_init_script("window.WebSocket = class extends WebSocket { constructor(to) { window.last = super(to); } }")
    page.get_by_label("Your name").fill("Trainee 1")
    press(page, "Continue")
    press(page, "Halving a chain")
    eventually(lambda: "3TPR.12" in hint(page), 30)  # at first the hint is to wait for the relays
    press(page, "Place the probes")
    press(page, "Measure")
    expect(page.locator(".log li")).to_contain_text(["3TPR.12"])
    page.reload()
    expect(page.locator(".log li")).to_contain_text(["3TPR.12"])
    expect(page.locator(".steps [aria-current]")).to_contain_text("2TPR.12")
    page.context.set_offline(True)
    page.evaluate("last.close()")
    expect(page.get_by_role("alert")).to_contain_text("No connection")
    expect(page.locator(".lamp")).to_have_count(0)
    page.context.set_offline(False)
    expect(page.locator(".tally")).to_contain_text("readings 1")
    expect(page.locator('.scene [data-part="1/3FG"]')).to_have_attribute("data-state", "DARK")
    expect(page.get_by_role("alert")).to_be_hidden()


def test_the_instructor_sets_watches_and_exports_and_a_name_stays_text(served, visit, trainee):  # noqa: F811
    page = trainee(HOSTILE)
    desk = visit(served.addresses["web"] + "#class")
    expect(desk.locator(".trainee h3")).to_have_text(HOSTILE)
    desk.get_by_label("Exercise", exact=True).select_option(label="Lesson 2: A dark lamp")
    press(desk, "Set for the class")
    expect(page.locator("main")).to_contain_text("Your instructor has set an exercise")
    press(page, "Start")
    press(page, "Shunt section 2T")
    press(desk, "Watch")
    expect(desk.locator(".who")).to_contain_text(HOSTILE)
    expect(desk.locator(".job .cause")).to_be_hidden()
    press(desk, "Show the faults")
    expect(desk.locator(".job .cause")).to_be_visible()
    expect(desk.locator(".job")).to_contain_text("1/1FG")
    expect(desk.locator('.scene [data-part="1/BELL"]')).to_have_attribute("data-state", "RINGING")
    expect(desk.get_by_role("button", name="Train east")).to_have_count(0)
    finish(page, "Give up")
    expect(page.get_by_role("heading", level=1)).to_have_text("✗ Not repaired")
    press(desk, "Back to the class")
    expect(desk.locator(".results td").first).to_have_text(HOSTILE)
    assert desk.locator("main img").count() == page.locator(".tools img").count() == 0
    with desk.expect_download() as download:
        press(desk, "Download CSV")
    (row,) = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert row["name"].endswith(HOSTILE)
    assert not row["name"].startswith("=")
    press(desk, "Dismiss")
    desk.get_by_role("dialog").get_by_role("button", name="Dismiss").click()
    expect(page.get_by_label("Your name")).to_be_visible()
