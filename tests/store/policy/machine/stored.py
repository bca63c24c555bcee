"""Compares the stored rows and files with the model's, and settles the choices that the rules leave to the product."""

import re
from collections import defaultdict
from dataclasses import replace

from jinshi.ontology.namespaces import Ref
from jinshi.store.images.masters import master_of

from .driver import file_number, marker_text, ref_of
from .model import EITHER, RESTRICTED_BY_DEFAULT, Row
from .steps import ARTIFACT, BRONZE_RUBBING, IMAGE, KEYS, OPEN, RUBBING

_FLAGS = {"open": True, OPEN: True}
_PROOFS = {"一校", "二校", "三校"}


def follow_catalogue(catalogue, expected):
    """Makes `expected.after` exact. Fails if the catalogue is not as the rules allow."""
    model, stored = expected.after, {}
    for ref in catalogue.refs():
        revision = catalogue.current(ref)
        name = revision.entry.get("remark", str(ref))
        assert name not in stored, f"a row is there twice: {name}"
        stored[name] = revision
    for number, other in expected.other_rows.items():
        row = model.rows.get(number)
        if other and _name(other) in stored and not (row and row.marker == other.marker):
            model.rows[number] = other
            model.deleted.pop(number, None)
        elif other and _name(other) in stored:
            model.rows[number] = _either(row, other)
        elif not other and row and _name(row) not in stored:
            model.deleted[number] = model.rows.pop(number)
    for number, row in model.rows.items():
        assert _name(row) in stored, f"a row is lost: {row}"
        model.rows[number] = _followed(row, stored.pop(_name(row)), expected.may_restrict)
    for name, revision in stored.items():
        is_keeper = name.startswith(f"{IMAGE}/") and not _FLAGS.get(revision.entry.get("access"))
        assert is_keeper and expected.may_restrict, f"a row has appeared: {revision.entry}"
        number = model.row_at(IMAGE, revision.key, model.deleted) or -len(expected.past.changes) * 100 - len(model.rows)
        model.deleted.pop(number, None)
        model.rows[number] = Row(IMAGE, revision.key, model.thing(IMAGE, revision.key), None, False)
    _follow_files(catalogue, expected)


def _name(row):
    return marker_text(row.marker) if row.marker else ref_of(row.kind, row.key)


def _either(row, other):
    def flag(one, another):
        return one if one == another else EITHER

    def members(these, those):
        return tuple((one, flag(open_, dict(those).get(one))) for one, open_ in these)

    singles = {name: flag(getattr(row, name), getattr(other, name)) for name in ("says_open", "proofs", "scan_open")}
    readings, images = members(row.readings, other.readings), members(row.images, other.images)
    return replace(row, readings=readings, images=images, **singles)


def _followed(row, revision, may_restrict):
    entry = revision.entry

    def flag(address, wanted, default=False):
        found = _FLAGS.get(entry[address], False) if address in entry else default
        assert wanted in (found, EITHER) or (may_restrict and not found), f"{address} is {found} in {entry}: {row}"
        return found

    def members(group, flag_name, wanted):
        filled = (address for address in entry if not address.endswith(flag_name))
        stored = sorted({found[0] for address in filled if (found := re.match(rf"{group}\[\d+\]", address))})
        assert len(stored) == len(wanted), f"{entry} has other members than {row}"
        return tuple((one, flag(f"{at}.{flag_name}", open_)) for at, (one, open_) in zip(stored, wanted, strict=True))

    actions = [text for address, text in entry.items() if re.fullmatch(r"log\[\d+\]\.action", address)]
    since_restart = re.split("著錄|建檔", " ".join(actions))[-1].split()
    proofs = len(_PROOFS.intersection(since_restart))
    assert row.proofs in (proofs, EITHER), f"the log has {actions}: {row}"
    says_open = flag("access", row.says_open, row.kind not in RESTRICTED_BY_DEFAULT)
    row = replace(row, key=revision.key, says_open=says_open, proofs=proofs)
    if row.kind == BRONZE_RUBBING:
        return replace(row, scan_open=flag("image_access", row.scan_open, True))
    if row.kind == RUBBING:
        readings = members(r"inscriptions\[1\]\.readings", "access", row.readings)
        row = replace(row, readings=readings, images=members("images", "access", row.images))
    if row.kind == ARTIFACT:
        row = replace(row, images=members("files", "file_access", row.images))
    flags = (re.search(r"(\w+)\[(\d+)\]\.\w*access$", address) for address, text in entry.items() if _FLAGS.get(text))
    places = {("readings" if found[1] == "readings" else "images", int(found[2]) - 1) for found in flags if found}
    return replace(row, open_places=frozenset(places))


def _follow_files(catalogue, expected):
    model = expected.after
    for key in KEYS[IMAGE]:
        if model.key(image := model.thing(IMAGE, key)) != key:
            continue
        master = master_of(catalogue, Ref(IMAGE, key))
        found, wanted = master and file_number(master.path_in(catalogue).read_bytes()), model.files.get(image)
        allowed = [wanted, expected.other_files.get(image, wanted)]
        if expected.may_restrict or image not in model.existing():
            allowed.append(None)
        assert found in allowed, f"the image {key} has the file {found}, not {wanted}"
        model.files.pop(image, None)
        model.files |= {image: found} if found else {}


def check_meanings(catalogue, model):
    """Each row, withheld or not, speaks of the records that it meant, and so distinct things are distinct."""
    found = defaultdict(set)
    for row, record in catalogue.db.execute("SELECT source, target FROM claims"):
        if record.partition("/")[0] in KEYS:
            found[row].add(record)
    wanted = {
        ref_of(row.kind, row.key): {ref_of(model.kind(thing), model.key(thing)) for thing in model.made_by(row)}
        for row in model.rows.values()
    }
    for row in found.keys() | wanted.keys():
        assert found[row] == wanted.get(row), f"the row {row} speaks of {found[row]}, not of {wanted.get(row)}"
