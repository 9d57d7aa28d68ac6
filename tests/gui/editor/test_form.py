import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QLineEdit

from tests.files.drafting.documents import write_pdf
from tests.gui import driving as user
from tests.gui.editor.test_document import drop
from tests.samples import charge, tariff_of
from vajamfor import load_tariff
from vajamfor.files.drafting.draft import Unread
from vajamfor.files.home.library import own_paths
from vajamfor.files.tables.tariffs.table import import_tariffs, open_tariff_table
from vajamfor.files.tariffs import read_tariff
from vajamfor.gui.editor.editor import Editor
from vajamfor.gui.editor.form.remarks import Remark
from vajamfor.model.property import Property
from vajamfor.model.terms import FEES
from vajamfor.pricing.bill import bill

KEYS = {"\t": user.Key.Key_Tab, "\n": user.Key.Key_Return}
SILENT_ON_THE_CAP = """VA-taxa för Ale kommun 2026
Samtliga avgifter anges inklusive moms.
Anläggningsavgifter
5.1 För bostadsfastighet ska anläggningsavgift betalas med:
a) en avgift för servisledningar 60 000 kr
b) en avgift för förbindelsepunkter 45 000 kr
c) en avgift per m² tomtyta 200 kr
d) en avgift per lägenhet 30 000 kr
"""


@pytest.fixture
def editor(window):
    user.pick(window, "New tariff")
    editor = user.shown(Editor)
    for key, text in (("municipality", "Exempel"), ("year", "2026")):
        user.type_into(editor.names[key].controls[key], text)
    user.press(editor.form.vat, "Shift")
    return editor


def copy_of(window, id):
    window.library.copy(load_tariff(id))
    return user.shown(Editor)


def field(editor, *words, kind=QLineEdit):
    found = editor.form.findChildren(kind)
    (one,) = (w for w in found if all(word in f"{w.accessibleName()}." for word in words))
    return one


def type_on(start, text):
    """Click a blank, and go on by the keyboard."""
    user.click(start)
    for character in text:
        if character in KEYS:
            QTest.keyClick(QApplication.focusWidget(), KEYS[character])
        else:
            QTest.keyClicks(QApplication.focusWidget(), character)
    user.settle()


def totals(editor):
    return [row[1:] for row in user.cells(editor.review_panel.prices)]


def remarks(editor):
    return [remark for remark in editor.form.findChildren(Remark) if remark.isVisible()]


def enter_upplands_bro(editor):
    type_on(field(editor, "Premises"), "150\t250")
    type_on(
        field(editor, "a) Service lines", "Total"),
        "68 750\t70\t85\t"
        "16 500\t27 500\t11 000\t\t55 000\t"
        "20,28\t33,80\t10,14\t3,38\t67,60\t"
        "22 187,50\t22 187,50\t\t\t44 375\t"
        "\t\t21 313\t\t21 313",
    )
    type_on(
        field(editor, "a) Base fee", ", V."),
        "863\t863\t\t\t1 726\t14,33\t21,51\t\t\t35,84\t651\t433\t\t\t1 085",
    )
    type_on(field(editor, "e) Stormwater per", ", Df."), "2,76\t0,91\t3,67")
    type_on(field(editor, "f) Stormwater", ", Df."), "1 100\t367\t1 467")
    user.choose(field(editor, "e) Stormwater per", kind=QComboBox), "all but small houses")
    user.choose(field(editor, "f) Stormwater", kind=QComboBox), "small houses")
    type_on(field(editor, "Without a meter"), "200\n100")


def test_upplands_bro_is_entered_through_the_form_alone(editor):
    enter_upplands_bro(editor)
    assert totals(editor) == [["9 654,00", "222 205,00"], ["92 617,00", "843 455,00"]]
    user.click(editor.save)

    entered, bundled = read_tariff(own_paths()["exempel-2026"]), load_tariff("upplands-bro-2026")
    for fields in (
        {"services": ["V", "S"]},
        {"services": ["V"]},
        {"plot_area": 5_000},
        {"plot_area": 5_000, "stormwater_via": "no_connection_point"},
        {"meters": 0},
        {"meters": 0, "holiday_home": True},
        {"kind": "warehouse", "premises_area": 900},
    ):
        home = Property(**{"kind": "house", "plot_area": 800, "consumption": 150} | fields)
        for fee in FEES:
            assert bill(entered, fee, home).total == bill(bundled, fee, home).total


def test_totals_without_vat_and_with_percentages(editor):
    user.choose(editor.form.vat, "excl. VAT")
    user.choose(editor.form.split, "percentages of the total")
    type_on(field(editor, "a) Base fee", ", V."), "40\t60 %\t\t\t1000\n20")
    assert totals(editor)[0][0] == "5 000,00"  # (1 000 + 150 × 20) × 1,25
    assert editor.review.tariff.usage.charges[0].written()["shares"] == {"V": 40, "S": 60}
    user.choose(editor.form.vat, "incl. VAT")
    assert user.plain(field(editor, "a) Base fee", "Total").text()) == "1 250"
    assert totals(editor)[0][0] == "5 000,00"


def test_a_percentage_is_not_taken_for_kronor(editor):
    type_on(field(editor, "a) Base fee", ", V."), "40 %")
    assert "is a percentage" in editor.review.faults[0].text


def test_a_meter_without_a_price_is_undetermined(window, editor):
    user.choose(editor.form.vat, "excl. VAT")
    type_on(field(editor, "Qn 2,5"), "11 307")
    assert not field(editor, "Per meter", "Total").isEnabled()
    user.click(editor.save)
    assert user.overview_row(window, "Exempel 2026")[1] == "14 134"  # 11 307 × 1,25
    user.choose(window.workspace.property_panel.form.fields["meter_size"], "Qn 6 (Q3 10)")
    assert user.overview_row(window, "Exempel 2026")[1] == "undetermined"


def test_the_cap_is_a_yes_or_no(editor):
    type_on(field(editor, "b) Connection points", "Total"), "10 000\n50")
    assert totals(editor)[0][1] == "20 000,00"
    user.choose(field(editor, "capped", kind=QComboBox), "no")
    assert totals(editor)[0][1] == "50 000,00"  # 10 000 + 800 × 50
    user.choose(field(editor, "capped", kind=QComboBox), "yes")
    assert totals(editor)[0][1] == "20 000,00"


@pytest.mark.parametrize(("answer", "total"), [("yes", "270 000,00"), ("no", "295 000,00")])
@pytest.mark.parametrize("origin", ["document", "table"])
def test_an_unknown_cap_is_shown_so_until_it_is_answered(window, tmp_path, origin, answer, total):
    if origin == "document":
        editor = drop(window, write_pdf(tmp_path / "taxa.pdf", SILENT_ON_THE_CAP))
    else:
        (path := tmp_path / "t.csv").write_text(
            "Kommun;År;Aa1;Aa2;Aa4;Aa5\nAle;2026;60000;45000;200;30000", encoding="utf-8"
        )
        window.library.copy(import_tariffs(open_tariff_table(path), {}).tariffs[0])
        editor = user.shown(Editor)
    cap = field(editor, "capped", kind=QComboBox)

    def state():
        is_remarked = any("Until you answer" in remark.text() for remark in remarks(editor))
        return (
            cap.currentText() or cap.placeholderText(),
            is_remarked,
            totals(editor)[0][1].rstrip("*"),
        )

    assert state() == ("not known", True, "undetermined")
    user.choose(cap, answer)
    # 135 000 for the other fees, and 800 m² × 200 or at most as much as those.
    assert state() == (answer, False, total)
    user.press(cap, "Ctrl+Z")
    assert state() == ("not known", True, "undetermined")


def test_retyping_a_figure_keeps_its_notes_and_is_one_step_to_undo(window):
    editor = copy_of(window, "upplands-bro-2026")
    before = editor.store.value
    user.type_into(blank := field(editor, "Without a meter"), "180", finish=None)
    old, new = (d["definitions"]["unmetered_volume"] for d in (before, editor.store.value))
    assert new == [old[0] | {"times": 180}, old[1]]
    user.press(blank, "Ctrl+Z")
    assert (editor.store.value, blank.text()) == (before, "200")


def test_bands_are_shown_with_a_link_to_their_grid(window):
    editor = copy_of(window, "upplands-bro-2026")
    assert not field(editor, "a) Service lines", "Total").isEnabled()
    assert any("Etableringsavgift" in remark.text() for remark in remarks(editor))
    (bands,) = (remark for remark in remarks(editor) if "48 125" in user.plain(remark.text()))
    user.press(bands, "Tab")
    QTest.keyClick(bands, user.Key.Key_Return)
    assert editor.tabs.tabText(editor.tabs.currentIndex()) == "Connection fee"


def test_the_form_shows_half_filled_rules(editor):
    unread = Unread("x", "no number")
    charges = [
        {"id": "charge"},
        {"id": "a", "category": "fixed", "incl": unread, "when": {"kind": None}},
        {"id": "b", "category": "meter", "bands": [{}, {"meter": ["?"]}]},
        {"id": "c", "category": "plot", "per": "plot_area", "parts": {"V": {"incl": None}}},
        {"id": "d", "category": "service_line", "when": {"service_lines": {"above": unread}}},
    ]
    fee = {"charges": charges, "adjustments": [{"cap": None}, {"on": "c", "cap": "a"}]}
    counts = {"units": [{}], "unmetered_volume": [{}]}
    editor.store.change({"usage": fee, "connection": fee, "definitions": counts})
    assert field(editor, "a) Base fee", "Total").text() == "x"
    assert not field(editor, "Qn 2,5").isEnabled()


def test_the_reference_houses_are_described(editor):
    a, b = user.plain(editor.review_panel.assumptions.text()).split("\n")
    assert all(words in a for words in ("Typhus A", "800 m²", "150 m³", "Qn 2,5"))
    assert all(words in b for words in ("Typhus B", "15", "2 000 m³", "Meters 2"))


def test_a_line_is_not_headed_by_another_unit_than_its_price_has(window):
    def headings(counting):
        keys = f'per = "plot_area"\nexcl = 1.5\nwhen = {{ kind = ["other"] }}\n{counting}'
        window.library.copy(tariff_of(charge(keys, "plot", "plot")))
        editor = user.shown(Editor)
        texts = [each.text() for each in editor.form.findChildren(QLabel) if each.text()]
        editor.done(0)
        return [text for text in texts if text.startswith("d)")][-1]

    assert "per started 100 m²" in headings("started = 100")
    assert "100" not in headings("") and "plot area" in headings("")
