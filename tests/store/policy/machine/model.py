"""A small model of a catalogue, and of what the public sees of it. It imports nothing of the product.

A *thing* is a number, which stays the same whatever its key becomes. Rows point at things, so that in the model a
rename cannot alter what a row means.
"""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass, field, replace

from .steps import ARTIFACT, BRONZE, BRONZE_RUBBING, IMAGE, KEYS, MANUSCRIPT, PAGE, PERSON, RUBBING

RESTRICTED_BY_DEFAULT = {RUBBING, MANUSCRIPT, PAGE, IMAGE}
NEEDS_PROOFREADING = {RUBBING, MANUSCRIPT}
LINKS = {BRONZE_RUBBING: BRONZE, BRONZE: PERSON, PAGE: MANUSCRIPT}
# A flag where the rules leave the product a choice. The model takes the product's before it goes on.
EITHER = None


@dataclass(frozen=True)
class Row:
    kind: str
    key: str
    thing: int
    marker: int | None
    """None in a row that the product added to keep an image withheld."""
    says_open: bool | None
    proofs: int | None = 0
    link: int | None = None
    readings: tuple[tuple[int, bool | None], ...] = ()
    images: tuple[tuple[int, bool | None], ...] = ()
    scan_open: bool | None = True
    """A bronze rubbing's one flag for images."""
    open_places: frozenset = field(default=frozenset(), compare=False)
    """Where 開放 stands, by group and place. It outlasts its member, since an absent column changes nothing."""
    renames: int = field(default=0, compare=False)
    """How many renames there had been when it was written."""

    def named_images(self):
        return [(image, self.scan_open if self.kind == BRONZE_RUBBING else flag) for image, flag in self.images]


@dataclass
class Public:
    rows: set = field(default_factory=set)
    things: set = field(default_factory=set)
    readings: set = field(default_factory=set)
    files: dict = field(default_factory=dict)

    def tokens(self, model):
        """All of it that can be restricted. A bronze or a person cannot, apart from its rows."""
        images = {thing for thing in self.things if model.kind(thing) == IMAGE}
        parts = {"row": self.rows, "reading": self.readings, "image": images, "file": self.files.values()}
        return {(what, one) for what, ones in parts.items() for one in ones}


class Model:
    def __init__(self):
        self.names = dict(enumerate((kind, key) for kind, keys in KEYS.items() for key in keys))
        """The kind and the present key of each thing. Every key has a thing, even before any row speaks of it."""
        self.meanings = {name: thing for thing, name in self.names.items()}
        """The thing that each key means now, former keys too."""
        self.row_keys = {name: name[1] for name in self.meanings}
        """The key of the row that is loaded under each key. A rename alters that, and a merge does not."""
        self.joined = {}
        self.renamed = ()
        """Each thing that a rename has given a key, in order."""
        self.rows = {}
        """By a number that a row keeps through edits, renames and deletion."""
        self.deleted = {}
        self.files = {}
        self.corrections = {}
        """Images whose name was corrected in a form, each with the one to which its URI may lead."""
        self.restricted = set()
        """What was withheld when it was last in the catalogue."""

    def copy(self):
        other = copy(self)
        vars(other).update({name: copy(part) for name, part in vars(self).items()})
        return other

    def same(self, thing):
        while thing in self.joined:
            thing = self.joined[thing]
        return thing

    def thing(self, kind, key):
        return self.same(self.meanings[kind, key])

    def kind(self, thing):
        return self.names[thing][0]

    def key(self, thing):
        return self.names[self.same(thing)][1]

    def rows_of(self, thing):
        return [number for number, row in self.rows.items() if self.same(row.thing) == self.same(thing)]

    def row_at(self, kind, key, among=None):
        """The row that a key leads to. Each of two merged rows keeps its key."""
        wanted, rows = (self.thing(kind, key), self.row_keys[kind, key]), self.rows if among is None else among
        return next(
            (number for number, row in reversed(rows.items()) if (self.same(row.thing), row.key) == wanted), None
        )

    def made_by(self, row):
        """The things that exist because of a row. A page only refers to its manuscript and its image."""
        linked = [row.link] if row.link is not None and row.kind != PAGE else []
        return {self.same(thing) for thing in (row.thing, *linked, *(image for image, _ in row.images))}

    def existing(self):
        return {thing for row in self.rows.values() for thing in self.made_by(row)}

    def pages_of(self, image):
        pages = ((number, row) for number, row in self.rows.items() if row.kind == PAGE)
        return [number for number, row in pages if self.thing(IMAGE, row.key) == self.same(image)]

    def rows_naming(self, image):
        rows = self.rows.items()
        return [number for number, row in rows if self.same(image) in (self.same(one) for one, _ in row.images)]

    def deciding(self, number):
        """The rows that must all be open for this one to be: those merged with it, its page, its manuscript."""
        found = set(self.rows_of((row := self.rows[number]).thing))
        if row.kind == PAGE:
            found |= {book for page in found for book in self.rows_of(self.rows[page].link)}
        if row.kind == IMAGE:
            found |= {other for page in self.pages_of(row.thing) for other in self.deciding(page)}
        return found

    def is_open(self, number):
        rows = map(self.rows.get, self.deciding(number))
        return all(
            row.says_open is not False and is_proofread(row) and (row.kind != PAGE or self.rows_of(row.link))
            for row in rows
        )

    def public(self):
        """What the public sees. A flag that may be either counts as open."""
        public = Public(rows=set(filter(self.is_open, self.rows)))
        for row in map(self.rows.get, public.rows):
            shown = tuple(member for member in row.named_images() if member[1] is not False)
            public.things |= self.made_by(replace(row, images=shown))
            public.readings |= {reading for reading, flag in row.readings if flag is not False}
        for thing in [thing for thing in public.things if self.kind(thing) in (IMAGE, ARTIFACT)]:
            if not public.rows >= {*self.rows_of(thing), *self.pages_of(thing)}:
                public.things.remove(thing)
        public.files = {image: file for image, file in self.files.items() if image in public.things}
        return public

    def readings(self):
        return {reading for row in self.rows.values() for reading, _ in row.readings}

    def tokens(self):
        files = {image: file for image, file in self.files.items() if image in self.existing()}
        return Public(set(self.rows), self.existing(), self.readings(), files).tokens(self)

    def note_what_is_restricted(self):
        self.restricted = (self.restricted | self.tokens()) - self.public().tokens(self)

    def markers_by_thing(self, public):
        """For each thing, the markers that open rows give it."""
        found = defaultdict(set)
        for row in map(self.rows.get, public.rows):
            for thing in (row.thing, *([row.link] if row.kind == BRONZE_RUBBING else [])):
                found[self.same(thing)] |= {row.marker} - {None}
        return found

    def give_key(self, thing, key):
        """Gives a thing a key that nothing has. Whatever merely referred to that key now refers to the thing."""
        name = (self.kind(thing), key)
        holder = self.thing(*name)
        if holder != thing and self.names[holder] == name:
            self.join(holder, thing)
        for number in self.rows_of(thing):
            if self.rows[number].key == self.key(thing):
                self.rows[number] = replace(self.rows[number], key=key)
        for other, row_key in self.row_keys.items():
            if other == name or (other[0], row_key) == self.names[thing]:
                self.row_keys[other] = key
        self.names[thing], self.meanings[name] = name, thing
        self.renamed += (thing,)

    def join(self, going, staying):
        self.joined[going] = staying
        self.files.pop(going, None)


def is_proofread(row):
    return row.kind not in NEEDS_PROOFREADING or row.proofs in (3, EITHER)
