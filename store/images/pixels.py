"""Pixels: reading a master, making its derivative, and cutting a view from that. The only module that uses libvips."""

import math
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

WEB_DPI = 150
UNMEASURED_PIXELS = 2000
"""The longest side of the derivative of a master whose true resolution is not known."""
TILE = 512
RECIPE = f"1 {WEB_DPI} {UNMEASURED_PIXELS} {TILE}"
"""How derivatives are made, which is part of their names. Raise its first number to have them all made again."""

# Cameras and screens write 72 or 96 whatever they were pointed at.
_LEAST_MEASURED_DPI = 100
_MM_PER_INCH = 25.4
# A file is known by its first bytes, so that no other decoder of libvips, such as that of SVG, ever sees it.
_SIGNATURES = {b"\xff\xd8\xff": "JPEG", b"\x89PNG\r\n\x1a\n": "PNG"} | dict.fromkeys(
    (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"), "TIFF"
)


class ImageInfo(NamedTuple):
    """What the header of an image's file says."""

    format: str
    width: int
    height: int
    """Width and height are as the image is meant to be seen, after any turn that its metadata asks for."""
    dpi: int | None


class Crop(NamedTuple):
    """A rectangle of a derivative, and what is to be made of it, in the order of these fields."""

    left: int
    top: int
    width: int
    height: int
    to_width: int
    to_height: int
    mirrored: bool = False
    rotation: int = 0
    quality: str = "default"
    format: str = "jpg"


class UnusableImage(Refusal):
    """A file cannot be used as an image. The message says why, and leaves naming the file to the caller."""


@cache
def vips() -> Any:
    """The module pyvips, which is imported when it is first needed."""
    import pyvips

    # Its cache would keep files open, and the pixels of a withdrawn image in memory.
    pyvips.cache_set_max(0)
    return pyvips


def read_image_info(path: Path, most_megapixels: int) -> ImageInfo:
    """Reads the header of a file alone, so that a huge image is refused at once."""
    form = _format_of(path)
    try:
        image = _open(path, form)
    except vips().Error:
        raise _damaged(form) from None
    if image.width * image.height > most_megapixels * 1_000_000:
        raise UnusableImage(
            Message(
                "This image has {width:,} × {height:,} pixels, which is more than max_image_megapixels allows "
                "({most_megapixels:,}).",
                width=image.width,
                height=image.height,
                most_megapixels=most_megapixels,
            )
        )
    turned = _orientation(image) >= 5
    return ImageInfo(form, *((image.height, image.width) if turned else (image.width, image.height)), _dpi(image))


def check_pixels(path: Path, master: ImageInfo) -> None:
    """Decodes every pixel, so that damage is found while the file can still be refused."""
    try:
        _for_screens(_open(path, master.format)).avg()
    except vips().Error:
        raise _damaged(master.format) from None


def web_size(master: ImageInfo) -> tuple[int, int]:
    """The width and height of a master's derivative. They are rounded down, so as never to exceed the limit."""
    if master.dpi and master.dpi >= _LEAST_MEASURED_DPI:
        kept, of = WEB_DPI, master.dpi
    else:
        kept, of = UNMEASURED_PIXELS, max(master.width, master.height)
    kept = min(kept, of)
    return max(1, master.width * kept // of), max(1, master.height * kept // of)


def format_image_info(master: ImageInfo, size: int) -> tuple[str, str, str, str]:
    """A master's format, pixels, resolution and size as text. The resolution is empty if the file states none."""
    megabytes = f"{max(size / 1e6, 0.01):,.{2 if size < 1e6 else 1}f} MB"
    return master.format, f"{master.width} × {master.height} px", f"{master.dpi} dpi" if master.dpi else "", megabytes


def write_derivative(source: Path, master: ImageInfo, destination: Path) -> None:
    """Writes a master's derivative: a tiled pyramid, from which a part is read without decoding the rest."""
    width, height = web_size(master)
    dpi = (master.dpi or 72) * width / master.width
    try:
        image = _reduced(source, master, width, height)
        image.copy(xres=dpi / _MM_PER_INCH, yres=dpi / _MM_PER_INCH).tiffsave(
            str(destination),
            tile=True,
            tile_width=TILE // 2,
            tile_height=TILE // 2,
            pyramid=True,
            compression="jpeg",
            Q=89,
            keep="none",
        )
    except vips().Error as error:
        raise UnusableImage(" ".join(str(error).split())) from None


def render_staff_preview(source: Path, master: ImageInfo, side: int) -> bytes:
    """A JPEG that fits a square, for staff. It is made from the master, since a withheld image has no derivative."""
    longest = max(master.width, master.height, side)
    width, height = (max(1, length * side // longest) for length in (master.width, master.height))
    try:
        return _reduced(source, master, width, height).jpegsave_buffer(Q=85, keep="none")
    except vips().Error as error:
        raise UnusableImage(" ".join(str(error).split())) from None


def _reduced(source: Path, master: ImageInfo, width: int, height: int) -> Any:
    image = _open(source, master.format)
    orientation = _orientation(image)
    image = _resized(_for_screens(image), *((height, width) if orientation >= 5 else (width, height)))
    # A turn needs the whole image at once, so it comes after the reduction.
    return image.copy_memory().autorot() if orientation > 1 else image


def render_crop(derivative: Path, cut: Crop) -> bytes:
    try:
        image = _region(derivative, cut)
        if cut.mirrored:
            image = image.fliphor()
        image = image.rot(f"d{cut.rotation}")
        if cut.quality in ("gray", "bitonal"):
            image = image.colourspace("b-w")
        if cut.quality == "bitonal":
            image = image >= 128
        return image.pngsave_buffer(keep="none") if cut.format == "png" else image.jpegsave_buffer(Q=85, keep="none")
    except vips().Error as error:
        raise UnusableImage(" ".join(str(error).split())) from None


def _region(derivative: Path, cut: Crop) -> Any:
    """A region of a derivative, from the smallest level of the pyramid that has enough pixels."""
    whole = vips().Image.tiffload(str(derivative))
    reduction = min(cut.width / cut.to_width, cut.height / cut.to_height)
    level = max(0, min(int(math.log2(reduction) + 0.01), whole.get_n_pages() - 1))
    image = vips().Image.tiffload(str(derivative), page=level) if level else whole
    left, top = min(cut.left >> level, image.width - 1), min(cut.top >> level, image.height - 1)
    width, height = min(cut.width >> level, image.width - left), min(cut.height >> level, image.height - top)
    return _resized(image.crop(left, top, max(1, width), max(1, height)), cut.to_width, cut.to_height)


def _resized(image: Any, width: int, height: int) -> Any:
    if (image.width, image.height) == (width, height):
        return image
    resized = image.resize(width / image.width, vscale=height / image.height)
    return resized.embed(0, 0, width, height, extend="copy")


def _format_of(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(8)
    for signature, form in _SIGNATURES.items():
        if start.startswith(signature):
            return form
    raise UnusableImage(
        Message("This file is no TIFF, JPEG or PNG image.") if start else Message("This file is empty.")
    )


def _damaged(form: str) -> UnusableImage:
    return UnusableImage(Message("This {form} file is damaged or incomplete. Copy or save it again.", form=form))


def _open(path: Path, form: str) -> Any:
    load = getattr(vips().Image, f"{form.lower()}load")
    return load(str(path), access="sequential", fail_on="error")


def _for_screens(image: Any) -> Any:
    """The image in eight bits of sRGB or grey, on white where it was transparent."""
    if image.get_typeof("icc-profile-data") and image.bands >= 3:
        try:
            image = image.icc_transform("srgb", embedded=True)
        except vips().Error:
            image = image.copy()  # A profile that cannot be read is passed over.
    image = image.colourspace("b-w" if image.bands < 3 else "srgb")
    if image.hasalpha():
        image = image.flatten(background=255)
    return image.extract_band(0, n=1 if image.bands < 3 else 3).cast("uchar")


def _orientation(image: Any) -> int:
    return image.get("orientation") if image.get_typeof("orientation") else 1


def _dpi(image: Any) -> int | None:
    """The resolution that a file states. For none, libvips gives one pixel a millimetre, or 72 dpi and no unit."""
    per_mm = max(image.xres, image.yres)
    dpi = round(per_mm * _MM_PER_INCH)
    unstated = per_mm <= 1 or (dpi == 72 and not image.get_typeof("resolution-unit"))
    return None if unstated else dpi
