"""How a page names a field or a year, and where its links lead and what is added to them."""

from flask import g

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import TextRun
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.web.http.context import page_of, view
from jinshi.web.http.language import pgettext, pick_label


def link_to(ref: Ref) -> str:
    """The address of a record's page. A record that the desk shows links within the desk."""
    return g.get("link_to", page_of)(ref)


def gloss(run: TextRun) -> str:
    """What a link's wording does not say: the English of a code, or the name of a record that is cited by number."""
    if run.link and run.link.kind == CODE:
        table, _, term = run.link.id.partition("/")
        return pick_label("", view().model.tables[table].terms[term].en)
    summary = view().summary(run.link) if run.link and run.text.isascii() else None
    return summary.label if summary and run.text not in summary.label else ""


def field_name(kind: Kind, key: str, most: int = 2) -> str:
    """A field's label after that of its group, since 內容 or 作者 alone could be of anything."""
    chain = [kind.field(".".join(key.split(".")[:depth])) for depth in range(1, key.count(".") + 2)]
    return " › ".join(list(dict.fromkeys(pick_label(field.label, field.english) for field in chain))[-most:])


def display_year(number: int) -> str:
    """A year as historians write it. The number counts a year 0, so -60 is 61 BCE."""
    if number < 1:
        return pgettext("on a page", "{year} BCE", year=1 - number)
    return pgettext("on a page", "{year} CE", year=number)


def display_years(first: int, last: int) -> str:
    return display_year(first) if first == last else f"{display_year(first)} – {display_year(last)}"
