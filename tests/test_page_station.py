"""A station's panel in a real browser. What the lamps must show is from chapter 2 of the NX '68 course book."""

# ruff: noqa: F811

import pytest
from playwright.sync_api import expect

from tests.support.browser import browser, explore, press, visit  # noqa: F401
from tests.support.junction import JUNCTION, rack_text
from tests.support.racks import needs

pytestmark = needs("chromium")


def part(page, name):
    return page.locator(f'.station [data-part="{name}"]')


def control(page, name):
    return part(page, name).locator(".control").first


def click(page, *names):
    for name in names:
        control(page, name).click()


def shows(page, states):
    for name, state in states.items():
        expect(part(page, name)).to_have_attribute("data-state", state)


def run_at(page, rate):
    page.get_by_label("Speed of time").select_option(rate)


def test_three_quick_clicks_set_a_route_and_a_train_follows_it(explore):
    page = explore("waalwijk")
    expect(part(page, "4PB")).to_have_attribute("data-ring", "black")
    expect(part(page, "8PB")).to_have_attribute("data-ring", "white")
    run_at(page, "5")
    click(page, "NORM", "4PB", "12PB")
    shows(page, {"4/YGE": "LIT", "4/RGE": "DARK", "5A/RE": "LIT", "5A/NE": "DARK", "5B": "REVERSE", "4/Y": "LIT"})
    page.get_by_label("Where the next train starts").select_option("2")
    run_at(page, "20")
    press(page, "Train east")
    shows(page, {"A10T/TE": "LIT", "4/YGE": "DARK", "5A/RE": "DARK", "4/R": "LIT"})
    expect(page.locator('.consist[data-train="2-1"] .tag')).to_have_text("0 km/h")
    expect(page.locator('.speeds [data-signal="4"] .aspect')).to_have_attribute("data-aspect", "YELLOW")
    expect(page.locator('.speeds [data-signal="12"] .aspect')).to_have_attribute("data-aspect", "RED")
    press(page, "Take it off")
    shows(page, {"A10T/TE": "DARK"})


@pytest.mark.parametrize("rate", ["0.2", "100"])
def test_a_press_by_keyboard_is_long_enough_at_any_rate(explore, rate):
    page = explore("passing-loop")
    run_at(page, rate)
    for name in ("NORM", "2PB"):
        control(page, name).press("Enter")
    expect(control(page, "2PB")).to_have_attribute("aria-pressed", "false")
    shows(page, {"2/RGE": "LIT", "NORM/E": "DARK"})


def test_a_key_and_an_obstruction_by_touch_in_dutch(explore):
    page = explore("passing-loop", locale="nl", has_touch=True, size=(820, 1100))
    control(page, "BS").tap()
    shows(page, {"BS/E": "LIT"})
    part(page, "1").tap()
    press(page, "Versperren: omgelegd")
    page.get_by_role("button", name="Sleutel van wissel 1: omgelegd").tap()
    for state in ("LIT", "DARK", "LIT"):
        shows(page, {"1/RE": state, "1": "MOVING"})
    press(page, "Versperring weghalen")
    press(page, "Krukken naar omgelegd")
    shows(page, {"1": "REVERSE"})


def test_knobs_push_pull_and_turn(explore):
    page = explore("waalwijk-entrance-exit")
    run_at(page, "5")
    expect(part(page, "NORM")).to_have_count(0)
    expect(page.locator('[data-flag="5A"] .flag')).to_have_attribute("data-lie", "NORMAL")
    click(page, "4KNOB", "12PB")
    shows(page, {"4/YGE": "LIT", "5A/LE": "LIT"})
    expect(page.locator('[data-flag="5A"] .flag')).to_have_attribute("data-lie", "REVERSE")
    press(page, "Pull knob 4")
    shows(page, {"4/YGE": "DARK", "4": "RED", "5A/LE": "LIT"})
    press(page, "Turn knob 14 down")
    click(page, "A18PB")
    shows(page, {"14KNOB": "DOWN", "14": "FLASHING_YELLOW"})
    press(page, "Turn knob 14 down")
    shows(page, {"14KNOB": "RELEASED", "14": "RED"})


def test_no_lamp_or_button_of_a_junction_is_missing_or_covered(explore, tmp_path):
    (tmp_path / "junction.yaml").write_text(rack_text(JUNCTION))
    page = explore(tmp_path / "junction.yaml", size=(1900, 1600))
    parts = page.request.get(f"{page.url.split('#')[0]}api/rack").json()["parts"]
    drawn = page.locator(".station [data-part]").evaluate_all("all => all.map((each) => each.dataset.part)")
    wanted = {each["name"] for each in parts if each["type"] in ("lamp", "button", "key", "points")}
    assert wanted - set(drawn) == {"NX/12TEST", "NX/136TEST"}  # these are in the relay room
    covered = page.locator(".mimic .bulb:not(.inner) .glass, .mimic .cap").evaluate_all("""all => all.filter((each) => {
        const { x, y, width, height } = each.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) !== each;
    }).map((each) => each.closest("[data-part]").dataset.part)""")
    assert covered == []


def test_the_cabinet_is_grouped_by_element(explore):
    page = explore("waalwijk")
    page.get_by_role("tab", name="Cabinet").click()
    for place, names in {
        "At signal 4": ("4GLPR", "4HR"),
        "At points 1": ("1A", "1WZKR"),
        "At section 1AT": ("1ATPR", "1AESR"),
    }.items():
        page.get_by_role("combobox", name="Cabinet").select_option(label=place)
        for name in names:
            expect(page.locator(f'.cabinet [data-name="{name}"]')).to_have_count(1)
        expect(page.locator('.cabinet [data-name="14GLPR"]')).to_have_count(0)


def test_a_station_zooms_and_follows_a_train(explore):
    page = explore("waalwijk", size=(1000, 900))
    yard, pane = page.locator(".station svg.yard"), page.locator(".station .pane").last
    page.get_by_role("button", name="Whole station").click()
    whole = int(yard.get_attribute("width"))
    assert whole <= pane.evaluate("pane => pane.clientWidth")
    for _ in range(6):
        page.locator(".viewing").get_by_role("button", name="Zoom in").click()
    assert int(yard.get_attribute("width")) > 2 * whole
    pane.evaluate("pane => { pane.scrollLeft = pane.scrollWidth; }")
    press(page, "Follow")
    page.get_by_label("Where the next train starts").select_option("2")
    press(page, "Train east")
    expect(page.locator(".consist .nose")).to_be_in_viewport()
