import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("width", [1440, 320])
def test_the_help_opens_fits_and_leads_back_to_the_conversation(visit, say, width):
    page = visit(width=width)
    say(page, "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм")
    expect(page.get_by_role("button", name="Новый подбор")).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="Справка").click()
    page.get_by_role("link", name="Таблица приводов").click()
    expect(page.get_by_role("heading", name="Таблица приводов")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == width
    page.get_by_role("link", name="Подбор", exact=True).click()
    expect(page.locator(".message.assistant")).to_contain_text("МУВП 250-40-1")
