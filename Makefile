# Debian's own build is what a server runs, and is quicker than a plain one.
PYTHON ?= $(or $(wildcard /usr/bin/python3.11),python3)
BIN := .venv/bin
INSTALLED := .venv/.installed
# Each module is compiled when it is first used, and only then.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick lint lint-js bench lowest pins

run: $(INSTALLED)
	@deploy/system-packages run
	$(BIN)/stability serve --demo $(if $(PORT),--port $(PORT))

# All at the priority that workers give themselves, or the other tests would starve them.
PYTEST := OPENBLAS_NUM_THREADS=1 nice -n 19 $(BIN)/pytest --dist loadfile --no-loadscope-reorder

# These lock, query or store in ways that differ between the databases.
ON_BOTH := accounts api audit bad_requests clients fleet housekeeping jobs letters merging notices outside_authority \
	papers queue races renaming review reworking serials text_stays_text

test: $(INSTALLED)
	@deploy/system-packages test
	$(PYTEST) --numprocesses 3
	TEST_DATABASE=postgresql $(PYTEST) --numprocesses 2 $(ON_BOTH:%=tests/web/test_%.py)

# These lay out documents, try many random inputs, or walk many pages.
SLOW := documents cli/test_command.py $(patsubst %,formats/test_%.py,cad_models damaged_files limits) \
	naval/permit naval/limits naval/test_no_false_pass.py naval/inclining/test_uncertainty.py \
	$(patsubst %,web/test_%.py,access bad_requests capped_reading causes desk_sheet editing editor_drawings \
		every_action finding_the_way fleet housekeeping hull_questions letters outside_authority review several_tests \
		signing simplified_letter simplified_pages sister_claims text_stays_text weight_log)

quick: $(INSTALLED)
	$(PYTEST) --numprocesses 2 $(patsubst %,--ignore tests/%,browser services $(SLOW))

lint: $(INSTALLED) lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-js: tests/lint/node_modules
	tests/lint/node_modules/.bin/eslint --config tests/lint/eslint.config.js --no-error-on-unmatched-pattern static templates tests stability

tests/lint/node_modules: tests/lint/package.json
	npm install --prefix tests/lint --no-package-lock --no-audit --no-fund --silent
	@touch $@

# The peer is under the AGPL, so it lives in an environment of its own, which the product never sees.
bench: $(INSTALLED)
	test -x .venv-bench/bin/python || $(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet navaltoolbox==0.9.3
	$(BIN)/python -m tests.benchmarks.run .venv-bench/bin/python

$(INSTALLED): pyproject.toml deploy/constraints.txt $(wildcard stability/naval/kernel/*.[ch])
	@PYTHON=$(PYTHON) deploy/system-packages $(if $(filter test,$(MAKECMDGOALS)),test,run)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --constraint deploy/constraints.txt --editable '.[dev,cad]'
	@touch $@

# The main job, on the lowest version that pyproject.toml allows of each direct dependency.
LOWEST ?= .tools/lowest
LOWEST_TESTS ?= tests/formats tests/cli/test_command.py tests/documents/test_letter.py \
	$(patsubst %,tests/web/test_%.py,api importing) \
	$(patsubst %,tests/services/test_%.py,demo deployment https redis_tls storage)
lowest:
	@deploy/system-packages test
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/pip install --quiet uv
	$(LOWEST)/bin/uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --only-binary :all: \
		--requirements pyproject.toml --extra cad --extra s3
	$(LOWEST)/bin/uv pip install --quiet --python $(LOWEST) --editable . aiosmtpd hypothesis pytest-django pytest-xdist pyyaml
	OPENBLAS_NUM_THREADS=1 $(LOWEST)/bin/pytest $(LOWEST_TESTS)

# Pins every dependency at its newest allowed version.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/pip install --quiet --editable '.[dev,cad]'
	$(BIN)/pip freeze --exclude-editable > deploy/constraints.txt
