"""A diagram reads in both themes, on a slide and on paper, and to a screen reader."""

import re
from xml.etree import ElementTree

import pytest

from varbook.book import notebooks
from varbook.diagrams import diagrams_of

FOLDER = notebooks()[0].parent
DIAGRAMS = sorted(FOLDER.glob("diagrams/*"))
each_diagram = pytest.mark.parametrize("diagram", DIAGRAMS, ids=lambda path: path.stem)

LETTERING = """() => {
    const card = document.querySelector("svg").getBoundingClientRect();
    const texts = [...document.querySelectorAll("text")];
    const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    return texts.flatMap(text => {
        const box = text.getBoundingClientRect(), { fontSize, fill } = getComputedStyle(text);
        const [r, g, b] = fill.match(/\\d+/g).map(part => (part / 255) ** 2.2);
        const faults = {
            small: parseFloat(fontSize) < card.width / 55,
            pale: 1.05 / (0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05) < 4.5,
            outside: box.left < card.left || box.right > card.right
                || box.top < card.top || box.bottom > card.bottom,
            crowded: texts.some(t => t !== text && overlap(box, t.getBoundingClientRect())),
        };
        return Object.keys(faults).filter(f => faults[f]).map(f => `${text.textContent}: ${f}`);
    });
}"""


def test_every_diagram_is_used():
    used = {FOLDER / diagram for path in notebooks() for diagram in diagrams_of(path)}
    assert sorted(used) == DIAGRAMS


def test_alternative_text_describes_the_diagram(notebook):
    for cell in notebook.cells:
        for text in re.findall(r"!\[(.*?)\]\(", cell.source):
            assert len(text.split()) >= 15, text


@each_diagram
def test_it_brings_its_own_white_ground_and_loads_nothing(diagram):
    """An image cannot see the page's theme, so dark ink needs paper under it."""
    svg = ElementTree.parse(diagram).getroot()
    width, height = svg.get("width"), svg.get("height")
    ground = svg.find("{*}rect").attrib
    assert svg.get("viewBox") == f"0 0 {width} {height}"
    assert [ground[key] for key in ("width", "height", "fill")] == [
        width,
        height,
        "#ffffff",
    ]
    assert not re.search(r"href|<script|@import|url\((?!#)", diagram.read_text("utf-8"))


@each_diagram
def test_its_lettering_can_be_read(browser, diagram):
    with browser.new_page() as page:
        page.goto(diagram.as_uri())
        assert page.evaluate(LETTERING) == []


def test_bad_lettering_is_found(browser):
    with browser.new_page() as page:
        page.set_content(
            """<svg width="760" height="200" font-size="15">
            <text y="20" font-size="11">a</text><text y="60" fill="#E69F00">b</text>
            <text x="757" y="99">c</text><text y="150">d</text><text y="155">e</text></svg>"""
        )
        assert page.evaluate(LETTERING) == [
            "a: small",
            "b: pale",
            "c: outside",
            "d: crowded",
            "e: crowded",
        ]
