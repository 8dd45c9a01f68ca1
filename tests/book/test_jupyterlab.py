"""Opens the book as a student does, in a real JupyterLab in headless Chromium."""

import re
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from tools.headless_lab import PATIENCE, headless_lab
from tools.refresh import METADATA, refresh


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    command = ["varbook", "lab", str(home / "book"), "--LabApp.expose_app_in_browser=True"]
    with headless_lab(home, *command) as server:
        yield server


@pytest.fixture
def page(browser):
    # Tall, because JupyterLab draws only the cells in view.
    with browser.new_page(viewport={"width": 1280, "height": 1600}) as page:
        page.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        yield page


def test_the_server_is_local_and_wants_its_token(server):
    assert server["hostname"] == "127.0.0.1"
    assert len(server["token"]) >= 32
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{server['url']}api/contents")


def test_it_opens_at_the_first_notebook(page, server):
    page.goto(f"{server['url']}?token={server['token']}")
    expect(page.get_by_role("heading", name="Start here")).to_be_visible()


PANEL = "jupyterapp.shell.currentWidget"


def wait_for_kernel(page, name):
    page.wait_for_function(
        f"""window.jupyterapp && {PANEL}?.title.label === "{name}"
            && {PANEL}.sessionContext.session?.kernel?.status === "idle" """
    )


def open_notebook(page, server, name):
    page.goto(f"{server['url']}lab/tree/{name}?reset&token={server['token']}")
    wait_for_kernel(page, name)


def command(page, name, **arguments):
    page.evaluate(
        "async args => { await jupyterapp.commands.execute(...args) }", [name, arguments]
    )


def go_to(page, text):
    """The first cell whose source has this text."""
    page.evaluate(
        f"""async text => {{
            const notebook = {PANEL}.content;
            const sources = notebook.widgets.map(cell => cell.model.sharedModel.source);
            const place = sources.findIndex(source => source.includes(text));
            notebook.activeCellIndex = place;
            await notebook.scrollToItem(place, "start");
        }}""",
        text,
    )
    return page.locator(".jp-NotebookPanel:visible .jp-Cell.jp-mod-active")


def edit(page, old, new):
    go_to(page, old)
    page.evaluate(
        f"""([old, text]) => {{
            const cell = {PANEL}.content.activeCell.model.sharedModel;
            cell.source = cell.source.replace(old, text);
        }}""",
        [old, new],
    )


def test_chapter_3_runs_to_the_end_with_other_shares_and_a_wrong_answer(page, server):
    open_notebook(page, server, "03_one_position.ipynb")
    edit(page, "shares = 1_000", "shares = 2_000")
    edit(page, "answer = ...  # the ten-day VaR,", "answer = 264  #")
    command(page, "notebook:clear-all-cell-outputs")
    command(page, "notebook:run-all-cells")
    cells = page.evaluate(f"{PANEL}.model.toJSON().cells")
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert not [o for cell in code for o in cell["outputs"] if o["output_type"] == "error"]

    line = go_to(page, '"diosdado-2.7"').locator(".jp-OutputArea")
    expect(line).to_contain_text("you have 528.09, and the book has 264.04.")
    figure = go_to(page, "vh.sliders(").locator("img:visible")
    expect(figure).to_have_attribute("alt", re.compile("VaR is 528 pesos"))
    expect(go_to(page, "answer = 264")).to_contain_text("Not yet. That is the one-day VaR.")
    solution = go_to(page, 'vh.check("telecom-ten-days", var_10')
    expect(solution.locator(".jp-OutputArea-output")).to_have_text("")

    footnote = go_to(page, '"tapia-bond"')
    expect(footnote.get_by_text("as printed")).to_be_hidden()
    footnote.get_by_text("Agrees with Tapia, section 2.").click()
    expect(footnote.get_by_text("as printed")).to_be_visible()
    diagram = go_to(page, "four-steps.svg").locator("img")
    expect(diagram).to_have_js_property("naturalWidth", 760)


SLIDERS = """\
import varhelpers as vh
vh.use_style()

def draw(level=0.95, days=2):
    vh.chart(f"{level:.3f} over {days} days", "x", "y").plot([0, 1 / (3 - days)])

vh.sliders(draw, level=(0.8, 0.999, 0.001), days=(1, 3, 1))"""


class Sliders:
    """A notebook with one cell of sliders, stored as the book stores its own."""

    def __init__(self, page, server, name):
        self.page, self.name = page, name
        path = Path(server["root_dir"]) / name
        notebook = new_notebook(cells=[new_code_cell(SLIDERS)], metadata=METADATA)
        nbformat.write(notebook, path)
        refresh(path)
        page.on("dialog", lambda dialog: dialog.accept())
        open_notebook(page, server, name)
        self.shown = page.locator(".jp-NotebookPanel:visible .jp-OutputArea")
        self.handles = self.shown.locator(".noUi-handle:visible")
        self.note = self.shown.get_by_text("If you see no sliders")

    def figure_widths(self):
        boxes = [image.bounding_box() for image in self.shown.locator("img:visible").all()]
        return [box["width"] for box in boxes if box["width"] > 1]

    def expect_awake(self, level):
        """The sliders stand at this level and show its figure, and one step redraws it."""
        figure = self.shown.locator("img:visible")
        for at, key in [(level, "ArrowRight"), (level + 0.001, None)]:
            expect(self.shown.locator(".widget-readout").first).to_have_text(f"{at:.3f}")
            expect(figure).to_have_attribute("alt", f"Figure: {at:.3f} over 2 days")
            self.page.wait_for_timeout(1000)  # a veil would have fallen by now
            expect(figure).to_be_visible()
            if key:
                self.handles.first.press(key)
        expect(self.note).to_be_hidden()

    def expect_asleep(self):
        expect(self.note).to_be_visible()
        expect(self.handles).to_have_count(0)
        assert [width > 500 for width in self.figure_widths()] == [True]
        assert "Error" not in self.shown.inner_text()

    def reload(self):
        command(self.page, "docmanager:save")
        self.page.reload()
        wait_for_kernel(self.page, self.name)


def test_sliders_work_after_a_reload_and_after_the_tab_is_reopened(page, server):
    sliders = Sliders(page, server, "reloaded.ipynb")
    sliders.expect_asleep()
    command(page, "notebook:run-all-cells")
    sliders.expect_awake(0.95)
    sliders.reload()
    sliders.expect_awake(0.951)

    command(page, "docmanager:save")
    command(page, "application:close")
    command(page, "docmanager:open", path=sliders.name)
    wait_for_kernel(page, sliders.name)
    sliders.expect_awake(0.952)


def test_after_a_restart_the_first_view_is_back_with_a_line_on_waking_it(page, server):
    sliders = Sliders(page, server, "restarted.ipynb")
    command(page, "notebook:run-all-cells")
    sliders.expect_awake(0.95)
    page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    sliders.expect_asleep()

    sliders.reload()
    # JupyterLab has given up on the widget, and its complaint must stay out of sight.
    expect(sliders.shown.get_by_text("model not found")).to_be_attached()
    sliders.expect_asleep()
    command(page, "notebook:run-all-cells")
    sliders.expect_awake(0.95)


def test_no_figure_stays_under_sliders_that_have_left_it(page, server):
    sliders = Sliders(page, server, "stopped.ipynb")
    command(page, "notebook:run-all-cells")
    sliders.handles.last.press("ArrowRight")
    expect(sliders.shown).to_contain_text("No figure at these values. ZeroDivisionError")
    assert sliders.figure_widths() == []
    sliders.handles.last.press("ArrowLeft")
    sliders.expect_awake(0.95)

    # A dragged handle, and a typed value between two steps, keep their figure.
    figure = sliders.shown.locator("img:visible")
    track = sliders.shown.locator(".noUi-base").first
    sliders.handles.first.drag_to(track, target_position={"x": 0, "y": 1}, force=True)
    readout = sliders.shown.locator(".widget-readout").first
    for typed, title in [(None, r"0\.80\d"), ("0.9004", r"0\.900")]:
        if typed:
            readout.fill(typed)
            readout.press("Enter")
        expect(figure).to_have_attribute("alt", re.compile(title))
        page.wait_for_timeout(1000)
        expect(figure).to_be_visible()

    page.evaluate(f"{PANEL}.sessionContext.shutdown()")
    sliders.handles.first.press("ArrowRight")
    expect(sliders.shown.get_by_text("choose Run > Run All Cells").first).to_be_visible()
    expect(sliders.shown.locator("img:visible")).to_have_count(0)
