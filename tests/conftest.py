import csv
import gc
import os
import threading
from pathlib import Path

import pytest
from waitress import create_server, wasyncore

from jinshi.store.gc_tuning import collect_seldom

# As plugins, their fixtures are offered to every test, and pytest explains their failed assertions.
pytest_plugins = [f"tests.support.{path.stem}" for path in sorted(Path(__file__).parent.glob("support/*.py"))]

ROOT = Path(__file__).parent.parent
# This overrules the rest of the locale, here and in every command that a test starts.
os.environ["LANGUAGE"] = "en"
collect_seldom()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """In a parallel run a file's tests stay in one process, so that the sites which they share are made once."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(_group_of(item)))


def _group_of(item):
    """The tests of external stores stay together too, so that each store is started and filled once."""
    folder = item.path.parent.name
    return folder if folder == "external" else f"{folder}-{item.path.stem}"


def pytest_sessionfinish():
    """pytest ends with five full collections, which take so long here that xdist would interrupt the worker."""
    gc.freeze()


def pytest_terminal_summary(terminalreporter, config):
    if config.option.markexpr == "not slow":
        terminalreporter.line("Tests marked slow were left out. `make test-slow` runs them, and takes the same ARGS.")


@pytest.fixture(scope="session")
def reference_dir():
    folder = Path(os.environ.get("JINSHI_REFERENCE_DIR", ROOT.parent / "shared"))
    if not (folder / "spec").is_dir():
        pytest.skip(f"no reference material at {folder}; set JINSHI_REFERENCE_DIR")
    return folder


@pytest.fixture
def serve():
    """Starts real servers on loopback: serve(app) gives the address."""
    running = []

    def start(app):
        sockets = {}
        server = create_server(app, map=sockets, host="127.0.0.1", port=0, threads=16)
        thread = threading.Thread(target=server.run, daemon=True)
        thread.start()
        running.append((server, sockets, thread))
        return f"http://127.0.0.1:{server.effective_port}"

    def stop(server, sockets, thread):
        server.task_dispatcher.shutdown()
        # A loop that is awake already would close the trigger's pipe before it is written to.
        pulled = threading.Event()
        server.trigger.pull_trigger(lambda: pulled.wait(10) and wasyncore.close_all(sockets))
        pulled.set()
        thread.join(10)

    yield start
    for started in running:
        stop(*started)


@pytest.fixture
def sheet(tmp_path):
    """Writes rows, given as dictionaries from header to text, to a CSV file: sheet(row, row, name="more.csv")."""

    def write(*rows, name="rows.csv"):
        with (tmp_path / name).open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(header for row in rows for header in row)))
            writer.writeheader()
            writer.writerows(rows)
        return tmp_path / name

    return write


@pytest.fixture(scope="session")
def rubbing():
    """A valid row of a bronze rubbing with the least that one needs: rubbing(page=2) | {"異名": "大保鼎"}."""

    def row(page=1, bronze="02728"):
        return {
            "書名": "謚齋金文拓本",
            "書籍登錄號": "187730",
            "拓片登錄號": f"FSN187730-{page:04}",
            "識別號碼": bronze,
            "主要器名": "旅鼎",
            "時代": "21",
        }

    return row
