"""Times a change in bulk: python -m benchmarks.bulk [ROWS ...]."""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.catalogue import write_catalogue
from jinshi.loader import load
from jinshi.loader.editing.bulk import apply_in_bulk
from jinshi.loader.editing.bulk_actions import MISSING_PROOFS, BulkAction, LogStep, OpenRows, RestrictRows
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.site import Site


def seconds(site: Site, action: BulkAction, confirmed: bool) -> float:
    """The time to preview an action on every row, or to apply and publish it."""
    start = time.perf_counter()
    with site.changing(Actor("benchmark", Role.PROOFREADER)) as change:
        assert any(not row.left_out for row in apply_in_bulk(change, change.catalogue.refs(), action).rows)
        if confirmed:
            change.commit()
    return time.perf_counter() - start


def main() -> None:
    actions = {"restrict": RestrictRows(), "log the proofreadings": LogStep(MISSING_PROOFS), "open": OpenRows()}
    for rows in map(int, sys.argv[1:] or (20, 1000)):
        with TemporaryDirectory() as scratch:
            write_catalogue(workbook := Path(scratch, "rubbings.xlsx"), rows, seed=1)
            load(folder := Path(scratch, "site"), [workbook])
            for name, action in actions.items():
                previewed, confirmed = (seconds(Site.open(folder), action, keep) for keep in (False, True))
                print(f"{rows:,} rows, {name}: preview {previewed:.1f} s, confirm {confirmed:.1f} s", flush=True)


if __name__ == "__main__":
    main()
