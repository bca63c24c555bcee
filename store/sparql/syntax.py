"""Reads a query before it is run. For workers only: the parser can freeze or crash its process.

pyoxigraph shows no syntax tree, and any second parser disagrees with it somewhere. So each question about a query is
put to pyoxigraph's own parser, as a variant of the text.
"""

import re
import secrets
from collections.abc import Mapping
from contextlib import suppress

from pyoxigraph import Literal, Store, Variable

from jinshi.store.sparql.refusals import QueryRefusal, QuerySyntaxError, ServiceRefused, UpdateRefused

# No query can end like this, so a text that does is parsed and never run. The spaces outlast the longest keyword.
_DEAD_END = " " * 32 + "\n\0"
_LONGEST_STEP_BACK = 200
_UPDATE = re.compile(r"(INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY)", re.IGNORECASE)
_RULE = re.compile(r"(?:expected(?: one of)?|,) (?!one of)([A-Za-z]+(?: [\w*()]+){3,})(?=,|$)")


class Grammar:
    """Checks the text of queries, under one base and one set of prefixes."""

    def __init__(self, base_iri: str, prefixes: Mapping[str, str]) -> None:
        self._base_iri = base_iri
        self._prefixes = dict(prefixes)
        self._empty = Store()

    def check(self, text: str) -> None:
        """Refuses anything but a well-formed query without SERVICE."""
        if not self.accepts(text):
            raise self._diagnose(text)

    def accepts(self, text: str) -> bool:
        disarmed, grammar = self._break_keyword("service", text)
        return not grammar._parser_error(disarmed)

    def names_dataset(self, checked: str) -> bool:
        """Whether a query that has passed `check` has FROM or FROM NAMED."""
        disarmed, grammar = self._break_keyword("from", checked)
        return disarmed != checked and bool(grammar._parser_error(disarmed))

    def _break_keyword(self, keyword: str, text: str) -> tuple[str, "Grammar"]:
        """Puts an infix into every occurrence of a word. Names, strings and comments survive that; a keyword does not.

        The infix is random so that a query cannot declare a prefix that the broken keyword would complete.
        """
        word = re.compile(f"({keyword[:2]})({keyword[2:]})", re.IGNORECASE | re.ASCII)
        if not word.search(text):
            return text, self
        broken = rf"\g<1>x{secrets.token_hex(8)}\g<2>"
        prefixes = {word.sub(broken, prefix): iri for prefix, iri in self._prefixes.items()}
        return word.sub(broken, text), Grammar(self._base_iri, prefixes)

    def _parser_error(self, harmless: str) -> str:
        """The parser's message, if it has one. The text must have no SERVICE, or else be sure not to parse."""
        # Binding a variable that the query lacks fails after parsing, which saves evaluating it.
        absent = Variable(f"v{secrets.token_hex(8)}")
        try:
            with suppress(RuntimeError):
                self._empty.query(
                    harmless, base_iri=self._base_iri, prefixes=self._prefixes, substitutions={absent: Literal("")}
                )
        except SyntaxError as error:
            return str(error)
        return ""

    def _reach(self, text: str) -> int:
        """How many characters the parser gets through."""
        text += _DEAD_END
        place = re.match(r"error at (\d+):(\d+)", self._parser_error(text))
        if not place:
            return 0
        return sum(len(line) + 1 for line in text.split("\n")[: int(place[1]) - 1]) + int(place[2]) - 1

    def _can_begin_query(self, text: str) -> bool:
        return self._reach(text) >= len(text + _DEAD_END) - 1

    def _error_position(self, text: str) -> int:
        """Where the first token that does not fit starts. The parser's own position is up to a keyword too far."""
        reach = min(self._reach(text), len(text))
        for end in range(reach, max(reach - _LONGEST_STEP_BACK, -1), -1):
            inside_word = end > 0 and re.fullmatch(r"\w\w", text[end - 1 : end + 1])
            if not inside_word and self._can_begin_query(text[:end]):
                return end
        return reach

    def _diagnose(self, text: str) -> QueryRefusal:
        position = self._error_position(text)
        before, after = text[:position], text[position:]
        disarmed, grammar = self._break_keyword("service", before)
        if self._can_begin_query(before) and not grammar._can_begin_query(disarmed):
            return ServiceRefused()
        if _UPDATE.match(after) and self._can_begin_query(f"{before} ASK {{}}"):
            return UpdateRefused()
        lines = re.split(r"\r\n|\r|\n", before if after else before.rstrip())
        return QuerySyntaxError(len(lines), len(lines[-1]) + 1, self._problem(before, after))

    def _problem(self, before: str, after: str) -> str:
        prefix = re.match(r"([^\W\d][\w.-]*)?:", after)
        if prefix and self._can_begin_query(f"PREFIX {prefix[0]} <urn:x> {before}{prefix[0]}"):
            return f"the prefix {prefix[0]} is not declared."
        # Rules of scope and grouping fail where a group ends. The parser lists them among the tokens that it expected.
        disarmed, grammar = self._break_keyword("service", before)
        if after[:1] in ("", "}") and (rules := _RULE.findall(grammar._parser_error(disarmed))):
            return f"{'; '.join(rules)}."
        if token := re.match(r"\s*(\S{1,40})", after):
            return f"{token[1]!r} is not expected here."
        return "the query ends too early."
