"""A record's key and aliases, and the ids that they give for its URI."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.model.text_templates import Template
from jinshi.mappings.records.values import Record, Value, ValueState, digest, values_at
from jinshi.ontology.namespaces import Ref

# A segment of dots alone would be read as a step up or down a path.
_FIT_FOR_URI = re.compile(r"(?!\.+$)[A-Za-z0-9._-]+")
_DIGEST = re.compile(r"(of-)?(local-)?[0-9a-f]{16}(-[0-9]+)*")


class Key(NamedTuple):
    """A record's key, with the ref that it gives."""

    text: str
    ref: Ref
    entry: Mapping[str, str]
    """The key's own fields."""


def uri_id(key: str, internal: bool = False, local: bool = False, secret: KeySecret | None = None) -> str:
    """The id in a record's URI: its key, or a digest of a key that is internal or unfit for a URI.

    The secret keys the digest of an internal key only. Any other key is public, and must be found from public/ alone.
    """
    key = unicodedata.normalize("NFC", key)
    if internal:
        shown = secret.digest(key) if secret else digest(key)
    else:
        shown = key if _FIT_FOR_URI.fullmatch(key) else digest(key)
    return f"local-{shown}" if local else shown


def key_of(model: Model, kind: Kind, record: Record) -> Key | None:
    """The record's key, by the first of the kind's key templates that it fills. None if it has no valid key."""
    texts = {}
    for name in kind.key_fields.keys() & record.keys():
        value = record[name][0]
        if value.state == ValueState.INVALID:
            return None
        if value.state != ValueState.UNKNOWN:
            texts[name] = _key_text(value)
    for template in kind.keys:
        if text := template.fill(texts):
            internal = _is_internal(kind, template)
            local = any(kind.fields[name].rdf.local for name in template.slots)
            entry = {name: texts[name] for name in template.slots if name in texts}
            return Key(text, Ref(kind.name, uri_id(text, internal, local, model.key_secret)), entry)
    return None


def depends_on_secret(model: Model, ref: Ref) -> bool:
    """Whether the ref's id may be the digest of an internal key: its own, or that of the row that it belongs to."""
    owners = [model.kinds[ref.kind]]
    if ref.id.startswith("of-"):
        owners = [
            kind
            for kind in model.kinds.values()
            if any(field.links.alone and ref.kind in field.links.describes for field in walk_fields(kind.fields))
        ]
    return bool(_DIGEST.fullmatch(ref.id)) and any(_is_internal(kind, key) for kind in owners for key in kind.keys)


def _is_internal(kind: Kind, key: Template) -> bool:
    return not all(kind.fields[name].public for name in key.slots)


def replaced_key_fields(kind: Kind, entry: Mapping[str, str]) -> set[str]:
    """The fields that a new key replaces: its own, and those of earlier keys, which would otherwise still decide."""
    last = next(at for at, template in enumerate(kind.keys) if entry.keys() <= set(template.slots))
    return {name for template in kind.keys[: last + 1] for name in template.slots}


def alias_refs(kind: Kind, record: Record, public: Record) -> Iterator[Ref]:
    """The refs that the record's public aliases would give, if they were taken for keys."""
    for template in kind.aliases:
        choices = [
            [_key_text(value) for value in values_at(record, key) if not value.state] if values_at(public, key) else []
            for key in template.slots
        ]
        for texts in product(*(found or [""] for found in choices)):
            if text := template.fill(dict(zip(template.slots, texts, strict=True))):
                yield Ref(kind.name, uri_id(text))


def alias_texts(kind: Kind, record: Record) -> Iterator[str]:
    """The record's aliases in words, such as 容希白."""
    for template in kind.aliases:
        choices = [[value.text for value in values_at(record, key) if not value.state] for key in template.slots]
        for texts in product(*(found or [""] for found in choices)):
            if text := template.fill(dict(zip(template.slots, texts, strict=True))):
                yield text


def _key_text(value: Value) -> str:
    return (value.data or value.text).replace("\n", "")


def placeholder_ref(kind: Kind, seed: str) -> Ref:
    """A ref that lets a row with no usable key be checked like the rest. No key gives an id with a tilde."""
    return Ref(kind.name, f"~{digest(seed)}")
