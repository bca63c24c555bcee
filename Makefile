# Each target sets up .venv first. PYTHON names the interpreter that makes it: Python 3.11 or later.
PYTHON ?= $(shell python3.11 -c "" 2>/dev/null && echo python3.11 || echo python3)
BIN := .venv/bin
PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadgroup
# Every change to a site waits for the disk, so the fast tests keep their files in memory where 2 GB of it are free.
IN_MEMORY = $(if $(TMPDIR),,$(shell df -Pk /dev/shm 2>/dev/null | awk '$$4 + 0 > 2000000 { print "TMPDIR=/dev/shm" }'))
# Tests and benchmarks start many processes, and without cached bytecode each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-slow lint generate libraries bench crashes endurance state-machine

# make demo ARGS="--port 8001"
demo: .venv/has-jinshi
	$(BIN)/jinshi demo $(ARGS)

# These two share the tests between them. Plain `.venv/bin/pytest PATH` runs both sorts, in one process.
# make test ARGS="tests/queries -x"
test: .venv/has-test
	$(IN_MEMORY) $(PYTEST) -m "not slow" $(ARGS)

test-slow: .venv/has-test
	$(PYTEST) -m slow $(ARGS)

# make state-machine STEPS=10000 SEED=7
state-machine: .venv/has-test
	$(IN_MEMORY) JINSHI_STEPS=$(or $(STEPS),1000) JINSHI_SEED=$(or $(SEED),1) \
		$(BIN)/python -m pytest -q -s tests/store/policy/test_state_machine.py

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PYRIGHT_PYTHON_IGNORE_WARNINGS=1 $(BIN)/pyright

generate: .venv/has-jinshi
	$(BIN)/python -m jinshi.cli.generate

# Installing does this too, where there is npm.
libraries: .venv/has-test
	$(BIN)/python web/browser/gather.py

# make bench ARGS="--rows 700"
bench: .venv/has-test
	$(BIN)/python -m benchmarks $(ARGS)

# make crashes ARGS="--moments 7"
crashes: .venv/has-jinshi
	$(BIN)/python -m benchmarks.crashes $(ARGS)

# make endurance ARGS="--edits 100"
endurance: .venv/has-jinshi
	$(BIN)/python -m benchmarks.endurance $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Jinshi needs Python 3.11 or later. Name it: make PYTHON=/path/to/python")'
	$(PYTHON) -m venv .venv

# For pyright and editors, which cannot follow an editable install.
.venv/named/jinshi: | $(BIN)/pip
	@mkdir -p .venv/named && ln -sfn ../.. $@

.venv/has-jinshi: pyproject.toml web/browser/package.json | $(BIN)/pip .venv/named/jinshi
	$(PIP_INSTALL) --editable .
	@touch $@

.venv/has-test .venv/has-lint: .venv/has-%: pyproject.toml web/browser/package.json | $(BIN)/pip .venv/named/jinshi
	$(PIP_INSTALL) --editable ".[$*]"
	@touch .venv/has-jinshi $@
