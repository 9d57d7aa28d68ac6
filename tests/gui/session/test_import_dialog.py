import pytest
from openpyxl import Workbook
from PySide6.QtWidgets import QDialog

from tests.files.tables.samples import TABLE
from tests.gui.driving import cells, click, plain, reply, settle, shown, wait_for
from vajamfor.files.errors import InputError
from vajamfor.files.tables.tariffs.table import open_tariff_table
from vajamfor.gui.session.tables.import_dialog import ImportDialog
from vajamfor.gui.widgets.builders import Banner


@pytest.fixture
def received():
    return []


@pytest.fixture
def open_dialog(qapp, tmp_path, received):
    def open_dialog(content):
        path = tmp_path / "table"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            content.save(path)
        dialog = ImportDialog(
            None, open_tariff_table(path), lambda tariffs, _: received.extend(tariffs)
        )
        dialog.open()
        wait_for([dialog.work])
        return dialog

    yield open_dialog
    if dialog := shown(QDialog):
        dialog.reject()
        settle()


def test_the_preview_and_the_import(open_dialog, received):
    dialog = open_dialog(TABLE)
    assert ["Umeå 2020", "undetermined", "undetermined", "184 475", "539 725*"] in cells(
        dialog.preview
    )
    assert "+5 200 kr" in plain(dialog.report.toPlainText())
    click(dialog.accept_button)
    assert (len(received), shown(ImportDialog)) == (6, None)


def test_the_user_settles_what_cannot_be_guessed(open_dialog, received):
    dialog = open_dialog("Ort;Abonnemang;Ba7\n<b>x</b>;1.988;20")
    assert not dialog.accept_button.isEnabled()
    reply(dialog, "A", "Municipality")
    reply(dialog, "B", "Grundavgift")
    assert "two ways" in dialog.faults.text()
    reply(dialog, "point", "“1.988” is 1 988")
    reply(dialog, "year", "2024")
    assert cells(dialog.preview)[0][:2] == ["<b>x</b> 2024", "4 988"]
    reply(dialog, "vat", "excl. VAT")
    assert cells(dialog.preview)[0][1] == "6 235"
    assert received == []


def test_answers_are_remembered_for_next_years_file_but_not_its_year(open_dialog):
    dialog = open_dialog("Kommun;Nätavgift kr/mån;Ba7\nAle;100;20")
    reply(dialog, "B", "Grundavgift")
    assert plain(dialog.questions.rows["B"].unit.text()) == "× 12 = kr/år"
    reply(dialog, "year", "2024")
    click(dialog.accept_button)
    dialog = open_dialog("Kommun;Nätavgift kr/mån;Ba7\nAle;110;20")
    assert not dialog.accept_button.isEnabled()
    reply(dialog, "year", "2025")
    assert cells(dialog.preview)[0][:2] == ["Ale 2025", "4 320"]


def test_a_remembered_answer_does_not_overrule_a_file_that_says_otherwise(open_dialog):
    table = "Kommun;År;Ba1;Ba7\nAle;2024;1000;20"
    dialog = open_dialog(table)
    reply(dialog, "vat", "excl. VAT")
    click(dialog.accept_button)
    dialog = open_dialog(table)
    assert cells(dialog.preview)[0][1] == "5 000"
    click(dialog.accept_button)
    assert cells(open_dialog(f"Alla priser inkl. moms\n{table}").preview)[0][1] == "4 000"


def test_another_sheet_can_be_chosen(open_dialog):
    book = Workbook()
    for year in (2024, 2025):
        sheet = book.create_sheet(str(year))
        sheet.append(["Kommun", "År", "Ba7"])
        sheet.append(["Aby", year, 20])
    dialog = open_dialog(book)
    reply(dialog, "sheet", "2025")
    assert cells(dialog.preview)[0][0] == "Aby 2025"


def test_an_unreadable_file_opens_no_dialog(open_dialog):
    with pytest.raises(InputError, match="empty"):
        open_dialog("")


def test_a_column_in_doubt_stands_first_among_the_questions(open_dialog):
    dialog = open_dialog("Kommun;År;Ba1;Ba7;Miljöavgift\nAle;2024;1000;20;50")
    assert (next(iter(dialog.questions.rows)), dialog.preview.isVisible()) == ("E", False)
    reply(dialog, "E", "(left out)")
    assert ("E" in dialog.questions.rows, dialog.preview.isVisible()) == (True, True)


TEN_YEARS = "\n".join(
    [
        ";".join(["Kommun", *(f"Typhus A {year}" for year in range(2017, 2027))]),
        ";".join(["Ale", *(str(total) for total in range(6_000, 8_000, 200))]),
    ]
)


def test_one_answer_covers_ten_years_and_a_column_can_still_differ(open_dialog, received):
    dialog = open_dialog(TEN_YEARS)
    assert list(dialog.questions.rows) == ["B-K"]
    reply(dialog, "B-K", "Brukningsavgift typhus A")
    assert len(cells(dialog.preview)) == 10
    reply(dialog, "C", "(left out)")
    click(dialog.accept_button)
    assert [tariff.year for tariff in received] == [2017, *range(2019, 2027)]
    assert len(cells(open_dialog(TEN_YEARS).preview)) == 9


def test_assumed_vat_is_marked_in_plain_view_above_the_totals(open_dialog):
    dialog = open_dialog(TEN_YEARS)
    reply(dialog, "B-K", "Brukningsavgift typhus A")
    vat = dialog.premises.rows["vat"]
    assert vat.choice.visibleRegion().boundingRect() == vat.choice.rect()
    assert dialog.premises.geometry().bottom() < dialog.preview.geometry().top()
    assert vat.findChild(Banner).isVisible()
    assert "assumed" in vat.findChild(Banner).text()
    reply(dialog, "vat", "excl. VAT")
    assert cells(dialog.preview)[0][1] == "7 500"
    assert not vat.findChild(Banner).isVisible()
