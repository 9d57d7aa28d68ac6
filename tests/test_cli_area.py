import json

import pytest

from tests.areas import LIST
from vajamfor.cli import main


@pytest.fixture
def area(tmp_path, capsys):
    def area(text, *options):
        (path := tmp_path / "lista.csv").write_text(text, encoding="utf-8")
        status = main(["area", "--tariff", "soderhamn-2024", "--register", str(path), *options])
        return status, *capsys.readouterr()

    return area


def test_the_sums_leave_out_what_is_undetermined_and_count_it(area):
    """§ 5.1: 116 064 + 6 550 + 13,25 per m², and with VAT 145 080 + 8 188 + 16,56 per m²."""
    status, out, err = area(LIST, "--cost", "538 169,26", "--json")
    result = json.loads(out)
    assert (status, result["properties"], result["undetermined"]) == (0, 4, 2)
    assert (result["excl_vat"], result["incl_vat"]) == ("269084.63", "336352.28")
    assert result["cover_percent"] == "50.00"
    assert [row["excl_vat"] for row in result["rows"]] == ["133214.00", "135870.63", None]
    assert (result["unreadable_rows"], "Row 5" in err) == ([5], True)


def test_without_plot_areas_there_is_no_sum(area):
    result = json.loads(area("Typ;Förbrukning\nVilla;150\n", "--cost", "1000", "--json")[1])
    assert (result["undetermined"], result["excl_vat"], result["cover_percent"]) == (1, None, None)
    assert result["yearly"]["incl_vat"] == "10083.50"


def test_a_row_for_several_properties_is_asked_about(area):
    table = "Typ;Antal;Tomtyta\nVilla;10;800\n"
    status, _, err = area(table)
    assert (status, "counted=total|each" in err) == (1, True)
    text = " ".join(area(table, "--answer", "counted=each")[1].split())
    assert "the connection fees of 10 properties come to 1 332 140 kr without VAT." in text
    assert "No connection fees are entered for Gävle 2024" in text


@pytest.mark.parametrize("option", [("--cost", "-5"), ("--cost", "mycket"), ("--cover", "0")])
def test_a_bad_figure_names_its_option(area, option):
    status, out, err = area(LIST, *option)
    assert (status, out, err.startswith(option[0])) == (1, "", True)


def test_peoples_names_never_become_labels(area):
    status, out, _ = area("Kund;Typ;Tomtyta\nAnna Ek;Villa;800\n")
    assert (status, "Ägare Ett" in out, "Row 2" in out) == (0, False, True)


def test_a_refusal_says_what_each_choice_means(area):
    err = area("Typ;Antal;Tomtyta\nVilla;10;800\n")[2]
    assert "total: for all together each: for each" in " ".join(err.split())


def test_a_warning_about_the_register_is_printed(area):
    status, _, err = area("Typ;Tomtyta;Taxekod\nVilla;800;A\nVilla;800;B\n")
    assert (status, "warning: Column C (Taxekod) differs" in err) == (0, True)
