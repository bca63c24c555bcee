"""The parameters of an image request: https://iiif.io/api/image/3.0/#4-image-requests."""

import math
import re

from werkzeug.exceptions import BadRequest
from werkzeug.exceptions import NotImplemented as Unsupported

from jinshi.store.images.pixels import Crop

MAX_SIDE = 16_000
MAX_AREA = 16_000_000
QUALITIES = ("color", "gray", "bitonal")
MEDIA_TYPES = {"jpg": "image/jpeg", "png": "image/png"}

_WHOLE = "([0-9]{1,9})"
_DECIMAL = r"([0-9]{1,9}(?:\.[0-9]{1,20})?)"


def parse_image_request(width: int, height: int, region: str, size: str, rotation: str, name: str) -> Crop:
    """The crop that a request asks for. Messages do not repeat the request, as no error page of the site does."""
    left, top, across, down = _region(region, width, height)
    to_width, to_height = _size(size, across, down)
    turn = re.fullmatch(f"(!?){_DECIMAL}", rotation)
    if not turn or float(turn[2]) not in (0, 90, 180, 270, 360):
        raise BadRequest("The rotation must be 0, 90, 180 or 270, after ! for a mirror image.")
    quality, _, form = name.partition(".")
    if quality not in ("default", *QUALITIES):
        raise BadRequest("The quality must be default, color, gray or bitonal.")
    if form not in MEDIA_TYPES:
        raise BadRequest("The format must be jpg or png.")
    return Crop(left, top, across, down, to_width, to_height, bool(turn[1]), int(float(turn[2])) % 360, quality, form)


def largest_size(width: int, height: int) -> tuple[int, int]:
    """What the size `max` gives."""
    scale = min(1, MAX_SIDE / max(width, height), math.sqrt(MAX_AREA / (width * height)))
    return max(1, int(width * scale)), max(1, int(height * scale))


def confined_size(width: int, height: int, most_across: int, most_down: int) -> tuple[int, int]:
    """What the size `!w,h` gives."""
    scale = min(most_across / width, most_down / height)
    limits = largest_size(width, height)
    return min(limits[0], max(1, _nearest(width * scale))), min(limits[1], max(1, _nearest(height * scale)))


def _region(region: str, width: int, height: int) -> tuple[int, int, int, int]:
    if region == "full":
        return 0, 0, width, height
    if region == "square":
        side = min(width, height)
        return (width - side) // 2, (height - side) // 2, side, side
    if found := re.fullmatch(",".join([_WHOLE] * 4), region):
        left, top, across, down = map(int, found.groups())
    elif found := re.fullmatch("pct:" + ",".join([_DECIMAL] * 4), region):
        shares = zip(found.groups(), (width, height) * 2, strict=True)
        left, top, across, down = (_nearest(float(share) * side / 100) for share, side in shares)
    else:
        raise BadRequest("The region must be full, square, x,y,w,h or pct:x,y,w,h.")
    if not across or not down or left >= width or top >= height:
        raise BadRequest("The region holds no pixel of the image.")
    return left, top, min(across, width - left), min(down, height - top)


def _size(size: str, width: int, height: int) -> tuple[int, int]:
    may_enlarge, size = size.startswith("^"), size.removeprefix("^")
    if size == "max":
        wanted = largest_size(width, height)
        enlarges = may_enlarge and wanted == (width, height) and width * height < MAX_AREA
    elif (found := re.fullmatch(f"!{_WHOLE},{_WHOLE}", size)) and int(found[1]) and int(found[2]):
        wanted = confined_size(width, height, int(found[1]), int(found[2]))
        enlarges = may_enlarge and int(found[1]) > width and int(found[2]) > height
    elif found := re.fullmatch(f"pct:{_DECIMAL}", size):
        wanted = _nearest(width * float(found[1]) / 100), _nearest(height * float(found[1]) / 100)
        enlarges = float(found[1]) > 100
    elif size != "," and (found := re.fullmatch(f"{_WHOLE}?,{_WHOLE}?", size)):
        across = int(found[1]) if found[1] else _nearest(width * int(found[2]) / height)
        down = int(found[2]) if found[2] else _nearest(height * across / width)
        wanted, enlarges = (across, down), across > width or down > height
    else:
        raise BadRequest("The size must be max, w,h (either may be left out), !w,h or pct:n.")
    if enlarges:
        raise Unsupported("Images are not enlarged.") if may_enlarge else BadRequest("The size exceeds the region.")
    if not all(wanted) or max(wanted) > MAX_SIDE or wanted[0] * wanted[1] > MAX_AREA:
        raise BadRequest(f"The size must be from 1 to {MAX_SIDE} pixels a side, and at most {MAX_AREA} in all.")
    return wanted


def _nearest(number: float) -> int:
    return int(number + 0.5)
