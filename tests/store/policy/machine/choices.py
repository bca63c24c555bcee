"""Chooses steps. Most are aimed at what the model has, so that few are refused for naming nothing."""

from dataclasses import replace
from itertools import count

from . import steps
from .model import LINKS
from .steps import (
    ADMINISTRATOR,
    ARTIFACT,
    BLANK,
    BRONZE,
    BRONZE_RUBBING,
    CATALOGUER,
    COMMAND,
    IMAGE,
    KEYS,
    OPEN,
    PAGE,
    PERSON,
    PROOFREADER,
    RESTRICTED,
    RUBBING,
    UNDOABLE,
    VIEWS,
)

_FLAGS = (OPEN, OPEN, OPEN, RESTRICTED, RESTRICTED, BLANK)


class Chooser:
    def __init__(self, trial, kinds):
        self._trial, self.kinds, self._numbers = trial, kinds, count(1)
        self.random = None

    @property
    def _model(self):
        return self._trial.model

    def _one(self, *choices):
        return self.random.choice(choices)

    def _chance(self, share):
        return self.random.random() < share

    def _key(self, kind):
        return self._one(*KEYS[kind][: 4 if self._chance({IMAGE: 0.6, PAGE: 1}.get(kind, 0)) else None])

    def _any(self):
        kind = self._one(*self.kinds)
        return kind, self._key(kind)

    def _row(self, fits=lambda row: True, among=None):
        rows = [row for row in (self._model.rows if among is None else among).values() if fits(row)]
        return self._one(*((row.kind, row.key) for row in rows)) if rows and self._chance(0.97) else self._any()

    def _record(self, kind=None):
        names = [self._model.names[thing] for thing in sorted(self._model.existing())]
        names = [name for name in names if kind in (None, name[0])]
        if names and self._chance(0.9):
            return self._one(*names)
        return (kind, self._key(kind)) if kind else self._any()

    def _file(self, key):
        """A new file, or the one that the image has, as when a folder is loaded again."""
        known = self._model.files.get(self._model.thing(IMAGE, key))
        return known if known and self._chance(0.3) else next(self._numbers)

    def cells(self, name=None, in_form=False, access=None):
        kind, key = name or (self._row() if self._chance(0.4) else self._any())
        model, cells = self._model, {}
        row = model.rows.get(model.row_at(kind, key))
        if not in_form:
            cells |= {"access": access or self._one(*_FLAGS, None, None), "blank_log": self._chance(0.15)}
        if kind in LINKS and (kind == BRONZE or not row or self._chance(0.4)):
            cells["link"] = self._one(self._key(PERSON), BLANK, None) if kind == BRONZE else self._key(LINKS[kind])
        if kind == RUBBING and self._chance(0.8):
            readings = [*(one for one, _ in (row.readings if row else ())), next(self._numbers), next(self._numbers)]
            cells["readings"] = tuple(self.random.sample(readings, self._one(1, 2, 2, min(3, len(readings)))))
            cells["reading_flags"] = self._flags(len(cells["readings"]), in_form)
        if kind in (RUBBING, BRONZE_RUBBING, ARTIFACT) and self._chance(0.7):
            keys = VIEWS if kind == ARTIFACT else list(dict.fromkeys(self._key(IMAGE) for _ in range(2)))
            size = min(len(keys), self._one(0, 1, 1, 1, 1 if kind == BRONZE_RUBBING else 2))
            cells["images"] = tuple(self.random.sample(keys, size))
            cells["image_flags"] = self._flags(1 if kind == BRONZE_RUBBING else size, in_form)
        return steps.Cells(kind, key, next(self._numbers), **cells)

    def _flags(self, size, in_form):
        """A form always shows a member's flag, and has no blank for it."""
        if in_form:
            return tuple(self._one(OPEN, RESTRICTED) for _ in range(size))
        return tuple(self._one(*_FLAGS) for _ in range(size)) if self._chance(0.6) else None

    def first_load(self):
        rows = [
            self.cells((kind, key), access=self._one(OPEN, OPEN, RESTRICTED))
            for kind in self.kinds
            for key in KEYS[kind][:2]
        ]
        return steps.Load(tuple(rows), proofread=True, media=tuple((key, next(self._numbers)) for key in KEYS[IMAGE]))

    def load(self):
        rows = {(cells.kind, cells.key): cells for cells in (self.cells() for _ in range(self._one(1, 1, 1, 2, 3)))}
        media = ((key := self._key(IMAGE), self._file(key)),) if self._chance(0.15) else ()
        return steps.Load(tuple(rows.values()), COMMAND, self._chance(0.5), self._chance(0.1), media)

    def shift_readings(self):
        """Puts a rubbing's readings in another order, in a sheet that has no column for their flags."""
        if RUBBING not in self.kinds:
            return self.load()
        rows = [row for row in self._model.rows.values() if len({flag for _, flag in row.readings}) == 2]
        if rows:
            row = self._one(*rows)
            key, readings, flags = row.key, [one for one, _ in row.readings][self._one(0, 0, 1) :], None
        else:
            key, readings, flags = self._key(RUBBING), [next(self._numbers), next(self._numbers)], (OPEN, RESTRICTED)
        cells = steps.Cells(RUBBING, key, next(self._numbers), OPEN, readings=(*readings[::-1],), reading_flags=flags)
        return steps.Load((cells,), self._one(COMMAND, PROOFREADER), proofread=True)

    def name_withheld_file(self):
        """Has a bronze rubbing, whose images are open by default, name an image whose file is withheld."""
        model = self._model
        images = [image for image, file in model.files.items() if ("file", file) in model.restricted]
        if not (images := [image for image in images if not model.rows_of(image)]) or BRONZE_RUBBING not in self.kinds:
            return self.change_file()
        cells = self.cells((BRONZE_RUBBING, self._key(BRONZE_RUBBING)))
        flags = self._one(None, (BLANK,), (OPEN,))
        cells = replace(cells, access=None, images=(model.key(self._one(*images)),), image_flags=flags)
        return steps.Load((cells,), self._one(COMMAND, PROOFREADER))

    def upload(self):
        cells = self.cells(self._for_role(role := self._one(CATALOGUER, CATALOGUER, PROOFREADER)))
        if role == CATALOGUER and self._chance(0.8):
            cells = replace(cells, access=self._one(None, BLANK))
        return steps.Load((cells,), role, self._chance(0.3))

    def save(self):
        role = self._one(CATALOGUER, CATALOGUER, PROOFREADER, ADMINISTRATOR)
        return steps.Save(self.cells(self._for_role(role), in_form=True), role)

    def _for_role(self, role):
        if role == CATALOGUER and self._chance(0.5):
            return self._row(lambda row: not self._model.is_open(self._model.row_at(row.kind, row.key)))
        return None

    def _proofreader(self):
        return CATALOGUER if self._chance(0.05) else self._one(PROOFREADER, PROOFREADER, ADMINISTRATOR)

    def _administrator(self):
        return self._one(CATALOGUER, PROOFREADER) if self._chance(0.05) else self._one(COMMAND, COMMAND, ADMINISTRATOR)

    def proofread(self):
        name = self._row(lambda row: row.proofs < 3 and (row.says_open or row.proofs > 0))
        return steps.Press("proof", *name, self._proofreader())

    def open(self):
        return steps.Press("open", *self._row(lambda row: not row.says_open), self._proofreader())

    def restrict(self):
        return steps.Press("restrict", *self._row(lambda row: row.says_open), self._proofreader())

    def bulk(self):
        action = self._one("open", "log and open", "log and open", "restrict", "clear")
        rows = {self._row(lambda row: action != "clear" or row.kind == BRONZE_RUBBING): None for _ in range(3)}
        return steps.Bulk(action, tuple(rows), self._proofreader())

    def restore(self):
        model, versions = self._model, self._trial.past.versions
        rows = {(row.kind, row.key): row for row in model.rows.values()}
        pairs = [
            (row, marker)
            for marker, version in versions.items()
            if (row := rows.get((version.kind, version.key))) and row.marker != marker
        ]
        if not pairs:
            return self.load()
        row, marker = self._one(*pairs)
        return steps.Restore(row.kind, row.key, marker, self._one(CATALOGUER, PROOFREADER, PROOFREADER))

    def delete(self):
        return steps.Delete(*self._row(), self._one(COMMAND, self._proofreader()))

    def reinstate(self):
        if not self._model.deleted:
            return self.delete()
        return steps.Reinstate(*self._row(among=self._model.deleted), self._proofreader())

    def rename(self):
        (kind, key), model = self._record(), self._model
        taken = {model.names[thing] for thing in model.existing()}
        free = [new for new in KEYS[kind] if (kind, new) not in taken]
        new = self._one(*free) if free and self._chance(0.9) else self._key(kind)
        return steps.Rename(kind, key, new, self._administrator())

    def merge(self):
        for _ in range(5):
            kind, key = self._record()
            if (into := self._record(kind)[1]) != key:
                break
        return steps.Merge(kind, key, into, self._administrator() if kind == PERSON else COMMAND)

    def undo(self):
        recent = list(enumerate((step for step, *_ in reversed(self._trial.past.changes)), 1))
        undoable = [back for back, step in recent if isinstance(step, UNDOABLE) or self._chance(0.05)]
        if not undoable:
            return self.load()
        back = undoable[min(len(undoable) - 1, self._one(0, 0, 0, 1, 1, 2, 3, 5))]
        return steps.Undo(back, self._chance(0.6), self._administrator())

    def change_file(self):
        key = self._record(IMAGE)[1]
        if self._model.thing(IMAGE, key) in self._model.files and self._chance(0.25):
            return steps.RemoveFile(key)
        return steps.AddFile(key, self._file(key), self._one(COMMAND, CATALOGUER, CATALOGUER, PROOFREADER))
