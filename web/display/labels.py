"""How a page names a field or a year, and where its links lead and what is added to them."""

from flask import g

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import TextRun
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.web.http.context import page_of, view
from jinshi.web.http.language import pgettext, pick_label


def link_to(ref: Ref) -> str:
    """An entry that the desk shows links within the desk."""
    return g.get("link_to", page_of)(ref)


def gloss(span: TextRun) -> str:
    """What a link's wording does not say: the English of a code, or the name of a record that is cited by number."""
    if span.link and span.link.kind == CODE:
        table, _, term = span.link.id.partition("/")
        return pick_label("", view().model.tables[table].terms[term].en)
    listed = view().summary(span.link) if span.link and span.text.isascii() else None
    return listed.label if listed and span.text not in listed.label else ""


def field_name(kind: Kind, key: str, most: int = 2) -> str:
    """With the group that it stands in, since 內容 or 作者 alone could be of anything."""
    chain = [kind.field(".".join(key.split(".")[:depth])) for depth in range(1, key.count(".") + 2)]
    return " › ".join(list(dict.fromkeys(pick_label(field.label, field.english) for field in chain))[-most:])


def year(number: int) -> str:
    if number < 1:
        return pgettext("on a page", "{year} BCE", year=1 - number)
    return pgettext("on a page", "{year} CE", year=number)


def years(first: int, last: int) -> str:
    return year(first) if first == last else f"{year(first)} – {year(last)}"
