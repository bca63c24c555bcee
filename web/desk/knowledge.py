"""What a form can be told: who has a key, what is known of a record, the next number, the years of a date."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...loader.headers import Fillable
from ...mappings.addresses import Entry
from ...mappings.claims import Rank
from ...mappings.fields import Field
from ...mappings.kinds import Kind
from ...mappings.model import Model
from ...mappings.understanding import find_key, typed_keys, understand
from ...mappings.values import Record
from ...mappings.years import years_of
from ...ontology.namespaces import Ref
from ...store.catalogue import Catalogue
from ...store.search.words import joined, words_of
from .drafts import Draft

_MOST_CANDIDATES = 10


class Candidate(NamedTuple):
    label: str
    kind: Kind
    ref: Ref
    entry: Entry
    """The fields of its key."""


def owners_of(model: Model, kind: Kind, one: Fillable) -> list[Kind]:
    """The kinds of record of which a field speaks: the row's own, or those that it describes."""
    return next(([model.kinds[name] for name in f.describes] for f in reversed(one.chain) if f.describes), [kind])


def is_key(model: Model, kind: Kind, one: Fillable) -> bool:
    return any(one.field in owner.key_fields.values() for owner in owners_of(model, kind, one))


def names_a_file(model: Model, one: Fillable) -> bool:
    linked = [model.kinds[name] for name in one.field.targets]
    described = [model.kinds[name] for field in one.chain[-2:-1] for name in field.describes]
    return any("file" in kind.key_fields for kind in (*linked, *described * (one.field.name == "file")))


def serial_form(field: Field) -> re.Match[str] | None:
    """A key whose example is the first of a series, such as SR0001."""
    return re.fullmatch(r"([A-Z]+)(0+1)", field.example)


def next_serial(catalogue: Catalogue, kind: Kind, prefix: str, digits: int) -> str:
    taken = catalogue.db.execute("SELECT ref FROM derived WHERE ref GLOB ?", (f"{kind.name}/{prefix}[0-9]*",))
    numbers = (ref.removeprefix(f"{kind.name}/{prefix}") for (ref,) in taken)
    return f"{prefix}{1 + max((int(number) for number in numbers if number.isdecimal()), default=0):0{digits}}"


def following_key(model: Model, catalogue: Catalogue, kind: Kind, key: str) -> str:
    """The first free key after this one, by its last number. Empty if it has none."""
    for step in range(1, 10_000) if (found := re.fullmatch(r"(.*?)([0-9]{1,12})(\D*)", key)) else ():
        assert found
        text = f"{found[1]}{int(found[2]) + step:0{len(found[2])}}{found[3]}"
        if not any(catalogue.current(one.ref) for one in typed_keys(model, kind, text)):
            return text
    return ""


def key_entry(catalogue: Catalogue, ref: Ref) -> Entry:
    found = catalogue.db.execute("SELECT key FROM derived WHERE ref = ? AND key NOTNULL", (str(ref),)).fetchone()
    return json.loads(found[0])[1] if found else {}


def rows_using(model: Model, catalogue: Catalogue, draft: Draft, address: str) -> list[Ref]:
    """The rows that have this key, or that name this file."""
    one, kind = draft.fillable(address), draft.headers.kind
    if not one or address not in draft.texts:
        return []
    if len(one.chain) == 1 and one.field in kind.key_fields.values() and not one.field.targets:
        key = find_key(model, kind, draft.texts)
        return [key.ref] if key and catalogue.current(key.ref) else []
    kinds = [model.kinds[name] for name in one.field.targets] or owners_of(model, kind, one)
    texts = re.split(f"[\n{re.escape(one.field.separator.strip())}]", draft.texts[address])
    refs = [str(key.ref) for named in kinds for text in texts for key in typed_keys(model, named, text)]
    query = "SELECT DISTINCT source FROM claims WHERE target IN (SELECT value FROM json_each(?)) LIMIT 20"
    return [Ref.parse(source) for (source,) in catalogue.db.execute(query, (json.dumps(refs),))]


def fill_known(model: Model, catalogue: Catalogue, draft: Draft, address: str) -> Ref | None:
    """Fills the blank single fields of a described record from the rows that describe it already.

    Its lists are not copied: they add up across rows, and a copy would outlive a correction.
    """
    one, under = draft.fillable(address), address.rpartition(".")[0] + "."
    given = {at.removeprefix(under): text for at, text in draft.texts.items() if at.startswith(under)}
    keys = (find_key(model, kind, given) for kind in owners_of(model, draft.headers.kind, one)) if one else ()
    if not (key := next(filter(None, keys), None)):
        return None
    claims = catalogue.db.execute(
        "SELECT source, address, rank FROM claims WHERE target = ? ORDER BY precedence LIMIT 50", (str(key.ref),)
    ).fetchall()
    for source, at, _ in (claim for claim in claims if claim[2] <= Rank.DESCRIBED):
        stored, prefix = catalogue.current(Ref.parse(source)), at and f"{at}."
        for other, text in (stored.entry or {}).items() if stored else ():
            mine = under + other.removeprefix(prefix)
            field = draft.fillable(mine) if other.startswith(prefix) and "[" not in other[len(prefix) :] else None
            if field and not field.field.repeatable and mine not in draft.texts:
                draft.put(mine, text)
    return key.ref if claims else None


def candidates(model: Model, catalogue: Catalogue, kinds: list[Kind], typed: str) -> list[Candidate]:
    """Restricted records too, by label, key or alias."""
    wanted, found = joined(words_of(typed)).strip(), []
    for kind in kinds if wanted else ():
        aliased = {key.ref for key in typed_keys(model, kind, typed)}
        query = "SELECT target FROM aliases WHERE name IN (SELECT value FROM json_each(?))"
        meant = {target for (target,) in catalogue.db.execute(query, (json.dumps(list(map(str, aliased))),))}
        query = "SELECT ref, json_extract(face, '$[0]'), key FROM derived WHERE ref GLOB ? AND key NOTNULL"
        for ref, label, key in catalogue.db.execute(query, (f"{kind.name}/*",)):
            if ref in meant or wanted in joined(words_of(f"{label} {json.loads(key)[0]}")):
                found.append(Candidate(label, kind, Ref.parse(ref), json.loads(key)[1]))
    return sorted(found, key=lambda one: (len(one.label), one.label))[:_MOST_CANDIDATES]


def years_typed(model: Model, draft: Draft) -> dict[str, tuple[int | None, int | None]]:
    """By the address of each date that is more than a Western one."""
    kind = draft.headers.kind
    found = dict(_dated(model, kind.fields, understand(model, Ref(kind.name, "~"), draft.texts).record))
    return {address: years for address, years in found.items() if not draft.texts.get(address, "").isascii()}


def _dated(
    model: Model, fields: Mapping[str, Field], record: Record
) -> Iterator[tuple[str, tuple[int | None, int | None]]]:
    for name, values in record.items():
        for value in values:
            if value.address and (years := years_of(fields[name], value)) != (None, None):
                yield value.address, years
            elif fields[name].describes and value.link:
                yield from _dated(model, model.kinds[value.link.kind].fields, value.told or {})
            else:
                yield from _dated(model, fields[name].children, value.parts)
