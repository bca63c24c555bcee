import re
import subprocess
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.support.commands import COMMAND


@pytest.fixture
def start(tmp_path):
    """Starts the command and leaves it running."""
    running = []

    def spawn(*arguments, **options):
        piped = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        running.append(subprocess.Popen([*COMMAND, *arguments], cwd=tmp_path, **piped | options))
        return running[-1]

    yield spawn
    for process in running:
        with process:
            process.terminate()


@pytest.fixture
def start_server(start):
    """Starts a server on a free port. Gives its process, its first line, and the address in that line."""

    def spawn(*arguments, **options):
        process = start(*arguments, "--port", "0", **options)
        greeting = process.stdout.readline()
        assert greeting, process.stderr.read()
        return process, greeting, re.search(r"http://\S+/", greeting)[0]

    return spawn


@pytest.fixture
def fetch():
    """Follows redirects, and gives the last address and its text."""

    def get(address, accept="text/html"):
        with build_opener(ProxyHandler({})).open(Request(address, headers={"Accept": accept}), timeout=60) as reply:
            return reply.url, reply.read().decode()

    return get
