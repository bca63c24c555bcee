import shutil

import pytest

from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, PASSWORD, with_staff

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("scripts", [True, False])
def test_progress_of_an_upload_gives_way_to_its_result(open_site, audit, empty_site_folder, tmp_path, sheet, scripts):
    folder = with_staff(shutil.copytree(empty_site_folder, tmp_path / "site"))
    page = open_site(folder, java_script_enabled=scripts)
    page.goto("/desk/sheets/")
    page.get_by_label("名稱").fill(NAMES[Role.PROOFREADER])
    page.get_by_label("密碼").fill(PASSWORD)
    page.get_by_role("button", name="登入").click()
    page.get_by_label("檔案", exact=True).set_input_files(sheet({"姓名": "羅振玉"}))
    page.get_by_label("紀錄種類").select_option("person")
    with Site(folder).changing():
        page.get_by_role("button", name="檢查").click()
        page.get_by_role("status").get_by_text("等待").wait_for()
    page.get_by_text("新增 1 列").wait_for()
    if scripts:
        audit(page)
    page.get_by_role("button", name="確認匯入").click()
    page.get_by_text("已匯入。").wait_for()
    assert TrialSite(folder).labels("js:Person") == ["羅振玉"]
