"""Runs `jinshi` for a test: in this process, or in its own where the process is what is tested."""

import gc
import logging
import os
import signal
import subprocess
import sys
import warnings
from contextlib import ExitStack, chdir, contextmanager
from functools import partial
from io import BytesIO, TextIOWrapper
from tempfile import TemporaryFile
from unittest.mock import patch

import pytest

from jinshi.cli import language, main

COMMAND = [sys.executable, "-m", "jinshi.cli"]
_HIDDEN_BY_DEFAULT = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)


def run_command(*arguments, status=0, cwd=".", env=None, input=""):
    """Calls `main`, which takes a twentieth of the time of a process. The result is as that of `subprocess.run`.

    A `status` of None allows any.
    """
    arguments = list(map(os.fsdecode, arguments))
    with (
        chdir(cwd),
        _as_a_new_process(arguments, dict(os.environ if env is None else env), input),
        _captured("stdout", 1) as stdout,
        _captured("stderr", 2) as stderr,
    ):
        returncode = _exit_status()
    return _checked(subprocess.CompletedProcess(arguments, returncode, *stdout, *stderr), status)


def run_process(*arguments, status=0, **options):
    done = subprocess.run([*COMMAND, *arguments], capture_output=True, encoding="utf-8", timeout=300, **options)
    return _checked(done, status)


@pytest.fixture
def jinshi(tmp_path):
    """Runs the command in a scratch folder, and checks its exit status and that it printed no traceback."""
    return partial(run_command, cwd=tmp_path)


@pytest.fixture
def jinshi_process(tmp_path):
    """The same in a process of its own, for tests of start-up, of the streams and of limits on memory."""
    return partial(run_process, cwd=tmp_path)


def _checked(done, status):
    assert "Traceback" not in done.stderr
    assert status in (None, done.returncode), done.stderr
    return done


def _exit_status():
    """Does with the end of `main` what the interpreter would. Any other exception fails the test."""
    try:
        main()
    except SystemExit as end:
        if end.code is None or isinstance(end.code, int):
            return end.code or 0
        print(end.code, file=sys.stderr)
        return 1
    return 0


@contextmanager
def _as_a_new_process(arguments, environment, typed):
    """Afterwards all that a command may set for its process is as it was."""
    with ExitStack() as stack:
        stack.enter_context(patch.dict(os.environ, environment, clear=True))
        stack.enter_context(patch.multiple(sys, argv=["jinshi", *arguments], stdin=_stream_of(typed)))
        stack.enter_context(patch.object(language, "_given", []))
        stack.callback(gc.set_threshold, *gc.get_threshold())
        for number in (signal.SIGINT, signal.SIGTERM):
            stack.callback(signal.signal, number, signal.getsignal(number))
        # pytest takes logs and warnings for itself, where a process would print them.
        stack.enter_context(patch.object(logging.root, "handlers", []))
        stack.enter_context(warnings.catch_warnings())
        warnings.showwarning = _print_warning
        yield


def _stream_of(text):
    return TextIOWrapper(BytesIO(text.encode()), encoding="utf-8")


def _print_warning(message, category, filename, lineno, *_):
    if not issubclass(category, _HIDDEN_BY_DEFAULT):
        sys.stderr.write(warnings.formatwarning(message, category, filename, lineno))


@contextmanager
def _captured(name, descriptor):
    """Gives a list, which at the end holds the stream's text, with what workers and libraries in C wrote to it."""
    texts, original = [], os.dup(descriptor)
    with TemporaryFile("w+", encoding="utf-8") as file:
        os.dup2(file.fileno(), descriptor)
        try:
            with open(descriptor, "w", 1, "utf-8", closefd=False) as stream, patch.object(sys, name, stream):
                yield texts
        finally:
            os.dup2(original, descriptor)
            os.close(original)
        file.seek(0)
        texts.append(file.read())
