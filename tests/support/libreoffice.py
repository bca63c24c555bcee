"""Real LibreOffice, with a profile of its own."""

import shutil
import subprocess

import pytest

# Commas, double quotes and UTF-8, as its dialogue offers them.
_FILTERS = {"csv": "csv:Text - txt - csv (StarCalc):44,34,76"}


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """libreoffice(path, "ods") opens a file and saves it in that format, in a new folder."""
    if not (program := shutil.which("soffice")):
        pytest.skip("no soffice on the path; .ci/install installs LibreOffice on Debian")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def save(path, extension):
        folder = tmp_path_factory.mktemp("saved")
        conversion = ["--convert-to", _FILTERS.get(extension, extension), "--outdir", folder]
        done = subprocess.run([program, profile, "--headless", *conversion, path], capture_output=True, timeout=300)
        saved = folder / f"{path.stem}.{extension}"
        assert saved.exists(), done
        return saved

    return save
