"""Research questions in SPARQL. Each file opens with its question, in Chinese and then in English. Internal."""

from functools import cache
from pathlib import Path
from typing import NamedTuple


class NamedQuery(NamedTuple):
    name: str
    zh: str
    en: str
    text: str


@cache
def named_queries() -> dict[str, NamedQuery]:
    found = {}
    for path in sorted(Path(__file__).parent.glob("*.rq")):
        text = path.read_text(encoding="utf-8")
        zh, en = (line.removeprefix("#").strip() for line in text.splitlines()[:2])
        found[path.stem] = NamedQuery(path.stem, zh, en, text)
    return found
