"""Starts real Virtuoso and `oxigraph serve` on loopback, for the benchmarks and the tests."""

import shutil
import socket
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError, files
from pathlib import Path

LOOPBACK = "127.0.0.1"
_START_SECONDS = 180
# Every new Virtuoso database has this account.
_ADMINISTRATOR = "dba"
# Debian's own settings listen on every address.
_VIRTUOSO_INI = """\
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase

[TempDatabase]
DatabaseFile = virtuoso-temp.db
TransactionFile = virtuoso-temp.trx

[Parameters]
ServerPort = {host}:{sql_port}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = {buffers}
MaxDirtyBuffers = {dirty_buffers}
CaseMode = 2

[HTTPServer]
ServerPort = {host}:{http_port}
ServerRoot = .
ServerThreads = 10
MaxKeepAlives = 10
KeepAliveTimeout = 10

[Zero Config]
ServerName =

[SPARQL]
ResultSetMaxRows = {max_rows}
MaxQueryExecutionTime = {timeout}
"""


class NotInstalled(Exception):
    """A server's program is missing. The message says how to install it."""


@dataclass(frozen=True)
class RunningStore:
    pid: int
    query_url: str
    update_url: str
    graph_store_url: str
    user: str = ""
    password: str = ""


def free_ports(count: int) -> list[int]:
    listeners = [socket.create_server((LOOPBACK, 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports


@contextmanager
def listening(command: Sequence[str | Path], folder: Path, *ports: int) -> Iterator[int]:
    """Runs a server in a folder until the block ends. Gives its process id once it accepts connections."""
    folder.mkdir(parents=True, exist_ok=True)
    log = folder / "output.log"
    with (
        log.open("wb") as output,
        subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output) as process,
    ):
        try:
            deadline = time.monotonic() + _START_SECONDS
            while not all(map(_accepts, ports)):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command[0]} did not start:\n{log.read_text('utf-8', 'replace')[-2000:]}")
                time.sleep(0.05)
            yield process.pid
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()


@contextmanager
def oxigraph(folder: Path, dump: Path | None = None, union: bool = True, timeout: int = 60) -> Iterator[RunningStore]:
    """Runs `oxigraph serve`: on disk if it is given a dump in N-Quads, and otherwise in memory."""
    program, (port,) = _oxigraph_program(), free_ports(1)
    command = [program, "serve", "--bind", f"{LOOPBACK}:{port}", "--timeout-s", str(timeout)]
    command += ["--union-default-graph"] if union else []
    if dump:
        location = ["--location", str(folder.absolute() / "data")]
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run([program, "load", *location, "--file", dump], check=True, capture_output=True)
        subprocess.run([program, "optimize", *location], check=True, capture_output=True)
        command += location
    with listening(command, folder, port) as pid:
        yield RunningStore(pid, *(f"http://{LOOPBACK}:{port}/{path}" for path in ("query", "update", "store")))


@contextmanager
def virtuoso(
    folder: Path, dump: Path | None = None, max_rows: int = 10_000, timeout: int = 60
) -> Iterator[RunningStore]:
    """Runs Virtuoso. Anyone may query it. Writing takes digest authentication."""
    program, client = shutil.which("virtuoso-t"), shutil.which("isql-vt")
    if not (program and client):
        raise NotInstalled("no virtuoso-t or isql-vt on the path; install Debian's virtuoso-opensource-7-bin")
    sql_port, http_port = free_ports(2)
    # A buffer is 8 kB, and a benchmark's whole graph should fit.
    buffers = 170_000 if dump else 10_000
    ini = _VIRTUOSO_INI.format(
        host=LOOPBACK,
        sql_port=sql_port,
        http_port=http_port,
        buffers=buffers,
        dirty_buffers=buffers * 3 // 4,
        max_rows=max_rows,
        timeout=timeout,
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "virtuoso.ini").write_text(ini, encoding="ascii")
    with listening([program, "+foreground", "+configfile", "virtuoso.ini"], folder, sql_port, http_port) as pid:
        if dump:
            shutil.copy(dump, folder / "dump.nq")
            # 512 means N-Quads.
            sql = "DB.DBA.TTLP_MT(file_open('dump.nq'), '', 'urn:unused', 512); checkpoint;"
            command = [client, f"{LOOPBACK}:{sql_port}", _ADMINISTRATOR, _ADMINISTRATOR, f"EXEC={sql}"]
            done = subprocess.run(command, check=True, capture_output=True, encoding="utf-8", errors="replace")
            # It exits with 0 whatever became of the statements.
            if "*** Error" in (output := done.stdout + done.stderr):
                raise RuntimeError(f"Virtuoso did not load {dump}:\n{output}")
        paths = ("sparql", "sparql-auth", "sparql-graph-crud-auth")
        query, update, graph_store = (f"http://{LOOPBACK}:{http_port}/{path}" for path in paths)
        yield RunningStore(pid, query, update, graph_store, _ADMINISTRATOR, _ADMINISTRATOR)


def _oxigraph_program() -> str:
    """A virtual environment's programs are not on the path unless it was activated."""
    with suppress(PackageNotFoundError):
        for file in files("oxigraph") or ():
            if file.stem == "oxigraph":
                return str(Path(file.locate()).resolve())
    if program := shutil.which("oxigraph"):
        return program
    raise NotInstalled("no oxigraph server; install it with `pip install oxigraph`")


def _accepts(port: int) -> bool:
    with suppress(OSError), socket.create_connection((LOOPBACK, port), timeout=1):
        return True
    return False
