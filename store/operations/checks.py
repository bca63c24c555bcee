"""What `jinshi check` finds in a site as it stands."""

from collections.abc import Iterator
from typing import NamedTuple

from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.records.claims import link_candidates
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.values import decode_record, values_at
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.disk.database import select_refs
from jinshi.store.images.masters import file_sha256, master_of


class SiteFinding(NamedTuple):
    """An error or a warning about a site as it stands."""

    severity: Severity
    place: str
    """A row, a file or a part of the site. Empty if the catalogue itself is damaged."""
    message: str


def dead_links(catalogue: Catalogue) -> Iterator[SiteFinding]:
    return (
        SiteFinding(one.severity, row_label(catalogue, row), one.message) for row, one in dead_links_by_row(catalogue)
    )


def dead_links_by_row(catalogue: Catalogue) -> Iterator[tuple[Ref, Finding]]:
    """A warning for each value that refers to a record which does not exist, with its row."""
    model = catalogue.model
    exists = "SELECT 1 FROM derived WHERE ref = {} AND stub NOTNULL"
    found = catalogue.db.execute(
        "SELECT source, target, body FROM claims WHERE (source, target) IN"
        f" (SELECT source, dependent FROM needs WHERE NOT EXISTS ({exists.format('needed')})) ORDER BY source"
    )
    for source, target, body in found:
        record = decode_record(body)
        for field in (field for field in walk_fields(model.kinds[Ref.parse(target).kind].fields) if field.links.refers):
            for value in values_at(record, field.key):
                targets = link_candidates(field, value)
                if targets and not any(
                    catalogue.db.execute(exists.format("?"), (str(ref),)).fetchone() for ref in targets
                ):
                    kinds = or_list(model.kinds[name].message_name for name in field.links.refers)
                    message = Message(
                        "{field} {value} leads to no {kinds}.", field=field.label, value=quoted(value.text), kinds=kinds
                    )
                    yield Ref.parse(source), Finding(Severity.WARNING, value.address, value.text, message)


def stored_errors(catalogue: Catalogue) -> Iterator[SiteFinding]:
    """The errors in a site. A load lets none in, but a deletion or an upgrade can leave a record short of a value."""
    query = (
        "SELECT source FROM row_findings WHERE severity = ?1 UNION"
        " SELECT source FROM record_findings JOIN claims USING (target) WHERE severity = ?1 ORDER BY 1"
    )
    for (source,) in catalogue.db.execute(query, (Severity.ERROR,)).fetchall():
        row = Ref.parse(source)
        for finding in findings_against(catalogue, row, (), lambda other, _: row_label(catalogue, other)):
            if finding.severity == Severity.ERROR:
                yield SiteFinding(Severity.ERROR, row_label(catalogue, row), finding.message)


def stored_findings(catalogue: Catalogue) -> Iterator[tuple[Ref, Finding]]:
    """Every error and warning in a site, with its row. A disagreement is reported once, for the row that lost it."""
    query = (
        "SELECT source FROM row_findings UNION SELECT source FROM record_findings JOIN claims USING (target)"
        " WHERE digest = claim OR claim IS NULL ORDER BY 1"
    )
    rows = dict.fromkeys(select_refs(catalogue.db, query))
    for row in rows:
        found = findings_against(catalogue, row, rows, lambda other, _: row_label(catalogue, other))
        yield from ((row, finding) for finding in dict.fromkeys(found))


def lost_masters(catalogue: Catalogue) -> Iterator[SiteFinding]:
    for (image,) in catalogue.db.execute("SELECT DISTINCT image FROM masters ORDER BY image").fetchall():
        if (master := master_of(catalogue, Ref.parse(image))) and not (path := master.path_in(catalogue)).is_file():
            yield SiteFinding(
                Severity.ERROR, master.name, Message("Its master, {path}, is missing. Add the file again.", path=path)
            )


def altered_masters(catalogue: Catalogue, read_all: bool) -> Iterator[SiteFinding]:
    """The masters whose size has changed, and with `read_all` their digest, which takes as long as reading media/."""
    for (image,) in catalogue.db.execute("SELECT DISTINCT image FROM masters ORDER BY image").fetchall():
        if not ((master := master_of(catalogue, Ref.parse(image))) and (path := master.path_in(catalogue)).is_file()):
            continue
        if path.stat().st_size != master.bytes or (read_all and file_sha256(path) != master.digest):
            message = Message("Its master, {path}, has been altered. Delete that, and add the file again.", path=path)
            yield SiteFinding(Severity.ERROR, master.name, message)
