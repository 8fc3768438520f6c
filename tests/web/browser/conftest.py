import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

# Patience for a busy machine; no test waits this long unless it is failing.
PATIENCE_MS = 20_000
expect.set_options(timeout=PATIENCE_MS)


# Not for the session: Playwright keeps an event loop running, in which other tests could not start their own.
@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        reason = "no Chromium on PATH (Debian: apt-get install chromium)"
        (pytest.fail if os.environ.get("MUFTA_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser, server):
    """`visit("#…", width=360)` opens the page in a fresh browser profile.

    The test fails on any request to another address and on any error in the console, a breach of the policy included,
    unless its text holds `expected`.
    """
    contexts, faults = [], []

    def open_page(fragment="", *, url=server.url, width=1440, expected=None, script=None, **options):
        def on_console(message):
            if message.type in ("error", "warning") and not (expected and expected in message.text):
                faults.append(message.text)

        context = browser.new_context(viewport={"width": width, "height": 800}, **options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", on_console)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("request", lambda request: request.url.startswith(f"{url}/") or faults.append(request.url))
        if script:
            context.add_init_script(script)
        page = context.new_page()
        page.goto(f"{url}/{fragment}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def say():
    def send(page, text):
        answers = page.locator(".message.assistant")
        count = answers.count()
        page.get_by_label("Сообщение").fill(text)
        page.get_by_label("Сообщение").press("Enter")
        expect(answers).to_have_count(count + 1)
        return answers.last

    return send
