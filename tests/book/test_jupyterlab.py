"""Opens the book as a student does, in a real JupyterLab in headless Chromium."""

import json
import os
import subprocess
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE = 180  # seconds; other tests share the processors


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """What `varbook lab` says of itself: its address, token and folder."""
    home = tmp_path_factory.mktemp("lab")
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]
    command = [sys.executable, "-m", "varbook", "lab", str(home / "book"), "--no-browser"]
    command += ["--allow-root", "--port=0", "--LabApp.expose_app_in_browser=True"]
    # These three would look for news, updates and extensions on the internet.
    command += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    environment = os.environ | {name: str(home / name) for name in folders}
    environment.pop("JUPYTER_TOKEN", None)
    with (home / "log").open("w") as log:
        lab = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in (said := (home / "log").read_text()):
            assert lab.poll() is None and time.monotonic() < deadline, said
            time.sleep(0.2)
        yield json.loads(next(home.glob("JUPYTER_RUNTIME_DIR/jpserver-*.json")).read_text())
    finally:
        lab.terminate()
        lab.wait(PATIENCE)


@pytest.fixture
def page(chromium):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**chromium)
        # Tall, because JupyterLab draws only the cells in view.
        page = browser.new_page(viewport={"width": 1280, "height": 1600})
        page.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        yield page
        browser.close()


def test_the_server_is_local_and_wants_its_token(server):
    assert server["hostname"] == "127.0.0.1"
    assert len(server["token"]) >= 32
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{server['url']}api/contents")


def test_it_opens_at_the_first_notebook(page, server):
    page.goto(f"{server['url']}?token={server['token']}")
    expect(page.get_by_role("heading", name="Start here")).to_be_visible()


def test_chapter_3_runs_and_its_slider_redraws(page, server):
    page.goto(
        f"{server['url']}lab/tree/03_one_position.ipynb?reset&token={server['token']}"
    )
    page.wait_for_function(
        """() => {
            const panel = window.jupyterapp?.shell.currentWidget;
            return panel?.title.label.startsWith("03_")
                && panel.sessionContext.session?.kernel?.status === "idle";
        }"""
    )
    cells = page.evaluate(
        """async () => {
            await jupyterapp.commands.execute("notebook:clear-all-cell-outputs");
            await jupyterapp.commands.execute("notebook:run-all-cells");
            return jupyterapp.shell.currentWidget.model.toJSON().cells;
        }"""
    )
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert not [o for cell in code for o in cell["outputs"] if o["output_type"] == "error"]

    place = next(i for i, cell in enumerate(cells) if "vh.sliders(" in cell["source"])
    notebook = "jupyterapp.shell.currentWidget.content"
    page.evaluate(f"{notebook}.activeCellIndex = {place}; {notebook}.scrollToItem({place})")
    cell = page.locator(".jp-Cell.jp-mod-active")
    first_view = cell.locator("img").get_attribute("src")
    readout = cell.locator(".widget-readout").first
    expect(readout).to_have_text("0.950")

    cell.locator(".noUi-handle").first.press("ArrowRight")
    expect(readout).to_have_text("0.951")
    expect(cell.locator("img")).not_to_have_attribute("src", first_view)
    view = page.evaluate(f"{notebook}.activeCell.model.toJSON().outputs.at(-1).data")
    assert "At 95.1%, z is 1.655 and VaR is 266 pesos" in view["text/plain"]
