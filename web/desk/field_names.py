"""What the desk calls a field: as the specification of the row does, and in the language of the page."""

from jinshi.loader.report import FieldChange
from jinshi.loader.tables.header_lookup import Fillable, Headers
from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.web.http.language import pick_label


def labels_of(headers: Headers, one: Fillable) -> list[str]:
    """Along its chain. The bronze's 識別號碼 is 器號 to a general rubbing."""
    labels = [field.label for field in one.chain]
    described = [depth for depth, field in enumerate(one.chain, 1) if field.links.describes]
    if described and any(other.spec == headers.kind.spec for other in one.field.source.also):
        levels = one.paths[0].split("/")[described[-1] - len(labels) :]
        # With no group above it, 名稱 alone would not say of what.
        labels[-len(levels) :] = levels if len(levels) > 1 else [headers.shortest(one).replace("/", " ")]
    return labels


def field_name(headers: Headers, address: str) -> str:
    """With its groups and their numbers: 銘刻 1 › 釋文 2 › 內容."""
    if not (one := headers.within(unnumbered(address))):
        return address
    levels = zip(one.chain, labels_of(headers, one), split_address(address), strict=False)
    names = (
        pick_label(label, field.english) + (f" {number}" if number else "")
        for field, label, (_, number) in levels
        if label and (number or not field.links.describes)
    )
    return " › ".join(dict.fromkeys(names))


def named_differences(headers: Headers, before: Entry, after: Entry) -> list[FieldChange]:
    """In the order of the form, with the fields of one seal or reading together."""
    first: dict[str, int] = {}
    for position, one in enumerate(headers.fillables):
        first.setdefault(one.key, position)
        for depth in (depth for depth, field in enumerate(one.chain, 1) if field.repeatable):
            first.setdefault(".".join(field.name for field in one.chain[:depth]), position)

    def place(address: str) -> list[tuple[int, int]]:
        parts, names = split_address(address), unnumbered(address).split(".")
        ends = (depth for depth, (_, number) in enumerate(parts, 1) if number or depth == len(parts))
        return [(first.get(".".join(names[:depth]), len(first)), parts[depth - 1][1]) for depth in ends]

    changed = (at for at in sorted(before.keys() | after.keys(), key=place) if before.get(at) != after.get(at))
    return [FieldChange(field_name(headers, at), before.get(at), after.get(at)) for at in changed]
