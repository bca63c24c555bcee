"""Model-written rows for the tests of what opens and what is renamed, and a visitor who looks at the result."""

import pytest

from jinshi.web import create_app

from .images import colour_at, opened, quarters, write

OPEN, RESTRICTED, BLANK = ({"使用限制": text} for text in ("開放", "限制", ""))
ARTIFACT = {"登錄號": "R001751", "中文名稱": "示例鼎"} | {
    f"重製段/檔案資訊/{name}": text
    for name, text in {
        "業務種類": "B",
        "影像類型": "R",
        "全形／局部": "Z",
        "方向／局部位置": "I",
        "限制開放": "開放",
    }.items()
}


def bronze(number, name="旅鼎"):
    return {"本地編號" if number[0] == "M" else "識別號碼": number, "主要器名": name, "時代": "21"}


def stele(**columns):
    return {"登錄號": "R1", "主要題名": "示例碑"} | columns


class Visitor:
    def __init__(self, site):
        self._site = site

    def get(self, path):
        with create_app(self._site.folder).test_client().get(path) as reply:
            reply.get_data()
            return reply

    def status(self, ref):
        return self.get(f"/id/{ref}").status_code

    def colour(self, image):
        """The colour of the file that an image serves, or None."""
        reply = self.get(f"/iiif/image/{image}/full/max/0/default.png")
        return colour_at(opened(reply.data), 0.5, 0.5) if reply.status_code == 200 else None


@pytest.fixture
def visitor(site):
    return Visitor(site)


@pytest.fixture
def give_file(site, jinshi, tmp_path):
    """Gives an image a file of one colour, by the command."""

    def give(image, colour):
        path = write(tmp_path / "scans" / f"{image}.png", quarters(8, 8).new_from_image(colour))
        return jinshi("images", "add", site.folder, path)

    return give
