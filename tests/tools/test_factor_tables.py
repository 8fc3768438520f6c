"""What a method reads is declared, and is looked for when the catalog loads."""

import pytest

from catalog_db import catalog, reference
from catalog_db.errors import CatalogError
from tools import methods
from tools.api.registry import call
from tools.drive import fields
from tools.methods import gearex
from tools.methods.tables import Bands, Factors, ServiceFactors


def test_every_table_of_machines_belongs_to_a_method():
    """One that none declares would be ignored in silence."""
    declared = {table.id for method in methods.methods() for table in methods.tables_of(method)}
    assert {row.cells["id"] for part in ("machine_rows", "load_rows", "factors") for row in reference(part)} <= declared


@pytest.mark.parametrize(
    ("table", "lack"),
    [
        (Bands("nowhere"), "nowhere"),
        (Factors("din-shock", "savage"), "savage"),
        (ServiceFactors("din-shock"), "uniform"),
    ],
)
def test_a_table_that_a_method_lacks_is_the_catalogs_fault(monkeypatch, table, lack):
    monkeypatch.setattr(gearex, "EXTRA", table, raising=False)
    with pytest.raises(CatalogError, match=rf"gearex\.txt:\d+: .*{lack}"):
        methods._check.__wrapped__(catalog())


def test_a_faulty_file_met_while_validating_is_not_blamed_on_the_input(monkeypatch):
    def fail(_):
        raise CatalogError("dealer.txt", 3, "нет ключа")

    monkeypatch.setattr(fields, "find_machine", fail)
    with pytest.raises(CatalogError, match=r"dealer\.txt:3"):
        call("select_coupling", {"torque_nm": 100, "machine": "насос"})
