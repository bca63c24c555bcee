import json

OTHER_NAMES = "[] a js:AlternativeName ; crm:P190_has_symbolic_content ?x"
KEY = {"拓片登錄號": "FSN187730-0001"}


def test_summary_counts_each_outcome(site, rubbing):
    site.load(rubbing(1), rubbing(2))
    report = site.load(rubbing(1), rubbing(2) | {"備考": "重裱"}, rubbing(3), rubbing(4) | {"使用限制": "限制"})
    assert report.added == 2
    assert report.changed == 1
    assert report.unchanged == 1
    assert report.skipped == 0
    assert report.withheld == 1


def test_absent_column_changes_nothing(site, rubbing):
    site.load(rubbing() | {"異名": "大保鼎"})
    assert site.load(KEY | {"備考": "重裱"}).changed == 1
    assert site.values(OTHER_NAMES) == ["大保鼎"]
    assert site.values("[] js:remark ?x") == ["重裱"]


def test_absent_access_column_does_not_open_a_restricted_row(site, rubbing):
    site.load(rubbing() | {"使用限制": "限制"})
    assert site.load(rubbing() | {"備考": "重裱"}).withheld == 1
    assert site.labels("js:BronzeRubbing") == []


def test_blank_cell_clears_only_what_its_row_said(site, rubbing):
    site.load(rubbing(1) | {"異名": "大保鼎"}, rubbing(2) | {"異名": "公大保鼎"})
    site.load(KEY | {"異名": " "})
    assert site.values(OTHER_NAMES) == ["公大保鼎"]


def test_blank_cell_cannot_clear_what_is_required(site, rubbing):
    site.load(rubbing())
    assert [(error.row, error.column) for error in site.attempt(KEY | {"主要器名": ""}).errors] == [(2, "主要器名")]


def test_shorter_list_replaces_the_longer(site, rubbing):
    site.load(rubbing() | {"印章/楷定": "(1)甲印 (2)乙印 (3)丙印"})
    site.load(KEY | {"印章/楷定": "乙印"})
    assert site.labels("js:Seal") == ["乙印"]


def test_numbered_column_changes_only_its_own_member(site, rubbing):
    site.load(rubbing() | {"印章/楷定": "(1)甲印 (2)乙印 (3)丙印"})
    site.load(KEY | {"印章[2]/楷定": "丁印", "印章[3]/楷定": ""})
    assert site.labels("js:Seal") == ["丁印", "甲印"]


def test_unchanged_row_writes_nothing(site, rubbing):
    site.load(rubbing(), cataloguer="first")
    before = site.snapshot()
    reordered = {header: f" {text} " for header, text in reversed(rubbing().items())} | {"異名": ""}
    assert site.load(reordered, name="again.csv", cataloguer="second").unchanged == 1
    assert site.snapshot() == before


def test_cataloguer_and_date_outlast_later_changes(site, rubbing):
    site.load(rubbing() | {"編目日期": "2003-03-03"}, cataloguer="first")
    site.load(KEY | {"備考": "重裱", "編目日期": ""}, cataloguer="second")
    (_, (entry, made_by)) = site.sql("SELECT entry, made_by FROM revisions ORDER BY id")
    assert made_by == "second"
    assert json.loads(entry)["cataloguing.name"] == "first"
    assert json.loads(entry)["cataloguing.date"] == "2003-03-03"


def test_file_may_name_its_own_cataloguer(site, rubbing):
    site.load(rubbing() | {"編目員/姓名": "林小姐"}, cataloguer="operator")
    assert 'cataloguer> "林小姐"' in site.dump(internal=True)


def test_respelt_code_is_a_revision_but_no_publication(site, rubbing):
    site.load(rubbing())
    publications = site.history()["publications"]
    assert site.load(rubbing() | {"時代": "21 西早"}).changed == 1
    first, second = (entry for (entry,) in site.sql("SELECT entry FROM revisions ORDER BY id"))
    assert "21 西早" in second
    assert "21 西早" not in first
    assert site.history()["publications"] == publications


def test_number_without_its_zeros_updates_the_same_bronze(site):
    site.load({"識別號碼": "00281", "主要器名": "旅鼎", "時代": "21"})
    assert site.load({"識別號碼": "281", "主要器名": "大保鼎"}).changed == 1
    assert site.select("SELECT ?b ?name { ?b a js:Bronze ; rdfs:label ?name }") == [("bronze/00281", "大保鼎")]


def test_row_moved_to_another_bronze_leaves_the_first(site, rubbing):
    site.load(rubbing(bronze="02728"))
    site.load(rubbing(bronze="02729"))
    assert site.values("?x a js:Bronze") == site.values("[] js:rubbingOf ?x") == ["bronze/02729"]


def test_proofread_logs_three_proofs_once_for_any_kind(site, rubbing):
    row = rubbing() | {"建檔人員": "", "檔案管理類別": "", "建檔時間": ""}
    site.load(row, proofread="示例校對")
    logged = site.sql("SELECT entry FROM revisions")[0][0]
    expected = {"一校": 1, "二校": 1, "三校": 1, "示例校對": 3}
    assert {text: logged.count(text) for text in expected} == expected
    assert site.load(row, proofread="示例另一人").unchanged == 1
    assert "示例校對" not in site.dump()
