"""Recovers the examples' internal accession numbers from their public URIs, by trying all.

python -m benchmarks.digests
"""

import time
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.store.site import Site


def recover(ids: set[str]) -> tuple[list[str], list[str]]:
    """The album numbers of up to six digits that give one of the ids, and then the rubbing numbers in those albums."""

    def matching(numbers: Iterable[str]) -> list[str]:
        return [number for number in numbers if sha256(number.encode()).hexdigest()[:16] in ids]

    albums = matching(map(str, range(1_000_000)))
    return albums, matching(f"EXA{album}-{page:04}" for album in albums for page in range(10_000))


def main() -> None:
    for name, secret in (("No secret", None), ("With a secret", KeySecret.random())):
        with TemporaryDirectory() as scratch:
            site = Site.create(Path(scratch) / "site", key_secret=secret)
            load(site.folder, CATALOGUE_FILES)
            with site.public() as view:
                ids, totals = {ref.id for ref, _ in view.digests()}, view.totals()
        start = time.perf_counter()
        albums, rubbings = recover(ids)
        print(
            f"{name}: {len(albums)} of {totals['album']} albums and {len(rubbings)} of {totals['bronze-rubbing']} "
            f"rubbings, in {time.perf_counter() - start:.1f} s"
        )


if __name__ == "__main__":
    main()
