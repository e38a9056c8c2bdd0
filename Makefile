PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest
# A short selection that reaches every dependency.
LOWEST_TESTS := \
	tests/project/test_dependencies.py \
	tests/cli/test_cli.py \
	tests/api/test_grading.py \
	tests/checker/test_check_algebraic.py \
	tests/api/test_identity.py \
	tests/verifying/test_verify.py \
	tests/verifying/test_verify_trees.py \
	tests/verifying/test_verify_regions.py \
	tests/formats/test_graph_formats.py \
	tests/formats/test_graph_packages.py \
	tests/formats/test_solver_files.py \
	tests/report/test_reports.py \
	tests/api/test_decisions.py::test_partition_cases \
	tests/api/test_decisions.py::test_files_for_outside_checkers \
	tests/graphs/test_graph_algorithms.py::test_fractional_covers_certify_themselves \
	tests/audit/test_audit_runs.py::test_the_tutorial \
	tests/audit/test_audit_workers.py::test_a_scheduler_that_is_lost_while_chunks_are_out

.PHONY: run test test-lowest test-peers test-rendering lint proofs certificates checklist benchmark mutants fuzz

run: .venv/has-test
	mkdir -p build
	$(BIN)/exactad solve petersen -a 4 -d 2 -o build/petersen.json
	$(BIN)/exactad check build/petersen.json

test: .venv/has-test
	$(BIN)/pytest -q -n auto

test-lowest: $(LOWEST)/installed
	$(LOWEST)/bin/pytest -q -n auto $(LOWEST_TESTS)

# Needs lrsnash (Debian's lrslib) on the PATH. pygambit compiles for about five minutes the first time.
test-peers: .venv/has-test .venv/has-peers
	$(BIN)/pytest -q -m peers
	$(BIN)/pytest -q docs/examples/test_my_solver.py docs/examples/test_my_cfr.py

# Needs chromium and pdflatex with TikZ on the PATH.
test-rendering: .venv/has-test
	$(BIN)/pytest -q -m rendering

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

# Needs Coq 8.16 with MathComp 1.15; .ci/run names the Debian packages.
proofs:
	cd proofs && coq_makefile -f _CoqProject *.v -o Makefile.coq
	$(MAKE) -s -j2 -C proofs -f Makefile.coq
	$(PYTHON) proofs/closed.py

certificates: .venv/has-test
	$(BIN)/python docs/examples/kuhn_poker.py > docs/examples/kuhn-poker.nfg
	$(BIN)/python certificates/regenerate.py
	$(BIN)/exactad report certificates/equilibria/theorem-6.3-petersen.json -o docs/petersen.svg
	$(BIN)/exactad report certificates/verified/signals.json --no-banner -o docs/signals.svg
	$(BIN)/exactad sweep karate -o docs/karate.svg

checklist: .venv/has-test
	$(BIN)/exactad audit

benchmark: .venv/has-test .venv/has-peers
	$(BIN)/python benchmarks/performance.py

mutants: .venv/has-test
	$(BIN)/python hardening/mutants.py

fuzz: .venv/has-test .venv/has-fuzz
	for reader in certificate claim graph weights game profiles tree behaviours; do $(BIN)/python hardening/fuzz.py $$reader -max_total_time=60 || exit 1; done

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "exactad needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

# The package with one of the extras of pyproject.toml.
.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@

# Each dependency at the lower bound that pyproject.toml declares.
$(LOWEST)/installed: pyproject.toml tests/lowest_versions.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python tests/lowest_versions.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/pip install --quiet --disable-pip-version-check --constraint $(LOWEST)/constraints.txt --editable '.[test]'
	touch $@
