"""Gives images their files: from folders, matched by name, or one at a time from a stream."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import IO, NamedTuple

from jinshi.loader.editing.automatic_fields import operator
from jinshi.loader.report import FileCounts, Place, PlacedFile, Problem, Report
from jinshi.mappings.records.findings import Severity, quoted
from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.messages import Message, first_few, or_list, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.change.change import Change
from jinshi.store.derive.records import keyed_records
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import IMAGE, master_of
from jinshi.store.images.pixels import UnusableImage
from jinshi.store.progress import Progress, no_progress
from jinshi.store.settings import Settings
from jinshi.store.site import Site

# Only these count as an extension, since a key such as 005.001 has a dot of its own. The last ones cannot be read,
# but someone who puts one in the folder expects it to be, and is told.
_SUFFIXES = {"jpg", "jpeg", "png", "tif", "tiff", "bmp", "gif", "heic", "jp2", "psd", "webp"}


class OfferedFile(NamedTuple):
    """A file that may become the master of an image."""

    path: Path
    name: str
    place: str
    """How a message names it."""
    image: Ref | None = None
    """The record that it is for, whatever its name."""


class Upload(NamedTuple):
    """An uploaded file, and the image that it is for if its name is not to decide that."""

    stream: IO[bytes]
    name: str
    image: Ref | None = None


def add_images(
    site: Site,
    paths: Iterable[Path],
    skip_invalid: bool = False,
    keep: bool = True,
    progress: Progress = no_progress,
) -> Report:
    """Adds files, or folders of them, to the images that bear their names. Without `keep`, it is a dry run."""
    paths = list(paths)
    return _add_files(
        site, list(find_image_files(paths)), ", ".join(map(str, paths)), operator(), skip_invalid, keep, progress
    )


def add_uploads(site: Site, uploads: Iterable[Upload], actor: Actor) -> Report:
    """Adds the files that can be used. A name only chooses the record, and never where the file is stored."""
    site.must_exist()
    # The system's folder of temporary files may be held in memory, and a master can be gigabytes.
    with TemporaryDirectory(dir=site.folder, prefix="upload-") as folder:
        files = []
        for number, (stream, file_name, image) in enumerate(uploads):
            with (path := Path(folder, str(number))).open("wb") as file:
                # A little over the limit is enough to have it refused.
                while file.tell() <= site.settings.max_image_mb * 1_000_000 and (chunk := stream.read(1 << 20)):
                    file.write(chunk)
            name = PureWindowsPath(file_name).name
            files.append(OfferedFile(path, name, name, image))
        return _add_files(site, files, first_few([file.name for file in files], 5), actor, True, True, no_progress)


def remove_image_file(change: Change, typed: str) -> str:
    """Leaves the image's record without a file, and gives its key."""
    names = _ImageNames(change)
    _, found = names.closest_to(typed)
    if len(found) != 1:
        raise Refusal(
            names.mismatch_message(found)
            if found
            else Message("There is no image with the key {value}.", value=quoted(typed))
        )
    if not master_of(change.catalogue, found[0]):
        raise Refusal(Message("The image {value} has no file.", value=quoted(names.keys[found[0]])))
    change.masters.assign(found[0], None)
    change.describe("images", f"remove {typed}")
    return names.keys[found[0]]


def find_image_files(paths: Iterable[Path]) -> Iterator[OfferedFile]:
    """The files themselves, and within a folder, at any depth, all that are named like images and not hidden."""
    for path in paths:
        if not path.exists():
            raise Refusal(Message("{path}: there is no such file or folder.", path=path))
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            hidden = any(part.startswith(".") for part in file.relative_to(path).parts)
            if file == path or (_stem(file.name) != file.name and not hidden and not file.is_dir()):
                yield OfferedFile(file, file.name, str(file))


def attach_files(
    change: Change, settings: Settings, files: list[OfferedFile], report: Report, skip_invalid: bool
) -> Report:
    """Attaches files to their images in a change whose rows are settled, and adds the outcome to its report."""
    problems, placed, names = list(report.problems), dict[Ref, PlacedFile](), _ImageNames(change)
    matched = _match(names, files, problems)
    for done, (image, file) in enumerate(matched.items()):
        change.progress(Message("Reading images"), done, len(matched))
        previous = master_of(change.catalogue, image)
        try:
            new = change.masters.attach(image, file.path, file.name, settings)
            outcome = "unchanged" if not new else "replaced" if previous else "added"
            placed[image] = PlacedFile(file.name, outcome, image, names.keys[image])
        except (UnusableImage, OSError) as error:
            cause = (
                Message("This file cannot be read: {reason}.", reason=error.strerror)
                if isinstance(error, OSError)
                else str(error)
            )
            problems.append(Problem.error(Place(file.place), cause))
    for objection in change.verdict().objections:
        if objection.file and placed.pop(objection.file, None):
            change.masters.take_back(objection.file)
            problems.append(Problem.error(Place(matched[objection.file].place), objection.message))
    counts = Counter(one.outcome for one in placed.values())
    refused = counts.total() < len(matched) and not skip_invalid
    without = sum(not master_of(change.catalogue, image) for image in image_keys(change.catalogue))
    tally = FileCounts(counts["added"], counts["replaced"], counts["unchanged"], len(files) - counts.total(), without)
    if refused:
        return Report(tuple(problems), True)
    return replace(report, problems=tuple(problems), files=tally, placed=tuple(placed.values()))


def with_outcome(report: Report, change: Change) -> Report:
    """The report with the effects and the notices of its change."""
    return replace(report, effects=tuple(change.verdict().effects), notices=tuple(change.notices))


def image_keys(catalogue: Catalogue) -> dict[Ref, str]:
    """The key of every image, public or not."""
    return {image.ref: image.key for image in keyed_records(catalogue, IMAGE)}


def _add_files(
    site: Site, files: list[OfferedFile], subject: str, actor: Actor, skip_invalid: bool, keep: bool, progress: Progress
) -> Report:
    site.must_exist()
    if not files:
        raise Refusal(Message("{subject}: there is no TIFF, JPEG or PNG file here.", subject=subject))
    with site.changing(actor, progress=progress) as change:
        report = attach_files(change, site.settings, files, Report((), refused=False), skip_invalid)
        if report.files and report.files.skipped == len(files):
            return Report(report.problems, refused=True)
        if keep and not report.refused:
            change.describe("images", f"add {subject}")
            change.commit()
        return report if report.refused else with_outcome(report, change)


def _match(names: "_ImageNames", files: list[OfferedFile], problems: list[Problem]) -> dict[Ref, OfferedFile]:
    """The file for each image.

    Each record takes the file whose name is closest to its key. Between equals, nothing is guessed.
    """

    def warn(file: OfferedFile, message: str) -> None:
        problems.append(Problem.at(Place(file.place), Severity.WARNING, message))

    candidates: dict[Ref, list[tuple[int, OfferedFile]]] = defaultdict(list)
    for file in {file.path.resolve(): file for file in files}.values():
        distance, found = (0, [file.image]) if file.image and file.image in names.keys else names.closest_to(file.name)
        if len(found) == 1:
            candidates[found[0]].append((distance, file))
        else:
            warn(file, sentences(names.mismatch_message(found), Message("It was left out.")))
    matched = {}
    for image, rivals in candidates.items():
        least = min(distance for distance, _ in rivals)
        best = [file for distance, file in rivals if distance == least]
        if len(best) == 1:
            matched[image] = best[0]
        for _, file in rivals:
            if other := next((one for one in best if one != file), None):
                warn(
                    file,
                    Message(
                        "{place} is named for the image {value} too. This was left out.",
                        place=other.place,
                        value=quoted(names.keys[image]),
                    ),
                )
    return matched


class _ImageNames:
    def __init__(self, change: Change) -> None:
        self.keys = image_keys(change.catalogue)
        self._model, self._catalogue = change.model, change.catalogue
        self._by_spelling: dict[tuple[str, str], list[Ref]] = defaultdict(list)
        for ref, key in self.keys.items():
            for way, text in (("exact", key), ("whole", _folded(key)), ("stem", _folded(_stem(key)))):
                self._by_spelling[way, text].append(ref)

    def closest_to(self, name: str) -> tuple[int, list[Ref]]:
        """The images whose keys are closest to a file's name, and how far from it they are."""
        return next(((distance, found) for distance, found in enumerate(self._closest_first(name)) if found), (0, []))

    def mismatch_message(self, found: list[Ref]) -> str:
        keys = or_list(sorted(quoted(self.keys[ref]) for ref in found))
        return (
            Message("This name could mean the image {keys}.", keys=keys)
            if found
            else Message("No image's record has this name.")
        )

    def _closest_first(self, name: str) -> Iterator[list[Ref] | None]:
        yield self._by_spelling.get(("exact", unicodedata.normalize("NFC", name)))
        yield self._by_spelling.get(("whole", _folded(name)))
        yield self._by_spelling.get(("exact", unicodedata.normalize("NFC", _stem(name))))
        yield self._by_spelling.get(("stem", _folded(_stem(name))))
        # As a cell would be read, which also finds the key that an image had before it was renamed.
        for typed in (name, _stem(name)):
            refs = [
                follow_redirects(self._catalogue, key.ref)
                for key in candidate_keys(self._model, self._model.kinds[IMAGE], typed)
            ]
            yield [ref for ref in refs if ref in self.keys]


def _stem(name: str) -> str:
    stem, _, suffix = name.rpartition(".")
    return stem if stem and suffix.lower() in _SUFFIXES else name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
