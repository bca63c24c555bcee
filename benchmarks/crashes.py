"""Kills `jinshi load`, or denies it the disk, at seeded moments: `python -m benchmarks.crashes`.

A moment is so much processor time into a stage of the load, drawn within what a whole run took. The stages take
turns, so that the brief ones, in which most is written, get as many moments as the long ones.
"""

import argparse
import io
import json
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from itertools import cycle, islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from pyoxigraph import Store

from jinshi.cli.commands.check import check
from jinshi.loader import Refusal, load
from jinshi.store.images.pixels import vips
from jinshi.store.site import Site

from .catalogue import SyntheticCatalogue, write_rows

_IMAGES = 2
_LONGEST_LOAD_SECONDS = 3600


class Moment(NamedTuple):
    stage: str
    step: int
    """The count of the changes of stage so far, since a stage can come more than once."""
    seconds: float


class CrashOutcome(NamedTuple):
    moment: Moment
    at_end: bool
    """Whether the step took less time than in the whole run, so that the crash came as it ended."""
    kept: bool
    stderr: str
    failures: list[str]


class CrashTrial:
    """A site, and a load that changes half of its rows, adds as many again, and brings images."""

    def __init__(self, folder: Path, rows: int, seed: int) -> None:
        self._folder, self._site = folder, folder / "site"
        made = list(SyntheticCatalogue(rows, seed).rows())
        write_rows(folder / "first.xlsx", made[: rows // 2])
        write_rows(folder / "second.xlsx", [row | {"拓片種類": "全形拓"} for row in made[rows // 4 :]])
        names = [f"plate-{number}.tif" for number in range(_IMAGES)]
        write_rows(folder / "images.xlsx", [{"檔名": name, "使用限制": "開放"} for name in names])
        (folder / "media").mkdir()
        for number, name in enumerate(names):
            vips().Image.gaussnoise(900, 600, seed=number).cast("uchar").write_to_file(str(folder / "media" / name))
        if load(folder / "before", [folder / "first.xlsx"]).refused:
            raise RuntimeError("The first load was refused.")
        whole, self._steps = self._load("nothing", Moment("", -1, 0))
        if whole.returncode:
            raise RuntimeError(whole.stderr)
        self._before, self._after = _site_state(folder / "before"), _site_state(self._site)

    def moments(self, count: int, seed: int, stages: Sequence[str] = ()) -> Iterator[Moment]:
        random = Random(seed)
        for stage in islice(cycle(stages or dict.fromkeys(step.stage for step in self._steps)), count):
            steps = [step for step in self._steps if step.stage == stage]
            (step,) = random.choices(steps, [step.seconds + 1e-6 for step in steps])
            yield step._replace(seconds=random.random() * step.seconds)

    def crash_load(self, crash: str, moment: Moment) -> CrashOutcome:
        """Crashes the load at a moment, by `kill` or by `fill` (a full disk), and checks what is left."""
        done, steps = self._load(crash, moment)
        failures, stderr = [], done.stderr.strip()
        if _public_state(self._site) not in (self._before[1], self._after[1]):
            failures.append("before any recovery, readers saw part of the load")
        with redirect_stdout(io.StringIO()) as printed:
            try:
                check(self._site, masters=True)
            except Refusal as refusal:
                failures.append(f"check: {printed.getvalue()}{refusal}")
        kept = (state := _site_state(self._site)) == self._after
        if not kept and state != self._before:
            failures.append("the site holds part of the load")
        if crash == "kill" and (not done.returncode or stderr):
            failures.append(f"the load was not killed: {stderr}")
        if crash == "fill" and done.returncode and (done.returncode != 1 or len(stderr.splitlines()) != 1):
            failures.append(f"status {done.returncode}, and no error of one line: {stderr}")
        if crash == "fill" and kept != (not done.returncode or "is saved" in stderr):
            failures.append(f"the message misleads: {stderr}")
        at_end = any(step.step == moment.step and step.seconds < moment.seconds for step in steps)
        return CrashOutcome(moment, at_end, kept, stderr if done.returncode else "", failures)

    def _load(self, crash: str, moment: Moment) -> tuple[subprocess.CompletedProcess[str], list[Moment]]:
        shutil.rmtree(self._site, ignore_errors=True)
        shutil.copytree(self._folder / "before", self._site)
        command = [
            sys.executable,
            "-P",
            str(Path(__file__).with_name("crashing_jinshi.py")),
            crash,
            *map(str, moment[1:]),
        ]
        command += ["load", "site", "second.xlsx", "images.xlsx", "--media", "media", "--lang", "en"]
        done = subprocess.run(
            command, cwd=self._folder, capture_output=True, encoding="utf-8", timeout=_LONGEST_LOAD_SECONDS, check=False
        )
        return done, [Moment(*json.loads(line)) for line in done.stdout.splitlines() if line.startswith("[")]


def _site_state(folder: Path) -> tuple[object, object]:
    queries = (
        "SELECT ref, change FROM revisions ORDER BY 1, 2",
        "SELECT * FROM records",
        "SELECT image, digest FROM masters ORDER BY 1",
        "SELECT ref, event, digest FROM publications",
        "SELECT number, action FROM changes",
    )
    with Site(folder).reading() as catalogue:
        return [catalogue.db.execute(query).fetchall() for query in queries], _public_state(folder)


def _public_state(folder: Path) -> object:
    with Site(folder).public() as view:
        in_graph = len(Store.read_only(str(view.checkpoint)))
        return dict(view.graphs()), view.db.execute("SELECT * FROM images").fetchall(), in_graph


def print_outcomes(title: str, outcomes: list[CrashOutcome]) -> None:
    print(f"\n{title:22} moments  as it ended  none kept  all kept  failed")
    for stage in dict.fromkeys(outcome.moment.stage for outcome in outcomes):
        found = [outcome for outcome in outcomes if outcome.moment.stage == stage]
        late, kept, failed = (sum(bool(getattr(one, name)) for one in found) for name in ("at_end", "kept", "failures"))
        print(f"{stage:22} {len(found):7} {late:12} {len(found) - kept:10} {kept:9} {failed:7}")
    for stderr, times in Counter(outcome.stderr for outcome in outcomes if outcome.stderr).most_common():
        print(f"{times:3} × {stderr}")
    for outcome in outcomes:
        for failure in outcome.failures:
            print(f"FAILED at {outcome.moment}: {failure}")
    sys.stdout.flush()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.crashes", description=__doc__)
    parser.add_argument("--rows", type=int, default=60, help="rubbings after the load (default: %(default)s)")
    parser.add_argument("--moments", type=int, default=50, help="for each kind of blow (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the catalogue and the moments (default: %(default)s)")
    arguments = parser.parse_args()
    if not (4 <= arguments.rows <= 200_000 and arguments.moments > 0):
        parser.error("--rows is from 4 to 200000, and --moments from 1.")
    # Windows has no limit on the size of files to stand in for a full disk.
    crashes = {"kill": "Killed"} | ({} if sys.platform == "win32" else {"fill": "Disk full"})
    failed = 0
    with TemporaryDirectory(prefix="jinshi-") as folder:
        trial = CrashTrial(Path(folder), arguments.rows, arguments.seed)
        for crash, title in crashes.items():
            outcomes = [trial.crash_load(crash, moment) for moment in trial.moments(arguments.moments, arguments.seed)]
            print_outcomes(title, outcomes)
            failed += sum(bool(outcome.failures) for outcome in outcomes)
    if failed:
        sys.exit(f"{failed} moments failed.")


if __name__ == "__main__":
    main()
