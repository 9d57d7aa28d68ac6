import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QApplication

from tests.areas import LIST, area_study
from tests.gui import driving as user
from tests.gui.clipping import clipped
from tests.plans import plan
from vajamfor.files.studies import read_study, write_study
from vajamfor.gui.compare.property_dialog import PropertyDialog
from vajamfor.gui.decide.area.list_dialog import ListDialog
from vajamfor.gui.decide.area.page import AreaPage
from vajamfor.gui.widgets.store import Store

SIZE = QSize(1050, 560)


@pytest.fixture
def page(qtbot):
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    store = Store(area_study().with_area(properties=()))
    qtbot.addWidget(page := AreaPage(store))
    page.resize(SIZE)
    page.show()
    qtbot.waitExposed(page)
    return page


def said(page):
    user.wait_for([page.properties.reading, page.pricing])
    return user.plain(page.view.text())


def fill_in(page, **texts):
    for name, text in texts.items():
        user.type_into(page.figures.fields[name], text)
    return said(page)


def test_from_an_empty_page_to_the_cover(page):
    assert "Type how many properties are planned" in said(page)
    user.type_into(page.properties.rows[0].count, "10")
    assert "Give the area's cost" in said(page)
    text = fill_in(page, name="Ängen", cost="3", wanted_cover="60")
    assert text.startswith(
        "Under Provby 2024, the connection fees of 10 properties in Ängen come to 1 200 000 kr "
        "without VAT, which covers 40,0 % of the cost of 3 000 000 kr."
    )
    assert "A cover of 60 % is reached if the connection fees are raised by 50,0 %" in text
    assert clipped(page, SIZE) == []


@pytest.mark.parametrize("refused", ["cost", "count"])
def test_a_refused_figure_hides_the_cover_until_it_is_corrected(page, refused):
    fields = page.figures.fields | {"count": page.properties.rows[0].count}
    right = {"count": "10", "cost": "3"}
    for name, text in (*right.items(), (refused, "-4"), ("year", "2028")):
        user.type_into(fields[name], text)
    assert said(page).strip() == "Correct the marked figure to see the result."
    assert "cannot be negative" in page.figures.fault.text() + page.properties.fault.text()
    assert fields[refused].text() == "-4"
    user.type_into(fields[refused], right[refused])
    assert "covers 40,0 %" in said(page)  # 10 × 120 000 kr of 3 mkr


@pytest.mark.parametrize(("cost", "each"), [("120 kr", "12 kr"), ("12 000", "1 200 000 000 kr")])
def test_a_cost_in_the_wrong_unit_is_pointed_out(page, cost, each):
    user.type_into(page.properties.rows[0].count, "10")
    assert f"the cover is unlikely. The cost is {each} for each" in fill_in(page, cost=cost)
    assert "unlikely" not in fill_in(page, cost="12")


def test_a_rows_plot_area_can_be_changed(page):
    user.type_into((row := page.properties.rows[0]).count, "10")
    user.click(row.controls[-2])
    user.type_into(user.shown(PropertyDialog).fields["plot_area"], "1200")
    assert "come to 1 300 000 kr" in said(page)
    assert "Typhus A" not in row.kind.currentText()


def test_a_second_click_updates_the_plan(page):
    user.type_into(page.properties.rows[0].count, "10")
    fill_in(page, cost="3", year="2040")
    button, advice = page.to_plan.button, page.to_plan.advice
    assert (button.isEnabled(), "Once there is" in advice.text()) == (False, True)
    page.store.change(page.study.with_plan(plan()))
    assert (button.isEnabled(), "2027–2029" in advice.text()) == (False, True)
    for cost in (3_000_000, 4_000_000):
        fill_in(page, cost=f"{cost} kr", year="2028")
        user.click(button)
        said(page)
        user.click(button)
        made = page.study.planning.plan
        amounts = [each.amount for each in (*made.investments, *made.connection_fees)]
        assert (amounts, button.text()) == ([cost, 1_200_000], "Update the plan")
    user.click(page.figures.clear_button)
    assert "Type how many" in said(page)
    assert (page.study.planning.plan, page.figures.fields["year"].text()) == (made, "")


def test_a_list_is_loaded_and_saved_without_names(page, tmp_path):
    (path := tmp_path / "lista.csv").write_text(LIST, encoding="utf-8")
    page.store.change(page.study.with_plan(plan()).with_area(cost=10**6, year=2027))
    user.click(page.properties.load_button)
    user.name_file(path)
    said(page)
    user.accept_table(user.shown(ListDialog))
    assert "not counting 2 properties whose fees are undetermined" in said(page)
    assert [row[:4] for row in user.cells(page.view.tables[-1])] == [
        ["Ängen 1:1 · Small house", "1", "800", "120 000,00"],
        ["Ängen 1:2 · Small house", "1", "1 000,5", "125 012,50"],
        ["Ängen 1:3 · Small house", "1", "–", "undetermined"],
    ]
    assert not page.to_plan.button.isEnabled()
    write_study(page.study, saved := tmp_path / "a.vajamfor")
    assert read_study(saved).area == page.study.area
    assert "Ägare Ett" not in saved.read_text(encoding="utf-8")
    user.click(page.properties.drop_button)
    assert "Type how many" in said(page)
