"""Draws a stand-in for each image of the example catalogue. Every mark is a stroke drawn here, so no font is needed."""

import random
import zlib
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jinshi.loader.editing.image_files import add_images, image_keys
from jinshi.ontology.namespaces import Ref
from jinshi.store.images.pixels import vips
from jinshi.store.public.view import PublicView
from jinshi.store.site import Site

_WIDTH, _HEIGHT, _DPI = 600, 800, 200
# Equal files are stored and reduced only once, so few variants keep the demo quick.
_VARIANTS = {"rubbing": 6, "seal": 3, "slip": 2, "leaf": 2, "plan": 3}
_PAPER = "#e9e1cf"

# On a grid 4 wide and 6 high.
_LETTERS = {
    "示": "M1 .5H5M0 2.3H6M3 2.3V6H2.2M1.6 3.5L.4 5.4M4.4 3.5L5.6 5.4",
    "例": "M1.3 0L0 2.8M.8 1.6V6M1.7 .6H4M2.7 .6L1.7 3.2M2.3 2H3.7Q3.4 4.6 1.8 6M2.1 3.2L3.1 4M4.8 1V4M6 0V6H5.2",
    "P": "M0 6V0H2.4A1.6 1.6 0 0 1 2.4 3.2H0",
    "L": "M0 0V6H3.6",
    "A": "M0 6L2 0L4 6M.7 4H3.3",
    "C": "M4 .8A2.5 3 0 1 0 4 5.2",
    "E": "M3.6 0H0V6H3.6M0 3H3",
    "H": "M0 0V6M4 0V6M0 3H4",
    "O": "M2 0A2.2 3 0 0 0 2 6A2.2 3 0 0 0 2 0",
    "D": "M0 0V6H1.2A2.8 3 0 0 0 1.2 0Z",
    "R": "M0 6V0H2.4A1.6 1.6 0 0 1 2.4 3.2H0M2 3.2L4 6",
}
# Pieces of no script, on a grid 10 wide and 5 high. Two of them, one above the other, pass for a character.
_PIECES = (
    *(
        "M1 0Q1 5 5 5Q9 5 9 0M1 2H9",
        "M5 0V5M1 0Q1 3 5 3Q9 3 9 0",
        "M0 5Q1 1 5 0Q9 1 10 5M5 2V5",
        "M1 0H9M2 2.5H8M0 5H10",
    ),
    *(
        "M5 0A3 2.4 0 0 0 5 5A3 2.4 0 0 0 5 0M5 2.5h.2",
        "M5 0Q5 3 1 5M5 1Q6 4 9 5M1 1.5H9",
        "M2 0Q4 2 2 5M7 0Q9 2 7 5M0 2H4",
    ),
    *("M1 0V5H9V0M5 0V5", "M8 0Q1 0 2 2.5T8 5M5 2.5H9", "M1 0Q2 2 1 5M5 0Q6 2 5 5M9 0Q10 2 9 5"),
)
# By the character that ends a vessel's name: its outline, and the height of its band of frets.
_VESSELS = {
    "鼎": (
        "M170 170h50v62h160v-62h50v62h22v24h-16q10 150-52 205l10 159h-42l-16-136h-18l-4 106h-28l-4-106h-18l-16 136"
        "h-42l10-159q-62-55-52-205h-16v-24h22z",
        290,
    ),
    "盤": ("M70 270h30v56h400v-56h30v84q-20 96-150 112l26 54h-212l26-54q-130-16-150-112z", 356),
    "簋": (
        "M140 270h320l-14 34q84-6 80 66q-4 62-84 66q-20 34-62 46l24 58h-208l24-58q-42-12-62-46q-80-4-84-66"
        "q-4-72 80-66z",
        320,
    ),
    "壺": (
        "M215 160h170q-45 70-20 135q95 70 85 165q-8 80-80 112l22 48h-184l22-48q-72-32-80-112q-10-95 85-165"
        "q25-65-20-135z",
        420,
    ),
}


def add_placeholders(site: Site) -> None:
    """Gives every image of the site a drawn file. Restricted images get one too, as they would in a real site."""
    with site.reading() as catalogue, site.public() as view:
        chosen = {key: (_style(view, ref), _shape(view, ref)) for ref, key in image_keys(catalogue).items()}
    with TemporaryDirectory() as folder:
        for key, (style, shape) in chosen.items():
            variant = zlib.crc32(key.encode()) % _VARIANTS[style] if style in _VARIANTS else shape
            Path(folder, key if key.endswith(".jpg") else f"{key}.jpg").write_bytes(_jpeg(style, variant))
        add_images(site, [Path(folder)])


def _style(view: PublicView, image: Ref) -> str:
    if medium := view.record(image).get("medium"):
        return medium[0].data
    named_by = " ".join(f"{relation.kind} {relation.field}" for relation in view.relations(image))
    words = {
        "impression": "seal",
        "rubbing": "rubbing",
        "slip": "slip",
        "page": "leaf",
        "manuscript": "leaf",
        "site ": "plan",
        "feature ": "plan",
        "artifact ": "colour",
        "image": "leaf",
    }
    return next((style for word, style in words.items() if word in named_by), "colour")


def _shape(view: PublicView, image: Ref) -> int:
    """The position in `_VESSELS` of the vessel that the image shows, by its name. -1 if none fits."""
    names = [one.label for relation in view.relations(image) for one in view.related(image, relation, 0, 1)]
    return next((at for at, ending in enumerate(_VESSELS) for name in names if name.endswith(ending)), -1)


@cache
def _jpeg(style: str, variant: int) -> bytes:
    ground, lettering, draw = _STYLES[style]
    drawn = draw(random.Random(f"{style}{variant}"), variant)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}" fill="none"'
        ' stroke-linecap="round" stroke-linejoin="round">'
        f'<rect width="100%" height="100%" fill="{ground}"/>{drawn}{_caption(lettering)}</svg>'
    )
    image = vips().Image.svgload_buffer(svg.encode(), dpi=96).extract_band(0, n=3)
    image = (image + _grain(image.width, image.height) * (1 if style == "rubbing" else 0.25)).cast("uchar")
    return image.copy(xres=_DPI / 25.4, yres=_DPI / 25.4).jpegsave_buffer(Q=80)


@cache
def _grain(width: int, height: int) -> Any:
    noise = vips().Image.gaussnoise(width // 2 + 1, height // 2 + 1, mean=0, sigma=9, seed=1)
    return noise.resize(2, kernel="linear").crop(0, 0, width, height).copy_memory()


def _caption(colour: str) -> str:
    places = [0, 8, *(20 + 6.4 * at for at in range(11))]
    letters = "".join(
        f'<path transform="translate({x})" d="{_LETTERS[letter]}"/>'
        for x, letter in zip(places, "示例PLACEHOLDER", strict=True)
    )
    return f'<g transform="translate(150 738) scale(3.4)" stroke="{colour}" stroke-width=".55">{letters}</g>'


def _writing(rng: random.Random, columns: int, rows: int, size: float, colour: str, weight: float) -> str:
    """A block of made-up characters, centred a little above the middle of the sheet."""
    pieces = []
    for column in range(columns):
        for row in range(rows):
            x = _WIDTH / 2 + (column - columns / 2) * size * 15 + size * rng.uniform(2, 3)
            y = 370 + (row - rows / 2) * size * 16 + size * rng.uniform(1.6, 2.6)
            above, below = rng.sample(_PIECES, 2)
            pieces.append(
                f'<g transform="translate({x:.0f} {y:.0f}) scale({size}) rotate({rng.uniform(-4, 4):.0f})">'
                f'<path d="{above}"/><path transform="translate(0 6.8)" d="{below}"/></g>'
            )
    return f'<g stroke="{colour}" stroke-width="{weight}">{"".join(pieces)}</g>'


def _rubbing(rng: random.Random, variant: int) -> str:
    columns, rows, size = ((5, 6, 5.2), (3, 4, 7.6), (7, 9, 3.7), (2, 3, 10), (4, 5, 6.2), (6, 7, 4.4))[variant]
    corners = ((62, 52), (538, 52), (538, 690), (62, 690), (62, 52))
    edge = " ".join(
        f"{start + (end - start) * step / 30 + rng.uniform(-2, 2):.0f}"
        for side in pairwise(corners)
        for step in range(30)
        for start, end in zip(*side, strict=True)
    )
    pits = "".join(f"M{rng.randint(66, 534)} {rng.randint(56, 686)}h{rng.random() * 2:.1f}" for _ in range(260))
    wear = f'<path d="{pits}" stroke="{_PAPER}" stroke-width="1.6" opacity=".4"/>'
    return f'<polygon points="{edge}" fill="#1d1b1a"/>{wear}{_writing(rng, columns, rows, size, _PAPER, 1)}'


def _seal(rng: random.Random, variant: int) -> str:
    fill, strokes = (("none", "#b23a26"), ("#b23a26", _PAPER))[variant % 2]
    frame = f'<rect x="95" y="160" width="410" height="420" rx="14" fill="{fill}" stroke="#b23a26" stroke-width="14"/>'
    return frame + _writing(rng, 2, 2, 11.8, strokes, 1.1)


def _slip(rng: random.Random, variant: int) -> str:
    wood = f'<path d="M258 44l84 {6 * variant}l2 644l-30 -8l-22 12l-36 -6z" fill="#b8935f"/>'
    return wood + _writing(rng, 1, 10 - 2 * variant, 3.7, "#2a2018", 1.1)


def _leaf(rng: random.Random, _: int) -> str:
    leaf = '<rect x="50" y="50" width="500" height="640" fill="#dfcba2"/>'
    rules = '<path d="M76 82h448v576h-448z" stroke="#8a6f48" stroke-width="2"/>'
    return leaf + rules + _writing(rng, 7, 9, 3.8, "#33281c", 0.8)


def _plan(rng: random.Random, _: int) -> str:
    squares = "".join(f"M{60 + 160 * at} 50v640M60 {50 + 160 * at}h480" for at in range(4)) + "M60 690h480"
    pits = "".join(
        f'<rect x="{85 + 160 * (at % 3) + rng.randint(0, 40)}" y="{70 + 160 * (at // 3) + rng.randint(0, 25)}"'
        f' width="{rng.randint(36, 70)}" height="{rng.randint(60, 95)}" rx="{rng.choice((3, 3, 35))}"/>'
        for at in rng.sample(range(12), 7)
    )
    return f'<path d="{squares}" stroke="#b5b0a4"/><g stroke="#222222" stroke-width="2.5" fill="#e4dfd2">{pits}</g>'


def _vessel(fill: str, line: str) -> Callable[[random.Random, int], str]:
    def draw(_: random.Random, variant: int) -> str:
        outline, top = list(_VESSELS.values())[variant]
        band = "".join(f"M{183 + 30 * at} {top + 26}v-26h24v20h-16v-12h8" for at in range(8))
        return f'<g stroke="{line}" stroke-width="2.5"><path d="{outline}" fill="{fill}"/><path d="{band}"/></g>'

    return draw


_STYLES: dict[str, tuple[str, str, Callable[[random.Random, int], str]]] = {
    "rubbing": (_PAPER, "#6b6253", _rubbing),
    "seal": (_PAPER, "#6b6253", _seal),
    "slip": ("#dcdad5", "#66635d", _slip),
    "leaf": ("#3b3936", "#b9b3a7", _leaf),
    "plan": ("#fbfaf6", "#66635d", _plan),
    "colour": ("#dcdad5", "#66635d", _vessel("#55695c", "#34443b")),
    "black-and-white": ("#d8d8d8", "#636363", _vessel("#5e5e5e", "#383838")),
    "x-ray": ("#101214", "#9aa0a6", _vessel("#aab2b8", "#e6ebee")),
    "drawing": ("#fbfaf6", "#66635d", _vessel("none", "#222222")),
}
