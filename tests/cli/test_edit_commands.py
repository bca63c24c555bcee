"""rename, merge, undo, check and codes, as a librarian runs them beside a running site."""

from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from jinshi.web import create_app


class Reply(NamedTuple):
    status: int
    location: str | None
    text: str


def ask(address, path):
    connection = HTTPConnection(urlsplit(address).netloc)
    connection.request("GET", quote(path))
    with connection.getresponse() as reply:
        return Reply(reply.status, reply.headers["Location"], reply.read().decode())


def redirect(address, path):
    reply = ask(address, path)
    return {"status": reply.status, "location": reply.location}


def test_old_uris_redirect_and_added_terms_show_without_a_restart(jinshi, site, sheet, rubbing, serve, tmp_path):
    jinshi("load", "site", sheet(rubbing() | {"舊藏/收藏者": "羅叔言、羅振玉"}))
    address = serve(create_app(tmp_path / "site"))

    assert "/id/bronze/02729" in jinshi("rename", "site", "bronze", "2728", "2729").stdout
    assert redirect(address, "/id/bronze/02728") == {"status": 301, "location": "/id/bronze/02729"}
    assert redirect(address, "/doc/bronze/02728.ttl") == {"status": 301, "location": "/doc/bronze/02729.ttl"}

    jinshi("merge", "site", "person", "羅叔言", "羅振玉")
    assert redirect(address, "/id/person/羅叔言") == redirect(address, "/id/person/羅振玉")

    jinshi("codes", "add", "site", "br-period", "新莽", "--code", "63", "--english", "Xin")
    assert "新莽" in ask(address, "/doc/code/br-period/local-63").text
    assert "/id/code/br-period/local-63>" in ask(address, "/shapes.nt").text
    assert "新莽" in jinshi("codes", "list", "br-period", "--site", "site").stdout
    assert "新莽" not in jinshi("codes", "list", "br-period").stdout
    assert "Removed the term 新莽." in jinshi("codes", "remove", "site", "br-period", "新莽").stdout
    assert ask(address, "/id/code/br-period/local-63").status == 410


def test_dry_run_then_load_then_undo(jinshi, site, sheet, rubbing):
    jinshi("load", "site", sheet(rubbing()))
    edited = sheet(rubbing() | {"時代": "22"}, name="edited.csv")
    assert "~ 時代: 21 → 22" in jinshi("load", "site", edited, "--dry-run").stdout
    assert "1 changed" in jinshi("load", "site", edited).stdout
    assert "0 removed, 1 restored" in jinshi("undo", "site").stdout
    assert "edited.csv (undone)" in jinshi("undo", "site", "--list").stdout
    assert "no change 99" in jinshi("undo", "site", "99", status=1).stderr


def test_check_names_the_row_that_a_deletion_left_short(jinshi, site, sheet, rubbing):
    jinshi("load", "site", sheet(rubbing(1), rubbing(2) | {"主要器名": ""}))
    assert "0 errors" in jinshi("check", "site").stdout
    jinshi("delete", "site", "bronze-rubbing", "FSN187730-0001")
    found = jinshi("check", "site", status=1).stdout
    assert "FSN187730-0002" in found
    assert "主要器名" in found


def test_only_a_full_form_rubbing_links_out_to_the_database_of_those(jinshi, site, sheet, rubbing, serve, tmp_path):
    jinshi("load", "site", sheet(rubbing(1) | {"拓片種類": "全形拓"}, rubbing(2) | {"拓片種類": "銘文拓片"}))
    with (tmp_path / "site/jinshi.toml").open("a", encoding="utf-8") as settings:
        settings.write('[links_out]\nfull-form-rubbing = "https://forms.example/{}"\n')
    query = "SELECT ?rubbing ?page { ?rubbing a js:BronzeRubbing ; rdfs:seeAlso ?page }"
    (stated,) = jinshi("query", "site", query, "--format", "csv").stdout.split()[1:]
    iri, page = stated.split(",")
    assert page == f"https://forms.example/{quote('全形拓')}"
    assert f'href="{page}"' in ask(serve(create_app(tmp_path / "site")), f"/doc/{iri.partition('/id/')[2]}").text


def test_links_out_are_shown_and_stated_once_the_settings_give_them(jinshi, site, sheet, rubbing, serve, tmp_path):
    jinshi("load", "site", sheet(rubbing() | {"舊藏/收藏者": "羅振玉"}))
    settings = tmp_path / "site/jinshi.toml"
    written = settings.read_text(encoding="utf-8")
    links = '[links_out]\nbronze = "https://bronzes.example/item?no={}"\nperson = "https://names.example/{}"\n'
    settings.write_text(written + links, encoding="utf-8")
    address = serve(create_app(tmp_path / "site"))
    assert 'href="https://bronzes.example/item?no=02728"' in ask(address, "/doc/bronze/02728").text
    stated = jinshi("query", "site", "SELECT ?page { [] rdfs:seeAlso ?page }", "--format", "csv").stdout
    assert sorted(stated.split()[1:]) == [
        "https://bronzes.example/item?no=02728",
        f"https://names.example/{quote('羅振玉')}",
    ]

    settings.write_text(written + 'links_out = { bronzes = "https://bronzes.example/{}" }', encoding="utf-8")
    assert "links_out.bronzes is none of" in jinshi("check", "site", status=1).stderr
    settings.write_text(written + 'links_out = { bronze = "javascript:{}" }', encoding="utf-8")
    assert "must be a web address" in jinshi("check", "site", status=1).stderr
