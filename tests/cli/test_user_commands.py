import os
import shutil
import sys

import pytest

from jinshi.store.catalogue.accounts import Account, Role, authenticate
from jinshi.store.site import Site

ADD = ("user", "add", "site", "示例", "--role", "proofreader")


@pytest.fixture(autouse=True)
def log_in(empty_site_folder, tmp_path):
    site = Site(shutil.copytree(empty_site_folder, tmp_path / "site"))

    def attempt(password) -> Account | None:
        with site.reading() as catalogue:
            return authenticate(catalogue, "示例", password)

    return attempt


def test_account_is_added_changed_disabled_and_enabled(jinshi, log_in):
    assert "/desk/" in jinshi(*ADD, "--unit", "示例組", "--password-stdin", input=" 一個 password \r\n").stdout
    account = log_in(" 一個 password ")
    assert account.name == "示例"
    assert account.unit == "示例組"
    assert account.role == Role.PROOFREADER
    jinshi("user", "change", "site", "示例", "--role", "administrator")
    jinshi("user", "password", "site", "示例", "--password-stdin", input="another password")
    jinshi("user", "disable", "site", "示例")
    assert jinshi("user", "list", "site", "--lang", "zh").stdout.split()[-4:] == ["示例", "示例組", "管理員", "停用"]
    assert log_in("another password") is None
    jinshi("user", "enable", "site", "示例")
    assert log_in("another password").role == Role.ADMINISTRATOR
    assert log_in(" 一個 password ") is None


def test_refusals_say_why(jinshi, tmp_path):
    assert "--password-stdin" in jinshi(*ADD, input="", status=2).stderr
    assert "at least 10" in jinshi(*ADD, "--password-stdin", input="", status=1).stderr
    assert "nobody" in jinshi("user", "disable", "site", "nobody", status=1).stderr
    assert "absent" in jinshi("user", "add", "absent", *ADD[3:], "--password-stdin", input="x" * 10, status=1).stderr
    assert not (tmp_path / "absent").exists()


if sys.platform != "win32":

    def test_password_is_asked_for_twice_and_not_shown(start, log_in):
        keyboard, terminal = os.openpty()
        # With no terminal of its own, it asks on standard error and reads standard input.
        process = start(*ADD, stdin=terminal, start_new_session=True)
        for prompt in ("Password: ", "\nOnce more: "):
            assert process.stderr.read(len(prompt)) == prompt
            os.write(keyboard, b"typed unseen\n")
        assert process.wait(120) == 0
        os.write(terminal, b"end")
        assert os.read(keyboard, 100) == b"end"
        assert log_in("typed unseen")
        for end in (keyboard, terminal):
            os.close(end)
