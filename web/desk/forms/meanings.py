"""What the text of a control means, so that two spellings of one value can be told from two values."""

from collections.abc import Hashable

from jinshi.mappings.model.fields import Field
from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.mappings.records.cell_lists import split_list
from jinshi.web.desk.forms.controls import chosen_in


def list_items(field: Field, text: str) -> list[str]:
    """The values in a control's text. Terms are spelt as the form spells them, and wording stands for the term 其他."""
    if not (table := field.codes):
        return list(filter(None, split_list(text, field.parsing.separator) if field.repeatable else [text]))
    chosen, rest = chosen_in(field, text)
    if not rest:
        return chosen
    listed = [one for one in chosen if not table.other or table.find(one) is not table.terms[table.other]]
    return [*listed, *(split_list(rest, field.parsing.separator) if field.repeatable else [rest])]


def meaning_of(field: Field, text: str) -> Hashable:
    """What a control says. A blank says the default, and neither a code's spelling nor the order of ticks counts."""
    items = list_items(field, text or field.parsing.default)
    return frozenset(items) if field.codes else tuple(items)


def wording_as_read(field: Field, text: str) -> str:
    """The text as the field's reader would store it, such as 02728 for 2728."""
    if not text or field.codes or field.repeatable or field.parsing.reads:
        return text
    try:
        return field.parsing.reader.read(text, field.reader_options).text
    except UnreadableValue:
        return text


def restricting_text(flag: Field) -> str:
    assert flag.codes
    return next(term.zh for term in flag.codes.terms.values() if term.id != "open")
