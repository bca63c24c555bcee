"""Research questions in SPARQL, with parameters to fill in. docs/scholar/sparql.md describes a file's header.

Others use `named_queries`, `result_columns`, the types that they give, `InvalidParameter` and `LONGEST_VALUE`.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal

from jinshi.ontology.declarations import DeclarationError, read_declarations
from jinshi.ontology.messages import Message, bilingual, comma_list

LONGEST_VALUE = 200

_FOLDER = Path(__file__).parent
_CATALOGUES = re.compile(r"^# catalogues:(.*)\n", re.MULTILINE)
_PARAMETER = re.compile(r"^# \?(\w+):(.*)\n", re.MULTILINE)
# Oxigraph's integers have 64 bits, and its decimals 18 places.
_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,15})?")
_VALUES = re.compile(r'^( *VALUES \?(\w+) \{ )(?:"([^"\\]*)"(?:@([a-z]+))?|(-?[0-9.]+)) \}$', re.MULTILINE)


class InvalidParameter(ValueError):
    """A parameter that the query lacks, or a value that its parameter cannot take. It holds a Message."""


class Parameter(NamedTuple):
    """A variable of a query that the visitor fills in."""

    name: str
    zh: str
    en: str
    default: str
    is_number: bool
    language: str | None

    def term(self, typed: str) -> str:
        """The value as one RDF term in SPARQL's syntax, of the same sort as the default."""
        text, named = typed.strip(), bilingual(f"{self.en} ({self.name})", f"「{self.zh}」")
        if not text:
            raise InvalidParameter(Message("{parameter} needs a value.", parameter=named))
        if len(text) > LONGEST_VALUE:
            raise InvalidParameter(
                Message("{parameter} takes at most {most} characters.", parameter=named, most=LONGEST_VALUE)
            )
        if any(unicodedata.category(character) == "Cs" for character in text):
            raise InvalidParameter(Message("{parameter} is not in UTF-8.", parameter=named))
        if not self.is_number:
            return str(Literal(text, language=self.language))
        # A Chinese input method types full-width digits.
        if not (number := _NUMBER.fullmatch(unicodedata.normalize("NFKC", text))):
            raise InvalidParameter(
                Message("{parameter} must be a number, such as {example}.", parameter=named, example=self.default)
            )
        return number[0]


class NamedQuery(NamedTuple):
    """One research question, as its .rq file gives it."""

    name: str
    zh: str
    en: str
    text: str
    catalogues: tuple[str, ...]
    parameters: Mapping[str, Parameter]

    def with_values(self, values: Mapping[str, str]) -> str:
        """The query with these values in place of the defaults, and without its declarations.

        Oxigraph can substitute only variables that are selected, and the editor needs a text that stands alone. So
        each term is serialized into its VALUES clause, in one pass, which never reads a value as part of the query.
        """
        for name in sorted(values.keys() - self.parameters.keys()):
            names = comma_list(self.parameters) or Message("none", "parameters")
            raise InvalidParameter(
                Message("{query} has no parameter {name}. It has {known}.", query=self.name, name=name, known=names)
            )
        terms = {name: self.parameters[name].term(typed) for name, typed in values.items()}
        bare = _PARAMETER.sub("", _CATALOGUES.sub("", self.text))
        return _VALUES.sub(lambda line: f"{line[1]}{terms[line[2]]} }}" if line[2] in terms else line[0], bare)


class ResultColumn(NamedTuple):
    """The header of a selected variable, and how a page shows its values."""

    zh: str
    en: str
    shown_as: str = ""


def read_query(name: str, text: str) -> NamedQuery:
    zh, en = (line.removeprefix("#").strip() for line in text.splitlines()[:2])
    clauses = {line[2]: line for line in _VALUES.finditer(text)}
    parameters = {}
    for variable, declared in _PARAMETER.findall(text):
        words = [word.strip() for word in declared.split("|")]
        if len(words) != 3 or not all(words):
            raise DeclarationError(f"{name}.rq: write `# ?{variable}: 中文 | English | default`.")
        clause = clauses.get(variable)
        if not clause or words[2] != (clause[3] or clause[5]):
            raise DeclarationError(f"{name}.rq: ?{variable} needs a line `VALUES ?{variable} {{ … }}` of {words[2]}.")
        parameters[variable] = Parameter(variable, words[0], words[1], words[2], bool(clause[5]), clause[4])
    return NamedQuery(name, zh, en, text, tuple(" ".join(_CATALOGUES.findall(text)).split()), parameters)


@cache
def named_queries() -> dict[str, NamedQuery]:
    return {path.stem: read_query(path.stem, path.read_text(encoding="utf-8")) for path in sorted(_FOLDER.glob("*.rq"))}


@cache
def result_columns() -> dict[str, ResultColumn]:
    return {variable: ResultColumn(*words) for variable, words in read_declarations(_FOLDER / "columns.yaml").items()}
