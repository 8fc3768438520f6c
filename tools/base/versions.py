"""What a signed calculation was made with."""

from catalog_db import catalog


def versions() -> dict[str, str]:
    from importlib.metadata import version

    return {"product": version("mufta"), "catalog": catalog().version}
