# Each target sets up what it needs in .venv. They take only Python 3.11 or later, and make.

PYTHON ?= python3
VENV := .venv
PINS := constraints.txt
BIN := $(VENV)/bin
NODE_TOOLS := tests/js/node_modules
# `buf breaking` compares the API with the one last released.
RELEASED := proto/released.binpb

.PHONY: run test test-oldest lint format bench generate properties release-api clean

run: $(VENV)/.has-run
	@exec $(BIN)/configurator serve $(ARGS)

# Without npm, the tests of the JavaScript clients say that they are skipped.
test: $(VENV)/.has-test $(if $(shell command -v npm),$(NODE_TOOLS)/.package-lock.json)
	$(BIN)/pytest $(ARGS)

# The same tests, on the oldest versions that pyproject.toml allows.
test-oldest:
	$(MAKE) test VENV=.venv-oldest PINS=constraints-oldest.txt

lint: $(VENV)/.has-test $(VENV)/.has-dev $(NODE_TOOLS)/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/buf lint proto
	$(BIN)/buf breaking proto --against $(RELEASED)
	$(NODE_TOOLS)/.bin/eslint --config tests/js/eslint.config.js configurator/server/static tests/js
	$(BIN)/configurator lint
	$(BIN)/configurator test --mutate --fail-under 100

format: $(VENV)/.has-dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks $(ARGS)

generate: $(VENV)/.has-dev
	$(BIN)/python -m scripts.generate
	$(BIN)/configurator schema family > schema/family.json
	$(BIN)/configurator schema cases > schema/cases.json

properties: $(VENV)/.has-test
	$(BIN)/python -m scripts.fluid_properties

release-api: $(VENV)/.has-dev
	$(BIN)/buf build proto --exclude-source-info -o $(RELEASED)

clean:
	rm -rf $(VENV) .venv-oldest $(NODE_TOOLS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -rf $(VENV); exit 1; }

$(VENV)/.has-%: pyproject.toml $(PINS) | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check -c $(PINS) -e '.$(if $(filter run,$*),,[$*])'
	@$(BIN)/python -m compileall -q configurator
	@touch $@

$(NODE_TOOLS)/.package-lock.json: tests/js/package-lock.json
	cd tests/js && npm ci --no-audit --no-fund
