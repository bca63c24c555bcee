"""Finds the rows of a sheet that is older than a rename, and so use a key which has since gone to another record."""

from collections.abc import Iterator

from jinshi.loader.editing.automatic_fields import automatic_entry
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.ontology.messages import Message, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.extra_revisions import taken_keys
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.change.change import Change
from jinshi.store.change.former_keys import names_key
from jinshi.store.derive.records import record_key
from jinshi.store.policy.access_flags import is_managed
from jinshi.store.policy.proofreading_log import automatic_values

# A sheet that sets a few columns may well give one record the values that another has.
_MOST_BY_CHANCE = 0.5


class StaleKeys:
    def __init__(self, change: Change) -> None:
        self._model, self._before = change.model, change.before
        taken = taken_keys(self._before)
        reused = ((number, key, follow_redirects(self._before, ended.new)) for number, key, ended in taken if ended)
        self._reused = [one for one in reused if one[2] != follow_redirects(self._before, one[1])]

    def findings(self, row: Ref, entry: Entry, written: Entry, by_former_key: bool) -> Iterator[Finding]:
        """An error if a row would overwrite one record with the other, and a warning where it cannot be told.

        A row that came `by_former_key` did not give the key that it has now, and so leaves no doubt about it.
        """
        stored = self._before.current(row) if self._reused else None
        for number, key, former in self._reused:
            if row == key and by_former_key:
                continue
            says_former = self._agreement(former, written) if row == key else 0
            if says_former > max(_MOST_BY_CHANCE, self._agreement(row, written)):
                advice = Message("This row says what the first one does, so correct its key.")
                yield self._finding(Severity.ERROR, number, key, former, advice)
            elif row == key and self._agreement(row, written) > max(_MOST_BY_CHANCE, says_former):
                continue
            elif (not stored or stored.change <= number) and self._newly_names(
                row, stored and stored.entry, entry, key
            ):
                advice = Message("If this sheet is older than that, correct the key in it.")
                yield self._finding(Severity.WARNING, number, key, former, advice)

    def _newly_names(self, row: Ref, stored: Entry | None, entry: Entry, key: Ref) -> bool:
        if row == key or not stored:
            return row == key
        return names_key(self._model, row, entry, key) and not names_key(self._model, row, stored, key)

    def _agreement(self, row: Ref, written: Entry) -> float:
        """The share of what was entered in a stored row, but for its key, that an incoming one says too."""
        kind, stored = self._model.kinds[row.kind], self._before.current(row)
        ignored = {*kind.key_fields, *automatic_entry(headers_of(self._model, kind), automatic_values(""))}
        entry = (stored and stored.entry) or {}
        cells = {(at, text) for at, text in entry.items() if at not in ignored and not is_managed(at)}
        return len(cells & written.items()) / len(cells) if cells else 0

    def _finding(self, severity: Severity, number: int, key: Ref, former: Ref, advice: str) -> Finding:
        message = Message(
            "Until change {change}, {value} meant the {kind} that is now {key}. It has meant another since.",
            change=number,
            value=quoted(record_key(self._before, key) or key.id),
            kind=self._model.kinds[key.kind].message_name,
            key=record_key(self._before, former) or former.id,
        )
        return Finding(severity, "", "", sentences(message, advice))
