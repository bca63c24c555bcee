"""Finds the record or code that a URL names, and the format that its suffix names."""

from flask import abort

from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.web.http.context import view
from jinshi.web.http.formats import RECORD_FORMATS, Format


def find_record(kind: str, key: str) -> Ref | None:
    """The record or code that the end of a URI or a typed key names. It may have been withdrawn since."""
    return by_id(kind, key) or by_typed_key(kind, key)


def find_document(kind: str, key: str) -> tuple[Ref, Format | None] | None:
    """The record or code that a document's URL names, and the format of its suffix if it has one."""
    # A key may itself end like a suffix, so the whole of it is tried first.
    splits = [
        (key, None),
        *((key.removesuffix(one.suffix), one) for one in RECORD_FORMATS if key.endswith(one.suffix)),
    ]
    return next(
        ((ref, form) for find in (by_id, by_typed_key) for stem, form in splits if (ref := find(kind, stem))), None
    )


def by_id(kind: str, key: str) -> Ref | None:
    """The record, public now or once, or the one that it has become."""
    if kind != CODE and kind not in view().model.kinds:
        return None
    ref = Ref(kind, key)
    return view().moved_to(ref) or (ref if view().last_modified(ref) else None)


def by_typed_key(kind: str, key: str) -> Ref | None:
    model = view().model
    typed = candidate_keys(model, model.kinds[kind], key) if kind in model.kinds else []
    return next(filter(None, (by_id(*found.ref) for found in typed)), None)


def suffix_of(ref: Ref, form: Format) -> str:
    """The suffix that asks for a record in a format, or empty if that would name another record.

    Beside a record `x.ttl`, the Turtle of `x` has no URL of its own and is had by Accept alone.
    """
    return "" if by_id(ref.kind, ref.id + form.suffix) else form.suffix


def must_be_public(ref: Ref) -> None:
    if not view().summary(ref):
        abort(410)
