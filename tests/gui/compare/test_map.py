import pytest
from PySide6.QtTest import QTest

from tests.country.made_up import made_up_country, made_up_totals
from tests.gui import driving as user
from vajamfor.country.municipalities import find_municipality


@pytest.fixture
def tab(window):
    window.store.change(window.store.value.but(municipality="2182"))
    return user.open_tab(window, "Map")


def at(tab, name):
    return tab.map.position_of(find_municipality(name)).toPoint()


def row_of(tab, name):
    return next(row for row in user.cells(tab.table) if row[0] == name)


def test_a_councillor_sees_her_neighbours(window, tab):
    assert tab.area.currentText() == "Neighbours"
    assert row_of(tab, "Söderhamn") == ["Söderhamn", "2024", "10 084", "yes"]
    assert row_of(tab, "Bollnäs") == ["Bollnäs", "", "no tariff", ""]
    assert not window.workspace.notices.text()  # They are about the ticked tariffs.
    user.open_tab(window, "Overview")
    assert "different years" in window.workspace.notices.text()


def test_pointing_reads_a_municipality(tab):
    user.move_mouse(tab.map, at(tab, "Söderhamn"))
    assert "Söderhamn 2024: 10 084 kr/year" in user.plain(tab.map.toolTip())
    user.move_mouse(tab.map, at(tab, "Hudiksvall"))
    assert "from 2022, not 2024" in user.plain(tab.map.toolTip())


def test_a_click_ticks_and_unticks(window, tab):
    before = window.store.value.chosen
    user.click(tab.map, at(tab, "Bollnäs"))
    user.click(tab.map, at(tab, "Gävle"))
    assert window.store.value.chosen == (*before, "gavle-2024")
    assert row_of(tab, "Gävle")[-1] == "yes"
    user.click(tab.map, at(tab, "Gävle"))
    assert window.store.value.chosen == before


def test_the_keyboard_does_the_same_in_the_table(window, tab):
    before = window.store.value.chosen
    user.press(tab.table, "Ctrl+Home")
    user.press(tab.table, "Space")
    assert window.store.value.chosen == (*before, "ockelbo-2024")
    QTest.keyClick(tab.table, user.Key.Key_Return)
    assert window.store.value.chosen == before


def test_zooming_and_the_other_fee(tab):
    user.choose(tab.area, "Gävleborgs län")
    assert len(user.cells(tab.table)) == 10
    user.click(tab.fee.buttons[1])
    assert tab.frame.title.text().startswith("Connection fee")
    assert row_of(tab, "Gävle")[2] == "undetermined"
    user.choose(tab.area, "Sweden")
    listed = [row[0] for row in user.cells(tab.table)]
    assert ("Nacka" in listed, "Bollnäs" in listed) == (True, False)  # Bollnäs has no tariff.


def test_the_map_follows_the_property(form, tab):
    user.type_into(form.fields["consumption"], "250")
    assert row_of(tab, "Söderhamn")[2] == "12 519"  # 10 084 + 100 × 24,35


def test_an_analyst_finds_the_largest_rises(window, tab):
    window.store.change(window.store.value.adding(made_up_country(), chosen=False))
    assert tab.area.currentText() == "Sweden"
    assert not tab.since.isVisible()
    user.choose(tab.measure, "Change")
    user.choose(tab.since, "since 2016")
    fees = {(name, year): fee for name, year, fee, _ in made_up_totals()}
    rises = {name: fee / fees[name, 2016] for (name, year), fee in fees.items() if year == 2025}
    largest = sorted(rises, key=rises.get, reverse=True)[:10]
    assert [row[0] for row in user.cells(tab.table)[:10]] == largest
    assert "283 of 290 municipalities in Sweden" in user.plain(tab.headline.text())
    assert row_of(tab, "Söderhamn")[-1] == "2024"  # Another year than the map's is ticked.


def test_the_dearer_is_darker(tab):
    user.choose(tab.area, "Sweden")
    picture = tab.map.grab().toImage()
    dearer, cheaper = (picture.pixelColor(at(tab, name)) for name in ("Ockelbo", "Gävle"))
    assert dearer.lightness() < cheaper.lightness() < tab.map.theme.paper.lightness()
