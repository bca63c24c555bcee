"""What the desk calls a field: as the specification of the row does, and in the language of the page."""

from jinshi.loader.report import FieldChange
from jinshi.loader.tables.header_lookup import Fillable, Headers
from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.web.http.language import pick_label


def chain_labels(headers: Headers, fillable: Fillable) -> list[str]:
    """The label of each field along a fillable's chain. The bronze's 識別號碼 is 器號 to a general rubbing."""
    labels = [field.label for field in fillable.chain]
    described = [depth for depth, field in enumerate(fillable.chain, 1) if field.links.describes]
    if described and any(other.spec == headers.kind.spec for other in fillable.field.source.also):
        levels = fillable.paths[0].split("/")[described[-1] - len(labels) :]
        # With no group above it, 名稱 alone would not say of what.
        labels[-len(levels) :] = levels if len(levels) > 1 else [headers.shortest(fillable).replace("/", " ")]
    return labels


def name_of_address(headers: Headers, address: str) -> str:
    """The name of the field or group at an address, with its groups and their numbers: 銘刻 1 › 釋文 2 › 內容."""
    key = unnumbered(address)
    fillable = headers.within(key) or next((one for one in headers.fillables if one.key.startswith(f"{key}.")), None)
    if not fillable:
        return address
    levels = zip(fillable.chain, chain_labels(headers, fillable), split_address(address), strict=False)
    names = (
        pick_label(label, field.english) + (f" {number}" if number else "")
        for field, label, (_, number) in levels
        if label and (number or not field.links.describes)
    )
    return " › ".join(dict.fromkeys(names))


def named_differences(headers: Headers, before: Entry, after: Entry) -> list[FieldChange]:
    """What differs between two entries, in the order of the form, with the fields of one seal or reading together."""
    first: dict[str, int] = {}
    for position, fillable in enumerate(headers.fillables):
        first.setdefault(fillable.key, position)
        for depth in (depth for depth, field in enumerate(fillable.chain, 1) if field.repeatable):
            first.setdefault(".".join(field.name for field in fillable.chain[:depth]), position)

    def place(address: str) -> list[tuple[int, int]]:
        parts, names = split_address(address), unnumbered(address).split(".")
        ends = (depth for depth, (_, number) in enumerate(parts, 1) if number or depth == len(parts))
        return [(first.get(".".join(names[:depth]), len(first)), parts[depth - 1][1]) for depth in ends]

    changed = (at for at in sorted(before.keys() | after.keys(), key=place) if before.get(at) != after.get(at))
    return [FieldChange(name_of_address(headers, at), before.get(at), after.get(at)) for at in changed]
