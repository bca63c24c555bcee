import os
import threading
from pathlib import Path

import pytest
from waitress import create_server, wasyncore

ROOT = Path(__file__).parent.parent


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

    yield start
    for server, sockets, thread in running:
        server.task_dispatcher.shutdown()
        server.trigger.pull_trigger(lambda sockets=sockets: wasyncore.close_all(sockets))
        thread.join(10)
