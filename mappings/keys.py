"""From a record's key to the id in its URI."""

import re
import unicodedata
from typing import NamedTuple

from ..ontology.namespaces import Ref
from .kinds import Kind
from .values import Record, State, digest

# A segment of dots alone would be read as a step up or down a path.
_FIT_FOR_URI = re.compile(r"(?!\.+$)[A-Za-z0-9._-]+")


class Key(NamedTuple):
    text: str
    ref: Ref


def uri_id(key: str, internal: bool = False, local: bool = False) -> str:
    key = unicodedata.normalize("NFC", key)
    shown = key if not internal and _FIT_FOR_URI.fullmatch(key) else digest(key)
    return f"local-{shown}" if local else shown


def key_of(kind: Kind, record: Record) -> Key | None:
    """By the first of the kind's keys that the record fills."""
    texts = {}
    for name in kind.key_fields.keys() & record.keys():
        value = record[name][0]
        if value.state == State.FAULTY:
            return None
        if value.state != State.UNKNOWN:
            texts[name] = (value.data if value.link else value.text).replace("\n", "")
    for template in kind.keys:
        if text := template.fill(texts):
            used = [kind.fields[name] for name in template.slots]
            internal, local = not all(field.public for field in used), any(field.local for field in used)
            return Key(text, Ref(kind.name, uri_id(text, internal, local)))
    return None


def stand_in(kind: Kind, seed: str) -> Ref:
    """Lets a row with no usable key be checked like the rest. No key gives an id with a tilde."""
    return Ref(kind.name, f"~{digest(seed)}")
