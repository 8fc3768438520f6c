import pytest

from catalog_db import catalog
from tools.base.naming import option_id


@pytest.fixture
def limits_of():
    """The catalog's cells for a candidate."""

    def limits(candidate):
        wanted = candidate.variant, candidate.size, candidate.hub_option or ""
        couplings = catalog().families[candidate.family].couplings
        return next(
            each.limits for each in couplings if (each.item.variant.id, each.item.size, option_id(each)) == wanted
        )

    return limits
