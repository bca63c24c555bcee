import struct
import zlib

import pytest
import pyvips

from jinshi.store.images.pixels import (
    ImageInfo,
    UnusableImage,
    check_pixels,
    format_image_info,
    read_image_info,
    web_size,
    write_derivative,
)
from tests.support.images import BLUE, GREEN, RED, WHITE, corners, opened, quarters, write


def derived(path):
    write_derivative(path, read_image_info(path, 500), path.with_name("derived"))
    return opened(path.with_name("derived").read_bytes())


@pytest.mark.parametrize(("suffix", "form"), [(".tif", "TIFF"), (".jpg", "JPEG"), (".png", "PNG")])
def test_600_dpi_master_is_measured_and_reduced_to_a_quarter(tmp_path, suffix, form):
    path = write(tmp_path / f"a{suffix}", quarters(800, 400, dpi=600))
    assert read_image_info(path, 500) == ImageInfo(form, width=800, height=400, dpi=600)
    image = derived(path)
    assert image.width == 200
    assert image.height == 100
    assert round(image.xres * 25.4) == 150
    assert corners(image) == [RED, GREEN, BLUE, WHITE]


@pytest.mark.parametrize("suffix", [".tif", ".jpg", ".png"])
def test_no_resolution_is_made_up_for_a_file_that_states_none(tmp_path, suffix):
    assert read_image_info(write(tmp_path / f"a{suffix}", quarters(), keep="none"), 500).dpi is None


@pytest.mark.parametrize(
    ("master", "size"),
    [
        ((4803, 3603, 600), (1200, 900)),
        ((3000, 2000, 150), (3000, 2000)),
        ((3000, 2000, 120), (3000, 2000)),
        ((8000, 6000, 72), (2000, 1500)),
        ((6000, 8000, None), (1500, 2000)),
        ((600, 450, None), (600, 450)),
        ((4000, 2, 1200), (500, 1)),
    ],
)
def test_size_on_the_web(master, size):
    assert web_size(ImageInfo("TIFF", *master)) == size


def test_measurements_are_shown_with_units():
    assert format_image_info(ImageInfo("TIFF", 4800, 3600, 600), 51_840_000) == (
        "TIFF",
        "4800 × 3600 px",
        "600 dpi",
        "51.8 MB",
    )


@pytest.mark.parametrize(
    ("orientation", "size", "colours"),
    [
        (2, (100, 50), [GREEN, RED, WHITE, BLUE]),
        (3, (100, 50), [WHITE, BLUE, GREEN, RED]),
        (6, (50, 100), [BLUE, RED, WHITE, GREEN]),
        (8, (50, 100), [GREEN, WHITE, RED, BLUE]),
    ],
)
def test_orientation_is_applied(tmp_path, orientation, size, colours):
    image = quarters(dpi=600)
    image.set_type(pyvips.GValue.gint_type, "orientation", orientation)
    found = derived(write(tmp_path / "a.jpg", image))
    assert (found.width, found.height) == size
    assert corners(found) == colours
    assert found.get("orientation") == 1


@pytest.mark.parametrize(
    ("name", "convert"),
    [
        ("cmyk.tif", lambda image: image.icc_transform("cmyk", input_profile="srgb")),
        ("cmyk.jpg", lambda image: image.icc_transform("cmyk", input_profile="srgb")),
        ("wide.tif", lambda image: image.icc_transform("p3", input_profile="srgb", depth=16)),
        ("deep.png", lambda image: image.colourspace("rgb16")),
        ("lab.tif", lambda image: image.colourspace("lab")),
        ("alpha.png", lambda image: (image[0] & image[1]).ifthenelse([0, 0, 0, 0], image.bandjoin(255))),
    ],
)
def test_other_colour_spaces_become_srgb_on_white(tmp_path, name, convert):
    image = derived(write(tmp_path / name, convert(quarters(dpi=600))))
    assert image.bands == 3
    assert image.format == "uchar"
    assert corners(image) == [RED, GREEN, BLUE, WHITE]


def test_16_bit_grey_is_scaled_and_not_clipped(tmp_path):
    grey = pyvips.Image.black(40, 40).new_from_image(0).cast("ushort") + 0x4000
    image = derived(write(tmp_path / "a.tif", grey.cast("ushort").copy(interpretation="grey16")))
    assert image(20, 20) == [pytest.approx(64, abs=2)]


@pytest.mark.parametrize("suffix", [".tif", ".jpg", ".png"])
def test_embedded_metadata_is_left_behind(tmp_path, suffix):
    image = quarters(dpi=600).icc_transform("srgb", input_profile="srgb").copy()
    image.set_type(pyvips.GValue.gstr_type, "exif-ifd0-Artist", "ZQartist")
    image.set_type(pyvips.GValue.gstr_type, "image-description", "ZQdescription")
    image.set_type(pyvips.GValue.blob_type, "xmp-data", b"<x>ZQxmp</x>")
    path = write(tmp_path / f"a{suffix}", image)
    assert b"ZQ" in path.read_bytes()
    assert "icc-profile-data" not in derived(path).get_fields()
    assert b"ZQ" not in (tmp_path / "derived").read_bytes()


@pytest.mark.parametrize("suffix", [".tif", ".jpg", ".png"])
def test_file_cut_short_is_called_damaged(tmp_path, suffix):
    path = write(tmp_path / f"a{suffix}", pyvips.Image.gaussnoise(300, 300).cast("uchar"))
    path.write_bytes(path.read_bytes()[:20_000])
    with pytest.raises(UnusableImage, match="damaged or incomplete"):
        check_pixels(path, read_image_info(path, 500))


def test_too_many_pixels_are_refused_by_the_header_alone(tmp_path):
    content = bytearray(write(tmp_path / "a.png").read_bytes())
    content[16:24] = struct.pack(">II", 30_000, 20_000)
    content[29:33] = struct.pack(">I", zlib.crc32(content[12:29]))
    (tmp_path / "a.png").write_bytes(content)
    with pytest.raises(UnusableImage, match=r"30,000 × 20,000 pixels.*max_image_megapixels.*500"):
        read_image_info(tmp_path / "a.png", 500)


def test_svg_is_not_read_whatever_its_name(tmp_path):
    (tmp_path / "a.png").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with pytest.raises(UnusableImage, match="no TIFF, JPEG or PNG"):
        read_image_info(tmp_path / "a.png", 500)
