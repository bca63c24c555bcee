"""The code tables (代碼表), and how a cataloguer's wording finds its term."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from jinshi.ontology.declarations import DeclarationError, check_words, read_declarations, read_flag, read_list
from jinshi.ontology.text import fold, nearest_spelling
from jinshi.ontology.variants import VariantIndex
from jinshi.ontology.years import parse_year

FOLDER = Path(__file__).parent / "codes"
LOCAL_PREFIX = "local-"
"""The start of the id of every term that a site added."""
_MATCHES = {"aat": "skos:exactMatch", "close_aat": "skos:closeMatch", "broad_aat": "skos:broadMatch"}


@dataclass(frozen=True)
class Term:
    """One member of a code table."""

    id: str
    code: str
    zh: str
    en: str
    broader: str
    aliases: tuple[str, ...]
    years: tuple[int, int] | None
    aat: tuple[tuple[str, str], ...]  # (SKOS mapping property, AAT id)
    note: str
    same_as: tuple[str, ...] = ()  # terms of other tables, as table/id
    related: tuple[str, ...] = ()  # likewise, such as the peoples who use a script

    def __str__(self) -> str:
        return f"{self.code} {self.zh}".strip() if self.code != self.zh else self.zh

    def spellings(self) -> Iterator[str]:
        names = [self.zh, self.en, *self.aliases]
        with_code = [both for name in names if name for both in (self.code + name, name + self.code)]
        return filter(None, map(fold, [self.code, *names, *with_code]))


@dataclass(frozen=True)
class CodeTable:
    """A controlled list of terms, by id."""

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
    def _meanings(self) -> dict[str, list[Term]]:
        meanings: dict[str, list[Term]] = {}
        for term in self.terms.values():
            for spelling in dict.fromkeys(term.spellings()):
                meanings.setdefault(spelling, []).append(term)
        return meanings

    @cached_property
    def _spellings(self) -> dict[str, Term]:
        meanings = self._meanings
        # A specification may print one code for two terms, and that code alone then means neither. A site's own term
        # keeps its spellings even if a later release lists them too.
        unambiguous = {
            s: terms[-1] for s, terms in meanings.items() if len(terms) == 1 or terms[-1].id.startswith(LOCAL_PREFIX)
        }
        # A spreadsheet turns the code 01 into 1.
        return {str(int(term.code)): term for term in self.terms.values() if term.code.isdecimal()} | unambiguous

    def find(self, wording: str) -> Term | None:
        """The term with this code, label, both, or alias.

        Failing that, the wording may be in simplified or variant characters, if just one term fits.
        """
        if term := self._spellings.get(folded := fold(wording)):
            return term
        alike = self._alike(folded)
        return alike[0] if len(alike) == 1 else None

    @cached_property
    def _variants(self) -> VariantIndex:
        return VariantIndex(self._meanings)

    def _alike(self, folded: str) -> list[Term]:
        spellings = () if folded.isascii() else self._variants.find(folded)
        return list({term.id: term for spelling in spellings for term in self._meanings[spelling]}.values())

    def suggest(self, wording: str) -> list[Term]:
        """The terms that unlisted wording may have meant: those that contain it, else the nearest."""
        folded = fold(wording)
        if alike := self._alike(folded):
            return alike
        containing = [term for term in self.terms.values() if folded in fold(term.zh) or folded == fold(term.code)]
        near = None if containing else nearest_spelling(wording, self._spellings)
        return [self._spellings[near]] if near else containing


def read_code_tables(folder: Path = FOLDER) -> dict[str, CodeTable]:
    tables = {
        name: _table(name, declaration)
        for path in sorted(folder.glob("*.yaml"))
        for name, declaration in read_declarations(path).items()
    }
    ids = {f"{table.name}/{id_}": term for table in tables.values() for id_, term in table.terms.items()}
    for place, term in ids.items():
        for other in set(term.related) - ids.keys():
            raise DeclarationError(f"{place}: there is no term {other}.")
    # A match is written on one of its terms, and holds both ways.
    for name, id_, other in [
        (t.name, term.id, o) for t in tables.values() for term in t.terms.values() for o in term.same_as
    ]:
        other_table, _, other_id = other.partition("/")
        if other_table not in tables or not (match := tables[other_table].terms.get(other_id)):
            raise DeclarationError(f"{name}/{id_}: there is no term {other}.")
        both = tuple(dict.fromkeys([*match.same_as, f"{name}/{id_}"]))
        tables[other_table].terms[other_id] = replace(match, same_as=both)
    return tables


def with_additions(table: CodeTable, added: Mapping[str, dict[str, Any]]) -> CodeTable:
    """The table with a site's own terms, and with its aliases of any term. `added` has both by id."""
    terms = dict(table.terms)
    for id_, declaration in added.items():
        if id_ in terms:
            terms[id_] = replace(terms[id_], aliases=(*terms[id_].aliases, *read_list(declaration, "aliases")))
        else:
            terms[id_] = _term(table.name, {"id": id_, **declaration})
    return replace(table, terms=terms)


def _table(name: str, declaration: dict[str, Any]) -> CodeTable:
    check_words(declaration, ("zh", "en", "cdwa", "note", "class", "other", "grows", "terms"), name)
    terms = {term.id: term for term in (_term(name, declared_term) for declared_term in declaration["terms"])}
    if len(terms) < len(declaration["terms"]):
        raise DeclarationError(f"{name}: two terms have one id.")
    if len({(term.code, fold(term.zh)) for term in terms.values()}) < len(terms):
        raise DeclarationError(f"{name}: two terms have one code and one label.")
    for wanted in filter(None, [declaration.get("other"), *(term.broader for term in terms.values())]):
        if wanted not in terms:
            raise DeclarationError(f"{name}: no term has the id {wanted}.")
    return CodeTable(
        name=name,
        zh=declaration["zh"],
        en=declaration["en"],
        cdwa=declaration["cdwa"],
        note=declaration.get("note", ""),
        crm_class=declaration.get("class", ""),
        other=declaration.get("other", ""),
        grows=read_flag(declaration, "grows", False, name),
        terms=terms,
    )


def _term(table: str, declaration: dict[str, Any]) -> Term:
    words = ("id", "code", "zh", "en", "broader", "aliases", "years", "note", "same_as", "related", *_MATCHES)
    check_words(declaration, words, table)
    first, _, last = declaration.get("years", "").partition(" to ")
    return Term(
        id=declaration.get("id") or declaration["code"],
        code=declaration.get("code", ""),
        zh=declaration["zh"],
        en=declaration["en"],
        broader=declaration.get("broader", ""),
        aliases=read_list(declaration, "aliases"),
        years=(parse_year(first), parse_year(last)) if first else None,
        aat=tuple((match, declaration[word]) for word, match in _MATCHES.items() if word in declaration),
        note=declaration.get("note", ""),
        same_as=read_list(declaration, "same_as"),
        related=read_list(declaration, "related"),
    )
