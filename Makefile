PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
NEW_ENOUGH := import sys; sys.exit(sys.version_info < (3, 11))

.PHONY: demo play run test check bench

demo: $(INSTALLED)
	$(BIN)/tumult demo --out demo-out

play: $(INSTALLED)
	$(BIN)/tumult demo --play

run: $(INSTALLED)
	$(BIN)/tumult run

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

check: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/hadolint Dockerfile

bench: $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[bench]'
	$(BIN)/python -m tests.benchmarks

$(INSTALLED): pyproject.toml constraints.txt
	@if ! { test -x $(BIN)/pip && $(BIN)/python -c '$(NEW_ENOUGH)'; } 2>/dev/null; then \
		$(PYTHON) -c '$(NEW_ENOUGH)' 2>/dev/null || { \
			echo "Tumult needs Python 3.11 or later, but $(PYTHON) says: $$($(PYTHON) --version 2>&1)"; \
			echo "Install a newer one, and name it: make PYTHON=python3.12 $(MAKECMDGOALS)"; exit 1; } >&2; \
		$(PYTHON) -m venv --clear .venv; \
	fi
	@echo 'Installing into .venv, which takes a minute or two.'
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@
