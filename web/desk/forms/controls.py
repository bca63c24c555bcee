"""The text of one field as a form's control shows it, and back. A control that is left alone changes nothing."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from jinshi.loader.tables.cells_to_entry import trim_for
from jinshi.mappings.model.fields import Field
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.records.cell_lists import split_list
from jinshi.ontology.code_tables import CodeTable, Term
from jinshi.web.http.language import pick_label

Style = Literal["line", "lines", "select", "radio", "checks"]
_MOST_RADIOS = 3
_SHORT = 50


class Option(NamedTuple):
    """A term as a control offers it, with its depth beneath broader terms."""

    value: str
    term: Term
    depth: int


def style_of(field: Field, text: str) -> Style:
    """The sort of control that shows a field with this text."""
    is_wording = not field.repeatable and (field.parsing.free_text or "\n" in text)
    if field.codes and field.codes.terms and not (field.parsing.fixed or is_wording):
        return "checks" if field.repeatable else "radio" if len(field.codes.terms) <= _MOST_RADIOS else "select"
    prose = field.parsing.reader in (READERS["text"], READERS["phonetic"]) and not (
        field.links.targets or field.codes or field.parsing.auto
    )
    is_long = prose and not 0 < field.rules.max_length < _SHORT
    return "lines" if is_long or "\n" in text or (field.repeatable and not field.parsing.separator) else "line"


def options_of(field: Field) -> Sequence[Option]:
    return _options(field.codes) if field.codes else ()


def chosen_in(field: Field, text: str) -> tuple[list[str], str]:
    """The values of the options that the text names, and the wording that is left for 其他."""
    if not field.codes or not text:
        return [], text
    members = split_list(text, field.parsing.separator) if field.repeatable and not field.codes.find(text) else [text]
    found = [(member, field.codes.find(member)) for member in members if member]
    others = (field.parsing.separator or "\n").join(member for member, term in found if not term)
    return [_spelling(field.codes, term) for _, term in found if term], others


def text_from(field: Field, values: Sequence[str], other: str) -> str:
    """The text that a control's posted values stand for.

    Wording under 其他 stands in the place of a single choice, and of the term 其他 itself.
    """
    table, wording = field.codes, tidy_text(field, other)
    if wording and table and table.other:
        values = [value for value in values if table.find(value) is not table.terms[table.other]]
    texts = [text for text in (*(tidy_text(field, value) for value in values), wording) if text]
    return (field.parsing.separator or "\n").join(texts) if field.repeatable else "".join(texts[-1:])


def written_form(field: Field) -> str:
    """How a value of several pieces is written, such as 行政區名：地名, if the pieces have names of their own."""
    names = {
        name: pick_label(piece.label, piece.english)
        for name, piece in field.children.items()
        if piece.label != field.label
    }
    return next(
        (template.fill(names) for template in field.parsing.reads[:1] if names.keys() >= set(template.slots)), ""
    )


def tidy_text(field: Field, text: str) -> str:
    """The text trimmed, with a line feed for each line end."""
    return trim_for(field, re.sub(r"\r\n?", "\n", text))


def means_the_same(field: Field, first: str, second: str) -> bool:
    """Whether two texts fill a control alike. A form loses how a code was spelt, and the order of check boxes."""
    (chosen, rest), (other_chosen, other_rest) = chosen_in(field, first), chosen_in(field, second)
    implied = {_spelling(table, table.terms[table.other])} if rest and (table := field.codes) and table.other else set()
    return (set(chosen) - implied, rest) == (set(other_chosen) - implied, other_rest)


def _options(table: CodeTable, broader: str = "", depth: int = 0) -> list[Option]:
    under = (term for term in table.terms.values() if term.broader == broader)
    return [
        o for term in under for o in (Option(_spelling(table, term), term, depth), *_options(table, term.id, depth + 1))
    ]


def _spelling(table: CodeTable, term: Term) -> str:
    """A text that finds this term and no other. Two terms may share a label."""
    return next((text for text in (term.zh, str(term), *term.aliases) if table.find(text) is term), term.code)
