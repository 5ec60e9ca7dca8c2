# Every target sets up what it needs, in .venv.
PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
# The matrices are small, and threads only slow them.
export OMP_NUM_THREADS ?= 1
BIN := .venv/bin

.PHONY: book test lint runs bench clean

book: .venv/book
	rm -rf _build
	$(BIN)/jupyter-book build --warningiserror --nitpick --keep-going .

test: .venv/dev
	$(BIN)/pytest

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

runs: .venv/book
	$(BIN)/platesolve run lift-off --nu 0.1 0.15 0.3 0.5 --out runs
	$(BIN)/platesolve run corner-supported --nu 0.1 0.3 0.5 --e-over-pi 0.1:0.4:0.1 --out runs
	$(BIN)/platesolve run internal-support --e-over-pi 0.1:0.4:0.1 --aspect 1 2 --out runs

bench: .venv/bench
	PYTHONPATH=chapters $(BIN)/python benchmarks/race.py $(SAVE)

clean:
	rm -rf _build dist chapters/benchmarks.csv

.venv/book: requirements.txt pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt -e .
	touch $@

.venv/dev: .venv/book requirements-dev.txt
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@

.venv/bench: .venv/book
	$(BIN)/pip install --quiet -e '.[bench]'
	touch $@
