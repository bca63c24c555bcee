"""Runs every write route, as every role, against every kind of effect. The table is matrix.md."""

import ast
import inspect
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from jinshi import cli, loader
from tests.store.policy.matrix_routes import DRIVERS, Attempt
from tests.store.policy.matrix_site import PUBLIC, MatrixSite, prepare, write_sheet
from tests.store.policy.matrix_table import GRID, OPERATOR, OTHER_ROUTES, SECTIONS
from tests.support.commands import run_command

ROOT = Path(__file__).parents[3]
ROUTES = [*(route for section in SECTIONS for route in section.routes), *OTHER_ROUTES]
# Each change to a code table reads the model again, and each password is hashed.
DEAR = ("codes", "account")
TRANSACTIONS_ENDED_BY = {
    ("store/change/commit.py", "commit"): "The end of a change, which only Change.commit calls",
    ("store/catalogue/migrations.py", "migrate"): "Alters the format, and no row",
    ("store/publish/publisher.py", "_commit_with_log"): "Commits the public index, and stamps the times of publication",
    ("store/external/ledger.py", "_write"): "Has a database of its own",
}
MAY_COMMIT = re.compile(r"(?i)commit|\bEND\b|executescript|\bwith .*(db|connection|index)\b")


@pytest.fixture(scope="module")
def site(new_site_folder, tmp_path_factory):
    return MatrixSite(prepare(new_site_folder(), tmp_path_factory.mktemp("rows")))


def runs():
    """Each case by each route and role.

    `make test` has each guard, and one run of each route and of each case of `reopens`, in which most is at stake.
    """
    for section in SECTIONS:
        every = [
            (case, route, role)
            for case in sorted(section.cases, key=lambda case: (not case.reopens, len(case.after)))
            for route in section.routes
            if route.takes(case)
            for role in route.roles
        ]
        quick = [] if section.verb in DEAR else list(quick_runs(every))
        for run in every:
            case, route, role = run
            marks = () if run in quick else pytest.mark.slow
            yield pytest.param(*run, id=f"{route.name}, {role}: {case}", marks=marks)


def quick_runs(every):
    tried = set()
    for case, route, role in every:
        if route.turns_away(role):
            proves = {(route, role)}
        elif not route.is_endpoint or (case.outcomes[role] == case.outcomes[OPERATOR] and role != "cataloguer"):
            proves = {route, str(case)} if case.reopens else {route}
        else:
            proves = {(route, role)}
        if proves - tried:
            tried |= proves
            yield case, route, role


def arrange(site, steps, scratch):
    """Brings the site to where these steps leave it, and gives its sight."""
    if not site.has_saved(steps):
        arrange(site, steps[:-1], scratch)
        verb, does = steps[-1].split(maxsplit=1)
        section = next(one for one in SECTIONS if one.verb == verb)
        able = [one for one in section.routes if one.takes(section.cases[0]._replace(does=does))]
        route = next((one for one in able if one.admits == OPERATOR), able[0])
        attempt = Attempt(site, route, OPERATOR if route.admits == OPERATOR else "proofreader", scratch)
        told = DRIVERS[route.name](attempt, *does.split())
        assert not attempt.refused, told
        shutil.rmtree(scratch / "media", ignore_errors=True)
        site.save(steps)
    return site.go_back_to(steps)


def test_site_begins_with_only_its_open_things_public(site):
    assert site.go_back_to(()).public == PUBLIC


@pytest.mark.parametrize(("case", "route", "role"), list(runs()))
def test_outcome_is_that_of_the_table(site, tmp_path, case, route, role):
    before = arrange(site, case.after, tmp_path)
    attempt = Attempt(site, route, role, tmp_path)
    told = " ".join((DRIVERS[route.name](attempt, *case.does.split()) or "").split())
    if route.turns_away(role):
        assert attempt.status == (401 if role == "visitor" else 403)
        assert site.history() == before.history
        return
    outcome, after = case.outcomes[role], site.look()
    gained, lost = after.public - before.public, before.public - after.public
    difference = {f"+{one}" for one in gained} | {f"-{one}" for one in lost}
    assert difference == (case.public if outcome == "done" else set()), told
    assert outcome == "done" or after.dump == before.dump
    assert attempt.status in ((200, 303, 403, 409, 422) if route.is_endpoint else (None,)), told
    assert attempt.refused == (outcome == "refused"), told
    if outcome in ("refused", "idle"):
        assert after.history == before.history
    else:
        assert_logged(site, before.history, after.history, attempt.author, case)
    if role != "cataloguer" and attempt.status != 403:
        assert case.says in told


def assert_logged(site, before, after, author, case):
    """There is one new change, by its author, and all that was altered hangs from it."""
    assert len(after["changes"]) == len(before["changes"]) + 1
    ((number, action, made_by),) = site.sql("SELECT number, action, made_by FROM changes ORDER BY number DESC LIMIT 1")
    assert made_by == author
    grown = {"accounts"} if after["accounts"] != before["accounts"] else set()
    for table in ("revisions", "masters", "extra_revisions"):
        added = site.sql(f"SELECT change FROM {table} ORDER BY id LIMIT -1 OFFSET ?", len(before[table]))
        assert set(added) <= {(number,)}
        grown |= {table} if added else set()
    assert set(site.sql("SELECT made_by FROM revisions WHERE change = ?", number)) <= {(author,)}
    edited = {
        "accounts" if thing == "account" else "extra_revisions" for effect, thing in case.cells if effect == "edits"
    }
    # An undo is logged even if all that it would take back must stay restricted.
    assert grown or action == "undo"
    assert grown >= edited


@pytest.mark.parametrize(
    ("route", "role"),
    [
        pytest.param(route, role, id=f"{route.name}, {role}", marks=() if route.is_endpoint else pytest.mark.slow)
        for route in OTHER_ROUTES
        for role in (route.roles if route.tried_with else ())
    ],
)
def test_other_route_alters_nothing(site, tmp_path, route, role):
    before, attempt = site.go_back_to(()), Attempt(site, route, role, tmp_path)
    words = shlex.split(route.tried_with)
    if route.is_endpoint:
        attempt.post(words[0], [word.split("=") for word in words[1:]])
        if route.name == "desk.login.log_out":
            site.forget_session(role)
        assert attempt.status not in (None, 405, 500)
        if route.admits != "visitor":
            assert (attempt.status in (401, 403)) == route.turns_away(role)
    else:
        paths = {"SITE": site.folder, "SHEET": write_sheet(tmp_path, "person", "ZQnew"), "BACKUP": tmp_path / "b.zip"}
        if "BACKUP" in words:
            run_command("backup", site.folder, paths["BACKUP"])
        told = attempt.command(*(paths.get(word, tmp_path / word if "OUT" in word else word) for word in words))
        assert attempt.refused == ("refuses" in route.because), told
    assert site.look() == before


def commands(group, name="jinshi"):
    for word, command in group.commands.items():
        yield from commands(command, f"{name} {word}") if hasattr(command, "commands") else [f"{name} {word}"]


def test_table_has_every_endpoint_command_and_python_function(site):
    endpoints = {rule.endpoint for rule in site.app.url_map.iter_rules() if rule.methods - {"GET", "HEAD", "OPTIONS"}}
    functions = {f"jinshi.loader.{name}" for name in loader.__all__ if inspect.isfunction(getattr(loader, name))}
    listed = [route.name for route in ROUTES if route.is_endpoint or route.name.startswith("jinshi")]
    assert sorted(listed) == sorted({*endpoints, *commands(get_command(cli.app)), *functions})


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.verb)
def test_every_effect_is_a_case_or_is_impossible_for_a_reason(section):
    tried = {cell for case in section.cases for cell in case.cells}
    assert tried == GRID - section.impossible.keys()
    assert section.impossible.keys() <= GRID
    assert all(section.impossible.values())
    for route in section.routes:
        assert any(map(route.takes, section.cases))
        assert route.because or all(map(route.takes, section.cases))


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.verb)
def test_table_keeps_the_rules_of_the_policy(section):
    """So that a case cannot be made to pass by writing down what went wrong."""
    for case in section.cases:
        effects = {effect for effect, _ in case.cells}
        assert case.outcomes["cataloguer"] != "done", case
        assert bool(case.public) == ("done" in case.outcomes.values()), case
        if case.reopens and "opens" not in effects:
            assert not any(one.startswith("+") for one in case.public), case
        if effects == {"none"}:
            assert not case.public, case


def functions_with(is_wanted):
    """The file and the name of each function of the product that has such a node."""
    for folder in ("ontology", "mappings", "shapes", "queries", "store", "loader", "examples", "web", "cli"):
        for path in (path for path in (ROOT / folder).rglob("*.py") if "node_modules" not in path.parts):
            source = path.read_text(encoding="utf-8")
            for function in ast.walk(ast.parse(source)) if MAY_COMMIT.search(source) else ():
                if isinstance(function, ast.FunctionDef) and any(map(is_wanted, ast.walk(function))):
                    yield path.relative_to(ROOT).as_posix(), function.name


def ends_transaction(node):
    """SQLite commits by a statement, by a connection's `commit` or `executescript`, and at the end of a `with`."""
    match node:
        case ast.Constant(str(text)):
            return text.strip(" ;").removesuffix(" TRANSACTION") in ("COMMIT", "commit", "END")
        case ast.withitem(ast.Name() | ast.Attribute() as value) | ast.Attribute(value, "commit" | "executescript"):
            return ast.unparse(value).endswith(("db", "connection", "index"))
    return False


def test_catalogue_is_committed_only_behind_the_policy():
    def calls_commit(node):
        return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "commit"

    found = set(functions_with(lambda node: ends_transaction(node) or calls_commit(node)))
    assert found == {*TRANSACTIONS_ENDED_BY, ("store/change/change.py", "commit")}
