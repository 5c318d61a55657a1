# make run          build the bundled samples and serve them
# make test         run the tests, but for the slow ones
# make test-slow    run those: the browser, whole sets of scans, runs that are killed
# make lint         check style, the arrows between packages, and types
# make docs         rewrite the data dictionary, after a change to the tables
# make wheel-trial  install a wheel in a clean environment and try every command
# make lowest-trial the same, on the lowest versions that pyproject.toml allows; use Python 3.11
# make constraints  pin the newest versions of all dependencies; use the oldest supported Python
#
# Each first makes the environment in .venv, if that is missing or out of date.
# PYTHON=python3.12 chooses the interpreter. ARGS="..." goes to the demo, pytest or the trial.

IS_RECENT := -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for python in python3 python3.13 python3.12 python3.11; do \
	$$python $(IS_RECENT) 2>/dev/null && echo $$python && exit; done; echo python3)
VENV := .venv
BIN := $(VENV)/bin
INSTALL := -m pip install --disable-pip-version-check

.PHONY: run test test-slow lint docs wheel-trial lowest-trial constraints

run: $(VENV)/has-product
	$(BIN)/iccdb demo $(ARGS)

test: $(VENV)/has-tools
	$(BIN)/pytest --numprocesses auto -m 'not slow' $(ARGS)

test-slow: $(VENV)/has-tools
	$(BIN)/pytest --numprocesses auto -m slow $(ARGS)

lint: $(VENV)/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/pyright --pythonpath $(BIN)/python

docs: $(VENV)/has-product
	$(BIN)/python -c 'import pathlib, iccdb.schema.dictionary as dictionary; \
	pathlib.Path("docs/data-dictionary.md").write_text(dictionary.markdown(), "utf-8")'

wheel-trial: $(VENV)/has-tools
	$(BIN)/python .ci/wheel_trial.py $(ARGS)

lowest-trial: $(VENV)/has-tools
	$(BIN)/python .ci/wheel_trial.py --lowest $(ARGS)

constraints:
	rm -rf build/pins
	$(PYTHON) -m venv build/pins
	build/pins/bin/python $(INSTALL) --editable '.[dev]'
	echo '# The versions that the tests pass with. `make constraints` writes this file.' > constraints.txt
	build/pins/bin/python -m pip freeze --exclude-editable >> constraints.txt
	rm -rf build/pins

$(BIN)/pip:
	@$(PYTHON) $(IS_RECENT) || { \
		echo "iccdb needs Python 3.11 or later, and $(PYTHON) is not."; \
		echo "Install one, or name it: make PYTHON=/path/to/python3.11 $(MAKECMDGOALS)"; exit 1; } >&2
	@$(PYTHON) -m venv --clear $(VENV) || { \
		echo "Could not make $(VENV). On Debian or Ubuntu, install python3-venv."; exit 1; } >&2

$(VENV)/has-product: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/python $(INSTALL) --constraint constraints.txt --editable .
	@touch $@

$(VENV)/has-tools: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/python $(INSTALL) --constraint constraints.txt --editable '.[dev]'
	@touch $@ $(VENV)/has-product
