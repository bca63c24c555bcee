"""The site on which matrix.md is run, and what can be seen of it from outside."""

import gzip
import json
import re
import shutil
from functools import cache
from typing import NamedTuple

import pyvips

from jinshi.loader import load
from jinshi.loader.editing.image_files import add_images
from jinshi.store.catalogue.accounts import Role, add_account
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.images import opened
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, PASSWORD, Staff, with_staff

# `proofs` is the number of proofreadings in the log, and `file` names an image's file.
ROWS = {
    "person ZQopen": "access=開放",
    "person ZQhidden": "access=限制",
    "rubbing ZQpublic": "access=開放 proofs=3"
    " reading1=ZQread reading1.access=開放 reading2=ZQsecret reading2.access=限制"
    " image1=ZQfront image1.access=開放 image2=ZQback image2.access=限制",
    "rubbing ZQready": "access=限制 proofs=3"
    " reading1=ZQgloss reading1.access=開放 reading2=ZQdoubt reading2.access=限制"
    " image1=ZQplate image1.access=開放 image2=ZQproof image2.access=限制",
    "rubbing ZQdue": "access=開放 proofs=2",
    "rubbing ZQdraft": "access=限制 reading1=ZQguess reading1.access=開放 image1=ZQsketch image1.access=開放",
    "bronze-rubbing ZQsheet": "access=開放 scan=ZQscan image_access=限制",
    "manuscript ZQbook": "access=限制",
    "image ZQshown": "access=開放",
    "image ZQempty": "access=開放",
    "image ZQkept": "access=限制",
}
# Each but the last is the file of the image that has its name.
FILES = ("front", "back", "plate", "proof", "sketch", "scan", "shown", "kept", "new")
PUBLIC = {"ZQopen", "ZQpublic", "ZQread", "ZQfront", "front.png", "ZQshown", "shown.png", "ZQempty"}

COLLEAGUE = "示例同事"

_KEY_FIELDS = {"person": "name", "image": "file", "page": "file"}
_REQUIRED = {
    "rubbing": {"title.primary": "示例碑"},
    "manuscript": {"館藏題名": "示例經"},
    "bronze-rubbing": {"書名": "示例拓本", "書籍登錄號": "1", "識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"},
}
_SHORT_NAMES = {
    r"reading(\d)": r"inscriptions[1].readings[\1].text",
    r"reading(\d)\.access": r"inscriptions[1].readings[\1].access",
    r"image(\d)": r"images[\1].image.file",
    r"image(\d)\.access": r"images[\1].access",
    "scan": "scans.flatbed",
    "note": "description",
}
_IMAGES = [f"ZQ{name}" for name in (*FILES, "empty")]
_MAY_MOVE = ["person/ZQopen", "person/ZQhidden", "person/ZQformer", "rubbing/ZQpublic", "rubbing/ZQready"]
_MAY_MOVE += ["image/ZQshown", "image/ZQfront", "image/ZQback", "image/ZQkept", "image/ZQnew"]
_HISTORY = ("changes", "revisions", "masters", "extra_revisions", "accounts", "publications", "redirects", "moves")
_GREY_STEP = 25


def texts_of(settings):
    """The texts by address, for words such as reading1=ZQread."""
    return {address_of(name): text for name, _, text in (one.partition("=") for one in settings)}


def address_of(name):
    return next((re.sub(short, full, name) for short, full in _SHORT_NAMES.items() if re.fullmatch(short, name)), name)


def least_row(kind, key):
    return {_KEY_FIELDS.get(kind, "number"): key} | _REQUIRED.get(kind, {})


@cache
def picture(name):
    """A PNG file of one grey, by which it is known wherever it is served."""
    return pyvips.Image.black(8, 8).new_from_image(_GREY_STEP * FILES.index(name)).write_to_buffer(".png")


def write_file(folder, image, name):
    (folder / "media").mkdir(exist_ok=True)
    (path := folder / "media" / f"{image}.png").write_bytes(picture(name))
    return path


def write_sheet(folder, kind, key, *settings, with_log=False):
    """A file with a row as the site began with it, but for these settings. Its log is blank, unless they give one."""
    if kind in ("term", "redirect"):
        return _write_extra(folder, kind, key, *settings)
    first = [one for one in ROWS.get(f"{kind} {key}", "").split() if with_log or not one.startswith("proofs=")]
    texts = texts_of([*first, *settings])
    if name := texts.pop("file", None):
        write_file(folder, key, name)
    proofs = ("一校", "二校", "三校")[: int(texts.pop("proofs", 0))]
    texts = least_row(kind, key) | texts | {f"log[{at}].action": proof for at, proof in enumerate(proofs, 1)}
    (path := folder / f"{kind}.csv").write_text(f"{','.join(texts)}\n{','.join(texts.values())}\n", encoding="utf-8")
    return path


def _write_extra(folder, part, first, second):
    if part == "term":
        lines = [{"@jinshi": "term", "table": first, "id": "local-1", "zh": second}]
    else:
        ends = {"from": f"person/{first}", "to": f"person/{second}"}
        lines = [{"@jinshi": "redirect", "by": "merge", "key": {"name": second}} | ends, {"@jinshi": "move"} | ends]
    (path := folder / "extras.jsonl").write_text("\n".join(map(json.dumps, lines)), encoding="utf-8")
    return path


def prepare(folder, scratch):
    """Fills an empty site."""
    for kind, key in map(str.split, ROWS):
        report = load(folder, [write_sheet(scratch, kind, key, with_log=True)], kind=kind)
        assert not report.refused, list(map(str, report.errors))
    files = [write_file(scratch, f"ZQ{name}", name) for name in FILES[:-1]]
    assert add_images(Site(folder), files).files.added == len(files)
    with Site(folder).changing() as change:
        add_account(change.catalogue, COLLEAGUE, "示例單位", Role.CATALOGUER, PASSWORD)
        change.commit()
    return with_staff(folder)


class Sight(NamedTuple):
    """A site at one moment."""

    history: dict[str, list[tuple]]
    dump: bytes
    public: set[str]


class MatrixSite(TrialSite):
    """One served folder, which is put back to a saved state before each case. Everyone stays logged in."""

    def __init__(self, folder):
        super().__init__(folder)
        self.app = create_app(folder)
        self._saved, self._sessions = {}, {}
        self._public = self.app.test_client()
        self.save(())

    def person(self, role):
        """Someone of this role at the desk, with their CSRF token."""
        if role not in self._sessions:
            first = Staff(self.app).get("/desk/login?lang=en")
            if role != "visitor":
                first.log_in(NAMES[Role[role.upper()]]).get("/desk/password")
            # Without its stamp, a token does not make a later form count as a repetition of this one.
            token = first.values["csrf_token"].partition("~")[0]
            self._sessions[role] = first.client.get_cookie("desk", path="/desk").value, token
        person = Staff(self.app)
        cookie, person.token = self._sessions[role]
        person.client.set_cookie("desk", cookie, path="/desk")
        person.client.set_cookie("lang", "en")
        return person

    def forget_session(self, role):
        del self._sessions[role]

    def has_saved(self, name):
        return name in self._saved

    def save(self, name):
        sight = self.look()
        self._saved[name] = shutil.copytree(self.folder, self.folder.with_name(f"saved{len(self._saved)}")), sight

    def go_back_to(self, name):
        """Gives the sight of that state. The folder is copied only if it has left it."""
        folder, sight = self._saved[name]
        if self.history() != sight.history:
            shutil.rmtree(self.folder)
            shutil.copytree(folder, self.folder)
        return sight

    def history(self):
        return {table: self.sql(f"SELECT * FROM {table}") for table in _HISTORY} | {
            "facts": self.sql("SELECT * FROM facts WHERE name = 'additions'")
        }

    def look(self):
        dump = gzip.decompress(self._get("/dumps/all.nq.gz").data)
        public = {marker.decode() for marker in re.findall(rb"ZQ[a-z]+", dump)}
        for image in _IMAGES:
            if (reply := self._get(f"/iiif/image/{image}/full/max/0/default.png")).status_code == 200:
                public.add(f"{FILES[round(opened(reply.data).avg() / _GREY_STEP)]}.png")
        public |= {f"{ref.partition('/')[2]}:301" for ref in _MAY_MOVE if self._get(f"/id/{ref}").status_code == 301}
        return Sight(self.history(), dump, public)

    def _get(self, path):
        reply = self._public.get(path, headers={"Accept": "text/turtle"}, buffered=True)
        assert reply.status_code < 500, path
        return reply

    def ref_of(self, kind, key):
        """The path of a row, whose key may be internal."""
        found = self.sql("SELECT ref FROM revisions WHERE key = ? AND ref GLOB ?", key, f"{kind}/*")
        return found[0][0] if found else f"{kind}/{key}"

    def revisions(self, kind, key):
        """The ids of a row's revisions, the latest first."""
        query = "SELECT id FROM revisions WHERE ref = ? ORDER BY id DESC"
        return [number for (number,) in self.sql(query, self.ref_of(kind, key))]

    def last_change(self):
        return self.sql("SELECT max(number) FROM changes")[0][0]
