PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

# The request reaches the command through the environment, so that neither make nor the shell reads it.
unexport Q
export MUFTA_QUESTION := $(value Q)

.PHONY: run test lint bench tagger questions docs constraints

run: .venv/installed
	@if [ -n "$$MUFTA_QUESTION" ]; then $(BIN)/mufta ask -- "$$MUFTA_QUESTION"; else $(BIN)/mufta serve; fi

# A file's tests stay in one process, so its fixtures are made once. ARGS="-n 0" runs them without workers.
test: .venv/installed-dev
	$(BIN)/python -m pytest -n logical --dist loadfile $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks

# torch only fits the weights; the product runs them with numpy.
tagger: .venv/installed
	$(INSTALL) torch
	$(BIN)/python -m benchmarks.tagger $(ARGS)

questions: .venv/installed
	$(INSTALL) scikit-learn
	$(BIN)/python -m benchmarks.questions $(ARGS)

docs: .venv/installed
	$(BIN)/mufta catalog corrections > docs/corrections.md

constraints:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		pyproject.toml -o constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[dev]"
	@touch $@ .venv/installed
