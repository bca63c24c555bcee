"""What each step must do to the model, and whether it may be refused. It imports nothing of the product."""

from dataclasses import dataclass, field, replace
from functools import singledispatch

from . import steps
from .model import EITHER, LINKS, NEEDS_PROOFREADING, RESTRICTED_BY_DEFAULT, Model, Row, is_proofread
from .steps import (
    ADMINISTRATOR,
    ARTIFACT,
    BLANK,
    BRONZE_RUBBING,
    CATALOGUER,
    COMMAND,
    IMAGE,
    MANUSCRIPT,
    OPEN,
    PAGE,
    PERSON,
    RESTRICTED,
    VIEWS,
)


@dataclass
class Past:
    """What the steps so far have done."""

    changes: list = field(default_factory=list)
    """For each change, its step and the model before and after it."""
    versions: dict = field(default_factory=dict)
    """The row as it last was with each marker."""


@dataclass
class Expected:
    before: Model
    after: Model
    past: Past
    forbidden: str = ""
    """Why it must be refused."""
    doubtful: str = ""
    """Why it may be refused. A step with neither reason must be done."""
    may_restrict: bool = False
    """Whether the product may restrict more than the step says, so as not to open anything."""
    opened_rows: set = field(default_factory=set)
    """The rows for which someone entitled wrote 開放, or logged the last proofreading."""
    opened_members: set = field(default_factory=set)
    """The readings and images for which someone entitled wrote 開放."""
    returning: set = field(default_factory=set)
    """What may come back, since it was not restricted when it was taken out."""
    other_rows: dict = field(default_factory=dict)
    """What a row may be instead, or None if it may be absent."""
    other_files: dict = field(default_factory=dict)
    must_withhold: set = field(default_factory=set)

    def wrongly_opened(self):
        """What was restricted and is public after the step, although nobody wrote 開放 for it."""
        model = self.after
        public = model.public()
        rows = {number for number in model.rows if model.deciding(number) & self.opened_rows}
        allowed = {("row", number) for number in rows} | self.opened_members | self.returning
        for row in map(model.rows.get, rows):
            allowed |= {("reading", reading) for reading, _ in row.readings}
            shown = [image for image, flag in row.named_images() if flag is not False]
            shown += [row.thing] if row.kind == IMAGE else [model.thing(IMAGE, row.key)] if row.kind == PAGE else []
            allowed |= {("image", model.same(image)) for image in shown}
        allowed |= {("file", file) for image, file in public.files.items() if ("image", image) in allowed}
        return (public.tokens(model) & (self.before.restricted | self.must_withhold)) - allowed

    def leaks(self):
        """An image with neither row nor file is only a name, which the row that now names it in public has given."""
        return {token for token in self.wrongly_opened() if token[0] != "image" or token in self.must_withhold}


def expect(step, model, past):
    expected = Expected(model, model.copy(), past)
    _apply(step, expected)
    if expected.forbidden:
        return expected
    if expected.wrongly_opened():
        expected.doubtful, expected.may_restrict = "it would open something", True
    elif replace(expected, opened_rows=expected.opened_rows - model.public().rows, returning=set()).wrongly_opened():
        expected.doubtful, expected.may_restrict = "the 開放 that would open something is not new", True
    if _opens_what_a_row_restricts(model, expected.after):
        expected.doubtful, expected.may_restrict = "another row restricts the image", True
    if _opens_merged_name(model, expected.after):
        expected.doubtful = "a merged key would publish the name of a withheld record"
    if expected.doubtful and isinstance(step, steps.Bulk):
        # It leaves out the rows that would be refused, and does the rest.
        expected.other_rows = {number: row for number, row in model.rows.items() if row != expected.after.rows[number]}
    if step.by == CATALOGUER and _as_seen(expected.after) != _as_seen(model):
        expected.forbidden = "a cataloguer changes nothing public"
    return expected


def _opens_what_a_row_restricts(before, after):
    restricted = {after.same(image) for row in after.rows.values() for image, flag in row.named_images() if not flag}
    return bool(restricted & (after.public().files.keys() - before.public().files.keys()))


def _opens_merged_name(before, after):
    """Whether a withheld record that another was merged into becomes public, and not by a row of its own."""
    merged = {after.thing(*name) for name, key in after.row_keys.items() if key != after.key(after.thing(*name))}
    public = after.public()
    opened = merged & (public.things - before.public().things)
    return any(not public.rows.intersection(after.rows_of(thing)) for thing in opened)


def _as_seen(model):
    public = model.public()
    return public, [model.rows[number] for number in sorted(public.rows)]


@singledispatch
def _apply(step, expected):
    raise NotImplementedError(step)


@_apply.register
def _load(step: steps.Load, expected):
    model = expected.after
    if len({(cells.kind, model.row_keys[cells.kind, cells.key]) for cells in step.rows}) < len(step.rows):
        expected.forbidden = "two rows have one key"
    for cells in step.rows:
        thing = model.thing(cells.kind, cells.key)
        if model.key(thing) == cells.key and thing in map(model.same, model.renamed):
            expected.doubtful = "the sheet may be older than a rename"
        number = _write(cells, step.by, expected)
        if step.proofread and step.by != CATALOGUER:
            _log_proofs(number, 3, expected)
    for key, file in step.media:
        if (image := model.thing(IMAGE, key)) in model.existing():
            _give_file(image, file, step.by, expected)


@_apply.register
def _save(step: steps.Save, expected):
    is_new = expected.before.row_at(step.cells.kind, step.cells.key) is None
    number = _write(replace(step.cells, access=RESTRICTED if is_new else None), step.by, expected)
    if is_new and (
        number in expected.before.deleted or expected.before.key(expected.after.rows[number].thing) != step.cells.key
    ):
        expected.doubtful = "a new row has a key that was given up"
    if not is_new:
        _correct_image_names(expected.before.rows[number], expected.after.rows[number], expected)


def _correct_image_names(old, row, expected):
    """In a form, a new name in the place of one that nothing else has renames the image, and its file follows."""
    model = expected.after
    for (former, _), (image, _) in zip(old.images, row.images, strict=False):
        former, image = model.same(former), model.same(image)
        is_corrected = former not in model.existing() and image not in expected.before.existing()
        if is_corrected and former in model.files and image not in model.files:
            model.files[image], model.corrections[former] = model.files.pop(former), image


def _write(cells, by, expected):
    model, kind = expected.after, cells.kind
    thing, number = model.thing(kind, cells.key), model.row_at(kind, cells.key)
    if number is None:
        number = model.row_at(kind, cells.key, model.deleted)
        gone = model.deleted.pop(number, None)
        number = cells.marker if gone is None else number
        old = Row(kind, model.row_keys[kind, cells.key], thing, None, kind not in RESTRICTED_BY_DEFAULT)
        twins = (row for row in (*model.rows.values(), *model.deleted.values()) if model.same(row.thing) == thing)
        # It may be taken for a restricted row that is merged with it, withdrawn, or had its key before a rename.
        if old.says_open and (thing in map(model.same, model.renamed) or any(not row.says_open for row in twins)):
            old = replace(old, says_open=EITHER)
        if gone and gone.scan_open is False:
            old = replace(old, scan_open=EITHER)
    else:
        old = model.rows[number]
        if by == CATALOGUER and expected.before.is_open(number):
            expected.forbidden = "a cataloguer cannot edit an open row"
    row = replace(
        old,
        marker=cells.marker,
        renames=len(model.renamed),
        says_open=_flag(cells.access, old.says_open, kind in RESTRICTED_BY_DEFAULT),
    )
    if cells.link is not None:
        row = replace(row, link=model.thing(LINKS[kind], cells.link) if cells.link else None)
    if cells.readings is not None:
        row = replace(
            row, readings=_members(cells.readings, cells.reading_flags, old.readings, _open_places(old, "readings"))
        )
    if cells.images is not None:
        images = [model.thing(IMAGE, row.key + key if kind == ARTIFACT else key) for key in cells.images]
        if len(set(images)) < len(images):
            expected.doubtful = "it names one image twice"
        if kind != BRONZE_RUBBING and cells.image_flags is None and len(images) < len(old.images):
            expected.doubtful = "a flag is left with no image"
        flags = None if kind == BRONZE_RUBBING else cells.image_flags
        earlier = [(model.same(one), flag) for one, flag in old.images]
        row = replace(row, images=_members(images, flags, earlier, _open_places(old, "images")))
    if kind == BRONZE_RUBBING:
        written = cells.image_flags and cells.image_flags[0]
        scans = tuple((image, True) for image, _ in row.images)
        row = replace(row, images=scans, scan_open=_flag(written, old.scan_open, False))
    model.rows[number] = row
    if by == CATALOGUER:
        model.rows[number] = _by_cataloguer(row, old)
        _start_over(number, model)
        if cells.access:
            expected.doubtful = "a cataloguer writes an access"
        return number
    if cells.access == OPEN:
        expected.opened_rows.add(number)
    for what, members, flags in (
        ("reading", row.readings, cells.reading_flags),
        ("image", [(model.same(image), flag) for image, flag in row.images], cells.image_flags),
    ):
        expected.opened_members |= {(what, one) for (one, _), flag in zip(members, flags or ()) if flag == OPEN}  # noqa: B905
    return number


def _by_cataloguer(row, old):
    """Their 開放 for a part counts for nothing until a proofreader opens the row, and need not be stored."""

    def members(these, earlier):
        return tuple((one, flag and (dict(earlier).get(one) or EITHER)) for one, flag in these)

    images = row.images if row.kind == BRONZE_RUBBING else members(row.images, old.images)
    flags = {"says_open": old.says_open, "scan_open": row.scan_open and (old.scan_open or EITHER)}
    return replace(row, readings=members(row.readings, old.readings), images=images, **flags)


def _flag(written, earlier, restricted_by_default):
    if written == BLANK and earlier and restricted_by_default:
        return EITHER
    return {OPEN: True, RESTRICTED: False}.get(written, earlier)


def _open_places(row, group):
    return {place for name, place in row.open_places if name == group}


def _members(members, flags, earlier, open_places):
    """A member stays restricted wherever it moves. A new one in the place of an open one may be its rewording."""
    places, earlier = dict(enumerate(earlier)), dict(sorted(earlier))

    def kept(place, one):
        former, flag = places.get(place, (None, place in open_places))
        return flag if one == former else EITHER if earlier.get(one, flag) else False

    return tuple(
        (one, _flag(flags[place] if flags else None, kept(place, one), True)) for place, one in enumerate(members)
    )


def _start_over(number, model):
    """A row that needs proofreading may go on saying 開放: the last proofreading is then what opens it again."""
    row = model.rows[number]
    says_open = EITHER if row.kind in NEEDS_PROOFREADING and row.says_open is not False else False
    model.rows[number] = replace(row, says_open=says_open, proofs=0)


def _log_proofs(number, proofs, expected):
    row = expected.after.rows[number]
    if row.proofs < proofs == 3 and row.kind in NEEDS_PROOFREADING:
        expected.opened_rows.add(number)
    expected.after.rows[number] = replace(row, proofs=proofs)


def _needs(step, expected, *roles):
    if step.by not in (COMMAND, ADMINISTRATOR, *roles):
        expected.forbidden = "the role may not"


def _row_for(step, expected, among=None):
    if (number := expected.before.row_at(step.kind, step.key, among)) is None:
        expected.forbidden = "there is no such row"
    return number


@_apply.register
def _press(step: steps.Press, expected):
    _needs(step, expected, steps.PROOFREADER)
    if (number := _row_for(step, expected)) is None:
        return
    row = expected.after.rows[number]
    if step.button == "proof":
        if row.proofs == 3 or expected.before.is_open(number):
            expected.doubtful = "it needs no more proofreading"
        _log_proofs(number, min(row.proofs + 1, 3), expected)
        return
    expected.after.rows[number] = replace(row, says_open=step.button == "open")
    if step.button == "open":
        expected.opened_rows.add(number)
        if row.kind in NEEDS_PROOFREADING and row.proofs < 3:
            expected.doubtful = "it is not proofread"


@_apply.register
def _bulk(step: steps.Bulk, expected):
    _needs(step, expected, steps.PROOFREADER)
    rows = expected.after.rows
    for number in {expected.before.row_at(*name) for name in step.rows} - {None}:
        if step.action == "log and open":
            _log_proofs(number, 3, expected)
        row = rows[number]
        if step.action == "restrict":
            rows[number] = replace(row, says_open=False)
        elif step.action != "clear" and is_proofread(row):
            rows[number] = replace(row, says_open=True)
            expected.opened_rows.add(number)
            if row.kind not in NEEDS_PROOFREADING and row.proofs != expected.before.rows[number].proofs:
                rows[number] = replace(rows[number], proofs=EITHER)
    if all(
        replace(row, proofs=old.proofs if row.proofs is EITHER else row.proofs) == old
        for row, old in zip(rows.values(), expected.before.rows.values(), strict=True)
    ):
        expected.doubtful = "it changes no row"


@_apply.register
def _restore(step: steps.Restore, expected):
    if (number := _row_for(step, expected)) is None:
        return
    now = expected.before.rows[number]
    row = _taken_back(expected.past.versions[step.marker], now, expected.before)
    if expected.before.same(row.thing) != expected.before.same(now.thing):
        expected.forbidden = "that version is of another record"
    expected.after.rows[number] = replace(row, says_open=now.says_open, proofs=now.proofs)
    _note_doubts_of_return(row, expected)
    _correct_image_names(now, row, expected)
    # A reading that said 開放 to the last was withheld only with its row, as was the rest of that version.
    last = {
        one: flag for *_, model in expected.past.changes for each in model.rows.values() for one, flag in each.readings
    }
    expected.returning = {("reading", one) for one, _ in row.readings if last[one]}
    if step.by == CATALOGUER and step.marker != now.marker:
        if expected.before.is_open(number):
            expected.forbidden = "a cataloguer cannot edit an open row"
        _start_over(number, expected.after)
    elif step.marker == now.marker:
        expected.doubtful = "it is that version already"


def _taken_back(earlier, now, model):
    """An earlier version in place of the present one. Nothing in it opens that is restricted now."""

    def flag(then, present):
        return False if present is False else True if then and present else EITHER if then or present else False

    def members(then, present, same=lambda one: one):
        present = dict(sorted((same(one), open_) for one, open_ in present))
        return tuple((one, flag(open_, present.get(same(one)))) for one, open_ in then)

    return replace(
        earlier,
        key=now.key,
        says_open=earlier.says_open and now.says_open,
        proofs=now.proofs if earlier.proofs == now.proofs else EITHER,
        readings=members(earlier.readings, now.readings),
        images=earlier.images if now.kind == BRONZE_RUBBING else members(earlier.images, now.images, model.same),
        scan_open=flag(earlier.scan_open, now.scan_open),
    )


def _note_doubts_of_return(row, expected):
    model = expected.before
    named = model.made_by(row) | {model.same(row.link), model.thing(row.kind, row.key)}
    named |= {model.thing(IMAGE, row.key)} if row.kind == PAGE else set()
    if named & set(map(model.same, model.renamed[row.renames :])):
        expected.doubtful = "a key in that version has changed hands"
    if len({expected.before.same(image) for image, _ in row.images}) < len(row.images):
        expected.doubtful = "it names one image twice"


@_apply.register
def _delete(step: steps.Delete, expected):
    _needs(step, expected, steps.PROOFREADER)
    model = expected.after
    numbers = model.rows_of(model.thing(step.kind, step.key)) if step.by == COMMAND else []
    for number in {*numbers} or {_row_for(step, expected)} - {None}:
        model.deleted[number] = model.rows.pop(number)


@_apply.register
def _reinstate(step: steps.Reinstate, expected):
    _needs(step, expected, steps.PROOFREADER)
    model = expected.after
    if (number := _row_for(step, expected, model.deleted)) is None:
        return
    row = model.deleted.pop(number)
    if model.key(row.thing) != row.key or model.row_at(step.kind, step.key) is not None:
        expected.doubtful = "its key has changed"
    model.rows[number] = replace(row, says_open=False, proofs=EITHER)
    _note_doubts_of_return(row, expected)


@_apply.register
def _rename(step: steps.Rename, expected):
    _needs(step, expected)
    model = expected.after
    thing, existing = model.thing(step.kind, step.key), model.existing()
    old = model.key(thing)
    if thing not in existing:
        expected.forbidden = "there is no such record"
    moves = [(thing, step.new)]
    for ending in {PAGE: [""], ARTIFACT: VIEWS}.get(step.kind, ()):
        image = model.thing(IMAGE, old + ending)
        is_its = (
            model.key(image) == old if step.kind == PAGE else model.row_at(ARTIFACT, old) in model.rows_naming(image)
        )
        if is_its and image in existing and model.key(image) != step.new + ending:
            moves.append((image, step.new + ending))
    if step.kind == IMAGE and (PAGE, old) in model.meanings and model.key(page := model.thing(PAGE, old)) == old:
        moves += [(page, step.new)] if page in existing else []
    for moved, key in moves:
        kind = model.kind(moved)
        holder = model.thing(kind, key)
        if holder in existing and model.key(holder) == key:
            expected.forbidden = "the key is taken"
        elif any((row.kind, row.key) == (kind, key) for row in model.rows.values()):
            expected.doubtful = "a merged row has the key"
        elif (
            kind == IMAGE
            and holder != moved
            and any(row.kind in (PAGE, ARTIFACT) and key.startswith(row.key) for row in expected.before.rows.values())
        ):
            expected.doubtful = "a row derives the key for another image"
        if moved not in model.files and model.key(holder) == key and holder in model.files:
            expected.other_files[moved] = model.files[holder]
        if not expected.forbidden:
            model.give_key(moved, key)


@_apply.register
def _merge(step: steps.Merge, expected):
    _needs(step, expected)
    model = expected.after
    going, staying = model.thing(step.kind, step.key), model.thing(step.kind, step.into)
    if going == staying or not {going, staying} <= model.existing():
        expected.forbidden = "they are not two records"
        return
    public, file = model.public().things, model.files.get(going)
    model.join(going, staying)
    if file is not None:
        model.files.setdefault(staying, file)
    if step.kind == IMAGE and not {going, staying} <= public:
        expected.must_withhold.add(("image", staying))
        expected.may_restrict = True
    if staying not in public and staying in model.public().things and step.kind != IMAGE:
        reason = "it would publish the name of a withheld record"
        expected.doubtful, expected.forbidden = reason, expected.forbidden or (reason if step.kind == PERSON else "")


@_apply.register
def _undo(step: steps.Undo, expected):
    _needs(step, expected, steps.PROOFREADER)
    model, (undone, earlier, later) = expected.after, expected.past.changes[-step.back]
    if step.back > 1 or not isinstance(undone, steps.UNDOABLE) or step.by == steps.PROOFREADER:
        expected.doubtful = "an undo may be refused"
    if isinstance(undone, steps.Rename | steps.Merge):
        expected.forbidden = "a rename or a merge is not undone"
    for number in earlier.rows.keys() | later.rows.keys():
        then, now = earlier.rows.get(number), model.rows.get(number)
        if then == later.rows.get(number):
            continue
        if (now and now.marker) != (later.rows.get(number) and later.rows[number].marker):
            # Somebody's later work stays, unless it has itself been taken back.
            continue
        if step.rest:
            expected.other_rows[number] = now
        if then is None:
            if now:
                model.deleted[number] = model.rows.pop(number)
        elif now:
            model.rows[number] = _taken_back(then, now, model)
        else:
            model.rows[number] = replace(then, says_open=then.says_open and EITHER)
            model.deleted.pop(number, None)
            # Undoing the deletion of what was public may bring it back, and a manuscript's pages with it.
            expected.returning |= earlier.public().tokens(earlier) - later.public().tokens(later)
            if then.kind == MANUSCRIPT and earlier.is_open(number):
                expected.opened_rows.add(number)
            _note_doubts_of_return(then, expected)
    for image in earlier.files.keys() | later.files.keys():
        then, now = earlier.files.get(image), model.files.get(model.same(image))
        if then != later.files.get(image) == now:
            if step.rest:
                expected.other_files[model.same(image)] = now
            model.files.pop(model.same(image), None)
            model.files |= {model.same(image): then} if then else {}


@_apply.register
def _add_file(step: steps.AddFile, expected):
    if (image := expected.after.thing(IMAGE, step.key)) not in expected.after.existing():
        expected.forbidden = "there is no such image"
    _give_file(image, step.file, step.by, expected)


def _give_file(image, file, by, expected):
    model = expected.after
    if by == CATALOGUER and model.files.get(image) != file:
        rows = {*model.rows_of(image), *model.rows_naming(image), *model.pages_of(image)}
        for number in [number for number in rows if not model.is_open(number)]:
            _start_over(number, model)
    model.files[image] = file


@_apply.register
def _remove_file(step: steps.RemoveFile, expected):
    model = expected.after
    if (image := model.thing(IMAGE, step.key)) not in model.existing():
        expected.doubtful = "there is no such image"
    if model.files.pop(image, None) is None:
        expected.forbidden = "it has no file"
