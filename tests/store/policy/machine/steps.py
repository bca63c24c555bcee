"""The steps of the state machine, as plain values: a failing run is printed as a list of them, and can be replayed."""

from dataclasses import MISSING, dataclass, fields

OPEN, RESTRICTED, BLANK = "開放", "限制", ""
COMMAND, CATALOGUER, PROOFREADER, ADMINISTRATOR = "command", "cataloguer", "proofreader", "administrator"

BRONZE, BRONZE_RUBBING, PERSON, RUBBING = "bronze", "bronze-rubbing", "person", "rubbing"
IMAGE, ARTIFACT, MANUSCRIPT, PAGE = "image", "artifact", "manuscript", "page"

# An artifact's image is named by the artifact's number and one of these.
VIEWS = ("BCWA", "BCWI")
_ARTIFACTS = ("R000001", "R000002", "R000003")
_IMAGES = ("I1", "I2", "I3", "I4", "I5", "I6", *(number + view for number in _ARTIFACTS for view in VIEWS))
# So few that they collide. A page's key is that of its image, and a person's is a name, which is a marker too.
KEYS = {
    BRONZE: ("07001", "07002", "07003", "07004"),
    BRONZE_RUBBING: ("FSN187730-0001", "FSN187730-0002", "FSN187730-0003"),
    PERSON: ("甲ZKAZ", "乙ZKBZ", "丙ZKCZ", "丁ZKDZ"),
    RUBBING: ("G1", "G2", "G3"),
    ARTIFACT: _ARTIFACTS,
    MANUSCRIPT: ("M1", "M2", "M3"),
    PAGE: _IMAGES,
    IMAGE: _IMAGES,
}


class Value:
    def __repr__(self):
        given = (one for one in fields(self) if one.default is MISSING or getattr(self, one.name) != one.default)
        return f"{type(self).__name__}({', '.join(f'{one.name}={getattr(self, one.name)!r}' for one in given)})"


value = dataclass(frozen=True, repr=False)


@value
class Cells(Value):
    """One row of a sheet, or what is typed into a form. None is an absent column, or a control that is left alone."""

    kind: str
    key: str
    marker: int
    access: str | None = None
    blank_log: bool = False
    link: str | None = None
    """The key of a bronze rubbing's bronze, of a bronze's owner or of a page's manuscript."""
    readings: tuple[int, ...] | None = None
    reading_flags: tuple[str, ...] | None = None
    images: tuple[str, ...] | None = None
    """Keys, or for an artifact views."""
    image_flags: tuple[str, ...] | None = None
    """A bronze rubbing has one flag, with or without a scan."""


@value
class Load(Value):
    """`jinshi load`, or an upload at the desk."""

    rows: tuple[Cells, ...]
    by: str = COMMAND
    proofread: bool = False
    dry_run_first: bool = False
    media: tuple[tuple[str, int], ...] = ()


@value
class Save(Value):
    cells: Cells
    by: str


@value
class Press(Value):
    """The button `proof`, `open` or `restrict` on a row's page."""

    button: str
    kind: str
    key: str
    by: str = PROOFREADER


@value
class Bulk(Value):
    """On a selection: `open`, `log and open`, `restrict`, or `clear` the flag of bronze rubbings' images."""

    action: str
    rows: tuple[tuple[str, str], ...]
    by: str = PROOFREADER


@value
class Restore(Value):
    kind: str
    key: str
    marker: int
    by: str = PROOFREADER


@value
class Delete(Value):
    kind: str
    key: str
    by: str = COMMAND


@value
class Reinstate(Value):
    kind: str
    key: str
    by: str = PROOFREADER


@value
class Rename(Value):
    kind: str
    key: str
    new: str
    by: str = COMMAND


@value
class Merge(Value):
    kind: str
    key: str
    into: str
    by: str = COMMAND


@value
class Undo(Value):
    back: int
    """1 is the latest change."""
    rest: bool = False
    by: str = COMMAND


@value
class AddFile(Value):
    key: str
    file: int
    by: str = COMMAND


@value
class RemoveFile(Value):
    key: str
    by: str = COMMAND


UNDOABLE = (Load, Bulk, Delete, AddFile, RemoveFile)
