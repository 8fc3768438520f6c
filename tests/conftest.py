"""A developer's own settings must not reach the tests: a configured model would be sent their messages."""

import os

import pytest

for name in list(os.environ):
    if name.startswith("MUFTA_") and not name.startswith(("MUFTA_TEST_", "MUFTA_REQUIRE_", "MUFTA_CACHE_")):
        del os.environ[name]


@pytest.fixture
def rules_alone(monkeypatch):
    """For tests of what follows from an unread number, which must not hang on how much the tagger has learned."""
    monkeypatch.setattr("assistant.reader.second_opinion.opinion_of", lambda *_: None)
