"""Refuses an edit that would leave other rows with new errors, or that the policy objects to."""

from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import located
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.errors import Refusal


def errors_in_rows(change: Change, rows: set[Ref]) -> set[tuple[Ref, str]]:
    change.settle()
    catalogue = change.catalogue
    return {
        (row, located(row_label(catalogue, row), finding.message))
        for row in rows
        for finding in findings_against(catalogue, row, rows, lambda other, _: row_label(catalogue, other))
        if finding.severity == Severity.ERROR
    }


def refuse_new_errors(change: Change, rows: set[Ref], before: set[tuple[Ref, str]], outcome: str) -> None:
    """Raises Refusal, which starts with `outcome`, for an error that is not among those `before` or an objection."""
    if errors := errors_in_rows(change, rows) - before:
        raise Refusal(located(outcome, min(message for _, message in errors)))
    change.require_allowed(outcome)
