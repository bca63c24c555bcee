"""Follows docs/tutorial.md as it is printed. The page's own blocks say what to do:

- a block with a file's name after its language is saved under that name, or if it is a `diff`, edits that file;
- a `console` block has commands after `$ `, each with its output, in which a line `…` stands for any lines;
- a table's row that starts with an address names, in backticks, text of the page at that address.

The `sh` block that installs Jinshi is not run: test_packaging.py tries an installation.
"""

import argparse
import re
import shlex
import subprocess
from contextlib import ExitStack, closing
from html import unescape
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote, urlencode

import pytest

from tests.support.commands import COMMAND, run_command

PAGE = (Path(__file__).parent.parent / "docs/tutorial.md").read_text(encoding="utf-8")
BASE = "http://localhost:8000"
STEP = re.compile(
    r"^```(?P<language>\w+) ?(?P<file>\S*)\n(?P<text>(?s:.*?))^```$|^\| <(?P<address>http\S+)> \|(?P<shows>.*)",
    re.MULTILINE,
)

CURL = argparse.ArgumentParser("curl")
CURL.add_argument("address")
CURL.add_argument("-L", dest="follow", action="store_true")
CURL.add_argument("-H", dest="headers", action="append", default=[])
CURL.add_argument("--data-urlencode", dest="form")


class Newcomer:
    """Works in the current folder. The server takes a free port, to which the page's addresses are sent."""

    def __init__(self, stack):
        self.stack = stack
        self.port = None

    def save(self, file, text):
        Path(file).write_text(text, encoding="utf-8")

    def edit(self, file, diff):
        old, new = ("".join(line[1:] for line in diff.splitlines(True) if line[0] == sign) for sign in "-+")
        text = Path(file).read_text(encoding="utf-8")
        assert text.count(old) == 1, f"{file} should have this once: {old}"
        self.save(file, text.replace(old, new))

    def run(self, command, status):
        match shlex.split(command):
            case ["jinshi", "serve", *arguments]:
                return self.serve(arguments)
            case ["jinshi", *arguments]:
                done = run_command(*arguments, status=status)
                return done.stdout + done.stderr
            case ["curl", *arguments]:
                return self.curl(CURL.parse_args(arguments))
        pytest.fail(f"This test cannot run: {command}")

    def serve(self, arguments):
        command = [*COMMAND, "serve", *arguments, "--port", "0"]
        server = self.stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8"))
        self.stack.callback(server.terminate)
        greeting = server.stdout.readline()
        found = re.search(r"127\.0\.0\.1:(\d+)", greeting)
        assert found, f"The server said: {greeting}"
        self.port = int(found[1])
        return greeting.replace(found[0], "127.0.0.1:8000")

    def curl(self, given):
        """Makes the request that curl would, so that the test needs no curl."""
        headers, body = dict(header.split(": ") for header in given.headers), None
        if given.form:
            name, file = given.form.split("@")
            body = urlencode({name: Path(file).read_text(encoding="utf-8")})
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        return self.fetch(given.address, headers, body, redirects=5 if given.follow else 0)

    def browse(self, address):
        html = self.fetch(address, {"Accept": "text/html", "Accept-Language": "en"})
        main = re.search(r"(?s)<main.*</main>", html)[0]
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", main)).split())

    def fetch(self, address, headers, body=None, redirects=5):
        path = address.removeprefix(BASE)
        assert path.startswith("/"), f"{address} is not on the tutorial's site"
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request("POST" if body else "GET", quote(path, safe="/?=&%"), body, headers)
            reply = connection.getresponse()
            if redirects and (location := reply.getheader("Location")):
                return self.fetch(location, headers, redirects=redirects - 1)
            return reply.read().decode()


def assert_printed(command, printed, shown):
    printed = "".join(f"{line.rstrip()}\n" for line in printed.splitlines())
    pattern = "(?:.*\n)*".join(map(re.escape, shown.split("…\n")))
    assert re.fullmatch(pattern, printed), f"$ {command}\nThe tutorial shows:\n{shown}\nIt printed:\n{printed}"


def test_tutorial_gives_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = pages = 0
    with ExitStack() as stack:
        newcomer = Newcomer(stack)
        for step in STEP.finditer(PAGE):
            if step["address"]:
                text, shown = newcomer.browse(step["address"]), re.findall(r"`(.+?)`", step["shows"])
                assert shown
                assert [words for words in shown if words not in text] == [], f"{step['address']} shows: {text}"
                pages += 1
            elif step["file"]:
                (newcomer.edit if step["language"] == "diff" else newcomer.save)(step["file"], step["text"])
            elif step["language"] == "console":
                for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", step["text"]):
                    assert_printed(command, newcomer.run(command, status=1 if "error:" in shown else 0), shown)
                    commands += 1
    assert commands == PAGE.count("\n$ ") > 0, "A command stands outside a console block"
    assert pages == PAGE.count("| <http") > 0, "An address stands outside the first column"
