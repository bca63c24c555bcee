"""What pages other than the results read from the search index."""

import json
from collections.abc import Iterable, Sequence
from itertools import chain, zip_longest

from jinshi.mappings.records.values import Record, decode_record
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG
from jinshi.store.images.depictions import ImageRole
from jinshi.store.public.view import PublicView, RecordSummary


def featured_records(view: PublicView, kinds: Sequence[str], most: int) -> list[RecordSummary]:
    """Records with an image of their own, from each kind in turn."""
    # 0 follows / in ASCII.
    query = (
        "SELECT DISTINCT ref FROM record_images WHERE ref > ?1 || '/' AND ref < ?1 || '0'"
        " AND offered AND role = ?2 ORDER BY ref LIMIT ?3"
    )
    depicted = (kind for kind in kinds if not view.model.kinds[kind].depicts_itself)
    each = [view.db.execute(query, (kind, ImageRole.WHOLE, most)).fetchall() for kind in depicted]
    refs = [Ref.parse(row[0]) for row in chain.from_iterable(zip_longest(*each)) if row]
    return list(filter(None, map(view.summary, refs[:most])))


def refs_with_thumbnail(view: PublicView, ids: Sequence[int]) -> list[Ref]:
    """Those of these records that have a thumbnail, in order, less any image that is the thumbnail of another."""
    query = (
        "SELECT ref, (SELECT image FROM record_images r WHERE r.ref = entries.ref AND offered ORDER BY position)"
        " FROM json_each(?) JOIN entries ON entries.id = value ORDER BY key"
    )
    found = [(ref, image) for ref, image in view.db.execute(query, (json.dumps(ids),)) if image]
    shown = {image for ref, image in found if ref != image}
    return [Ref.parse(ref) for ref, _ in found if ref not in shown]


def part_of_record(view: PublicView, ref: Ref, names: Iterable[str]) -> Record:
    """Some fields of a public record. A long list would spend most of its time decoding the others."""
    query = f"SELECT json_group_object(key, json(value)) FROM records, json_each(body) WHERE ref = ? AND key {AMONG}"
    return decode_record(view.db.execute(query, (str(ref), json.dumps(list(names)))).fetchone()[0])


def indexed_years(view: PublicView, ref: Ref) -> tuple[int, int] | None:
    """The earliest and the latest year by which a record is found, which may be those of one that it describes."""
    query = "SELECT earliest, latest FROM entries WHERE ref = ? AND earliest NOTNULL"
    return view.db.execute(query, (str(ref),)).fetchone()
