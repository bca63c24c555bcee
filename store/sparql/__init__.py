"""SPARQL queries from outside, answered under limits by processes that can be killed."""

from .description import describe_service
from .query import GRAPH_FORMATS, SOLUTION_FORMATS, Answer, Cell, Preview, Query
from .refusals import (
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
from .service import QueryService

__all__ = [
    "GRAPH_FORMATS",
    "SOLUTION_FORMATS",
    "Answer",
    "BadQuery",
    "Busy",
    "Cell",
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
    "ResultTooLarge",
    "ServiceRefused",
    "UpdateRefused",
    "WorkerCrashed",
    "describe_service",
]
