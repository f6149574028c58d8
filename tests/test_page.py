"""The explorer's screen in a real browser, against the real daemon."""

# ruff: noqa: F811

import json
import os
import re
import signal
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.support.browser import STATIC, browser, explore, press, visit  # noqa: F401
from tests.support.racks import needs

pytestmark = needs("chromium")


def lamp(page, name):
    return page.locator(f'.scene [data-part="{name}"]')


def element(page, name):
    return page.locator(f'.sheet [data-element="{name}"]').first


def turn_to(page, sheet):
    page.get_by_role("combobox", name="Circuit sheet").select_option(label=sheet)
    expect(page.locator(".sheet")).to_have_attribute("data-sheet", sheet)


def test_a_train_passes(explore):
    page = explore("aki")
    expect(lamp(page, "1/3FG")).to_have_attribute("data-state", "LIT")
    expect(lamp(page, "1/1FG")).to_have_attribute("data-state", "DARK")
    page.get_by_label("Train speed").select_option("40")
    press(page, "Train east")
    expect(lamp(page, "1/BELL")).to_have_attribute("data-state", "RINGING")
    page.wait_for_selector('.scene [data-part="1/1FG"][data-state=LIT]')
    expect(lamp(page, "1/3FG")).to_have_attribute("data-state", "DARK")
    expect(page.locator(".train")).to_be_visible()
    page.get_by_label("Speed of time").select_option("100")
    expect(page.locator(".train")).to_have_count(0)
    page.get_by_label("Speed of time").select_option("1")
    expect(lamp(page, "1/BELL")).to_have_attribute("data-state", "SILENT")
    page.wait_for_selector('.scene [data-part="1/3FG"][data-state=LIT]')


def test_a_shunt_opens_a_contact_and_why_leads_back_to_it(explore):
    page = explore("aki")
    turn_to(page, "XR")
    coil, contact = element(page, "XR:1-2"), element(page, "2TPR:12-13")
    expect(coil).to_have_class(re.compile("live"))
    press(page, "Shunt section 2T")
    expect(contact.locator(".when-open")).to_have_attribute("display", "inline")
    expect(coil).not_to_have_class(re.compile("live"))
    coil.click()
    expect(page.locator(".chosen .state")).to_contain_text("down")
    press(page, "Why?")
    expect(page.locator(".why")).to_contain_text(re.compile("XR is down.*2TPR is down.*2TR is down.*2T is occupied"))
    contact.dblclick()
    expect(element(page, "2TPR:1-2")).to_be_visible()
    press(page, "front 12-13: XR")
    expect(page.locator(".sheet")).to_have_attribute("data-sheet", "XR")


def test_the_meter_and_a_fault(explore):
    page = explore("stick")
    page.locator('.sheet [data-node="SR.15"] .hit').click()
    page.get_by_role("tab", name="Cabinet").click()
    page.locator('.cabinet [data-node="N12"]').click()
    expect(page.get_by_label("Reading")).to_have_text("12 V")
    for probe, node in (("Red probe", "SR.1"), ("Black probe", "SR.2")):
        page.get_by_label(probe).fill(node)
        page.keyboard.press("Enter")
    press(page, "Resistance")
    expect(page.get_by_label("Reading")).to_have_text("400 Ω")
    page.locator('[data-name="SR"] .face').click()
    page.get_by_text("Give it a fault").click()
    page.get_by_label("Fault", exact=True).select_option(label="SR: open")
    press(page, "Inject")
    expect(page.get_by_label("Reading")).to_have_text("OL")
    page.get_by_role("button", name="Mend", exact=True).click()
    expect(page.get_by_label("Reading")).to_have_text("400 Ω")
    page.get_by_label("Red probe").fill("NOWHERE.1")
    page.keyboard.press("Enter")
    expect(page.locator(".meter .note")).to_contain_text("NOWHERE")


def test_a_slider_and_a_link_in_the_cabinet(explore):
    page = explore("aki")
    page.get_by_role("tab", name="Cabinet").click()
    relay = page.locator('[data-name="1TR"]')
    expect(relay).to_have_attribute("data-state", "UP")
    page.get_by_label("1T/W Ω").press("End")
    expect(relay).to_have_attribute("data-state", "DOWN")
    expect(lamp(page, "1/BELL")).to_have_attribute("data-state", "RINGING")
    press(page, "Open link 7GH")
    expect(lamp(page, "1/BELL")).to_have_attribute("data-state", "SILENT")
    press(page, "Reset")
    expect(relay).to_have_attribute("data-state", "UP")
    expect(page.locator('[data-name="1T/W"] output')).to_have_text("1.2 Ω")


def test_the_keyboard_alone_holds_a_button_and_steps_time(explore):
    page = explore("stick")

    def tab_to(name):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent") == name:
                return
        raise AssertionError(f"Tab does not reach {name}")

    tab_to("START")
    page.keyboard.down("Space")
    expect(lamp(page, "L1")).to_have_attribute("data-state", "LIT")
    expect(page.locator(".controls .push").first).to_have_attribute("aria-pressed", "true")
    page.keyboard.up("Space")
    expect(page.locator(".controls .push").first).to_have_attribute("aria-pressed", "false")
    tab_to("SR 15-16")
    page.keyboard.press("Enter")
    expect(page.locator(".chosen header")).to_contain_text(re.compile("SR.*up"))
    tab_to("Pause")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Run")).to_be_focused()
    tab_to("STOP")
    page.keyboard.down("Space")
    expect(page.locator(".controls .push").last).to_have_attribute("aria-pressed", "true")
    expect(lamp(page, "L1")).to_have_attribute("data-state", "LIT")
    page.get_by_role("button", name="Step").dispatch_event("click")
    expect(lamp(page, "L1")).to_have_attribute("data-state", "DARK")


def test_the_timing_chart_downloads_as_svg(explore):
    page = explore("codes")
    page.get_by_role("tab", name="Timing").click()
    page.get_by_label("Add a part").select_option("S180")
    expect(page.locator(".picture svg")).to_contain_text("S180")
    with page.expect_download() as download:
        press(page, "Download as SVG")
    texts = {each.text for each in ElementTree.parse(download.value.path()).iter("{http://www.w3.org/2000/svg}text")}
    assert {"CT75", "S180"} <= texts


def test_dutch_follows_the_browser_until_another_language_is_chosen(explore):
    page = explore("aki", locale="nl-NL", has_touch=True, size=(768, 1024))
    page.get_by_role("tab", name="Kast").tap()
    expect(page.locator('[data-name="XR"] .state')).to_contain_text("op")
    page.get_by_role("button", name="English").tap()
    expect(page.get_by_role("tab", name="Cabinet")).to_have_attribute("aria-selected", "true")
    page.reload()
    expect(page.get_by_role("button", name="Train east")).to_be_visible()
    assert page.locator("html").get_attribute("lang") == "en"


@pytest.mark.parametrize("rack", ["aki-double-balanced", "aki-overlap", "last-axle", "track-circuit-ac"])
def test_other_racks_fit_a_tablet(explore, rack):
    page = explore(rack, size=(1024, 768), has_touch=True)
    expect(page.locator(".sheet .element").first).to_be_attached()
    parts = page.request.get(page.served.addresses["web"] + "api/rack").json()["parts"]
    lamps = {part["name"] for part in parts if part["type"] == "lamp"}
    assert set(page.locator(".scene .lamp").evaluate_all("all => all.map(each => each.dataset.part)")) == lamps
    page.get_by_role("tab", name="Cabinet").tap()
    expect(page.locator(".cabinet .face").first).to_be_attached()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_page_that_has_lost_the_rack_shows_no_lamps(explore):
    page = explore("aki")
    front = page.served.process.pid
    os.kill(front, signal.SIGSTOP)  # the socket stays open, as it does when a cable is pulled
    try:
        expect(page.get_by_role("alert")).to_contain_text("No connection to the rack")
        expect(page.locator(".lamp")).to_have_count(0)
    finally:
        os.kill(front, signal.SIGCONT)


def test_every_word_is_in_both_languages_with_the_same_values():
    source = (STATIC / "words.js").read_text(encoding="utf-8")
    words = {key: json.loads(pair) for key, pair in re.findall(r'^  "(.+?)": (\[.*\]),$', source, re.MULTILINE)}
    for key, (english, dutch) in words.items():
        assert sorted(re.findall(r"\{\d\}", english)) == sorted(re.findall(r"\{\d\}", dutch)), key
    used = {key for path in STATIC.rglob("*.js") for key in re.findall(r'\bsay\("([^"]+)"', path.read_text("utf-8"))}
    assert used
    assert used <= words.keys()


def test_on_a_network_the_instructor_is_asked_for_the_token(daemon, visit, tmp_path):
    folders = {"RACK_DATA_DIR": str(tmp_path), "RACK_CACHE_DIR": str(tmp_path)}
    served = daemon("stick", "--web", "0.0.0.0:0", environment=folders)
    address, token = f"http://127.0.0.1:{urlsplit(served.addresses['web']).port}/", served.addresses["token"]
    page = visit(address)
    expect(page.get_by_label("Your name")).to_be_visible()
    page.get_by_role("link", name="Explore").click()
    page.get_by_label("Token").fill("not the token")
    press(page, "Continue")
    expect(page.get_by_role("alert")).to_contain_text("not this rack's token")
    page.get_by_label("Token").fill(token)
    press(page, "Continue")
    expect(lamp(page, "L1")).to_have_attribute("data-state", "DARK")
    direct = visit(f"{address}#token={token}")
    expect(lamp(direct, "L1")).to_have_attribute("data-state", "DARK")
    assert token not in direct.url
