from tests.support.images import write


def test_files_are_loaded_added_listed_and_removed(jinshi, site, sheet, rubbing, tmp_path):
    sheet(rubbing() | {"限制／開放": "開放", "平台掃描/圖檔編號": "a、b"})
    write(tmp_path / "scans/A.tif")
    write(tmp_path / "scans/stray.jpg")
    loaded = jinshi("load", "site", "rows.csv", "--media", "scans")
    assert "Image files: 1 added, 0 replaced, 0 unchanged, 1 skipped.\n1 image without a file" in loaded.stdout
    assert "stray.jpg: No image's record has this name." in loaded.stderr
    assert jinshi("images", "list", "site", "--missing").stdout == "b\n"

    (tmp_path / "b.tif").write_bytes((tmp_path / "scans/A.tif").read_bytes()[:999])
    assert jinshi("images", "add", "site", "b.tif", status=1).stderr.splitlines() == [
        "error: b.tif: This TIFF file is damaged or incomplete. Copy or save it again.",
        "Nothing was added: 1 error, 0 warnings.",
    ]
    assert "1 added" in jinshi("images", "add", "site", write(tmp_path / "b.tif")).stdout
    jinshi("images", "remove", "site", "a")
    *_, first, second = (" ".join(line.split()) for line in jinshi("images", "list", "site").stdout.splitlines())
    assert first == "a open"
    assert second == "b open b.tif TIFF 400 × 200 px 600 dpi 0.24 MB"
