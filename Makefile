PYTHON ?= python3
PIP = -m pip install --quiet --disable-pip-version-check
ZONE_SOURCE = pyiem==1.28.1

.PHONY: site serve county test lint bench

site: .venv/ready
	.venv/bin/tsunami-feed build
	@echo "Open site/index.html in a browser, or run: make serve"

serve: .venv/ready
	.venv/bin/tsunami-feed serve

county: .venv/ready
	.venv/bin/tsunami-feed serve -c examples/county/config.yaml

test: .venv-test/ready
	.venv-test/bin/pytest --numprocesses 3 --dist worksteal

lint: .venv-test/ready node_modules/ready
	.venv-test/bin/ruff check .
	.venv-test/bin/ruff format --check .
	.venv-test/bin/mypy
	.venv-test/bin/lint-imports
	node_modules/.bin/eslint templates
	node_modules/.bin/tsc --checkJs

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks.routes
	.venv-bench/bin/python -m benchmarks.time_to_public
	.venv-bench/bin/python -m benchmarks.pages
	.venv-bench/bin/python -m benchmarks.against_hugo
	.venv-bench/bin/python -m benchmarks.limits

node_modules/ready: package.json
	npm install --silent --no-package-lock --ignore-scripts
	touch $@

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/python $(PIP) --editable .
	touch $@

# The tests want pyiem only for its outlines, so its many dependencies are left out.
.venv-test/ready: pyproject.toml
	$(PYTHON) -m venv .venv-test
	.venv-test/bin/python $(PIP) 'pip>=25.1'
	.venv-test/bin/python $(PIP) --editable '.[mqtt,notify,nwws,s3,sftp]' --group test --group lint
	.venv-test/bin/python $(PIP) --no-deps $(ZONE_SOURCE)
	touch $@

.venv-bench/ready: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python $(PIP) 'pip>=25.1'
	.venv-bench/bin/python $(PIP) --editable '.[notify,nwws,s3,sftp]' --group bench
	touch $@
