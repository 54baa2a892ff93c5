import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support.machine import program


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        # No page is open for long enough to gain from the slowest compiler, or from a graphics card.
        thrifty = ["--js-flags=--max-opt=2", "--disable-gpu"]
        # The shell is the same engine without a browser's windows, and takes half the processor time.
        chromium = shutil.which("chromium-headless-shell") or program("chromium")
        yield playwright.chromium.launch(executable_path=chromium, args=quiet + thrifty)
