"""Keeps what a release offers and stores, for later releases to be tested against: `python -m tests.released.keep`.

It adds to names.txt. If this format of site has no folder here yet, it makes one. It never removes or rewrites.
"""

import base64
import csv
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.store.catalogue.migrations import FORMAT_VERSION
from tests.support.images import quarters, write

from .names import NAMES, offered

HERE = Path(__file__).parent
PASSWORD = "a password for tests"
_TRUTH = {"accounts", "changes", "facts", "masters", "moves", "publications", "records", "redirects", "revisions"}
_TRUTH |= {"extra_revisions"}

_ALBUM = {"書名": "謚齋金文拓本", "書籍登錄號": "900001", "時代": "21"}
_SEALED = {"印章/印主": "示例藏家甲", "印章/楷定": "示例齋", "印章/位置": "銘文右下", "平台掃描/圖檔編號": "EXA-plate"}
_FIRST = _ALBUM | {"拓片登錄號": "EXA900001-0001", "識別號碼": "99001", "主要器名": "示例𣪘"} | _SEALED
_WITHHELD = _ALBUM | {"拓片登錄號": "EXA900001-0002", "識別號碼": "99002", "主要器名": "未定鼎", "使用限制": "限制"}
_ROWS = {
    "bronze-rubbing": [_FIRST, _WITHHELD],
    "bronze": [{"識別號碼": number, "主要器名": "示例爵", "時代": "示例初"} for number in ("99003", "99004")],
    "person": [{"姓名": "示例藏家甲", "號": "示例山人"}, {"姓名": "示例藏家乙"}],
    "rubbing": [{"登錄號": "EXR0001", "主要題名": "示例碑", "使用限制": "開放"}],
    "slip": [{"簡號": "901.10", "主要名稱": "示例簡", "朝代": "西漢", "時期／帝王": "元康五年"}],
    "artifact": [{"登錄號": "R990001", "中文名稱": "示例陶罐"}],
    "manuscript": [{"登錄號": "EXMS001", "館藏題名": "示例經", "使用限制": "開放"}],
}


def _make_site(folder):
    """Of model-written rows, through the commands alone."""

    def jinshi(*words):
        command = [sys.executable, "-m", "jinshi.cli", *words]
        subprocess.run(
            command, cwd=folder, input=PASSWORD, text=True, check=True, env=os.environ | {"LOGNAME": "example"}
        )

    def load(kind, rows, *flags):
        with (folder / f"{kind}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(header for row in rows for header in row)))
            writer.writeheader()
            writer.writerows(rows)
        jinshi("load", "site", f"{kind}.csv", "--type", kind, *flags)

    jinshi("init", "site", "--base-uri", "http://example.org")
    jinshi("codes", "add", "site", "br-period", "示例時代", "--code", "99", "--english", "An example")
    jinshi("codes", "alias", "site", "br-period", "99", "示例初")
    for kind, rows in _ROWS.items():
        load(kind, rows, *(["--proofread", "示例校對員"] if kind in ("rubbing", "manuscript") else []))
    load("bronze-rubbing", [_FIRST | {"異名": "示例簋"}])
    jinshi("images", "add", "site", write(folder / "EXA-plate.png", quarters(40, 20, dpi=600)).name)
    jinshi("rename", "site", "bronze", "99003", "99005")
    jinshi("delete", "site", "bronze", "99004")
    jinshi("merge", "site", "person", "示例藏家乙", "示例藏家甲")
    jinshi("user", "add", "site", "示例管理員", "--role", "administrator", "--password-stdin")
    jinshi("export", "site", "-o", "rows.jsonl", "--internal")
    for kind in _ROWS:
        jinshi("export", "site", "-o", f"{kind}.ttl", "--type", kind)


def _dump(catalogue):
    """Derived tables are kept empty. Without the fingerprint, any release takes them for those of another."""
    with closing(sqlite3.connect(catalogue)) as db:
        for (table,) in db.execute("SELECT name FROM sqlite_schema WHERE type = 'table'").fetchall():
            db.execute(f"DELETE FROM {table} WHERE ?", (table not in _TRUTH,))
        db.execute("DELETE FROM facts WHERE name = 'fingerprint'")
        db.execute("UPDATE facts SET value = 'no secret' WHERE name = 'secret'")
        return "\n".join([*db.iterdump(), f"PRAGMA user_version = {FORMAT_VERSION};\n"])


def _keep_site(kept):
    with TemporaryDirectory() as scratch:
        _make_site(folder := Path(scratch))
        site = folder / "site"
        masters = {
            path.relative_to(site).as_posix(): base64.b64encode(path.read_bytes()).decode()
            for path in site.glob("media/*/*")
        }
        files = {
            "jinshi.toml": (site / "jinshi.toml").read_text(encoding="utf-8"),
            "catalogue.sql": _dump(site / "catalogue.sqlite"),
            "media.json": json.dumps(masters, indent=1) + "\n",
            "rows.jsonl": (folder / "rows.jsonl").read_text(encoding="utf-8"),
            "public.ttl": "".join((folder / f"{kind}.ttl").read_text(encoding="utf-8") for kind in _ROWS),
        }
    kept.mkdir()
    for name, text in files.items():
        (kept / name).write_text(text, encoding="utf-8", newline="\n")


def main():
    earlier = NAMES.read_text(encoding="utf-8").splitlines() if NAMES.exists() else []
    NAMES.write_text("".join(f"{name}\n" for name in sorted({*earlier, *offered()})), encoding="utf-8", newline="\n")
    if not (kept := HERE / f"format-{FORMAT_VERSION}").exists():
        _keep_site(kept)


if __name__ == "__main__":
    main()
