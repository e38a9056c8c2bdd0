PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-peers test-rendering lint certificates checklist benchmark mutants fuzz

run: .venv/has-test
	mkdir -p build
	$(BIN)/exactad solve petersen -a 4 -d 2 -o build/petersen.json
	$(BIN)/exactad check build/petersen.json

test: .venv/has-test
	$(BIN)/pytest -q -n auto

# pygambit compiles for about five minutes the first time.
test-peers: .venv/has-test .venv/has-peers
	$(BIN)/pytest -q -m peers
	$(BIN)/pytest -q docs/examples/test_my_solver.py

# Needs chromium and pdflatex with TikZ on the PATH.
test-rendering: .venv/has-test
	$(BIN)/pytest -q -m rendering

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

certificates: .venv/has-test
	$(BIN)/python certificates/regenerate.py
	$(BIN)/exactad report certificates/equilibria/theorem-6.3-petersen.json -o docs/petersen.svg

checklist: .venv/has-test
	$(BIN)/exactad audit

benchmark: .venv/has-test .venv/has-peers
	$(BIN)/python benchmarks/performance.py

mutants: .venv/has-test
	$(BIN)/python benchmarks/mutants.py

fuzz: .venv/has-test .venv/has-fuzz
	for reader in certificate graph weights game profiles; do $(BIN)/python benchmarks/fuzz.py $$reader -max_total_time=60 || exit 1; done

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "exactad needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

# The package with one of the extras of pyproject.toml.
.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
