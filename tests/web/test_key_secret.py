"""A site with a secret: no internal key can be found by trying all, and staff work as on any other."""

import hmac
import json
import re
import shutil
import zipfile
from hashlib import sha256
from urllib.parse import urlencode

import pytest

from benchmarks.digests import recover
from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.store.catalogue.accounts import Role
from jinshi.store.errors import Refusal
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, Staff, with_staff

SECRET = "a secret for tests, 0123456789 密鑰 abcdef"
FIRST, SECOND, THIRD, ALBUM = "FSN187730-0001", "FSN187730-0002", "FSN187730-0003", "187730"
plain = TrialSite.hashed


def keyed(key, secret=SECRET):
    return hmac.new(secret.encode(), key.encode(), sha256).hexdigest()[:16]


def rubbings_of(site):
    return site.values("?x a js:BronzeRubbing")


def refs(*ids):
    return sorted(f"bronze-rubbing/{id_}" for id_ in ids)


@pytest.fixture(scope="module")
def empty_keyed(tmp_path_factory):
    return Site.create(tmp_path_factory.mktemp("keyed") / "site", key_secret=KeySecret(SECRET)).folder


@pytest.fixture
def make_keyed(empty_keyed, tmp_path, sheet):
    return lambda name: TrialSite(shutil.copytree(empty_keyed, tmp_path / name), sheet)


@pytest.fixture
def hidden(make_keyed, rubbing):
    site = make_keyed("hidden")
    site.load(rubbing(1) | {"舊藏/收藏者": "陳介祺"}, rubbing(2))
    return site


def test_only_the_digests_of_internal_keys_depend_on_the_secret(hidden, site, rubbing):
    site.load(rubbing(1) | {"舊藏/收藏者": "陳介祺"}, rubbing(2))
    assert rubbings_of(site) == refs(plain(FIRST), plain(SECOND))
    assert rubbings_of(hidden) == refs(keyed(FIRST), keyed(SECOND))
    expected = site.dump()
    for key in (FIRST, SECOND, ALBUM):
        expected = expected.replace(plain(key), keyed(key))
    assert sorted(hidden.dump().splitlines()) == sorted(expected.splitlines())


def test_secret_comes_from_a_file_standard_input_or_another_site(jinshi, tmp_path, sheet, rubbing):
    (tmp_path / "secret.txt").write_bytes(f"\ufeff{SECRET}\r\n".encode())
    for name, source in (("a", "secret.txt"), ("b", "-"), ("c", "a")):
        done = jinshi("init", name, "--secret-from", source, input=f"{SECRET}\n")
        assert "depend on a secret" in done.stdout
        assert SECRET not in done.stdout + done.stderr + (tmp_path / name / "jinshi.toml").read_text("utf-8")
        with Site(tmp_path / name).reading() as catalogue:
            assert catalogue.model.key_secret == KeySecret(SECRET)


def test_random_secrets_differ(jinshi, tmp_path):
    found = set()
    for name in "ab":
        jinshi("init", name, "--random-secret")
        found |= {*TrialSite(tmp_path / name).sql("SELECT value FROM facts WHERE name = 'key_secret'")}
    assert [len(text) for (text,) in found] == [64, 64]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"", "from 32 to 1,000 characters"),
        (b"x" * 31, "from 32 to 1,000 characters"),
        (b"x" * 50_000, "from 32 to 1,000 characters"),
        (b"x" * 40 + b"\n" + b"y" * 40, "one line"),
        (SECRET.encode("utf-16"), "UTF-8"),
    ],
    ids=["empty", "short", "long", "two lines", "UTF-16"],
)
def test_bad_secret_makes_no_site(jinshi, tmp_path, content, complaint):
    (tmp_path / "secret.txt").write_bytes(content)
    assert complaint in jinshi("init", "new", "--secret-from", "secret.txt", status=1).stderr
    assert not (tmp_path / "new").exists()


def test_bad_source_makes_no_site_and_is_not_repeated(jinshi, tmp_path, site):
    refused = jinshi("init", "new", "--secret-from", SECRET, status=1).stderr
    assert "names no file" in refused
    assert SECRET not in refused
    assert "names no file" in jinshi("init", "new", "--secret-from", "", status=1).stderr
    assert "has no secret" in jinshi("init", "new", "--secret-from", site.folder, status=1).stderr
    assert "not both" in jinshi("init", "new", "--secret-from", "-", "--random-secret", status=2).stderr
    assert not (tmp_path / "new").exists()


def test_secret_is_never_added_or_changed_later(jinshi, hidden, site, monkeypatch):
    for one, kept in ((site, []), (hidden, [(SECRET,)])):
        assert "is a site already" in jinshi("init", one.folder, "--random-secret", status=1).stderr
        # As if another command had made the site while `init` waited for the lock.
        with monkeypatch.context() as patch, pytest.raises(Refusal, match="is a site already"):
            answers = iter([False])
            patch.setattr(Site, "exists", lambda _, answers=answers: next(answers, True))
            Site.create(one.folder, key_secret=KeySecret.random())
        assert one.sql("SELECT value FROM facts WHERE name = 'key_secret'") == kept


def test_secret_is_in_no_public_file_export_or_repr(hidden, jinshi, tmp_path):
    files = hidden.public_files()
    for name in ("all.jsonl", "all.nq", "all.csv"):
        jinshi("export", hidden.folder, "-o", name, "--internal")
        files[name] = (tmp_path / name).read_bytes()
    jinshi("export", hidden.folder, "-o", "all.xlsx", "--internal")
    with zipfile.ZipFile(tmp_path / "all.xlsx") as workbook:
        files |= {name: workbook.read(name) for name in workbook.namelist()}
    with Site(hidden.folder).reading() as catalogue:
        files["repr"] = repr((catalogue.model.key_secret, Site(hidden.folder).deriver_setup(catalogue))).encode()
    for word in (SECRET[:20], *map(plain, (FIRST, SECOND, ALBUM))):
        assert [name for name, content in files.items() if word.encode() in content] == []


def test_no_public_route_tells_a_right_number_from_a_wrong_one(hidden, site, rubbing, visit):
    site.load(rubbing(1), rubbing(2))
    for one in (site, hidden):
        one.rename("bronze-rubbing", SECOND, THIRD)
        with_staff(one.folder)
    routes = [
        *("/id/{kind}/{key}", "/doc/{kind}/{key}", "/doc/{kind}/{key}.ttl", "/network/{kind}/{key}"),
        *("/search?q={key}", "/network/bronze/02728?to={kind}/{key}", "/reconcile/suggest/entity?prefix={key}"),
        "/reconcile?" + urlencode({"queries": '{"a": {"query": "KEY"}}'}).replace("KEY", "{key}"),
    ]
    # These take no typed key on any site, or need an image.
    others = [
        *("/network/bronze/02728?to={key}", "/reconcile/preview?id={kind}/{key}", "/search/suggest?q={key}"),
        *("/iiif/{kind}/{key}/manifest", "/viewer?of={kind}/{key}", "/concordance?q={key}"),
        *("/desk/record/{kind}/{key}", "/desk/edit/{kind}/{key}", "/desk/search?q={key}"),
    ]

    def telling(client, asked, kind, right, wrong):
        def answer(route, key):
            reply = client.get(route.format(kind=kind, key=key), "text/html, */*;q=0.1")
            return reply.status, (reply.text + reply.headers.get("Location", "")).replace(key, "KEY")

        return [route for route in asked if answer(route, right) != answer(route, wrong)]

    assert telling(visit(site.folder), routes, "bronze-rubbing", FIRST, "FSN187730-0009") == routes
    client = visit(hidden.folder)
    for right in (FIRST, SECOND, THIRD):
        assert telling(client, routes + others, "bronze-rubbing", right, "FSN187730-0009") == []
        assert telling(client, routes + others, "bronze-rubbing", plain(right), plain("FSN187730-0009")) == []
    assert telling(client, routes + others, "album", ALBUM, "187739") == []
    assert client.get(f"/id/bronze-rubbing/{keyed(FIRST)}").status == 303
    assert client.get(f"/id/bronze-rubbing/{keyed(SECOND)}").headers["Location"].endswith(keyed(THIRD))
    assert client.get("/id/person/%E9%99%B3%E4%BB%8B%E7%A5%BA").status == 301


@pytest.mark.slow
def test_commands_take_keys_as_typed(hidden, rubbing, jinshi):
    assert hidden.check(rubbing(2)).unchanged == 1
    jinshi("codes", "add", hidden.folder, "br-period", "新莽")
    hidden.load(rubbing(4, "00004") | {"時代": "新莽"})
    hidden.rename("bronze-rubbing", SECOND, THIRD)
    hidden.rename("album", ALBUM, "187731")
    hidden.merge("bronze-rubbing", THIRD, FIRST)
    assert rubbings_of(hidden) == refs(keyed(FIRST), keyed("FSN187730-0004"))
    hidden.delete("bronze-rubbing", "FSN187730-0004")
    before = hidden.dump()
    jinshi("rebuild", hidden.folder)
    jinshi("check", hidden.folder)
    assert hidden.dump() == before
    assert (rubbings_of(hidden), hidden.values("?x a js:Album")) == (refs(keyed(FIRST)), [f"album/{keyed('187731')}"])


def test_desk_finds_and_saves_a_row_by_its_number(hidden):
    staff = Staff(create_app(with_staff(hidden.folder))).get("/desk/login?lang=en").log_in(NAMES[Role.PROOFREADER])
    assert keyed(FIRST) in staff.get(f"/desk/search?q={FIRST}").reply.text
    staff.get(f"/desk/edit/bronze-rubbing/{keyed(FIRST)}").submit({"remark": "示例備考"}, action="save")
    assert staff.path == f"/desk/record/bronze-rubbing/{keyed(FIRST)}"
    assert "示例備考" in staff.text
    assert sorted(ref for (ref,) in hidden.sql("SELECT ref FROM records")) == refs(keyed(FIRST), keyed(SECOND))


def test_restored_site_keeps_its_secret(hidden, jinshi, tmp_path, sheet, rubbing):
    jinshi("backup", hidden.folder, "backup.zip")
    jinshi("restore", "backup.zip", "restored")
    restored = TrialSite(tmp_path / "restored", sheet)
    restored.load(rubbing(3))
    assert rubbings_of(restored) == refs(*map(keyed, (FIRST, SECOND, THIRD)))


@pytest.mark.parametrize("name", ["all.jsonl", "all.xlsx"])
def test_export_gives_a_site_with_the_same_secret_the_same_uris(hidden, make_keyed, jinshi, tmp_path, name):
    hidden.rename("bronze-rubbing", SECOND, THIRD)
    jinshi("export", hidden.folder, "-o", name, "--internal")
    twin = make_keyed("twin")
    report = load(twin.folder, [tmp_path / name])
    assert [str(one) for one in report.problems if "secret" in str(one) or "move" in str(one)] == []
    assert twin.dump() == hidden.dump()
    assert twin.sql("SELECT * FROM moves") == [tuple(f"bronze-rubbing/{keyed(key)}" for key in (SECOND, THIRD))]
    assert load(hidden.folder, [tmp_path / name]).carried == 0


@pytest.mark.parametrize(("old", "new"), [(None, SECRET), (SECRET, None), (SECRET, "another " * 5)])
def test_export_brings_no_digest_to_a_site_with_another_secret(
    make_site, make_keyed, rubbing, jinshi, tmp_path, old, new
):
    source = make_keyed("old") if old else make_site("old")
    source.load(rubbing(1), rubbing(2))
    source.rename("bronze-rubbing", SECOND, THIRD)
    source.rename("bronze", "02728", "02729")
    jinshi("export", source.folder, "-o", path := tmp_path / "all.jsonl", "--internal")
    target = TrialSite(Site.create(tmp_path / "new", key_secret=new and KeySecret(new)).folder)

    (error,) = load(target.folder, [path]).errors
    assert "does not have the same secret" in error.message
    lines = path.read_text("utf-8").splitlines()
    assert json.loads(lines.pop(error.row - 1))["from"].startswith("bronze-rubbing/")
    path.write_text("\n".join(lines), "utf-8")
    report = load(target.folder, [path])

    assert report.errors == []
    warnings = " ".join(one.message for one in report.warnings)
    assert "is left out" in warnings
    assert ("other URIs here" in warnings, "can be recovered" in warnings) == (bool(old), not new)
    assert rubbings_of(target) == refs(*(keyed(key, new) if new else plain(key) for key in (FIRST, THIRD)))
    assert target.sql("SELECT * FROM moves") == [("bronze/02728", "bronze/02729")]
    assert len(target.sql("SELECT DISTINCT ref FROM publications WHERE ref GLOB 'bronze-rubbing/*'")) == 2


@pytest.mark.slow
def test_trying_all_numbers_recovers_them_only_without_a_secret(example_site, make_keyed):
    def recovered(site):
        texts = [site.dump().encode(), *site.public_files().values()]
        return recover({id_.decode() for text in texts for id_ in re.findall(rb"/([0-9a-f]{16})", text)})

    albums, rubbings = recovered(TrialSite(example_site))
    assert (albums, len(rubbings)) == (["90001", "90002", "90003", "90004", "90005"], 32)
    examples = make_keyed("examples")
    assert load(examples.folder, CATALOGUE_FILES).errors == []
    assert recovered(examples) == ([], [])
    dump = examples.dump()
    assert [number for number in rubbings if plain(number)[:8] in dump or keyed(number) not in dump] == []


@pytest.mark.slow
def test_worker_processes_have_the_secret(make_keyed, rubbing):
    site = make_keyed("large")
    site.load(*map(rubbing, range(1000)), processes=2)
    assert rubbings_of(site) == refs(*(keyed(f"FSN187730-{page:04}") for page in range(1000)))
    assert site.values("?x a js:Album") == [f"album/{keyed(ALBUM)}"]
