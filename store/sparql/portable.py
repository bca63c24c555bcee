"""Writes a query again, in a subset of SPARQL that gives another store no way to fetch, run or reveal anything.

Stores differ in how they read comments, escapes and prefixes, and each has extensions that look like ordinary IRIs. So
no list of dangers is kept, and the text is never passed on. It is rebuilt from tokens that are known to be harmless.
"""

import re
from collections.abc import Iterator, Mapping

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

_XSD = "http://www.w3.org/2001/XMLSchema#"
_CASTS = {f"<{_XSD}{name}>" for name in ("boolean", "dateTime", "decimal", "double", "float", "integer", "string")}
# SPARQL 1.1 less SERVICE, FROM and updates. DESCRIBE means what a store likes, and Virtuoso cuts CONSTRUCT silently.
_WORDS = re.compile(
    "a|true|false|SELECT|ASK|DISTINCT|REDUCED|AS|WHERE|GROUP|BY|HAVING|ORDER|ASC|DESC|LIMIT|OFFSET|VALUES|UNDEF|"
    "OPTIONAL|GRAPH|BIND|MINUS|UNION|FILTER|IN|NOT|EXISTS|COUNT|SUM|MIN|MAX|AVG|SAMPLE|GROUP_CONCAT|SEPARATOR|STR|LANG|"
    "LANGMATCHES|DATATYPE|BOUND|RAND|ABS|CEIL|FLOOR|ROUND|CONCAT|STRLEN|UCASE|LCASE|ENCODE_FOR_URI|CONTAINS|STRSTARTS|"
    "STRENDS|STRBEFORE|STRAFTER|YEAR|MONTH|DAY|HOURS|MINUTES|SECONDS|TIMEZONE|TZ|NOW|UUID|STRUUID|MD5|SHA1|SHA256|"
    "SHA384|SHA512|COALESCE|IF|STRLANG|SAMETERM|ISIRI|ISURI|ISBLANK|ISLITERAL|ISNUMERIC|REGEX|SUBSTR|REPLACE",
    re.IGNORECASE | re.ASCII,
)
# Virtuoso 7.2.5 shows an excluded graph to a query that names it. With the rest it takes Chinese text for Latin-1, and
# answers wrongly without a word: STR(?name) = "毛公鼎" is never true.
_NOT_FOR_VIRTUOSO = {"GRAPH", "STR", "CONCAT", "GROUP_CONCAT", "REPLACE", "MD5", "SHA1", "SHA256", "SHA384", "SHA512"}
# https://www.w3.org/TR/sparql11-query/#terminals
_TOKEN = re.compile(
    r"""(?P<space>[ \t\r\n]+|\#[^\r\n]*)
    |(?P<string>\"\"\"(?:"{0,2}(?:[^"\\]|\\.))*+\"\"\"|'''(?:'{0,2}(?:[^'\\]|\\.))*+'''
        |"(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+')
    |(?P<iri><[^<>"{}|^`\\\x00-\x20]*>)
    |(?P<plain>[?$]\w+|_:\w+|[+-]?(?:[0-9]*\.)?[0-9]+(?:[eE][+-]?[0-9]+)?)
    |(?P<suffix>@[A-Za-z]+(?:-[A-Za-z0-9]+)*|\^\^)
    |(?P<name>(?:[^\W\d_][\w-]*)?:(?:(?:[\w:%]|\\.)(?:\.*(?:[\w:%-]|\\.))*+)?)
    |(?P<word>[A-Za-z]\w*)
    |(?P<mark>&&|\|\||[<>!]=|[{}()\[\].,;*/|^?+!=<>-])""",
    re.VERBOSE,
)
_PLAIN_IRI = re.compile(r"[A-Za-z0-9._~:/#%\[\]-]+")
_NEEDS_ESCAPE = re.compile(r"""["'\\{}\x00-\x1f\x7f]""")


class _NotPortable(Exception):
    pass


def portable_query(checked: str, base_iri: str, prefixes: Mapping[str, str], virtuoso: bool) -> str | None:
    """A checked query written again in the subset, or None if it needs more than that."""
    try:
        tokens = list(_tokens(checked))
        prologue = [f"PREFIX {name}: <{iri}>" for name, iri in prefixes.items()]
        while tokens[0][1].upper() in ("PREFIX", "BASE"):
            length = 3 if tokens[0][1].upper() == "PREFIX" else 2
            prologue.append(" ".join(text for _, text in tokens[:length]))
            del tokens[:length]
        # Turtle writes its prologue, IRIs and strings as SPARQL does, so Oxigraph can say what each stands for.
        statements = (f"<s> <p> {text} ." for kind, text in tokens if kind in ("string", "iri", "name"))
        terms = (
            quad.object for quad in parse("\n".join((*prologue, *statements)), RdfFormat.TURTLE, base_iri=base_iri)
        )
        namespaces, written = (base_iri, *prefixes.values()), [""]
        for kind, text in tokens:
            if kind in ("string", "iri", "name"):
                text = _write_term(next(terms), namespaces)
            elif kind == "word" and (not _WORDS.fullmatch(text) or (virtuoso and text.upper() in _NOT_FOR_VIRTUOSO)):
                raise _NotPortable
            elif text == "(" and written[-1].endswith(">") and written[-1] not in (">", *_CASTS):
                raise _NotPortable  # A call of an extension function.
            # Oxigraph allows no space between CONCAT or COALESCE and its bracket.
            if kind == "suffix" or written[-1].endswith("^^") or (text == "(" and _WORDS.fullmatch(written[-1])):
                written[-1] += text
            else:
                written.append(text)
        return " ".join(written[1:])
    except (_NotPortable, SyntaxError):
        return None


def _tokens(text: str) -> Iterator[tuple[str, str]]:
    position = 0
    while position < len(text):
        if not (token := _TOKEN.match(text, position)):
            raise _NotPortable
        if token.lastgroup != "space":
            yield str(token.lastgroup), token[0]
        position = token.end()


def _write_term(term: object, namespaces: tuple[str, ...]) -> str:
    if isinstance(term, Literal) and not _NEEDS_ESCAPE.search(term.value):
        return f'"{term.value}"'
    if isinstance(term, NamedNode) and term.value.startswith(namespaces) and _PLAIN_IRI.fullmatch(term.value):
        return f"<{term.value}>"
    raise _NotPortable
