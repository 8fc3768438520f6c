"""A developer's own settings must not reach the tests: a configured model would be sent their messages."""

import os

for name in list(os.environ):
    if name.startswith("MUFTA_") and not name.startswith(("MUFTA_TEST_", "MUFTA_REQUIRE_", "MUFTA_CACHE_")):
        del os.environ[name]
