"""A line with signals, and its cab, in a real browser."""

# ruff: noqa: F811

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import browser, explore, press, visit  # noqa: F401
from tests.support.racks import needs
from tests.support.sockets import Socket

pytestmark = needs("chromium")


@pytest.fixture
def atb_line(tmp_path):
    def write(blocks):
        path = tmp_path / "own.yaml"
        path.write_text(f"format: 1\nlines: {{1: {{variant: atb, code: 120, blocks: [{blocks} x 1500]}}}}\n")
        return path

    return write


def command(page, line):
    socket = Socket(page.served.addresses["web"])
    socket.ask("explore")
    assert socket.ask("scpi", line=line)["errors"] == []
    socket.connection.close()


def part(page, name):
    return page.locator(f'.scene [data-part="{name}"], .cab [data-part="{name}"]')


def reading(page, name):
    return page.locator(f'.cab [data-reading="{name}"]')


def send(page, driver):
    page.get_by_label("Who drives the next train").select_option(label=driver)
    press(page, "Train east")


def test_a_sleeping_driver_is_stopped_and_the_plots_show_it(explore, atb_line):
    page = explore(atb_line(3))
    press(page, "Shunt section 103AT")
    expect(part(page, "103/R")).to_have_attribute("data-state", "LIT")
    expect(part(page, "101/Y")).to_have_attribute("data-state", "LIT")
    expect(page.locator('.overview [data-signal="103"]')).to_have_attribute("data-aspect", "RED")
    page.evaluate("""() => {
        const start = OscillatorNode.prototype.start;
        window.tones = new Set();
        OscillatorNode.prototype.start = function () { tones.add(this.frequency.value); start.call(this); };
    }""")
    press(page, "Sound")
    send(page, "Sleeping driver")
    expect(reading(page, "limit")).to_have_text("130 km/h")
    expect(page.locator(".carriage")).to_contain_text("code 120")
    expect(page.locator(".scope .wave")).to_have_attribute("d", re.compile("(H.*V.*){4}"))
    heights = page.evaluate(
        "['wave', 'on', 'off'].map(each => document.querySelector(`.scope path.${each}`).getBBox().y)"
    )
    assert heights == sorted(heights)
    assert page.evaluate("tones.size") > 0  # the gong
    page.get_by_label("Speed of time").select_option("100")
    expect(reading(page, "brake")).to_have_text("emergency brake")
    expect(part(page, "CAB/RED")).to_have_attribute("data-state", "LIT")
    expect(page.locator(".digits")).to_have_text("0")
    expect(reading(page, "limit")).to_have_text("40 km/h")
    nose, signal = (page.locator(f".speeds {each}").bounding_box() for each in (".nose", '[data-signal="103"] .aspect'))
    assert nose["x"] < signal["x"]
    part(page, "CAB/RED").click()
    press(page, "Why?")
    expect(page.locator(".why")).to_contain_text(re.compile("CAB/RED is lit.*CAB has intervened"))
    press(page, "Take it off")
    expect(page.locator(".carriage")).to_have_count(0)
    expect(page.locator(".speeds path.limit")).to_have_attribute("d", re.compile("M.*H.*V"))


@pytest.mark.parametrize("rack", ["line", "block-gouda"])
def test_the_user_drives_by_keyboard_and_mouse(explore, rack):
    page = explore(rack)
    page.get_by_label("Train speed", exact=True).select_option("40")
    page.get_by_label("Speed of time").select_option("5")
    send(page, "You drive")
    expect(page.get_by_label("Driver", exact=True)).to_have_value("USER")
    page.keyboard.down("ArrowDown")
    expect(reading(page, "brake")).to_have_text("standing")
    page.keyboard.up("ArrowDown")
    page.get_by_role("button", name="Power", exact=True).hover()
    page.mouse.down()
    expect(reading(page, "brake")).to_have_text("pulling")
    page.mouse.up()
    expect(reading(page, "brake")).to_have_text("running")


def test_arms_and_their_contacts_move(explore):
    page = explore("block-gouda")
    page.get_by_label("Speed of time").select_option("20")
    arm = part(page, "103/ARM")
    expect(arm.locator(".swing")).to_have_css("rotate", "-45deg")
    description = page.request.get(page.served.addresses["web"] + "api/rack").json()
    elements = next(each for each in description["parts"] if each["name"] == "103/ARM")["elements"]
    (motor_contact,) = (each for each in elements if each["pair"] == ["7", "8"])  # open only at clear
    page.get_by_role("combobox", name="Circuit sheet").select_option(str(motor_contact["sheets"][0]))
    closed = page.locator(f'.sheet [data-element="{motor_contact["id"]}"] .when-closed').first
    expect(closed).to_have_attribute("display", "none")
    press(page, "Shunt section 103BT")
    expect(arm).to_have_attribute("data-state", "DOWN")
    expect(closed).to_have_attribute("display", "inline")
    expect(page.locator('.long-line [data-signal="V103"] .swing')).to_have_css("rotate", "45deg")


def test_a_searchlight_shows_its_glass(explore):
    page = explore("block-den-haag")
    expect(part(page, "103/L")).to_have_attribute("data-colour", "green")
    press(page, "Shunt section 103BT")
    expect(part(page, "103/L")).to_have_attribute("data-colour", "red")
    command(page, 'FAULT:INJECT OPEN,"103/L"')
    expect(part(page, "103/L")).to_have_attribute("data-state", "DARK")
    expect(page.locator('.overview [data-signal="103"]')).to_have_attribute("data-aspect", "DARK")


def test_twenty_blocks_on_a_phone(explore, atb_line):
    page = explore(atb_line(20), size=(390, 800), locale="nl-NL", has_touch=True)
    strip = page.locator(".overview")
    expect(part(page, "141/R")).not_to_be_in_viewport()
    strip.tap(position={"x": strip.bounding_box()["width"] - 4, "y": 18})
    expect(part(page, "141/R")).to_be_in_viewport()
    press(page, "Trein naar oost")
    expect(page.locator(".carriage .train")).to_be_in_viewport()
    page.get_by_role("tab", name="Schema's").tap()
    page.get_by_label("Zoek een blad").fill("signal 133")
    expect(page.locator(".sheet")).to_have_attribute("data-sheet", "signal 133")
    page.get_by_role("tab", name="Kast").tap()
    page.get_by_role("combobox", name="Kast").select_option(label="Bij sein 121")
    expect(page.locator('[data-name="121ATR"]')).to_have_attribute("data-state", "UP")
    expect(page.locator('[data-name="123ATR"]')).to_have_count(0)
    command(page, 'SET "135AT",OCCUPIED;:TIME:WAIT 1')
    page.get_by_label("Zoek een onderdeel").fill("135at relais")
    expect(page.locator('[data-name="135ATR"]')).to_have_attribute("data-state", "DOWN")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_label_of_a_train_that_enters_is_in_view(explore, atb_line):
    page = explore(atb_line(3))
    command(page, "TIME:RATE 0; :TRAIN:DRIVE 1,EAST,130,200")
    command(page, "TIME:STEP")
    label = page.locator(".carriage .tag")
    expect(label).to_contain_text("km/h")
    assert label.bounding_box()["x"] >= page.locator(".scene").bounding_box()["x"]
