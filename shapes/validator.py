"""Runs pySHACL over a batch of records, and traces each violation to the value or the field at fault."""

import logging
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import pyshacl
import rdflib
from pyoxigraph import RdfFormat, Store, serialize
from rdflib.namespace import RDF, SH

from ..mappings.fields import walk
from ..mappings.findings import Severity, about
from ..mappings.kinds import Kind
from ..mappings.model import Model
from ..mappings.paths import is_class
from ..mappings.triples import Graph, Said
from ..mappings.values import State, Value
from ..ontology.messages import Message, bilingual
from ..ontology.namespaces import Namespaces, Ref
from .derive import intake_shapes

# rdflib logs a traceback for each date before year 1, which Python's dates cannot hold.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


class Candidate(NamedTuple):
    ref: Ref
    graph: Graph
    described_by: Collection[str]
    """The kinds of the rows that describe the record."""


class Violation(NamedTuple):
    ref: Ref
    severity: Severity
    message: str
    value: Value | None
    field: str
    """The key of the field to blame where no value is, as when one is missing."""


class Validator:
    def __init__(self, model: Model, names: Namespaces) -> None:
        self._names = names
        self._shapes = rdflib.Graph()
        self._classes = {kind.name: _classes_of(model, kind) for kind in model.kinds.values()}
        self._subsets: dict[frozenset[str], rdflib.Graph] = {}
        for document in intake_shapes(model):
            triples = serialize(names.read_turtle(document), format=RdfFormat.N_TRIPLES)
            self._shapes.parse(data=triples, format="nt")

    def check(self, batch: Sequence[Candidate]) -> list[Violation]:
        if not batch:
            return []
        store = Store()
        store.load("".join(line for candidate in batch for line in self._lines(candidate)), RdfFormat.N_TRIPLES)
        shapes = self._shapes_for(frozenset(candidate.ref.kind for candidate in batch))
        report: Any = pyshacl.validate(store, shacl_graph=shapes, inplace=True)[1]  # pyright: ignore
        graphs = {candidate.ref: candidate.graph for candidate in batch}
        found = [self._violation(report, result, graphs) for result in report.subjects(RDF.type, SH.ValidationResult)]
        # Whatever could not be read has been reported already, in better words.
        kept = [violation for violation in found if not violation.value or violation.value.state != State.FAULTY]
        return sorted(kept, key=lambda violation: violation[:3])

    def _shapes_for(self, kinds: frozenset[str]) -> rdflib.Graph:
        """pySHACL pays for every shape in every batch, so those of classes that cannot occur in it are left out."""
        if kinds not in self._subsets:
            names = {name for kind in kinds for name in self._classes[kind]}
            present = {self._names.term(name).value for name in names}
            idle = {
                shape for shape, target in self._shapes.subject_objects(SH.targetClass) if str(target) not in present
            }
            subset = self._subsets[kinds] = rdflib.Graph()
            for shape in set(self._shapes.subjects(RDF.type)) - idle:
                self._shapes.cbd(shape, target_graph=subset)
        return self._subsets[kinds]

    def _lines(self, candidate: Candidate) -> Iterator[str]:
        yield from candidate.graph.lines()
        subject = self._names.resource(candidate.ref)
        for kind in candidate.described_by:
            yield f"{subject} {self._names.term(f'shape:{candidate.ref.kind}-from-{kind}')} {subject} .\n"

    def _violation(self, report: rdflib.Graph, result: Any, graphs: dict[Ref, Graph]) -> Violation:
        focus, path, value, shape = (
            report.value(result, name) for name in (SH.focusNode, SH.resultPath, SH.value, SH.sourceShape)
        )
        ref = self._names.ref_of(str(focus))
        assert ref, "shapes target only the nodes of records"
        said = _trace(graphs[ref], f"<{focus}>", f"<{path}>", value) if path and value is not None else None
        message = self._wording(shape, report, result)
        field = self._shapes.value(shape, rdflib.URIRef(self._names.term("shape:field").value))
        return Violation(
            ref=ref,
            severity=Severity.ERROR if report.value(result, SH.resultSeverity) == SH.Violation else Severity.WARNING,
            message=about(said.value.text, message) if said else message,
            value=said and said.value,
            field=str(field or ""),
        )

    def _wording(self, shape: Any, report: rdflib.Graph, result: Any) -> str:
        if own := self._by_language(shape, SH.message):
            return bilingual(own["en"], own.get("zh", own["en"]))
        names = self._by_language(shape, SH.name)
        field = bilingual(f"{names.get('zh')} ({names.get('en')})", names.get("zh", ""))
        component = report.value(result, SH.sourceConstraintComponent)
        if component == SH.MinCountConstraintComponent:
            return Message("{field} is required.", field=field)
        if component == SH.MaxCountConstraintComponent:
            return Message("{field} takes one value only.", field=field)
        if component == SH.InConstraintComponent:
            return Message("is not in the code table of {field}.", field=field)
        return Message("is not a value that {field} can take.", field=field)

    def _by_language(self, shape: Any, property_: rdflib.URIRef) -> dict[str, str]:
        return {getattr(text, "language", "") or "en": str(text) for text in self._shapes.objects(shape, property_)}


def _classes_of(model: Model, kind: Kind) -> set[str]:
    named = {kind.owl_class, *(name for field in walk(kind.fields) for name in field.classes), "js:UnlistedTerm"}
    named |= {word for step in kind.states for word in (step.subject, step.object) if is_class(word)} | {*kind.parts}
    return named.union(*(model.terms[name].parents for name in named))


@lru_cache(maxsize=4)
def validator_of(model: Model, names: Namespaces) -> Validator:
    return Validator(model, names)


def _trace(graph: Graph, subject: str, property_: str, value: Any) -> Said | None:
    candidates = [(s[2], said) for s, said in graph.statements.items() if s[:2] == (subject, property_) and said]
    exact = (said for object_, said in candidates if object_ == f"<{value}>" or str(value) == said.value.text)
    return next(exact, candidates[0][1] if candidates else None)
