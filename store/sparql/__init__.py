"""SPARQL queries from outside, answered under limits by processes that can be killed.

Others use the names in `__all__`.
"""

from jinshi.store.sparql.description import describe_service
from jinshi.store.sparql.query import GRAPH_FORMATS, SOLUTION_FORMATS, Answer, Preview, Query, ResultTerm
from jinshi.store.sparql.refusals import (
    BadQuery,
    Busy,
    CheckpointUnreadable,
    MemoryExceeded,
    NotAcceptable,
    QueryRefusal,
    QuerySyntaxError,
    QueryTimeout,
    QueryTooLong,
    ResultTooLarge,
    ServiceRefused,
    UpdateRefused,
    WorkerCrashed,
)
from jinshi.store.sparql.service import QueryService

__all__ = [
    "GRAPH_FORMATS",
    "SOLUTION_FORMATS",
    "Answer",
    "BadQuery",
    "Busy",
    "CheckpointUnreadable",
    "MemoryExceeded",
    "NotAcceptable",
    "Preview",
    "Query",
    "QueryRefusal",
    "QueryService",
    "QuerySyntaxError",
    "QueryTimeout",
    "QueryTooLong",
    "ResultTerm",
    "ResultTooLarge",
    "ServiceRefused",
    "UpdateRefused",
    "WorkerCrashed",
    "describe_service",
]
