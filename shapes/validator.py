"""Runs pySHACL over a batch of records, and traces each result to the value or the field that it concerns."""

import logging
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import pyshacl
import rdflib
from pyoxigraph import RdfFormat, Store
from rdflib.namespace import RDF, SH

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Severity, value_message
from jinshi.mappings.records.triples import FieldValue, RecordGraph
from jinshi.mappings.records.values import Value, ValueState
from jinshi.ontology.messages import Message, bilingual
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.shapes.cases import Cases, Statement
from jinshi.shapes.derive import intake_shapes
from jinshi.shapes.split_shapes import TYPE, Shape, split_shapes

# rdflib logs a traceback for each date before year 1, which Python's dates cannot hold.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


class RecordToValidate(NamedTuple):
    ref: Ref
    graph: RecordGraph
    described_by: Collection[str]
    """The kinds of the rows that describe the record."""


class ShapeFinding(NamedTuple):
    """An error or a warning that a shape gives for a record."""

    ref: Ref
    severity: Severity
    message: str
    value: Value | None
    field: str
    """The key of the field that the finding concerns, for when there is no value, as when one is missing."""


class Validator:
    """Checks records against the intake shapes of one model."""

    def __init__(self, model: Model, names: Namespaces) -> None:
        self._names = names
        shapes = list(
            split_shapes(triple for document in intake_shapes(model) for triple in names.read_turtle(document))
        )
        self._shapes: dict[object, Shape] = {shape.node: shape for shape in shapes}
        self._cases = Cases(shapes)
        self._named_in_rules = {str(triple.object) for rule in self._cases.rules for triple in rule.triples}

    def check(self, batch: Sequence[RecordToValidate]) -> list[ShapeFinding]:
        graphs = {candidate.ref: candidate.graph for candidate in batch}
        found = [
            self._finding(report, result, graphs)
            for report in (*self._check_new_cases(batch), *self._check_rules(batch))
            for result in report.subjects(RDF.type, SH.ValidationResult)
        ]
        # Whatever could not be read has been reported already, in better words.
        kept = [finding for finding in found if not finding.value or finding.value.state != ValueState.INVALID]
        return sorted(kept, key=lambda finding: finding[:3])

    def _check_new_cases(self, batch: Sequence[RecordToValidate]) -> Iterator[rdflib.Graph]:
        """The report of the local shapes.

        Each shape is pointed at just the nodes where it meets something that it has not accepted before.
        """
        if not (cases := [case for candidate in batch for case in self._cases.unjudged_in(candidate.graph.statements)]):
            return
        shapes = _union_graph({case.shape.shape for case in cases})
        shapes.remove((None, SH.targetClass, None))
        shapes += [(case.shape.shape.node, SH.targetNode, rdflib.URIRef(case.focus[1:-1])) for case in cases]
        report = _validate([(case.focus, case.shape.path, value) for case in cases for value in case.values], shapes)
        failed = {
            (shape, f"<{report.value(at, SH.focusNode)}>") for at, shape in report.subject_objects(SH.sourceShape)
        }
        self._cases.accept(case.case for case in cases if (case.shape.shape.node, case.focus) not in failed)
        yield report

    def _check_rules(self, batch: Sequence[RecordToValidate]) -> Iterator[rdflib.Graph]:
        """The report of the shapes that look beyond one property.

        A shape of SHACL Core that is not closed can reach only the properties and classes that it names.
        """
        named = self._named_in_rules
        statements = [s for one in batch for s in one.graph.statements if (s[2] if s[1] == TYPE else s[1]) in named]
        for ref, _, described_by in batch:
            subject = str(self._names.resource(ref))
            marks = (str(self._names.term(f"shape:{ref.kind}-from-{kind}")) for kind in described_by)
            statements += [(subject, mark, subject) for mark in marks if mark in named]
        # pySHACL pays for every shape at every call, so those whose class or property is absent are left out.
        present = {value if property_ == TYPE else property_ for _, property_, value in statements}
        if rules := [rule for rule in self._cases.rules if _may_apply(rule, present)]:
            yield _validate(statements, _union_graph(rules))

    def _finding(self, report: rdflib.Graph, result: Any, graphs: dict[Ref, RecordGraph]) -> ShapeFinding:
        focus, path, value, shape = (
            report.value(result, name) for name in (SH.focusNode, SH.resultPath, SH.value, SH.sourceShape)
        )
        ref = self._names.ref_of(str(focus))
        assert ref, "shapes target only the nodes of records"
        source = _trace(graphs[ref], f"<{focus}>", f"<{path}>", value) if path and value is not None else None
        message = self._wording(shape, report, result)
        field = self._shapes[shape].graph.value(shape, rdflib.URIRef(self._names.term("shape:field").value))
        return ShapeFinding(
            ref=ref,
            severity=Severity.ERROR if report.value(result, SH.resultSeverity) == SH.Violation else Severity.WARNING,
            message=value_message(source.value.text, message) if source else message,
            value=source and source.value,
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
        texts = self._shapes[shape].graph.objects(shape, property_)
        return {getattr(text, "language", "") or "en": str(text) for text in texts}


def _may_apply(rule: Shape, present: set[str]) -> bool:
    targets = [*rule.parameters.get("targetClass", ()), *rule.parameters.get("targetSubjectsOf", ())]
    return not targets or not present.isdisjoint(targets)


def _union_graph(shapes: Iterable[Shape]) -> rdflib.Graph:
    graph = rdflib.Graph(bind_namespaces="none")
    for shape in shapes:
        graph += shape.graph
    return graph


def _validate(statements: Iterable[Statement], shapes: rdflib.Graph) -> rdflib.Graph:
    store = Store()
    store.load(
        "".join(f"{subject} {property_} {value} .\n" for subject, property_, value in statements), RdfFormat.N_TRIPLES
    )
    return pyshacl.validate(store, shacl_graph=shapes, inplace=True)[1]  # pyright: ignore


@lru_cache(maxsize=4)
def validator_of(model: Model, names: Namespaces) -> Validator:
    return Validator(model, names)


def _trace(graph: RecordGraph, subject: str, property_: str, value: Any) -> FieldValue | None:
    candidates = [(s[2], source) for s, source in graph.statements.items() if s[:2] == (subject, property_) and source]
    exact = (source for object_, source in candidates if object_ == f"<{value}>" or str(value) == source.value.text)
    return next(exact, candidates[0][1] if candidates else None)
