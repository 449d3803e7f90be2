PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: run test lint pins

run: $(INSTALLED)
	@deploy/system-packages run
	$(BIN)/stability serve --demo $(if $(PORT),--port $(PORT))

test: $(INSTALLED)
	@deploy/system-packages test
	$(BIN)/pytest --numprocesses 2 --dist worksteal

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(INSTALLED): pyproject.toml deploy/constraints.txt
	@PYTHON=$(PYTHON) deploy/system-packages $(if $(filter test,$(MAKECMDGOALS)),test,run)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint deploy/constraints.txt --editable '.[dev]'
	@touch $@

# Pins every dependency at its newest allowed version.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	$(BIN)/pip freeze --exclude-editable > deploy/constraints.txt
