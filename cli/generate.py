"""Writes the files that are derived from the source and committed. `make generate` runs it, in a checkout."""

from pathlib import Path

from jinshi.loader.reference.field_pages import reference_pages
from jinshi.mappings.model.catalogues import facet_trees, shelves
from jinshi.mappings.model.field_terms import field_terms_turtle
from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.model import Model, packaged_model
from jinshi.ontology import translations
from jinshi.ontology.translations.extraction import extracted, updated
from jinshi.shapes.derive import derived_shapes

_ROOT = Path(__file__).parent.parent
SOURCE_FOLDERS = ("ontology", "mappings", "shapes", "queries", "store", "loader", "web", "cli")


def generated_files(model: Model) -> dict[Path, str]:
    return {
        _ROOT / "ontology/fields.ttl": field_terms_turtle(model.kinds, model.terms),
        _ROOT / "shapes/intake.ttl": derived_shapes(model, public=False),
        _ROOT / "shapes/published.ttl": derived_shapes(model, public=True),
        **{_ROOT / "docs/fields" / name: text for name, text in reference_pages(model).items()},
    }


def translation_files(model: Model) -> dict[Path, str]:
    """The mappings give their labels in Chinese themselves, so only the other languages list them."""
    messages = extracted(_ROOT, SOURCE_FOLDERS)
    named = (*shelves(model).values(), *facet_trees(model), *model.kinds.values(), *model.tables.values())
    labels = {one.en for one in named}
    labels |= {names["en"] for names in model.facets.values()}
    labels |= {field.english for kind in model.kinds.values() for field in walk_fields(kind.fields)}
    return {
        path: updated(path, messages, () if path.stem == translations.CHINESE else filter(None, labels))
        for path in sorted(translations.FOLDER.glob("*.po"))
    }


if __name__ == "__main__":
    shipped = packaged_model()
    for path, text in (generated_files(shipped) | translation_files(shipped)).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
