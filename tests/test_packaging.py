"""A wheel built from the tracked files, installed and run away from the checkout."""

import json
import os
import re
import shutil
import site
import subprocess
import sys
import threading
import tomllib
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener
from zipfile import ZipFile

import pytest

from jinshi.queries import named_queries

ROOT = Path(__file__).parent.parent
NOT_INSTALLED = {"benchmarks", "docs", "tests"}


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def tracked():
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout, so there is no list of tracked files")
    return [Path(name) for name in run("git", "ls-files", "-z", cwd=ROOT).split("\0") if (ROOT / name).is_file()]


@pytest.fixture(scope="module")
def source(tracked, tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for path in tracked:
        (source / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, source / path)
    return source


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    """Built where there is no npm."""
    built = tmp_path_factory.mktemp("dist")
    # This builds the source archive and then the wheel from it, so both must be whole.
    run(
        sys.executable,
        "-m",
        "build",
        "--no-isolation",
        "--outdir",
        built,
        source,
        cwd=built,
        env=os.environ | {"PATH": ""},
    )
    (found,) = built.glob("*.whl")
    return found


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """The Python of a new environment that has the wheel and borrows the dependencies."""
    folder = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-index", "--no-deps", wheel, cwd=folder)
    # The .pth files of a borrowed folder are not read, so the editable install cannot supply what the wheel lacks.
    packages = Path(run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip())
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    return python


@pytest.mark.slow
def test_wheel_holds_every_tracked_module_and_data_file_and_no_other(tracked, wheel):
    expected = {
        f"jinshi/{path.as_posix()}"
        for path in tracked
        if len(path.parts) > 1 and path.parts[0] not in NOT_INSTALLED and not path.parts[0].startswith(".")
        if path.name != "README.md"
    }
    with ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


@pytest.mark.slow
def test_wheel_that_is_built_with_npm_holds_the_browser_libraries(source, wheel, tmp_path):
    if not shutil.which("npm"):
        pytest.skip("npm is not installed")
    run(sys.executable, "-m", "build", "--no-isolation", "--wheel", "--outdir", tmp_path, source, cwd=tmp_path)
    listed = json.loads((ROOT / "web/browser/package.json").read_bytes())["jinshi"]
    expected = {f"{Path(package).name}/{Path(file).name}" for package, files in listed.items() for file in files}
    with ZipFile(next(tmp_path.glob("*.whl"))) as archive:
        assert expected <= {name.removeprefix("jinshi/web/static/vendor/") for name in archive.namelist()}


def test_every_top_level_package_is_declared(tracked):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
    folders = {path.parts[0] for path in tracked if path.suffix == ".py"} - NOT_INSTALLED
    assert set(declared) == {f"jinshi.{folder}" for folder in folders}


@pytest.mark.slow
def test_installed_package_is_not_the_checkout(installed, tmp_path):
    found = run(installed, "-c", "import jinshi.web; print(jinshi.web.__file__)", cwd=tmp_path)
    assert Path(found.strip()).is_relative_to(installed.parent.parent)


@pytest.mark.slow
def test_installed_demo_serves_pages_and_answers_a_query(installed, tmp_path):
    def get(url, accept="*/*"):
        with build_opener(ProxyHandler({})).open(Request(url, headers={"Accept": accept}), timeout=60) as response:
            return response.read().decode()

    command = [installed.with_name("jinshi"), "demo", "--port", "0"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as demo:
        deadline = threading.Timer(180, demo.kill)
        deadline.start()
        try:
            announced = demo.stdout.readline()
            address = re.search(r"http://localhost:[0-9]+", announced)
            assert address, announced + demo.stdout.read()
            base = address[0]
            assert "model-written illustration" in get(base, "text/html")
            assert get(f"{base}/static/site.css")
            assert "毛公鼎" in get(f"{base}/id/bronze/02841", "text/html")
            for plain in ("/sparql", "/network/bronze/02841", "/search/map", "/viewer?of=bronze/02841"):
                assert "/vendor/" not in get(base + plain, "text/html")
            assert "sh:PropertyShape" in get(f"{base}/shapes", "text/turtle")
            query = urlencode({"query": named_queries()["bronzes-by-collector-seal"].text})
            rows = json.loads(get(f"{base}/sparql?{query}", "application/sparql-results+json"))["results"]["bindings"]
            assert f"{base}/id/bronze/02841" in [row["bronze"]["value"] for row in rows]
        finally:
            demo.terminate()
            demo.wait()
            deadline.cancel()
