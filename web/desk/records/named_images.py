"""The images that a record names, withheld or not, in the order in which the public would see them."""

from collections.abc import Callable
from typing import NamedTuple

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.values import Record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.claims import records_claimed_by
from jinshi.store.derive.records import is_public, record_key
from jinshi.store.images.depictions import Depiction, ImageRole, display_order, find_depictions
from jinshi.store.images.masters import IMAGE, Master, master_of
from jinshi.store.images.pixels import format_image_info


class NamedImage(NamedTuple):
    """An image as the desk lists it under a record."""

    ref: Ref
    name: str
    master: Master | None
    is_public: bool
    is_thumbnail: bool

    @property
    def measures(self) -> list[str]:
        return list(filter(None, format_image_info(self.master.info, self.master.bytes))) if self.master else []


def named_images(
    catalogue: Catalogue, model: Model, ref: Ref, record_of: Callable[[Ref], Record], public: bool = False
) -> list[NamedImage]:
    """The images that a record or its row names.

    `record_of` gives whole records, or their public parts if only the `public` images are wanted.
    """
    found = [one for one in find_depictions(model.kinds[ref.kind], ref, record_of(ref)) if one.ref == ref]
    # A row also names the images of the records that it describes, such as a photograph of its bronze.
    for image, shown in records_claimed_by(catalogue, ref, IMAGE):
        if shown or not public:
            found.append(Depiction(ref, image, ImageRole.DETAIL, "", None))

    def place(one: Depiction) -> tuple[ImageRole, bool, int]:
        """The key by which the images are sorted.

        Details stay in the order of their record. Order 0 goes last, and is never the thumbnail.
        """
        if one.role != ImageRole.WHOLE:
            return one.role, True, 0
        order = display_order(model.kinds[IMAGE], record_of(one.image)) if one.order is None else one.order
        return one.role, order == 0, order

    images: dict[Ref, NamedImage] = {}
    lacks_thumbnail = not model.kinds[ref.kind].depicts_itself
    for one in sorted(found, key=place):
        name, shown = record_key(catalogue, one.image), is_public(catalogue, one.image)
        if name and one.image not in images and (shown or not public):
            master = master_of(catalogue, one.image)
            chosen = bool(lacks_thumbnail and shown and master and not place(one)[1])
            images[one.image] = NamedImage(one.image, name, master, shown, chosen)
            lacks_thumbnail = lacks_thumbnail and not chosen
    return list(images.values())
