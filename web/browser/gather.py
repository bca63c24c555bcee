"""Copies the browser libraries from npm into web/static/vendor. The build runs this, as does `make libraries`.

To change a version, run this here: `npm install --package-lock-only --omit-lockfile-registry-resolved -E NAME@VERSION`
"""

import json
import shutil
import subprocess
import sys
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from setuptools.command.build_py import build_py

_HERE = Path(__file__).parent
_MANIFESTS = (_HERE / "package.json", _HERE / "package-lock.json")
VENDOR = _HERE.parent / "static" / "vendor"


def gather() -> str:
    """Copies the libraries, unless they are there already.

    Gives the reason if the libraries could not be had. Pages then work in their plain form.
    """
    stamp, wanted = VENDOR / "gathered", sha256(b"".join(path.read_bytes() for path in _MANIFESTS)).hexdigest()
    if stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return ""
    if not (npm := shutil.which("npm")):
        return "npm is not installed"
    with TemporaryDirectory() as work:
        for path in _MANIFESTS:
            shutil.copy(path, work)
        command = [npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]
        done = subprocess.run(command, cwd=work, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            return f"npm failed: {done.stderr.strip()}"
        shutil.rmtree(VENDOR, ignore_errors=True)
        for package, files in json.loads(_MANIFESTS[0].read_bytes())["jinshi"].items():
            folder = VENDOR / package.rpartition("/")[2]
            folder.mkdir(parents=True)
            for file in files:
                shutil.copy(Path(work, "node_modules", package, file), folder)
    stamp.write_text(wanted, encoding="ascii")
    return ""


class BuildWithLibraries(build_py):
    def run(self) -> None:
        if reason := gather():
            print(f"Building without the browser libraries, since {reason}.", file=sys.stderr)
        elif not self.editable_mode:
            shutil.copytree(VENDOR, Path(self.build_lib, "jinshi/web/static/vendor"), dirs_exist_ok=True)
        super().run()


if __name__ == "__main__":
    sys.exit(gather() or None)
