"""What a load is compared with, each as a process of its own: `python -m benchmarks.plain stack|bulk QUADS FOLDER`."""

import logging
import sys
from pathlib import Path

from pyoxigraph import RdfFormat, Store


def validate_with_pyshacl(quads: Path) -> None:
    """Parses everything into one rdflib graph, and runs pySHACL over it with the shapes that a load applies."""
    import pyshacl
    import rdflib

    from jinshi.mappings.model.model import packaged_model
    from jinshi.shapes.derive import intake_shapes
    from jinshi.store.settings import Settings

    logging.getLogger("rdflib.term").setLevel(logging.ERROR)
    shapes = rdflib.Graph()
    for document in intake_shapes(packaged_model()):
        shapes.parse(data=document, publicID=f"{Settings().base_uri}/")
    data = rdflib.Graph().parse(quads.with_suffix(".nt"), format="nt")
    print("conforms" if pyshacl.validate(data, shacl_graph=shapes, inplace=True)[0] else "does not conform")


def main() -> None:
    what, quads, folder = sys.argv[1:]
    store = Store(folder)
    store.bulk_load(path=quads, format=RdfFormat.N_QUADS)
    store.flush()
    print("loaded")
    if what == "stack":
        validate_with_pyshacl(Path(quads))


if __name__ == "__main__":
    main()
