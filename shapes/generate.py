"""Writes the files that are derived from the mappings and committed: `python -m jinshi.shapes.generate`."""

from pathlib import Path

from ..mappings.model import Model, packaged_model
from ..mappings.vocabulary import as_turtle
from ..ontology import owl
from .derive import FOLDER, derived_shapes


def generated_files(model: Model) -> dict[Path, str]:
    return {
        owl.FOLDER / "fields.ttl": as_turtle(model.kinds, model.terms),
        FOLDER / "intake.ttl": derived_shapes(model, public=False),
        FOLDER / "published.ttl": derived_shapes(model, public=True),
    }


if __name__ == "__main__":
    for path, text in generated_files(packaged_model()).items():
        path.write_text(text, encoding="utf-8", newline="\n")
