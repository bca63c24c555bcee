"""Image files for tests."""

import math

import pyvips

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def quarters(width=400, height=200, dpi=None):
    """Red and green above, blue and white below."""
    blank = pyvips.Image.black(width // 2, height // 2)
    image = pyvips.Image.arrayjoin([blank.new_from_image(colour) for colour in (RED, GREEN, BLUE, WHITE)], across=2)
    return image.copy(interpretation="srgb", **({"xres": dpi / 25.4, "yres": dpi / 25.4} if dpi else {}))


def write(path, image=None, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes((image or quarters(dpi=600)).write_to_buffer(path.suffix.lower() or ".tif", **options))
    return path


def opened(content):
    return pyvips.Image.new_from_buffer(content, "")


def colour_at(image, across, down):
    """The nearest of the four colours and black, at these fractions of the width and the height."""
    values = image.colourspace("srgb")(int(image.width * across), int(image.height * down))
    return min((RED, GREEN, BLUE, WHITE, (0, 0, 0)), key=lambda colour: math.dist(colour, values))


def corners(image):
    return [colour_at(image, across, down) for down in (0.25, 0.75) for across in (0.25, 0.75)]
