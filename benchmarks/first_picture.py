"""From opening a lesson in JupyterLab to its live panel, with the libraries loaded as the kernel starts and without.

    python benchmarks/first_picture.py [NOTEBOOK]...

The lesson opens with its stored pictures. Run All is chosen five seconds later.
"""

import os
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tools"))

from browser import PICTURE, browser_page, close_kernels, open_notebook, run_all, serving

ROUNDS, READING = 3, 5  # times, seconds


def measure(page, server: tuple[str, str], name: str) -> tuple[float, float]:
    """Seconds from the address to the open lesson, and from Run All to the picture."""
    start = time.perf_counter()
    open_notebook(page, *server, f"notebooks/{name}")
    ready = time.perf_counter()
    page.wait_for_timeout(1000 * READING)
    run_all(page)
    page.locator(PICTURE).first.wait_for(state="attached")
    shown = time.perf_counter()
    page.goto("about:blank")
    close_kernels(page, *server)
    return ready - start, shown - ready - READING


with ExitStack() as stack:
    folders = [Path(stack.enter_context(tempfile.TemporaryDirectory())) for _server in range(2)]
    servers = {"loaded at the start": stack.enter_context(serving(folders[0], "lab"))}
    os.environ["PYTHONSTARTUP"] = ""
    servers["not loaded"] = stack.enter_context(serving(folders[1], "lab"))
    tab = stack.enter_context(browser_page())
    for lesson in sys.argv[1:] or ["05_gearbox_bearing.ipynb", "09_launch.ipynb", "16_journal_orbit.ipynb"]:
        rounds = [[measure(tab, server, lesson) for server in servers.values()] for _round in range(ROUNDS)]
        for title, times in zip(servers, zip(*rounds, strict=True), strict=True):
            opening, running = (statistics.median(column) for column in zip(*times, strict=True))
            print(f"{lesson}, {title}: {opening:.1f} s to open, {running:.1f} s from Run All to the picture")
