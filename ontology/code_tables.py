"""The code tables (代碼表), and how a cataloguer's wording finds its term."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from .declarations import DeclarationError, check_words, flag, listed, read_declarations
from .text import fold, nearest
from .years import parse_year

FOLDER = Path(__file__).parent / "codes"
_MATCHES = {"aat": "skos:exactMatch", "close_aat": "skos:closeMatch", "broad_aat": "skos:broadMatch"}


@dataclass(frozen=True)
class Term:
    id: str
    code: str
    zh: str
    en: str
    broader: str
    aliases: tuple[str, ...]
    years: tuple[int, int] | None
    aat: tuple[tuple[str, str], ...]  # (SKOS mapping property, AAT id)
    note: str

    def __str__(self) -> str:
        return f"{self.code} {self.zh}".strip()


@dataclass(frozen=True)
class CodeTable:
    name: str
    zh: str
    en: str
    cdwa: str
    note: str
    crm_class: str  # for terms that a CRM property wants as units, currencies or languages
    other: str  # the term under which unlisted wording is kept
    grows: bool  # unlisted wording is kept with no term
    terms: dict[str, Term]

    @cached_property
    def _spellings(self) -> dict[str, Term]:
        spellings: dict[str, Term] = {}
        for term in self.terms.values():
            names = [term.zh, term.en, *term.aliases]
            with_code = [both for name in names for both in (term.code + name, name + term.code)]
            for spelling in filter(None, map(fold, [term.code, *names, *with_code])):
                if spellings.setdefault(spelling, term) is not term:
                    raise DeclarationError(f"{self.name}: {spelling} stands for two terms.")
        # A spreadsheet turns the code 01 into 1.
        return {str(int(term.code)): term for term in self.terms.values() if term.code.isdecimal()} | spellings

    def find(self, wording: str) -> Term | None:
        """By code, label, both, or alias."""
        return self._spellings.get(fold(wording))

    def suggest(self, wording: str) -> list[Term]:
        """The terms that unlisted wording may have meant: those that contain it, else the nearest."""
        folded = fold(wording)
        containing = [term for term in self.terms.values() if folded in fold(term.zh)]
        near = None if containing else nearest(wording, self._spellings)
        return [self._spellings[near]] if near else containing


def read_code_tables(folder: Path = FOLDER) -> dict[str, CodeTable]:
    return {
        name: _table(name, entry)
        for path in sorted(folder.glob("*.yaml"))
        for name, entry in read_declarations(path).items()
    }


def _table(name: str, entry: dict[str, Any]) -> CodeTable:
    check_words(entry, ("zh", "en", "cdwa", "note", "class", "other", "grows", "terms"), name)
    terms = {term.id: term for term in (_term(name, given) for given in entry["terms"])}
    if len(terms) < len(entry["terms"]):
        raise DeclarationError(f"{name}: two terms have one id.")
    for wanted in filter(None, [entry.get("other"), *(term.broader for term in terms.values())]):
        if wanted not in terms:
            raise DeclarationError(f"{name}: no term has the id {wanted}.")
    return CodeTable(
        name=name,
        zh=entry["zh"],
        en=entry["en"],
        cdwa=entry["cdwa"],
        note=entry.get("note", ""),
        crm_class=entry.get("class", ""),
        other=entry.get("other", ""),
        grows=flag(entry, "grows", False, name),
        terms=terms,
    )


def _term(table: str, entry: dict[str, Any]) -> Term:
    check_words(entry, ("id", "code", "zh", "en", "broader", "aliases", "years", "note", *_MATCHES), table)
    first, _, last = entry.get("years", "").partition(" to ")
    return Term(
        id=entry.get("id") or entry["code"],
        code=entry.get("code", ""),
        zh=entry["zh"],
        en=entry["en"],
        broader=entry.get("broader", ""),
        aliases=listed(entry, "aliases"),
        years=(parse_year(first), parse_year(last)) if first else None,
        aat=tuple((match, entry[word]) for word, match in _MATCHES.items() if word in entry),
        note=entry.get("note", ""),
    )
