"""The parts into which the dumps and the VoID description divide a site."""

from typing import NamedTuple

from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.model.model import Model
from jinshi.ontology.namespaces import CODE, ONTOLOGY
from jinshi.web.http.formats import N_QUADS, N_TRIPLES, Format

WHOLE = "all"
DUMP_FORMATS = (N_QUADS, N_TRIPLES)


class DumpPart(NamedTuple):
    name: str
    zh: str
    en: str
    kinds: tuple[str, ...]

    def file(self, form: Format) -> str:
        return f"{self.name}{form.suffix}.gz"


def parts(model: Model) -> list[DumpPart]:
    """The whole, and then the parts that add up to it."""
    found = [
        DumpPart(one.name, one.zh, one.en, tuple(kind.name for kind in one.kinds)) for one in shelves(model).values()
    ]
    found.append(DumpPart("vocabularies", "本體與代碼表", "Ontology and code tables", (CODE, ONTOLOGY.kind)))
    return [DumpPart(WHOLE, "全部資料", "Everything", tuple(kind for part in found for kind in part.kinds)), *found]
