"""Finds its way about a small book of real pages, from disk, on a phone with no network."""

import re
import shutil

import pytest
from playwright.sync_api import expect

import varhelpers as vh
from tools import ROOT
from tools.site.render import render
from varbook.glossary import entries

PAGES = ["03_one_position", "D_glossary"]
PHONE = {"width": 390, "height": 844}
PATIENCE = 60_000  # milliseconds; other tests share the processors
LINK = re.compile(r"\[([^][]*)\]\((\w+)\.ipynb[^)]*\)")
# Measures what is drawn, and so does not rely on the page's own opinion of what fits.
CUT_OFF = """() => [...document.querySelectorAll("article :is(mjx-math, table)")]
    .filter(part => part.checkVisibility())
    .flatMap(part => {
        let box = part.parentElement;
        while (box && getComputedStyle(box).overflowX === "visible") box = box.parentElement;
        box ??= document.documentElement;
        if (part.getBoundingClientRect().right <= box.getBoundingClientRect().right + 3) return [];
        const { maskImage, overflowX } = getComputedStyle(box);
        return [{ kind: part.localName, signed: maskImage !== "none" && overflowX === "auto" }];
    })"""
PUNCTUATION_PARTED = """() => [...document.querySelectorAll("article span.math:not([data-more])")]
    .filter(formula => formula.checkVisibility() && /^[.,:;?]/.test(formula.nextSibling?.data))
    .map(formula => {
        const mark = new Range();
        mark.setStart(formula.nextSibling, 0);
        mark.setEnd(formula.nextSibling, 1);
        return mark.getBoundingClientRect().left < formula.getBoundingClientRect().right - 3;
    })"""
SIDEWAYS = "document.documentElement.scrollWidth - innerWidth"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("navigation")
    shutil.copytree(ROOT / "notebooks" / "diagrams", root / "notebooks" / "diagrams")
    readme = "# Title\n\nA blurb.\n\n## Contents\n\n**I. The part**\n\n"
    for name in PAGES:
        file = f"notebooks/{name}.ipynb"
        text = (ROOT / file).read_text("utf-8")
        text = LINK.sub(lambda link: link[0] if link[2] in PAGES else link[1], text)
        (root / file).write_text(text, "utf-8")
        readme += f"[{name}]({file})\n"
    (root / "README.md").write_text(readme)
    return render(root, root).as_uri()


@pytest.fixture
def page(browser):
    expect.set_options(timeout=PATIENCE)
    with browser.new_page(viewport=PHONE, offline=True) as page:
        page.set_default_timeout(PATIENCE)
        faults = []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("requestfailed", lambda request: faults.append(request.url))
        yield page
        assert not faults


def settle(page):
    page.evaluate("""async () => {
        await window.MathJax?.startup?.promise;
        await document.fonts.ready;
        for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
    }""")


def hits(page):
    return page.locator("#search-results li")


def test_a_synonym_leads_to_the_entry_and_to_the_chapter(page, site):
    page.goto(f"{site}/index.html")
    for width in [1280, 992, 991, 390]:
        page.set_viewport_size(PHONE | {"width": width})
        expect(page.get_by_role("button", name="Search")).to_have_count(1)
    for button in page.locator(".bd-header-article button").all():
        expect(button).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Search").click()
    page.keyboard.type("CVaR")
    page.keyboard.press("Enter")
    lesson = hits(page).first.get_by_role("link", name="3. One position")
    expect(lesson).to_have_attribute("href", re.compile(r"03_one_position\.html#."))
    assert page.evaluate(SIDEWAYS) == 0

    hits(page).first.get_by_role("link", name="expected shortfall").click()
    page.wait_for_url("**/D_glossary.html#*")
    settle(page)
    entry = page.locator(":target")
    expect(entry).to_contain_text("expected shortfall. The average loss")
    expect(entry).to_be_in_viewport(ratio=1)
    assert entry.bounding_box()["y"] >= 56, "under the bar at the top"
    assert page.locator("p[id^=term-]").count() == len(entries())


def test_a_name_comes_first_however_it_is_typed(page, site):
    for query, first in {
        "vh.normal_var": "vh.normal_var",
        "normal_var": "vh.normal_var",
        "vh.convexity()": "vh.convexity",
        "convexity": "convexity",
        "Expected-Shortfall": "expected shortfall",
        "ito's lemma": "Itô\N{RIGHT SINGLE QUOTATION MARK}s lemma",
        "deficit esperado": "expected shortfall",
        "basis points": "basis point",
        "actual P%26L": "actual P&L",
        "kupiec_t": "vh.kupiec_test",
    }.items():
        page.goto(f"{site}/search.html?q={query}")
        assert hits(page).first.locator("a").first.inner_text() == first, query
    hits(page).first.locator("a").first.click()
    expect(page.locator("[id='varhelpers.kupiec_test']")).to_be_in_viewport()
    for query in ["", "(", "<b>zzzz"]:
        page.goto(f"{site}/search.html?q={query}")
        assert page.locator("#search-results .best").count() == 0, query


def test_an_appendixs_folded_code_is_not_called_a_solution(page, site):
    page.goto(f"{site}/D_glossary.html")
    labels = page.locator("article details .collapsed").all_inner_texts()
    assert {label.strip() for label in labels} == {"The code"}


def test_the_reference_has_contents(page, site):
    page.goto(f"{site}/reference.html")
    names = page.locator("ul.names a")
    assert sorted(names.all_inner_texts()) == sorted(vh.__all__)
    assert names.last.bounding_box()["y"] < 3 * PHONE["height"]
    assert page.evaluate(SIDEWAYS) == 0
    names.get_by_text("normal_var", exact=True).click()
    expect(page.locator("[id='varhelpers.normal_var']")).to_be_in_viewport()

    page.locator(".secondary-toggle").click()
    page.get_by_role("dialog").get_by_role("link", name="black_scholes()").click()
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(page.locator("[id='varhelpers.black_scholes']")).to_be_in_viewport()


def test_what_is_too_wide_shows_that_it_scrolls(page, site):
    page.set_viewport_size(PHONE | {"width": 320})
    page.goto(f"{site}/03_one_position.html")
    settle(page)
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    settle(page)
    cut = page.evaluate(CUT_OFF)
    assert {part["kind"] for part in cut} == {"mjx-math", "table"}
    assert all(part["signed"] for part in cut)
    assert page.evaluate(SIDEWAYS) == 0

    formula = page.locator("div.math[data-more]").first
    expect(formula).to_have_attribute("data-more", "right")
    expect(formula).to_have_css("overflow-x", "auto")
    # A busy browser can drop a wheel's turn.
    formula.evaluate("box => box.scrollBy(2000, 0)")
    expect(formula).to_have_attribute("data-more", "left")

    page.set_viewport_size({"width": 1280, "height": 720})
    expect(page.locator(".math[data-more]")).to_have_count(0)


@pytest.mark.parametrize("width", [360, 390, 820])
def test_punctuation_stays_on_the_line_of_its_formula(page, site, width):
    page.set_viewport_size(PHONE | {"width": width})
    page.goto(f"{site}/03_one_position.html")
    settle(page)
    is_parted = page.evaluate(PUNCTUATION_PARTED)
    assert len(is_parted) > 20 and not any(is_parted)
