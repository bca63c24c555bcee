"""Writes the files that are derived from the mappings and committed. `make generate` runs it, in a checkout."""

from pathlib import Path

from jinshi.loader.reference.field_pages import reference_pages
from jinshi.mappings.model.field_terms import field_terms_turtle
from jinshi.mappings.model.model import Model, packaged_model
from jinshi.shapes.derive import derived_shapes

_ROOT = Path(__file__).parent.parent


def generated_files(model: Model) -> dict[Path, str]:
    return {
        _ROOT / "ontology/fields.ttl": field_terms_turtle(model.kinds, model.terms),
        _ROOT / "shapes/intake.ttl": derived_shapes(model, public=False),
        _ROOT / "shapes/published.ttl": derived_shapes(model, public=True),
        **{_ROOT / "docs/fields" / name: text for name, text in reference_pages(model).items()},
    }


if __name__ == "__main__":
    for path, text in generated_files(packaged_model()).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
