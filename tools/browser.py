"""A real browser on a real `drivetrain-nb lab` or `show`, for tests and benchmarks."""

import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from playwright.sync_api import Page, sync_playwright

IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
PICTURE = "img.widget-image"
IDLE = ".jp-Notebook-ExecutionIndicator[data-status='idle']"


def find_browser() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def serving(folder: Path, *command: str) -> Iterator[tuple[str, str]]:
    """Runs the command in `folder`, with Jupyter's own files there too. Gives its address and token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex(16)
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = os.environ | {name: str(folder / ".jupyter" / name) for name in homes} | {"JUPYTER_TOKEN": token}
    options = ["--no-browser", f"--port={port}", *["--allow-root"] * (IS_ROOT and command[0] == "lab")]
    with (folder / "server.log").open("wb") as log:
        arguments = [sys.executable, "-m", "drivetrain_nb", *command, *options]
        server = psutil.Popen(arguments, cwd=folder, env=environment, stdout=log, stderr=subprocess.STDOUT)
    try:
        for _try in range(900):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert server.poll() is None, (folder / "server.log").read_text(encoding="utf-8")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}", token
    finally:
        with contextlib.suppress(psutil.NoSuchProcess):
            for process in [*server.children(recursive=True), server]:
                process.kill()
        server.wait()


@contextlib.contextmanager
def browser_page(height: int = 1100) -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), chromium_sandbox=False)
        page = browser.new_page(viewport={"width": 1400, "height": height})
        page.set_default_timeout(120_000)
        yield page
        browser.close()


def open_notebook(page: Page, address: str, token: str, path: str, workspace: str = "default") -> None:
    page.goto(f"{address}/lab/workspaces/{workspace}/tree/{path}?token={token}&reset")
    page.locator(IDLE).wait_for()


def run_all(page: Page) -> None:
    page.locator(".lm-MenuBar-itemLabel", has_text="Run").click()
    page.locator(".lm-Menu-itemLabel").get_by_text("Run All Cells", exact=True).click()


def run_notebook(page: Page, address: str, token: str, path: str, workspace: str = "default") -> None:
    """Open a notebook in JupyterLab, run all of it from the menu, and wait for the end."""
    open_notebook(page, address, token, path, workspace)
    page.wait_for_timeout(1500)
    run_all(page)
    page.locator(".jp-Notebook-ExecutionIndicator[data-status='busy']").wait_for()
    page.wait_for_function("![...document.querySelectorAll('.jp-InputPrompt')].some(p => p.textContent.includes('*'))")
    page.locator(IDLE).wait_for()


def close_kernels(page: Page, address: str, token: str) -> None:
    for session in page.request.get(f"{address}/api/sessions?token={token}").json():
        page.request.delete(f"{address}/api/sessions/{session['id']}", headers={"Authorization": f"token {token}"})
