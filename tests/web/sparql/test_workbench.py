"""The editor's page and the library of questions, as a browser without JavaScript gets them."""

import csv
import json
import re
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from jinshi.queries import named_queries
from jinshi.web.http import assets
from jinshi.web.http.headers import POLICY

BASE = "http://localhost:8000"
OWNERS = "/questions/owners-in-order"


def run(client, query, **more):
    return client.get(f"/sparql?{urlencode({'query': query, **more})}", "text/html")


def headings(reply):
    return re.findall(r'<th scope="col">(.*?)</th>', reply.text)


def test_results_link_to_pages_under_their_labels(example):
    reply = run(
        example, "SELECT * { <id/bronze/02841> crm:P51_has_former_or_current_owner ?owner ; js:period ?period }"
    )
    assert set(reply.page.links_to("person").values()) == {"陳介祺", "端方", "葉恭綽", "陳詠仁"}
    assert reply.page.links_to("code") == {"/doc/code/br-period/23": "西周晚期"}
    assert not re.search("[0-9a-f]{16}", reply.page.text)
    assert reply.headers["Content-Security-Policy"] == POLICY


def test_part_graph_and_term_lead_to_their_pages(example):
    query = "SELECT * { GRAPH ?g { <id/bronze/02841> crm:P108i_was_produced_by ?part . ?part a ?class } }"
    page = run(example, query, lang="en").page
    assert "毛公鼎 › Production" in page.text
    assert "毛公鼎 graph" in page.text
    assert page.links["/ontology/Production"] == "js:Production"


def test_made_up_iri_is_no_link(example):
    page = run(example, "SELECT * { VALUES ?x { <javascript:alert(1)> <id/bronze/99999> } }").page
    assert "javascript:alert(1)" in page.text
    assert not [href for href in page.links if href.startswith(("javascript", "/doc/", BASE))]


@pytest.mark.parametrize(
    ("query", "formats"),
    [("ASK {}", ["csv", "tsv", "json", "xml"]), ("DESCRIBE <id/bronze/02841>", ["ttl", "jsonld", "nt", "rdf"])],
)
def test_each_offered_download_is_a_file(example, query, formats):
    elements = run(example, query).page.elements
    assert [given["value"] for _, given in elements if given.get("name") == "format"] == formats
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    for name in formats:
        body = urlencode({"query": query, "format": name})
        reply = example.get("/sparql?download=yes", "text/html", headers, "POST", body)
        assert reply.status == 200
        assert reply.headers.get_content_disposition() == "attachment"
        assert reply.headers.get_filename() == f"query.{'srx' if name == 'xml' else name}"


def test_downloaded_csv_is_safe_in_a_spreadsheet_and_the_protocols_is_exact(example):
    query = 'SELECT ?x { VALUES ?x { "=1+1" -60 "-1+1" "甲\\n乙" } }'
    saved = run(example, query, format="csv", download="yes").body
    assert saved == "\ufeffx\r\n'=1+1\r\n-60\r\n'-1+1\r\n\"甲\n乙\"\r\n".encode()
    assert run(example, query, format="csv").text.startswith("x\r\n=1+1\r\n")


def test_page_is_a_plain_form_without_the_libraries(example, monkeypatch, tmp_path):
    monkeypatch.setattr(assets, "_VENDOR", tmp_path)
    reply = run(example, "SELECT ?x { ?x js:jichengNumber '02841' }")
    assert "yasqe" not in reply.text
    assert "textarea" in dict(reply.page.elements)
    assert reply.page.links_to("bronze") == {"/doc/bronze/02841": "毛公鼎"}


def test_every_class_and_property_of_the_graph_is_offered_for_completion(example):
    offered = json.loads(example.get("/sparql/terms.json").body)
    assert offered["classes"]["js:Bronze"] == ["青銅器", "Bronze"]
    for sort, pattern in (("classes", "?s a ?x"), ("properties", "?s ?x ?o")):
        query = f"SELECT DISTINCT ?x {{ {pattern} FILTER (?x NOT IN ({', '.join(offered[sort])})) }}"
        body, headers = query.encode(), {"Content-Type": "application/sparql-query"}
        assert example.get("/sparql", "text/csv", headers, "POST", body).text.split() == ["x"]


@pytest.mark.parametrize(("lang", "first"), [("zh", "跨目錄"), ("en", "Across catalogues")])
def test_library_lists_every_question_under_its_catalogue(example, lang, first):
    reply = example.get(f"/questions?lang={lang}")
    for query in named_queries().values():
        assert reply.page.links[f"/questions/{query.name}"] == getattr(query, lang)
    groups = {part.partition("<")[0]: part for part in reply.text.split("<h2>")[1:]}
    assert "from-collector-to-tomb" in groups[first]
    assert "slips-of-a-set" in groups["漢代簡牘" if lang == "zh" else "Han slips"]


def test_home_page_leads_to_the_questions(example):
    links = example.get("/").page.links
    assert "/questions" in links
    assert any(href.startswith("/questions/") for href in links)


def test_every_question_has_an_answer_to_its_defaults(example):
    for name in named_queries():
        reply = example.get(f"/questions/{name}")
        assert reply.status == 200, name
        assert "td" in dict(reply.page.elements), name


def test_question_is_answered_in_words_with_its_downloads_and_its_query(example):
    asked = urlencode({"name": "兮甲盤"})
    reply = example.get(f"{OWNERS}?{asked}&lang=en")
    assert list(reply.page.links_to("person").values()) == ["李順甫", "鮮于樞", "陳介祺"]
    assert headings(reply) == ["Bronze", "Order", "Owner", "From", "Until"]
    links = {text: href for href, text in reply.page.links.items()}
    assert links[f"{BASE}{OWNERS}?{asked}"] == f"{OWNERS}?{asked}"
    rows = csv.DictReader(example.get(links["Download CSV"]).body.decode("utf-8-sig").splitlines())
    assert [row["ownerName"] for row in rows] == ["李順甫", "鮮于樞", "", "陳介祺"]
    assert len(json.loads(example.get(links["Download JSON"]).body)["results"]["bindings"]) == 4
    assert 'VALUES ?name { "兮甲盤"@zh }' in parse_qs(urlsplit(links["Open in the editor"]).query)["query"][0]
    assert example.get(links["Open in the editor"], "text/html").page.links_to("person") == reply.page.links_to(
        "person"
    )


def test_year_before_the_era_is_shown_as_a_reader_counts_it(example):
    path = "/questions/made-between-two-years?firstYear=-61&lastYear=-61"
    assert "前 61 年" in example.get(path).page.text
    assert "61 BCE" in example.get(f"{path}&lang=en").page.text


def test_value_is_only_ever_a_value(example):
    text = '毛公鼎"@zh "兮甲盤"@zh } #<b>'
    page = example.get(f"{OWNERS}?{urlencode({'name': text})}").page
    assert "沒有符合的紀錄" in page.text
    assert [given["value"] for _, given in page.elements if given.get("name") == "name"] == [text]
    assert "b" not in dict(page.elements)


def test_unusable_value_is_explained_and_kept(example):
    reply = example.get("/questions/tin-content?leastPercent=many")
    assert reply.status == 400
    assert 'value="many"' in reply.text
    assert "「最低百分比」須為數字" in reply.page.text
    assert example.get("/questions/tin-content.csv?leastPercent=many").status == 400
    assert [example.get(f"/questions/{name}").status for name in ("teapots", "tin-content.pdf")] == [404, 404]


def test_limit_of_the_endpoint_holds_for_a_question(visit, site_of):
    client = visit(site_of({}, query_max_kb=1))
    asked = urlencode({"name": "𣪘" * 200})
    for path in (OWNERS, f"{OWNERS}.csv"):
        reply = client.get(f"{path}?{asked}")
        assert reply.status == 413
        assert "query_max_kb" in reply.text
