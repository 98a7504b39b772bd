import shutil
from pathlib import Path

import pytest
from made_up import MARKUP
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="the pages' browser tests need Chromium on the PATH")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, client):
    """A laptop's window, in which a script error, a breach of the policy or a foreign request fails the test."""
    page = browser.new_page(base_url=str(client.base_url), viewport={"width": 1280, "height": 720})
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(str(client.base_url)) or faults.append(request.url))
    yield page
    assert faults == []
    assert page.locator("main script").count() == 0 and page.title() != "broken"
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280
    page.close()


def expect_chosen(page, words):
    expect(page.locator("#text .chosen").first).to_be_in_viewport()
    assert "".join(page.locator("#text .chosen").all_text_contents()) == words


def test_from_a_search_to_a_part_and_its_diagram(page):
    page.goto("/")
    page.get_by_label("Search by").select_option("material")
    page.get_by_role("searchbox").fill("brass")
    page.keyboard.press("Enter")
    expect(page.get_by_role("cell", name=f"Valve {MARKUP}")).to_be_visible()
    page.get_by_role("link", name="V1").click()
    expect(page.locator("h1")).to_contain_text(MARKUP)
    expect(page.locator("#text")).to_contain_text(MARKUP)
    page.locator("#parts .tree").get_by_role("link", name="hinged lid").click()
    expect(page.locator("#part")).to_contain_text("made of steel")
    expect(page.locator("#part")).to_contain_text("2 to 3 mm")
    with page.expect_download() as saved:
        page.get_by_role("link", name="Save as SVG").click()
    assert "frame 2" in Path(saved.value.path()).read_text("utf-8")
    page.locator("#part svg a", has_text="frame 2").click()
    expect(page.locator("#part h2")).to_have_text("frame 2")
    page.go_back()
    expect(page.locator("#part h2")).to_contain_text("hinged lid")


def test_a_finding_a_claim_and_a_fact_go_to_their_words_by_keyboard(page):
    page.goto("/patent?id=V1")
    page.get_by_role("tab", name="Parts").focus()
    for key in ["ArrowRight", "ArrowRight", "Tab", "Enter"]:
        page.keyboard.press(key)
    expect_chosen(page, "the stem")
    for key in ["Shift+Tab", "ArrowLeft", "Tab", "Tab", "Tab", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#claims .chosen")).to_contain_text("a cover")
    expect_chosen(page, "a cover")
    page.get_by_role("tab", name="Facts").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.type("made of brass")
    expect(page.locator("#facts li:visible")).to_have_count(1)
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#facts .chosen")).to_contain_text("brass")
    expect_chosen(page, "lid is made of steel or brass")


def test_words_lead_to_their_fact(page):
    page.goto("/patent?id=V1")
    page.locator("#text").get_by_text("may be bolted").click()
    expect(page.locator("#facts .chosen")).to_contain_text("connected to")
    page.locator("#text").get_by_text("2 to 3 mm").click()
    expect(page.locator("#quantities .chosen")).to_contain_text("thickness")


def test_a_link_goes_far_down_a_long_patent_and_a_name_stays_text(page):
    page.goto("/patent?id=M200#fact180")
    expect_chosen(page, "part 181.")
    page.goto("/patent?id=M200#thing1")
    expect(page.locator("#part h2")).to_contain_text(MARKUP)


def test_a_saved_query_runs_downloads_and_links_to_the_words(page):
    page.goto("/query")
    page.get_by_role("link", name="connections").click()
    page.locator("[name=param-part]").fill("hinged lid")
    page.get_by_label("SPARQL query").press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text("rows")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Download CSV").click()
    assert "V1,hinged lid,12" in Path(saved.value.path()).read_text("utf-8")
    page.get_by_role("link", name="P 2/ü# fact0").click()
    expect_chosen(page, "is fixed to")


def test_a_sentence_is_drawn(page):
    page.goto("/sentence")
    page.get_by_label("A sentence or a claim").fill(f"The plate is welded to the frame. {MARKUP}")
    page.get_by_role("button", name="Parse").click()
    expect(page.locator(".object").first).to_contain_text("connected to")
    expect(page.locator(".object dd").first).to_contain_text("plate")
    expect(page.locator(".edges").first).to_contain_text("welded")
