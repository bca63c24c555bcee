"""What a row would add to or change in the stored one, field by field."""

from collections.abc import Iterator

from jinshi.loader.report import FieldChange
from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, split_address, unnumbered


def field_changes(headers: Headers, stored: Entry, entry: Entry) -> Iterator[FieldChange]:
    order = {one.key: position for position, one in enumerate(headers.fillables)}
    changed = [address for address in stored.keys() | entry.keys() if stored.get(address) != entry.get(address)]
    for address in sorted(
        changed, key=lambda address: (order.get(unnumbered(address), len(order)), split_address(address))
    ):
        fillable = headers.within(unnumbered(address))
        numbers = ".".join(str(number) for _, number in split_address(address) if number)
        name = (headers.shortest(fillable) if fillable else address) + (f" ({numbers})" if numbers else "")
        yield FieldChange(name, stored.get(address), entry.get(address))
