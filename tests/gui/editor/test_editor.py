from decimal import Decimal

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLineEdit, QMenu, QMessageBox

from tests.gui import driving as user
from tests.samples import house
from vajamfor import load_tariff
from vajamfor.files.home.library import own_paths
from vajamfor.files.home.preferences import home
from vajamfor.files.tariffs import bundled_paths, read_tariff
from vajamfor.gui.editor.details import Details
from vajamfor.gui.editor.editor import Editor
from vajamfor.gui.editor.grid import Grid
from vajamfor.gui.editor.keys import KEYS
from vajamfor.model.order import ORDER_FIELDS
from vajamfor.model.tariffs import charges, tariff
from vajamfor.model.tariffs.conditions import FACTS
from vajamfor.model.terms import Fee
from vajamfor.pricing.bill import bill


@pytest.fixture
def editor(window):
    user.pick(window, "New tariff")
    editor = user.shown(Editor)
    for key, text in (("municipality", "Vännäs"), ("year", "2020")):
        user.type_into(editor.names[key].controls[key], text)
    yield editor
    QApplication.clipboard().clear()


def grids(dialog, tab=None):
    if tab := tab or (isinstance(dialog, Editor) and "Yearly fee"):
        user.click_tab(dialog.tabs, tab)
    return dialog.tabs.currentWidget().findChildren(Grid)


def click_cell(grid, row, heading):
    column = [str(text) for text in grid.sheet.headings].index(heading)
    index = grid.model.index(row, column)
    grid.table.scrollTo(index)
    user.click(grid.table.viewport(), grid.table.visualRect(index).center())


def enter(grid, row, heading, text, finish=user.Key.Key_Return):
    click_cell(grid, row, heading)
    QTest.keyClick(grid.table, user.Key.Key_F2)
    user.type_into(grid.table.findChild(QLineEdit), text, finish)


def select(grid, row, heading, text):
    click_cell(grid, row, heading)
    user.choose(grid.table.findChild(QComboBox), text)


def details(grid, row):
    click_cell(grid, row, "Conditions and more")
    user.click(grid.details)
    return user.shown(Details)


def paste(grid, row, heading, text):
    click_cell(grid, row, heading)
    QApplication.clipboard().setText(text)
    user.press(grid.table, "Ctrl+V")


def findings(editor):
    found = editor.review_panel.findings
    return user.plain("\n".join(found.item(row).text() for row in range(found.count())))


def live_prices(editor):
    return user.cells(editor.review_panel.prices)


def test_vannas_2020_is_entered_and_is_there_after_a_restart(start, editor):
    prices, _ = grids(editor)
    enter(prices, 0, "incl. VAT", "3 170,75")
    enter(prices, 1, "incl. VAT", "19:70")
    dialog = details(prices, 2)
    (tiers,) = grids(dialog, "Price table")
    user.tick(dialog.tabs.currentWidget().findChild(QCheckBox))
    rows = [("1", "0"), ("10", "790,40"), ("20", "635,25"), ("", "474,75")]
    for row, (up_to, price) in enumerate(rows):
        user.click(tiers.add)
        enter(tiers, row, "Up to", up_to)
        enter(tiers, row, "incl. VAT", price)
    user.click(dialog.close_button)
    assert live_prices(editor)[0] == ["Typhus A", "6 125,75", "undetermined"]
    user.click(editor.save)

    window = start()
    user.click(window.workspace.tariff_panel.none)
    user.click_tariff(window, "Vännäs 2020")
    form = window.workspace.property_panel.form
    user.choose(form.fields["kind"], "Block of flats")
    user.type_into(form.fields["dwellings"], "22")
    user.type_into(form.fields["consumption"], "2 000")
    assert user.cells(user.open_tab(window, "Specification").table)[0] == ["Total", "56 986,35"]


def test_every_bundled_tariff_passes_through_unchanged(window):
    originals = {path: path.read_bytes() for path in bundled_paths().values()}
    for id in bundled_paths():
        original, before = load_tariff(id), set(own_paths())
        user.click_tariff(window, user.plain(original.name), "name")
        user.pick(window, "Edit…")
        user.click(user.shown(Editor).save)
        (copy,) = set(own_paths()) - before
        assert read_tariff(own_paths()[copy]).but(id=id) == original
    assert {path: path.read_bytes() for path in originals} == originals


def test_a_changed_copy_does_not_claim_to_be_the_document(window):
    user.click_tariff(window, "Söderhamn 2024", "name")
    user.pick(window, "Edit…")
    enter(grids(user.shown(Editor))[0], 1, "incl. VAT", "7 000")
    user.click(user.shown(Editor).save)
    source = read_tariff(own_paths()["soderhamn-2024-2"]).source
    assert (source.kind, source.transcription) == ("own", "A changed copy of Söderhamn 2024.")
    assert user.overview_row(window, "Söderhamn 2024 (2)")[1] == "10 653"  # 7 000 + 150 × 24,35


def test_the_editor_has_a_control_for_every_key():
    containers = {"when", "unless", "covers", "notes", "bands", "charges", "adjustments", "shares"}
    containers |= {
        "parts",
        "combinations",
        "percent_of",
        "property",
        "groups",
        "source",
        "examples",
    }
    containers |= {"orders", "alterations", "payment", "omissions"}
    containers |= {"definitions", "units", "unmetered_volume", "connection", "usage"}
    models = [m for module in (charges, tariff) for m in vars(module).values()]
    keys = {
        key
        for m in models
        if hasattr(m, "model_fields") and m is not tariff.Property
        for key in m.model_fields
    }
    assert keys - containers - set(KEYS) == {"id", "format", "pending"}


def test_a_cap_and_a_condition(editor):
    prices, adjustments = grids(editor, "Connection fee")
    paste(prices, 0, "incl. VAT", "10 000\n5 000 kr\n50\n3 000:-")
    assert live_prices(editor)[0][2] == "36 000,00"  # The plot's 40 000 is capped at 18 000.
    user.pick(adjustments.add.menu(), "A reduction")
    click_cell(adjustments, 1, "On the charges")
    user.pick(QApplication.activePopupWidget(), "Lägenhetsavgift")
    enter(adjustments, 1, "Value", "50")
    dialog = details(adjustments, 1)
    when, _ = grids(dialog)
    user.pick(when.add.menu(), "Dwelling units")
    assert user.cells(when.table)[0][0] == "Dwelling units (units)"
    enter(when, 0, "Above", "10")
    user.click(dialog.close_button)
    assert [row[2] for row in live_prices(editor)] == ["36 000,00", "75 000,00"]  # 2 × 37 500


def test_lines_from_a_pdf_become_rows(editor):
    prices, _ = grids(editor)
    text = "§ 14.1\na) Fast avgift per år 5 145 6 431\nb) Avgift per m3 19,48 kr 24:35 kr"
    paste(prices, 0, "Name", text)
    assert [row[:4] + row[8:10] for row in user.cells(prices.table)[:2]] == [
        ["14.1 a", "Fast avgift", "5 145", "6 431", "Property", "Fixed fee"],
        ["14.1 b", "Avgift per m³", "19,48", "24,35", "Billed volume (m³)", "Consumption"],
    ]
    assert live_prices(editor)[0][1] == "10 083,50"


def test_typing_moves_as_in_a_spreadsheet(editor):
    prices, _ = grids(editor)
    user.press(prices.table, "Home")
    click_cell(prices, 0, "excl. VAT")
    tab, down = user.Key.Key_Tab, user.Key.Key_Return
    for text, key in (("4185", tab), ("5231", down), ("16,10", tab), ("20,13", down), ("", down)):
        for character in text:
            QTest.keyClicks(QApplication.focusWidget(), character)
        QTest.keyClick(QApplication.focusWidget(), key)
    typed = [row[2:4] for row in user.cells(prices.table)[:2]]
    assert typed == [["4 185", "5 231"], ["16,10", "20,13"]]
    at = prices.table.currentIndex()
    assert (at.row(), at.column()) == (3, 2)


def test_pasted_lines_stay_under_the_templates_cap(editor):
    prices, _ = grids(editor, "Connection fee")
    paste(prices, 0, "Name", "a) Servisledning 8 000 10 000\nc) per kvm tomtyta 32 kr 40 kr")
    assert live_prices(editor)[0][2] == "20 000,00"  # The plot's 32 000 is capped at 10 000.


def test_a_pasted_meter_table_is_one_charge(editor):
    prices, _ = grids(editor)
    paste(prices, 0, "Name", "Mätare Qn 2,5 400 500\nAvgift per m3 8 10\nMätare Qn 6 800 1 000")
    assert [row[1] for row in live_prices(editor)] == [
        "2 000,00",
        "undetermined",
    ]  # B has two meters.
    (table,) = (charge for charge in editor.review.tariff.usage.charges if charge.bands)
    assert [band.incl for band in table.bands] == [500, 1_000]


def test_a_pasted_row_that_is_not_understood_is_reported_and_keeps_the_fee_open(editor):
    prices, _ = grids(editor)
    paste(prices, 0, "Name", "Avgift per m3 8 kr 10 kr\nMiljötillägg 400 kr 500 kr")
    assert "Miljötillägg: 400 | 500" in user.answer()
    assert live_prices(editor)[0][1] == "undetermined"
    user.click(editor.pane.checklist.settle)
    assert live_prices(editor)[0][1] == "1 500,00"
    assert not editor.pane.isVisible()


def test_service_fees_are_pasted_in_their_grid(editor):
    prices, _ = grids(editor, "Services and supply")
    QApplication.clipboard().setText("Avstängning\t400\t500\nPlombering 800 kr 1 000 kr")
    user.press(prices.table, "Ctrl+V")
    rows = [row[1:4] for row in user.cells(prices.table)]
    assert rows == [["Avstängning", "400", "500"], ["Plombering", "800", "1 000"]]


@pytest.mark.parametrize(
    ("text", "cause"), [("5 261 kr exkl. moms", "other VAT column"), ("400 kr/mån", "per month")]
)
def test_a_price_that_says_it_is_something_else_is_refused(editor, text, cause):
    enter(grids(editor)[0], 0, "incl. VAT", text)
    assert cause in findings(editor)
    assert live_prices(editor)[0][1] == "–"


def test_one_pasted_column_is_not_guessed_to_have_vat(editor):
    prices, _ = grids(editor)
    paste(prices, 0, "Name", "Grundavgift\t4730:-\r\nRörlig avgift\t33 öre\r\n")
    user.answer("excl. VAT")
    assert live_prices(editor)[0][1] == "5 974,38"  # (4 730 + 150 × 0,33) × 1,25


def test_an_ambiguous_amount_is_decided_by_its_column_or_else_left_for_the_user(editor):
    prices, _ = grids(editor)
    paste(prices, 0, "incl. VAT", "1.988\n19,70")
    assert [row[3] for row in user.cells(prices.table)[:2]] == ["1 988", "19,70"]
    enter(prices, 0, "incl. VAT", "2.500")
    assert "Yearly fee, Grundavgift, incl. VAT: “2.500” can be read in two ways" in findings(editor)
    assert live_prices(editor)[0][1] == "–"
    user.click(editor.save)
    assert "Mend these" in user.answer()
    assert not own_paths()


def test_the_checks_follow_the_typing_and_escape_takes_it_back(editor):
    prices, _ = grids(editor)
    paste(prices, 0, "excl. VAT", "1000\t1250\t40\t50")
    assert "Grundavgift: the shares add up to 90 %" in findings(editor)
    enter(prices, 0, "incl. VAT", "1 520", finish=None)
    assert "1 000 with VAT is 1 250, not 1 520" in findings(editor)
    QTest.keyClick(prices.table.findChild(QLineEdit), user.Key.Key_Escape)
    assert "with VAT is" not in findings(editor)
    assert editor.isVisible()


def test_rows_are_added_moved_removed_and_brought_back(editor):
    prices, _ = grids(editor)
    user.click(prices.add)
    enter(prices, 4, "Name", "Mätarhyra")
    select(prices, 4, "Category", "Meter")
    select(prices, 4, "Counted per", "Meters")
    enter(prices, 4, "incl. VAT", "100")
    user.press(prices.table, "Alt+Up")
    assert user.cells(prices.table)[3][1] == "Mätarhyra"
    user.click(prices.remove)
    assert live_prices(editor)[1][1] == "undetermined"
    user.press(prices.table, "Ctrl+Z")
    assert live_prices(editor)[1][1] == "200,00"


def test_menus_of_facts_are_grouped_and_leave_none_out(editor):
    dialog = details(grids(editor)[0], 0)
    user.choose(dialog.tabs.currentWidget().findChild(QComboBox), "Cooling water (m³)")
    assert editor.store.value["usage"]["charges"][0]["per"] == "cooling_water"
    when, _ = grids(dialog, "Conditions")
    menu = when.add.menu()
    assert len(menu.actions()) <= 15
    submenus = menu.findChildren(QMenu)
    offered = len(when.sheet.adders) + sum(len(submenu.actions()) for submenu in submenus)
    assert offered == len(FACTS.keys() - ORDER_FIELDS.keys())
    user.pick(next(m for m in submenus if m.title() == "Wastewater"), "Phosphorus")
    assert user.cells(when.table)[0][0] == "Phosphorus (mg/l)"


def test_unsaved_work_is_not_dropped_without_a_question(editor):
    user.click(editor.close_button)
    user.answer("Cancel")
    assert user.shown(Editor)
    user.press(editor, "Escape")
    user.answer("Discard")
    assert not user.shown(Editor)
    assert not own_paths()


def test_an_own_tariff_is_changed_sent_and_removed(window, editor, tmp_path):
    enter(grids(editor)[0], 0, "incl. VAT", "100")
    user.click(editor.save)
    user.click_tariff(window, "Vännäs 2020", "name")
    user.pick(window, "Edit…")
    enter(grids(user.shown(Editor))[0], 0, "incl. VAT", "200,50")
    user.click(user.shown(Editor).save)
    assert list(own_paths()) == ["vannas-2020"]

    user.click_tariff(window, "Vännäs 2020", "name")
    user.pick(window, "Save as a file")
    user.name_file(tmp_path / "till kollegan")
    assert read_tariff(tmp_path / "till kollegan.toml").usage.charges[0].incl == Decimal("200.50")
    user.pick(window, "Remove…")
    user.answer("Remove")
    assert not user.shown(QMessageBox)
    assert "Vännäs 2020" not in user.listed_tariffs(window)
    assert (home() / "removed" / "vannas-2020.toml").exists()


def test_a_price_is_copied_with_its_decimals(editor):
    prices, _ = grids(editor)
    enter(prices, 0, "incl. VAT", "3 170,70")
    click_cell(prices, 0, "incl. VAT")
    user.press(prices.table, "Ctrl+C")
    copied = QApplication.clipboard().text()
    assert copied.replace(",", ".") == "3170.70\n"
    paste(prices, 2, "incl. VAT", copied)
    assert user.cells(prices.table)[2][3] == "3 170,70"


def test_a_hard_surface_is_assumed_from_the_plot(editor):
    prices, _ = grids(editor)
    enter(prices, 3, "incl. VAT", "1,44")
    select(prices, 3, "Counted per", "Hard surface (m²)")
    assert bill(editor.review.tariff, Fee.USAGE, house()).total is None
    _, assumed = grids(editor, "Definitions")
    user.pick(assumed.add.menu(), "Hard surface")
    select(assumed, 0, "Counted per", "Plot area (m²)")
    assert bill(editor.review.tariff, Fee.USAGE, house()).total == 1_152
