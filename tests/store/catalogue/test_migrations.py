"""What the step to format 2 corrects, on a site that the release of format 1 made.

In it, the bronze 07012 became 07112 and then 07013 became 07012. Two persons were merged, and one of their rows
restricted. A restricted rubbing was deleted after its image was given a file.
"""

import pytest

from jinshi.store.site import Site
from tests.released.keep import HERE
from tests.released.test_released import unpacked


@pytest.fixture
def old_site(tmp_path):
    (folder := tmp_path / "site").mkdir()
    return unpacked(HERE / "format-1-reused-key", folder)


def test_bronzes_stay_apart_and_the_operator_is_told_what_is_withdrawn(old_site, jinshi):
    warning = jinshi("rebuild", old_site.folder).stderr
    assert old_site.select("SELECT ?b ?n { ?r js:rubbingOf ?b ; js:remark ?n } ORDER BY ?b") == [
        ("bronze/07012", "second"),
        ("bronze/07112", "first"),
    ]
    assert old_site.sql("SELECT action, subject FROM changes")[-1] == ("upgrade", "EXA900001-0001")
    assert old_site.labels("js:Person") == []
    assert f"were public (1): person/{old_site.hashed('示例乙')}." in warning


def test_file_that_was_withheld_is_not_served_by_a_default(old_site, jinshi, sheet, rubbing):
    refused = jinshi("load", old_site.folder, sheet(rubbing() | {"平台掃描/圖檔編號": "EXA-plate"}), status=1)
    assert "the file of the image 「EXA-plate」, which is withheld" in refused.stderr


def test_migrated_site_has_the_tables_of_a_new_one(old_site, make_site):
    def columns(site):
        query = "SELECT m.name, c.* FROM sqlite_schema m, pragma_table_info(m.name) c WHERE m.type = 'table'"
        return sorted(site.sql(query))

    Site.open(old_site.folder)
    assert columns(old_site) == columns(make_site("new"))
