"""Finds the restricted row that a new row would publish again under another key, as when it is given a number."""

from collections.abc import Iterator

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.parse_entry import find_key
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue, Revision
from jinshi.store.catalogue.history import last_texts
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.policy.access_flags import ACCESS, is_open


class RestrictedKeys:
    """Every key by which a restricted row could go, withdrawn rows included. A kind is read when it is first asked."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._by_kind: dict[str, dict[Ref, Revision]] = {}

    def row_like(self, model: Model, context: ParseContext, kind: Kind, entry: Entry) -> Revision | None:
        """The restricted row that shares a key with this entry, by name or number and through any rename."""
        if kind.name not in self._by_kind:
            self._by_kind[kind.name] = dict(self._read(model, context, kind))
        if not (restricted := self._by_kind[kind.name]):
            return None
        return next(filter(None, map(restricted.get, self._keys(model, context, kind, entry))), None)

    def _read(self, model: Model, context: ParseContext, kind: Kind) -> Iterator[tuple[Ref, Revision]]:
        # With one key and no redirect, a row can only have the key under which its history is kept.
        if len(kind.keys) == 1 and not any(old.kind == kind.name for old in context.redirects):
            return
        catalogue = self._catalogue
        for row, access in last_texts(catalogue, kind.name, ACCESS):
            if is_open(kind, {ACCESS: access}):
                continue
            onward = follow_redirects(catalogue, row)
            if onward == row or catalogue.current(row) or not catalogue.history(onward):
                last = next(one for one in reversed(catalogue.history(row)) if one.entry)
                yield from ((key, last) for key in self._keys(model, context, kind, last.entry or {}))

    def _keys(self, model: Model, context: ParseContext, kind: Kind, entry: Entry) -> Iterator[Ref]:
        for template in kind.keys:
            if key := find_key(model, kind, {name: entry[name] for name in template.slots if name in entry}, context):
                yield follow_redirects(self._catalogue, key.ref)
