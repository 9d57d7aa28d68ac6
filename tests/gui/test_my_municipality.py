"""Min kommun, its peers and years, and the view that comes back at the next start."""

import json

import docx
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from tests.country.made_up import made_up_country, made_up_totals, write_made_up_table
from tests.gui import driving as user
from tests.gui.saved_studies import aby, open_file, save
from tests.pdfs import pdf_text
from tests.samples import flat_rate
from vajamfor.analysis.proposals.making import new_proposal, proposing
from vajamfor.files.home.library import save_own
from vajamfor.files.home.preferences import home
from vajamfor.files.tariffs import STARTING_TARIFFS
from vajamfor.gui.decide.steps import Step
from vajamfor.gui.editor.editor import Editor
from vajamfor.gui.session.export_dialog import ExportDialog
from vajamfor.gui.session.tables.import_dialog import ImportDialog
from vajamfor.model.municipality import Peers

AROUND_SODERHAMN = {"soderhamn-2024", "gavle-2024", "hudiksvall-2022", "ockelbo-2024"}
THREE_OF_FOUR = "The comparison has 3 of 4 neighbours of Söderhamn; Bollnäs is missing."


def live_in(window, name):
    user.type_into(window.workspace.municipality.choice.field, name)
    return window


def compare_with(window, peers):
    user.click(window.workspace.tariff_panel.peers.buttons[peers])


def ticked(window):
    return set(window.store.value.chosen)


def notices(window):
    return user.plain(window.workspace.notices.text())


def restarted(window, start):
    user.press(window, "Ctrl+Q")
    return start()


def test_a_councillor_gets_from_a_first_start_to_a_brief_in_six_clicks(window, tmp_path):
    choice, export = window.workspace.municipality.choice, window.workspace.export
    user.click(choice, QPoint(choice.width() - 8, choice.height() // 2))  # 1
    names, index = choice.view(), choice.model().index(choice.findText("Söderhamn"), 0)
    names.scrollTo(index)
    user.move_mouse(names.viewport(), at := names.visualRect(index).center())
    user.click(names.viewport(), at)  # 2
    user.pick(export.menu(), "Brief")  # 3 opens the menu, and 4 picks.
    user.click(user.shown(ExportDialog).save)  # 5
    user.name_file(path := tmp_path / "underlag.docx")  # 6
    text = user.plain("\n".join(paragraph.text for paragraph in docx.Document(path).paragraphs))
    assert "Typhus A pays 10 084 kr/year incl. VAT in Söderhamn 2024: second dearest of 4" in text
    assert THREE_OF_FOUR in text


def test_typing_narrows_the_list_to_click_in(window):
    choice = window.workspace.municipality.choice
    user.press(choice, "End")
    user.keys(choice, "derh")
    matches = choice.completer().popup()
    assert (choice.count(), matches.isVisible()) == (290, True)
    assert [matches.model().index(0, 0).data(), matches.model().rowCount()] == ["Söderhamn", 1]
    user.click(matches.viewport(), matches.visualRect(matches.model().index(0, 0)).center())
    assert ticked(window) == AROUND_SODERHAMN
    user.press(choice, "Ctrl+Z")
    assert (window.store.value.chosen, choice.currentText()) == (STARTING_TARIFFS, "")


@pytest.mark.parametrize("typed", ["söderhamn", "Soderhamn", "2182", "söderh"])
def test_the_choice_is_remembered_and_is_no_unsaved_work(start, typed):
    assert live_in(start(), typed).windowTitle() == "vajamfor"
    window = start()
    assert (ticked(window), window.store.value.own) == (AROUND_SODERHAMN, "soderhamn-2024")
    assert notices(window).startswith(THREE_OF_FOUR)


def test_a_name_that_is_none_changes_nothing_and_an_empty_field_means_no_choice(start):
    window = live_in(live_in(start(), "Söderhamn"), "Ankeborg")
    assert "“Ankeborg” is no Swedish municipality" in window.statusBar().text.text()
    assert window.workspace.municipality.choice.currentText() == "Söderhamn"
    user.click_tariff(live_in(window, ""), "Söderhamn 2024", "star")
    user.open_tab(window, "Specification")
    window = restarted(window, start)
    assert (window.store.value.chosen, window.workspace.tab) == (STARTING_TARIFFS, "Overview")


def test_a_lacking_tariff_is_offered_to_be_read_and_then_gets_the_star(window):
    offer = live_in(window, "Bollnäs").workspace.missing_tariff
    assert "lacks the tariff in force in Bollnäs" in offer.banner.text()
    assert "Bollnäs itself is not in it" in notices(window)
    user.click(offer.read)
    dialog = user.shown(QFileDialog)
    assert "*.pdf" in dialog.selectedNameFilter()
    QTest.keyClick(dialog, user.Key.Key_Escape)
    user.pick(window, "New tariff")
    (editor := user.shown(Editor)).store.change(aby(municipality="Bollnäs").written())
    user.click(editor.save)
    assert (window.store.value.own, offer.read.isVisible()) == ("bollnas-2024", False)


def test_peers_need_a_municipality_or_a_star(window):
    buttons = window.workspace.tariff_panel.peers.buttons
    assert [peers for peers in buttons if buttons[peers].isEnabled()] == [Peers.COUNTRY]
    user.click_tariff(window, "Söderhamn 2024", "star")
    compare_with(window, Peers.COUNTY)
    assert ticked(window) == {*AROUND_SODERHAMN, "hofors-2024"}
    assert notices(window).startswith(
        "The comparison has 4 of 9 other municipalities in Gävleborgs län; Bollnäs, Ljusdal, "
        "Nordanstig, Ovanåker and Sandviken are missing."
    )
    user.click(window.workspace.tariff_panel.none)
    assert notices(window) == ""


def test_the_last_view_comes_back_but_not_in_a_new_study(start):
    window = live_in(start(), "Söderhamn")
    user.click_tariff(window, "Gävle 2024")
    user.choose(window.workspace.vat, "excl. VAT")
    user.choose(window.workspace.property_panel.presets, "Typhus B")
    user.open_tab(window, "Specification")
    before = window.store.value
    window = restarted(window, start)
    assert (window.store.value, window.workspace.tab) == (before, "Specification")
    user.press(window, "Ctrl+N")
    assert ticked(window) == AROUND_SODERHAMN


def test_newer_tariffs_take_their_place_among_the_peers_at_the_next_start(start):
    compare_with(window := live_in(start(), "Söderhamn"), Peers.COUNTY)
    save_own(aby(id="ny", municipality="Söderhamn", year=2026), aby(municipality="Ljusdal"))
    study = restarted(window, start).store.value
    assert study.own == "ny"
    assert {"ny", "aby-2024", "hofors-2024"} <= set(study.chosen)
    assert "soderhamn-2024" not in study.chosen


@pytest.mark.parametrize("damage", ["{", "[]", '{"tab": 1}', None])
def test_a_damaged_last_view_or_a_tariff_that_is_gone_does_no_harm(start, damage):
    user.click_tariff(window := live_in(start(), "Söderhamn"), "Nacka 2023")
    user.press(window, "Ctrl+Q")
    path = home() / "last-view.json"
    gone = json.dumps(json.loads(path.read_bytes())).replace("nacka-2023", "borta")
    path.write_text(damage or gone)
    assert ticked(start()) == AROUND_SODERHAMN


def test_a_study_keeps_its_municipality_and_leaves_the_users_alone(start, tmp_path):
    save(live_in(start(), "Söderhamn"))
    user.name_file(path := tmp_path / "grannar.vajamfor")
    window = open_file(live_in(start(), "Nacka"), path)
    assert notices(window).startswith(THREE_OF_FOUR)
    assert restarted(window, start).store.value.own == "nacka-2023"


def test_a_year_takes_each_ones_tariff_and_marks_an_older(window):
    window.store.change(window.store.value.adding(made_up_country(), chosen=False))
    panel = live_in(window, "Söderhamn").workspace.tariff_panel
    colours = sorted(window.store.value.picked.values())
    user.choose(panel.year, "2019")
    assert [tariff.year for tariff in window.store.value.compared()] == [2019] * 5
    assert window.store.value.own == "soderhamn-2019"
    assert sorted(window.store.value.picked.values()) == colours
    user.choose(panel.year, "2026")
    assert user.cells(panel.list)[0] == ["Söderhamn 2025 (older)", "★"]
    assert "Older than 2026: 5 tariffs." in notices(window)


def test_those_without_so_old_a_tariff_leave_and_come_back(window):
    panel = live_in(window, "Söderhamn").workspace.tariff_panel
    user.choose(panel.year, "2022")
    assert ticked(window) == {"hudiksvall-2022"}
    assert "Söderhamn from 2022 or earlier" in window.workspace.missing_tariff.banner.text()
    assert "for want of a tariff from 2022" in window.statusBar().text.text()
    compare_with(window, Peers.NEIGHBOURS)
    assert ticked(window) == {"hudiksvall-2022"}
    user.choose(panel.year, "Latest")
    assert (ticked(window), window.store.value.own) == (AROUND_SODERHAMN, "soderhamn-2024")


def test_a_table_of_the_country_over_ten_years_ticks_one_tariff_each(window, tmp_path):
    open_file(live_in(window, "Söderhamn"), write_made_up_table(tmp_path / "påhittat.csv"))
    user.accept_table(user.shown(ImportDialog))
    study, model = window.store.value, window.workspace.tariff_panel.model
    latest = {name: year for name, year, *_ in made_up_totals()}
    assert sorted((t.municipality, t.year) for t in study.compared()) == sorted(latest.items())
    assert study.tariff(study.own).name == "Söderhamn 2025"
    assert model.rowCount() == 290
    assert not [row for row in model.rows if "beneath" in vars(row)]


def with_a_proposal(window):
    study = live_in(window, "Bollebygd").store.value
    proposal = new_proposal(study, study.in_force()).but(changes=[{"percent": 10}])
    window.store.change(proposing(study, proposal))
    return window


def printed_brief(window, path):
    user.press(window, "Ctrl+P")
    user.name_file(path)
    return user.plain(pdf_text(path))


def test_another_municipality_sets_the_proposal_aside_until_its_own_is_chosen(window, tmp_path):
    decision = with_a_proposal(window).store.value.decision
    live_in(window, "Söderhamn")
    assert "(proposal) is kept" in window.statusBar().text.text()
    assert window.store.value.in_force().id == "soderhamn-2024"
    text = printed_brief(window, tmp_path / "brief.pdf")
    assert ("Söderhamn 2024: second dearest of 4" in text, "Bollebygd" in text) == (True, False)
    assert live_in(window, "Bollebygd").store.value.decision == decision
    assert decision.proposal in ticked(window)


def test_a_comparison_without_the_proposals_municipality_gets_its_own_brief(window, tmp_path):
    assert "Proposed water" in printed_brief(with_a_proposal(window), tmp_path / "proposal.pdf")
    window.store.change(window.store.value.starring(None).choosing_only(["gavle-2024"]))
    assert "Proposed water" not in printed_brief(window, tmp_path / "comparison.pdf")
    assert window.store.value.under_decision()


@pytest.mark.parametrize(("island", "nearest"), [("Gotland", "Borgholm"), ("Öckerö", "Göteborg")])
def test_an_island_is_told_who_its_neighbour_is_and_offered_other_peers(window, island, nearest):
    page = live_in(window, island).workspace.page.whole
    assert f"so the nearest municipality, {nearest}, counts as" in page.message.text()
    assert ("The county" in page.buttons) == (island == "Öckerö")  # Gotland is a county.
    user.click(page.buttons["The whole country"])
    assert (page.currentWidget(), "gavle-2024" in ticked(window)) == (page.content, True)


@pytest.mark.parametrize(
    ("keys", "starred"),
    [({"year": 2026}, 2026), ({"year": 2022}, 2024), ({"year": 2026, "proposal": True}, 2024)],
)
def test_a_later_tariff_of_ones_own_takes_the_star(window, keys, starred):
    user.type_into(window.workspace.municipality.choice.field, "Ockelbo")
    window.library.keep([flat_rate("Ockelbo", 9_000, id="egen", **keys)])
    study = window.store.value
    assert (study.in_force().year, "egen" in study.chosen) == (starred, True)
    assert ("ockelbo-2024" in study.chosen) == (starred == 2024)


def test_in_besluta_the_menu_edits_the_tariff_in_force(window):
    user.type_into(window.workspace.municipality.choice.field, "Söderhamn")
    user.open_tab(window, str(Step.PLAN.title))
    user.pick(window, "Edit a copy")
    editor = user.shown(Editor)
    assert editor.store.value["municipality"] == "Söderhamn"
    editor.done(0)
