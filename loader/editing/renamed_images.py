"""The images that a row names otherwise after an edit, and what becomes of their files."""

from collections.abc import Iterator

from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import records_by_cell
from jinshi.store.derive.records import record_key, record_name
from jinshi.store.images.masters import IMAGE, master_of


def renamed_images(change: Change, row: Ref) -> Iterator[tuple[str, Ref, Ref]]:
    """Each cell whose image had a file and is gone, with that image and the new one in its place, which has none."""
    before = records_by_cell(change.before, row, IMAGE)
    after = records_by_cell(change.catalogue, row, IMAGE) if before else {}
    for address, images in before.items():
        gone = [image for image in images if not record_name(change.catalogue, image)]
        new = [image for image in after.get(address, ()) if not record_name(change.before, image)]
        for old, image in zip(gone, new, strict=True) if len(gone) == len(new) else ():
            if master_of(change.catalogue, old) and not master_of(change.catalogue, image):
                yield address, old, image


def move_files_of_renamed_images(change: Change, row: Ref) -> None:
    """Correcting an image's name in a form renames the image: its file and its URI follow."""
    for _, old, new in list(renamed_images(change, row)):
        change.masters.follow_redirect(old, new, renamed=True)
        change.move(old, new)
        message = Message(
            "The image {old} is now {new}, and keeps its file. If it is another image, replace the file.",
            old=record_key(change.before, old),
            new=record_key(change.catalogue, new),
        )
        change.note(message)
