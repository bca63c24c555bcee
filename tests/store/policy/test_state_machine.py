"""Random steps on a real site and on a small model of it, which must agree after each. `machine/` has the parts.

The steps are loads, uploads, saves, proofreadings, openings, restrictions, changes in bulk, restores, deletions,
reinstatements, renames, merges, undos and changes of image files, by the command and at the desk in each role. Every
version of a row and every reading has a marker of its own, and every image file has pixels that spell its number.

After every step:
- It was refused only if the rules allow that, and then neither the catalogue nor `public/` has changed.

After every step that is done:
- The stored rows, flags, logs and files are the model's. Where the rules leave a choice, the model takes the product's.
- Every row, withheld or not, speaks of the records that it meant, so distinct things are still distinct.
- Nothing that was restricted is public, unless someone entitled wrote 開放 for it in this step.
- The index, the graph and the derivatives have all that is open, and no other marker or file.
- `/id`, `/doc` and `/iiif` answer rightly for each key of which anything has changed, and for two more in turn.
  A search for the markers shows none that is withheld.
- Deriving all rows afresh, in a change that is not committed, gives the same digests. That leaves out SHACL, the
  ontology and the code tables, and reuses a record whose claims and stubs it has derived before.
- The effects that a load, an upload or a change in bulk reports are what the public gained and lost.

At the end of each run of up to 100 steps, every key is asked for, the public pages are crawled, `jinshi check` passes,
and a real `jinshi rebuild` gives the same graph, files and redirects.
"""

import os
from collections import Counter
from time import process_time

from tests.store.policy.machine.state_machine import run_steps

# `make state-machine` sets these.
STEPS, SEED = int(os.environ.get("JINSHI_STEPS", "60")), int(os.environ.get("JINSHI_SEED", "1"))


def test_site_and_model_agree_after_every_step(desk_site, tmp_path):
    counts, began = Counter(), process_time()
    try:
        run_steps(desk_site.folder, tmp_path, STEPS, SEED, counts)
    finally:
        print(f"\nSeed {SEED}: {process_time() - began:.0f} s of processor time")
        for (what, outcome), count in sorted(counts.items()):
            print(f"{count:7,} {what} {outcome}")
    done, refused = (sum(n for (_, outcome), n in counts.items() if outcome == one) for one in ("done", "refused"))
    assert done + refused >= STEPS
    assert done > 1.5 * refused
    if STEPS >= 1000:
        assert [what for what, outcome in counts if counts[what, "done"] < counts[what, "refused"] / 4] == []
