"""The parts into which the dumps and the VoID description divide a site."""

from typing import NamedTuple

from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import Message, translated
from jinshi.ontology.namespaces import CODE, ONTOLOGY
from jinshi.ontology.translations import CHINESE
from jinshi.web.http.formats import N_QUADS, N_TRIPLES, Format

WHOLE = "all"
DUMP_FORMATS = (N_QUADS, N_TRIPLES)


class DumpPart(NamedTuple):
    """The kinds that one dump holds, under its name and titles."""

    name: str
    zh: str
    en: str
    kinds: tuple[str, ...]

    def file(self, form: Format) -> str:
        return f"{self.name}{form.suffix}.gz"


def list_dump_parts(model: Model) -> list[DumpPart]:
    """The whole, and then the parts that add up to it."""
    found = [
        DumpPart(one.name, one.zh, one.en, tuple(kind.name for kind in one.kinds)) for one in shelves(model).values()
    ]
    vocabularies, whole = Message("Ontology and code tables"), Message("Everything")
    found.append(DumpPart("vocabularies", translated(vocabularies, CHINESE), vocabularies, (CODE, ONTOLOGY.kind)))
    return [
        DumpPart(WHOLE, translated(whole, CHINESE), whole, tuple(kind for part in found for kind in part.kinds)),
        *found,
    ]
