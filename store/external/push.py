"""Makes the store equal to the public graph, by the difference between the public digests and the ledger."""

import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import CODE, ONTOLOGY, Namespaces, Ref
from jinshi.store.errors import Refusal
from jinshi.store.external.client import StoreClient, StoreFailed
from jinshi.store.external.ledger import LEDGER, UNKNOWN, Ledger, SentGraph
from jinshi.store.external.mirror import MirrorNote, graph_exists_query
from jinshi.store.external.survey import SAFE_GRAPH_NAME, default_graph_has_size, graph_sizes
from jinshi.store.progress import Progress, no_progress
from jinshi.store.public.view import PublicView
from jinshi.store.settings import Settings

_ADDRESSES = ("external_query_url", "external_update_url", "external_graph_store_url")
# After a kill, no more graphs than this are sent twice.
_BATCH = 50


@dataclass(frozen=True)
class PushCounts:
    """What one push did, in numbers of graphs."""

    sent: int
    dropped: int
    unchanged: int
    # Of those sent, the graphs that the store had been given and no longer held whole.
    repaired: int
    # Why the endpoint will not use the store, though it is set to.
    unused_because: str = ""


class Pusher:
    """Pushes one site to the store that its settings name."""

    def __init__(self, site_folder: Path, public_folder: Path, settings: Settings, model: Model) -> None:
        for name in _ADDRESSES:
            if not getattr(settings, name):
                path = site_folder / "jinshi.toml"
                raise Refusal(Message("{path}: set {name} to the store's address.", path=path, name=name))
        self._site_folder, self._public_folder, self._settings = site_folder, public_folder, settings
        self._model = model
        self._names = Namespaces(settings.base_uri, settings.ontology_namespace)
        self._client = StoreClient(settings, "JINSHI_PUSH", settings.external_timeout_seconds)
        self._last: tuple[Path, PushCounts] | None = None

    def push(self, progress: Progress = no_progress, resend: bool = False) -> PushCounts:
        """Makes the store equal to the public graph.

        It counts what the store holds, and so mends what that has lost.
        """
        self._last = None
        with self._turn() as (ledger, view):
            progress(Message("Counting the store's graphs"), 0, None)
            before, digests = MirrorNote.read(self._public_folder), self._digests(view)
            try:
                sizes, logged = graph_sizes(self._client), ledger.read()
            except StoreFailed:
                MirrorNote.withdraw(self._public_folder)
                raise
            lost = {g for g, sent in logged.items() if g in digests and sent.digest and sizes.get(g) != sent.triples}
            unlogged = {graph for graph in sizes if graph not in logged and self._is_named_as_ours(graph, view)}
            if uncertain := lost | unlogged | (logged.keys() if resend else set()):
                MirrorNote.withdraw(self._public_folder)
                ledger.remember((graph, UNKNOWN) for graph in uncertain)
            sent, dropped = self._catch_up(ledger, view, digests, progress)
            if sent or dropped:
                sizes = graph_sizes(self._client)
                self._verify(sizes, digests, dropped)
            foreign = sorted(sizes.keys() - digests.keys())
            unused_because = ""
            if not self._settings.external_answers_sparql:
                MirrorNote.withdraw(self._public_folder)
            elif default_graph_has_size(self._client, sum(sizes[graph] for graph in digests), foreign):
                token = before.token if before and not (sent or dropped) else secrets.token_hex(8)
                self._write_mirror_note(view, foreign, token)
            else:
                MirrorNote.withdraw(self._public_folder)
                unused_because = Message(
                    "/sparql will answer from the local graph: the store's default graph is not the union of this"
                    " site's graphs alone."
                )
            pushed = PushCounts(len(sent), len(dropped), len(digests) - len(sent), len(lost), unused_because)
            self._last = (view.checkpoint, pushed)
            return pushed

    def push_changes(self) -> PushCounts:
        """Sends what was published since the last push. Unless that failed, the store is not counted again."""
        last, self._last = self._last, None
        if last and self._client.ask(graph_exists_query(self._names.document(ONTOLOGY).value)):
            checkpoint, earlier = last
            with self._turn() as (ledger, view):
                mirror = MirrorNote.read(self._public_folder)
                if mirror or earlier.unused_because or not self._settings.external_answers_sparql:
                    pushed = PushCounts(0, 0, earlier.sent + earlier.unchanged, 0, earlier.unused_because)
                    if view.checkpoint != checkpoint:
                        digests = self._digests(view)
                        sent, dropped = self._catch_up(ledger, view, digests, no_progress)
                        pushed = PushCounts(
                            len(sent), len(dropped), len(digests) - len(sent), 0, earlier.unused_because
                        )
                        if mirror:
                            self._write_mirror_note(view, mirror.foreign, secrets.token_hex(8))
                    self._last = (view.checkpoint, pushed)
                    return pushed
        return self.push()

    @contextmanager
    def _turn(self) -> Iterator[tuple[Ledger, PublicView]]:
        """Waits for any other push, and opens the site as it then stands. Loads do not wait for a push."""
        try:
            with (
                FileLock(self._site_folder / "push.lock"),
                closing(Ledger(self._site_folder, self._settings.external_graph_store_url)) as ledger,
                PublicView(self._public_folder, self._model) as view,
            ):
                yield ledger, view
        except sqlite3.DatabaseError as error:
            raise Refusal(
                Message(
                    "{path}: {reason}. If it is damaged, delete it: the next push then sends everything.",
                    path=self._site_folder / LEDGER,
                    reason=error,
                )
            ) from error

    def _digests(self, view: PublicView) -> dict[str, tuple[Ref, str]]:
        return {self._names.document(ref).value: (ref, digest) for ref, digest in view.digests()}

    def _is_named_as_ours(self, graph: str, view: PublicView) -> bool:
        """Whether a graph is named as this site's are. That finds a withdrawn one even if the ledger is lost."""
        ref = Ref.parse(graph.removeprefix(f"{self._names.base}/doc/"))
        is_our_kind = ref.kind == CODE or ref.kind in view.model.kinds
        return (
            bool(is_our_kind and ref.id and SAFE_GRAPH_NAME.fullmatch(graph))
            and graph == f"{self._names.base}/doc/{ref}"
        )

    def _catch_up(
        self, ledger: Ledger, view: PublicView, digests: dict[str, tuple[Ref, str]], progress: Progress
    ) -> tuple[list[str], list[str]]:
        """Drops and sends what differs from the ledger. Gives the graphs sent, and those dropped."""
        logged = ledger.read()
        stale = sorted(logged.keys() - digests.keys())
        wanted = [graph for graph, (_, digest) in digests.items() if logged.get(graph, UNKNOWN).digest != digest]
        if stale or wanted:
            MirrorNote.withdraw(self._public_folder)
        # Withdrawals go first, since they are what must not wait.
        for start in range(0, len(stale), _BATCH):
            progress(Message("Dropping graphs"), start, len(stale))
            batch = stale[start : start + _BATCH]
            ledger.remember((graph, UNKNOWN) for graph in batch)
            self._client.drop(batch)
            ledger.forget(batch)
        for start in range(0, len(wanted), _BATCH):
            progress(Message("Sending graphs"), start, len(wanted))
            batch, done = wanted[start : start + _BATCH], []
            ledger.remember((graph, UNKNOWN) for graph in batch)
            try:
                for graph in batch:
                    ref, digest = digests[graph]
                    self._client.put(graph, triples := view.triples(ref))
                    done.append((graph, SentGraph(digest, triples.count(b"\n"))))
            finally:
                ledger.remember(done)
        return wanted, stale

    def _verify(self, sizes: dict[str, int], digests: dict[str, tuple[Ref, str]], dropped: list[str]) -> None:
        for graph in sorted((digests.keys() - sizes.keys()) | (sizes.keys() & dropped)):
            raise StoreFailed(
                Message(
                    "The store accepted a change to {graph}, but {address} does not show it. Check that the three"
                    " addresses lead to one dataset.",
                    graph=graph,
                    address=self._settings.external_query_url,
                )
            )

    def _write_mirror_note(self, view: PublicView, foreign: list[str], token: str) -> None:
        MirrorNote(view.checkpoint.name, self._settings.external_query_url, foreign, token).write(self._public_folder)
