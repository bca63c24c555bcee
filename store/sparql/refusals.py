"""Every way in which a query goes unanswered."""

from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings


class QueryRefusal(Refusal):
    """A query was not answered."""


class BadQuery(QueryRefusal):
    """The query cannot be run as it is written."""


class QuerySyntaxError(BadQuery):
    """The query cannot be parsed. Line and column count from 1, in characters of the text as it was given."""

    def __init__(self, line: int, column: int, problem: str) -> None:
        super().__init__(line, column, problem)
        self.line, self.column, self.problem = line, column, problem

    def __str__(self) -> str:
        return f"Syntax error at line {self.line}, column {self.column}: {self.problem}"


class ServiceRefused(BadQuery):
    def __str__(self) -> str:
        return "SERVICE is not allowed: this endpoint makes no requests to other servers."


class UpdateRefused(QueryRefusal):
    def __str__(self) -> str:
        return "Updates are not allowed: this endpoint is read-only. It answers SELECT, ASK, CONSTRUCT and DESCRIBE."


class NotAcceptable(QueryRefusal):
    """The result cannot be written in the wanted media type."""


class WorkerCrashed(QueryRefusal):
    def __str__(self) -> str:
        return "The query crashed the process that ran it. Very deep nesting or a very long expression can do that."


class CheckpointUnreadable(QueryRefusal):
    def __str__(self) -> str:
        return "The published graph could not be read. If that lasts, the site needs to be rebuilt."


class _OverLimit(QueryRefusal):
    wording: str

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)

    def __str__(self) -> str:
        return self.wording.format_map(vars(self.args[0]))


class QueryTooLong(_OverLimit):
    wording = "The query is longer than {query_max_kb} kB (query_max_kb)."


class QueryTimeout(_OverLimit):
    wording = "The query timed out after {query_timeout_seconds:g} s (query_timeout_seconds). Make it more selective."


class MemoryExceeded(_OverLimit):
    wording = "The query needs more than {query_memory_mb} MB of memory (query_memory_mb). Sort or group fewer rows."


class ResultTooLarge(_OverLimit):
    wording = "The result is larger than {query_max_result_mb} MB (query_max_result_mb). Page it with LIMIT and OFFSET."


class Busy(_OverLimit):
    wording = "The endpoint is busy: it runs {query_workers} at a time (query_workers), and its waiting line is full."
