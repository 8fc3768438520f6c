import pytest

from catalog_db import catalog
from tools.api.registry import call
from tools.base.errors import InputError
from tools.base.naming import option_id
from tools.rules.geometry import listed_spacers


def orders_of(family, pick):
    """Fields of a code for each variant, hub option and hub design, with the widest bore of the size that is picked."""
    groups = {}
    for coupling in family.couplings:
        for hub in coupling.hubs:
            groups.setdefault((coupling.item.variant.id, option_id(coupling), hub.design), {})[coupling] = hub
    for (variant, option, design), sizes in groups.items():
        for coupling, hub in pick(list(sizes.items())):
            spacer = coupling.item.variant.spacer
            fields = {"family": family.id, "variant": variant, "size": coupling.item.size, "design1": design}
            fields["hub_option"] = option or None
            gaps = {"listed": [*listed_spacers(coupling)][:1], "custom": [1200], "optional": [None, 1200]}
            for gap_mm in gaps.get(spacer, [None]):
                for bore_mm in sorted({each.max_bore_mm for each in coupling.hubs if each.design == design})[::-1]:
                    try:
                        yield call("format_order_code", fields | {"bore1_mm": bore_mm, "gap_mm": gap_mm})
                        break
                    except InputError:
                        assert bore_mm > min(each.max_bore_mm for each in coupling.hubs), (fields, hub.name)


@pytest.fixture(params=list(catalog().families))
def orders(request):
    found = list(orders_of(catalog().families[request.param], lambda sizes: [sizes[len(sizes) // 2]]))
    assert found
    return found


@pytest.fixture
def listed():
    """What `check_coupling` says of an order's size: a way to the catalog that shares nothing with the drawing."""

    def coupling(order):
        drive = {"torque_nm": 0.1, "speed_rpm": 100, "gap_mm": order.gap_mm}
        return call("check_coupling", drive | {"code": order.order_code}).coupling

    return coupling
