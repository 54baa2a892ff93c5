PYTHON ?= python3
PIP = -m pip install --quiet --disable-pip-version-check
ZONE_SOURCE = pyiem==1.28.1

# Each test and benchmark that starts the program would otherwise compile all of it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: site serve county test test-all lint lint-types lint-python lint-scripts bench

site: .venv/ready
	.venv/bin/tsunami-feed build
	@echo "Open site/index.html in a browser, or run: make serve"

serve: .venv/ready
	.venv/bin/tsunami-feed serve

county: .venv/zones-ready
	.venv/bin/tsunami-feed serve -c examples/county/config.yaml

test: .venv-test/ready
	.venv-test/bin/pytest --numprocesses 3 --dist worksteal -m "not slow"

# These wait for servers and browsers, so more of them can share a core.
test-all: test
	.venv-test/bin/pytest --numprocesses 5 --dist worksteal -m slow

lint: lint-types lint-python lint-scripts

lint-types: .venv-test/ready
	.venv-test/bin/mypy

lint-python: .venv-test/ready
	.venv-test/bin/ruff check .
	.venv-test/bin/ruff format --check .
	.venv-test/bin/lint-imports

lint-scripts: node_modules/ready
	node_modules/.bin/eslint templates
	node_modules/.bin/tsc --checkJs

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks.small_builds
	.venv-bench/bin/python -m benchmarks.against_hugo
	.venv-bench/bin/python -m benchmarks.routes
	.venv-bench/bin/python -m benchmarks.time_to_public
	.venv-bench/bin/python -m benchmarks.to_a_person
	.venv-bench/bin/python -m benchmarks.own_word
	.venv-bench/bin/python -m benchmarks.pages
	.venv-bench/bin/python -m benchmarks.evacuation
	.venv-bench/bin/python -m benchmarks.limits

node_modules/ready: package.json
	npm install --silent --no-package-lock --ignore-scripts
	touch $@

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/python $(PIP) --editable .
	touch $@

.venv/zones-ready: .venv/ready
	.venv/bin/python $(PIP) --editable '.[zones]'
	touch $@

# The tests want pyiem only for its outlines, so its many dependencies are left out. Most of what is installed is
# never loaded, so it is not compiled.
.venv-test/ready: pyproject.toml
	$(PYTHON) -m venv .venv-test
	.venv-test/bin/python $(PIP) 'pip>=25.1'
	.venv-test/bin/python $(PIP) --no-compile --editable '.[mqtt,notify,nwws,s3,sftp,zones]' --group test --group lint
	.venv-test/bin/python $(PIP) --no-compile --no-deps $(ZONE_SOURCE)
	touch $@

.venv-bench/ready: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python $(PIP) 'pip>=25.1'
	.venv-bench/bin/python $(PIP) --editable '.[notify,nwws,s3,sftp,zones]' --group bench
	touch $@
