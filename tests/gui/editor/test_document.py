import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from tests.files.drafting.documents import DOCUMENT, STATUTE, UNSAID, write_pdf
from tests.gui import driving as user
from tests.gui.editor.test_editor import click_cell, enter, grids, live_prices
from vajamfor.files.home.library import own_paths
from vajamfor.files.properties import reference_properties
from vajamfor.files.tariffs import read_tariff
from vajamfor.gui.editor.editor import Editor
from vajamfor.gui.editor.form.fields import FigureField
from vajamfor.gui.session.paste_dialog import PasteDialog
from vajamfor.gui.session.tables.import_dialog import ImportDialog
from vajamfor.gui.widgets.background import Background
from vajamfor.model.terms import Fee, Status, Vat
from vajamfor.pricing.bill import bill


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    rest = (Qt.DropAction.CopyAction, data, user.LEFT, user.NO_KEY)
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(window.rect().center()), *rest))
    QApplication.sendEvent(window, QDropEvent(QPointF(window.rect().center()), *rest))
    return user.shown(Editor)


def saved(id):
    its = bill(read_tariff(own_paths()[id]), Fee.USAGE, reference_properties()["typhus-a"])
    return its.status, its.total


def listed(editor):
    items = editor.pane.checklist.list
    return [user.plain(items.item(row).text()) for row in range(items.count())]


def on_show(editor):
    span = editor.pane.view.shown
    return span and editor.pane.questions.reading.document.source.text[span.start : span.end]


@pytest.fixture
def editor(window, tmp_path):
    return drop(window, write_pdf(tmp_path / "taxa.pdf", DOCUMENT))


def test_an_open_amount_is_clicked_into_a_row_and_the_fee_confirmed(editor):
    assert listed(editor) == [
        "Open in yearly fee: Miljötillägg: 450",
        "Not used: Avstängning av vatten: 900",
    ]
    assert live_prices(editor)[0][1] == "undetermined"
    view, (task, _) = editor.pane.view, editor.pane.checklist.tasks
    user.click(view.viewport(), view.area_of(task.amounts[0].span).center().toPoint())
    user.pick(QApplication.activePopupWidget(), "Add to: Yearly")
    user.click(editor.pane.confirm[Fee.USAGE])
    user.click(editor.save)
    assert saved("vannas-2025") == (Status.PRICED, 3_000 + 150 * 20 + 450)


def test_a_price_shows_its_place_or_says_that_it_has_none(editor):
    user.click(next(f for f in editor.form.findChildren(FigureField) if f.value == 20))
    assert on_show(editor) == "20"
    prices, _ = grids(editor)
    click_cell(prices, 0, "incl. VAT")
    assert on_show(editor) == "3 000"
    enter(prices, 0, "incl. VAT", "3 001")
    click_cell(prices, 0, "incl. VAT")
    assert not on_show(editor)
    assert "Not used: Fast avgift: 3 000" in listed(editor)


def test_the_list_works_from_the_keyboard(editor):
    items, view = editor.pane.checklist.list, editor.pane.view
    user.press(items, "Delete")
    assert on_show(editor) == "900"
    assert view.viewport().rect().contains(view.area_of(view.shown).toRect())
    user.press(items, "Return")
    user.pick(QApplication.activePopupWidget(), "Add to: Services")
    assert editor.store.value["orders"]["charges"][0]["incl"] == 900
    assert listed(editor) == ["Nothing is left."]


def test_a_saved_draft_is_finished_later_without_its_document(start, editor):
    user.click(editor.save)
    assert saved("vannas-2025") == (Status.UNDETERMINED, None)
    window = start()
    for step, status in (("settle", Status.INTERPRETED), ("confirm", Status.PRICED)):
        user.click_tariff(window, "Vännäs 2025", "name")
        user.pick(window, "Edit…")
        pane = (editor := user.shown(Editor)).pane
        user.click(pane.checklist.settle if step == "settle" else pane.confirm[Fee.USAGE])
        user.click(editor.save)
        assert saved("vannas-2025") == (status, 6_000)


def test_what_pasted_text_does_not_say_is_asked_for(window):
    user.pick(window, "From pasted text")
    QApplication.clipboard().setText(UNSAID)
    user.press((dialog := user.shown(PasteDialog)).text, "Ctrl+V")
    QApplication.clipboard().clear()
    user.click(dialog.read)
    user.wait_for([dialog.work])
    questions = (editor := user.shown(Editor)).pane.questions
    assert "Which municipality" in questions.heading.text()
    for key, text in (("municipality", "Vännäs"), ("year", "2020")):
        user.type_into(editor.names[key].controls[key], text)
    assert not questions.heading.isVisible()
    for vat, total in ((Vat.INCL, "7 000,00"), (Vat.EXCL, "8 750,00")):
        user.click(questions.answers[vat])
        user.wait_for(window.findChildren(Background))
        assert total in live_prices(editor)[0][1]
        assert not questions.about_vat.isVisible()
        user.press(editor.tabs, "Ctrl+Z")
        assert questions.about_vat.isVisible()


def test_next_years_document_gives_a_new_tariff(window, editor, tmp_path):
    for button in (editor.pane.checklist.settle, editor.pane.confirm[Fee.USAGE], editor.save):
        user.click(button)
    text = DOCUMENT.replace("2025", "2026").replace("3 000", "3 300").replace("20 kr", "22 kr")
    (path := tmp_path / "ny.txt").write_text(
        text.replace("Miljötillägg 450 kr per år", ""), "utf-8"
    )
    user.click_tariff(window, "Vännäs 2025", "name")
    user.pick(window, "Check against")
    user.name_file(path)
    checklist = (editor := user.shown(Editor)).pane.checklist
    assert listed(editor)[0] == "Yearly fee, Fast avgift: 3 000 → 3 300"
    user.click(checklist.use)
    assert on_show(editor) == "22"
    assert live_prices(editor)[0][1] == "undetermined"
    for button in (checklist.take_all, editor.pane.confirm[Fee.USAGE], editor.save):
        user.click(button)
    assert saved("vannas-2026") == (Status.PRICED, 3_300 + 150 * 22)
    assert saved("vannas-2025") == (Status.PRICED, 6_000)


def test_a_text_file_is_a_table_a_document_or_neither(window, tmp_path):
    (path := tmp_path / "a.txt").write_text("Protokoll, sida 1", "utf-8")
    assert not drop(window, path)
    assert "no prices" in user.answer()
    path.write_text("Kommun\tÅr\tGrundavgift\nÅby\t2024\t900\n", "utf-8")
    assert not drop(window, path)
    user.click(user.shown(ImportDialog).close_button)
    path.write_text(DOCUMENT, "utf-8")
    assert drop(window, path)


def test_a_draft_with_prices_for_fewer_service_lines_opens(window, tmp_path):
    clause = "§ 8\nServisavgift\nEn ledning 70 %\nTvå ledningar 85 %\nBrukningsavgifter\n"
    path = tmp_path / "taxa.txt"
    path.write_text(STATUTE.replace("Brukningsavgifter\n", clause), encoding="utf-8")
    shown = {field.value for field in drop(window, path).form.findChildren(FigureField)}
    assert {70, 85} <= shown
