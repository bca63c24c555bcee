"""One site and its model, which take the same steps."""

import shutil
from collections import Counter
from contextlib import contextmanager

from .checks import PublicChecks, Published, check_effects
from .driver import Driver
from .model import Model
from .rules import Past, expect
from .steps import Bulk, Load, Press
from .stored import check_meanings, follow_catalogue


class Trial:
    def __init__(self, empty_site, folder, counts=None):
        """`empty_site` has an account of each role."""
        self.driver = Driver(shutil.copytree(empty_site, folder / "site"))
        self.model, self.past, self.steps = Model(), Past(), []
        self.counts = Counter() if counts is None else counts
        self._checks, self._published = PublicChecks(self.driver), Published.read(self.driver.site)
        self._state = self._stored_state()
        self._checks.check_published(self.model, self._published)

    def _stored_state(self):
        with self.driver.site.reading() as catalogue:
            tables = ("changes", "revisions", "masters", "redirects", "publications")
            return [catalogue.db.execute(f"SELECT count(*) FROM {table}").fetchone() for table in tables]

    def take(self, step):
        self.steps.append(step)
        self.counts["steps", ""] += 1
        with self._listing_steps():
            return self._take(step)

    @contextmanager
    def _listing_steps(self):
        try:
            yield
        except Exception as error:
            error.add_note("To replay it, give these to Trial.take:\n" + ",\n".join(map(repr, self.steps)))
            raise

    def _take(self, step):
        expected = expect(step, self.model, self.past)
        outcome = self.driver.take(step, self.model)
        state, published = self._stored_state(), Published.read(self.driver.site)
        try:
            if outcome.done and not (expected.forbidden and state == self._state):
                self._check_done(step, expected, state != self._state, published)
                if outcome.effects is not None:
                    readings = expected.before.readings(), self.model.readings()
                    check_effects(outcome.effects, self._published, published, *readings)
                self.counts[_name(step), "done"] += 1
            else:
                assert expected.forbidden or expected.doubtful, "an ordinary step is refused"
                assert (state, published) == (self._state, self._published), "a refused step changed something"
                self.counts[_name(step), "refused"] += 1
                self.counts["refused: " + (expected.forbidden or expected.doubtful), ""] += 1
        except AssertionError as error:
            error.add_note(f"The product said: {outcome.said[:1500]}")
            raise
        self._state, self._published = state, published
        return outcome

    def _check_done(self, step, expected, changed, published):
        assert not expected.forbidden, f"it is done, although {expected.forbidden}"
        with self.driver.site.reading() as catalogue:
            follow_catalogue(catalogue, expected)
            check_meanings(catalogue, model := expected.after)
        assert not (opened := expected.leaks()), f"nobody wrote 開放 for {opened}"
        model.note_what_is_restricted()
        self._checks.check_published(model, published)
        self._checks.check_graph(published)
        self._checks.check_routes(model, published)
        self._checks.check_fresh_derivation(published)
        if changed:
            self.past.changes.append((step, self.model, model))
        self.past.versions |= {row.marker: row for row in model.rows.values() if row.marker}
        self.model = model

    def finish(self):
        self.counts["runs", ""] += 1
        with self._listing_steps():
            self._checks.check_routes(self.model, self._published, every_key=True)
            self.counts["pages crawled", ""] += self._checks.crawl()
            self._checks.check_rebuild(self._published)


def _name(step):
    match step:
        case Load(by=by):
            return "load" if by == "command" else "upload"
        case Press(button=button):
            return button
        case Bulk():
            return "bulk"
    return type(step).__name__.lower()
