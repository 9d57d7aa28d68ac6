"""What a register's remarks, dates and second volume mean for its customers."""

import pytest

from vajamfor.files.tables.registers.register import open_register, read_register
from vajamfor.model.services import spell_services
from vajamfor.model.terms import Kind

HEAD = "Anl nr;Typ;Förbrukning"
DATES = f"{HEAD};Från;Till\n9;Villa;150;2023-01-01;2023-12-31"
BOTH = "Anl nr;Typ;Vatten m3;Avlopp m3\n1;Villa;100;100\n2;Villa;120;\n3;Villa;;80"


@pytest.fixture
def read(tmp_path):
    def read(text, answers=None, language=None):
        (path := tmp_path / "kunder.csv").write_text(text, encoding="utf-8")
        return read_register(open_register(path), answers or {}, language)

    return read


def volumes(loaded):
    assert (loaded.review.open_questions, loaded.register.unreadable) == ([], [])
    return sorted(loaded.register.numbers["consumption"].tolist())


def asked(loaded):
    assert loaded.register is None
    return [question.key for question in loaded.review.open_questions]


def by_volume(loaded, field):
    """Each customer's field, by its consumption."""
    register = loaded.register
    return {
        volume: getattr(property, field)
        for property, rows, _ in register.batches
        for volume in register.numbers["consumption"][rows].tolist()
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{HEAD};Dagar\n1;Villa;150;365\n2;Villa;20;73", [20 * 5, 150]),
        (f"{HEAD};Antal månader\n1;Villa;150;12\n2;Villa;50;6", [50 * 2, 150]),
        (f"{HEAD};Dagar;Tjänst\n1;Villa;20;73;V\n1;Villa;20;73;S", [20 * 5]),
        (f"{HEAD};Dagar;Mätarnr\n1;Hyreshus;500;73;11\n1;Hyreshus;400;73;12", [900 * 5]),
        (f"{HEAD};Dagar;Mätarnr\n1;Villa;20;73;11\n1;Villa;30;73;12", [50 * 2.5]),
        (f"{HEAD};Dagar\n1;Villa;30;73\n1;Villa;-10;73", [20 * 5]),
        (f"{DATES}\n1;Villa;20;2023-01-01;2023-03-14", [20 * 5, 150]),
        (
            f"{DATES}\n1;Villa;30;2023-10-20;2023-12-31\n1;Villa;20;2023-01-01;2023-03-14",
            [50 * 2.5, 150],
        ),
        (f"{HEAD};Föreg avläsning;Senaste avläsning\n1;Villa;200;2021-01-01;2022-12-31", [100]),
    ],
)
def test_a_volume_for_another_time_than_a_year_is_asked_about(read, text, expected):
    assert asked(read(text)) == ["days"]
    assert volumes(read(text, {"days": "scale"})) == expected


def test_such_a_volume_may_stand_or_be_left_out(read):
    text = f"{HEAD};Dagar\n1;Villa;150;365\n2;Villa;20;73"
    assert volumes(read(text, {"days": "keep"})) == [20, 150]
    assert volumes(loaded := read(text, {"days": "skip"})) == [150]
    assert "Row 3 is skipped: not one year." in loaded.register.remarks


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{HEAD};Dagar\n1;Villa;100;350\n2;Villa;120;380", [100, 120]),
        (f"{HEAD};Dagar\n1;Villa;40;182\n1;Villa;60;183", [100]),
        (f"{HEAD} m3/mån;Dagar\n1;Villa;10;30", [12 * 10]),
        (
            f"{DATES}\n1;Villa;40;2023-01-01;2023-06-30\n1;Villa;60;2023-06-30;2023-12-31",
            [100, 150],
        ),
        (f";{HEAD}\n0;7;Villa;100\n1;8;Villa;120", [100, 120]),
        ("Typ;Antal kunder;Medelförbrukning\nVilla;2;100", [100, 100]),
    ],
)
def test_what_is_read_without_a_question(read, text, expected):
    assert volumes(read(text)) == expected


def test_a_customer_with_one_of_two_volumes_may_lack_a_service(read):
    assert asked(read(BOTH)) == ["only:V", "only:S"]
    services = by_volume(read(BOTH, {"only:V": "V", "only:S": "S"}), "services")
    assert (spell_services(services[120]), spell_services(services[80])) == ("V", "S")
    assert volumes(read(BOTH, {"only:V": "keep", "only:S": "skip"})) == [100, 120]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Anl nr;Typ;Vatten;Avlopp;Enhet\n1;Villa;100000;80000;liter", 80),
        ("Anl nr;Typ;Vatten m3 Q1;Avlopp m3\n1;Villa;25;20", 4 * 20),
        ("Anl nr;Typ;Vatten m3 Q1;Avlopp m3/år\n1;Villa;25;80", 80),
    ],
)
def test_sewage_is_converted_as_the_water_is(read, text, expected):
    assert by_volume(read(text, {"period": "scale"}), "wastewater") == {100: expected}


def test_a_remark_about_water_or_billing_is_asked_about_once(read):
    leak = "Läcka hos grannen"
    text = f"{HEAD};Anm\n1;Villa;100;\n2;Villa;900;{leak} 2022\n3;Villa;800;{leak} 2023"
    (key,) = asked(read(text))
    assert "grannen" not in key.lower()  # The key is saved with the study.
    assert volumes(read(text, {key: "keep"})) == [100, 800, 900]
    assert volumes(read(text, {key: "skip"})) == [100]
    assert spell_services(by_volume(read(text, {key: "V"}), "services")[900]) == "V"


def test_other_remarks_are_listed(read):
    loaded = read(f"{HEAD};Anm\n1;Villa;100;Hund\n2;Villa;110;Ny ägare, obebodd\n3;Villa;120;Ny")
    assert volumes(loaded) == [100, 110, 120]
    assert loaded.register.remarks == [
        "Texts in column D (Anm) that are not used (2): “Hund” “Ny ägare, obebodd”"
    ]


def test_kinds_may_head_blocks_of_rows(read):
    text = "Anl nr;Förbrukning\nVillor\n1;100\nLokaler\n2;2000\nOmråde Syd\n3;120"
    loaded = read(text)
    assert by_volume(loaded, "kind") == {100: Kind.HOUSE, 2_000: Kind.PREMISES}
    assert [each.rows for each in loaded.register.unreadable] == [[7]]


def test_a_register_without_kinds_is_refused(read):
    assert "Add one" in read("Anl nr;Förbrukning\n1;100").review.faults[0]


def test_questions_keep_the_users_language_when_the_result_has_another(read):
    loaded = read(f"{HEAD}\n1;Villa;40\n1;Villa;60", language="sv")
    assert loaded.review.questions["volumes"].text.startswith("Some properties")
    assert "rader" in loaded.register.remarks[0]


@pytest.mark.parametrize(
    ("kind", "given", "expected"),
    [
        ("Tvåbostadshus", "", 2),
        ("2-familjshus", "", 2),
        ("Tvåfamiljshus", "1", 1),
        ("En- och tvåbostadshus", "", 1),
        ("1-2 familjshus", "", 1),
        ("Villa/tvåfamiljshus", "", 1),
    ],
)
def test_a_house_for_two_families_has_two_dwellings(read, kind, given, expected):
    loaded = read(f"{HEAD};Lägenheter;Tomtyta\n1;{kind};250;{given};900")
    assert loaded.register.numbers["dwellings"].tolist() == [expected]


def test_a_customer_may_have_a_property_at_each_address(read):
    text = "Kundnr;Adress;Typ;Tjänst;m3\n7;Ekv 1;Villa;V;120\n7;EKV 1;Villa;S;120\n"
    text += "7;Alv 2;Villa;V;40\n7;;Villa;S;40\n8;Ekv 1;Villa;V;90"
    assert asked(read(text)) == ["same-customer"]
    assert volumes(read(text, {"same-customer": "address"})) == [40, 90, 120]


def test_without_numbers_the_address_may_join_rows(read):
    text = "Adress;Typ;Tjänst;m3\nEkv 1;Villa;V;120\nEkv 1;Villa;S;120\nAlv 2;Villa;V;40"
    assert asked(read(text)) == ["same-address"]
    assert volumes(read(text, {"same-address": "one"})) == [40, 120]


@pytest.mark.parametrize(
    ("volume", "answer", "expected"),
    [("6,5", "thousands", 6_500), ("6500000", "litres", 6_500), ("6,5", "year", 6.5)],
)
def test_unlikely_volumes_for_most_homes_are_asked_about(read, volume, answer, expected):
    text = f"{HEAD};Lägenheter\n1;Hyreshus;{volume};50"
    assert asked(read(text)) == ["unlikely"]
    assert volumes(read(text, {"unlikely": answer})) == [expected]


def test_one_block_with_an_unlikely_volume_gets_a_warning(read):
    loaded = read(f"{HEAD};Lägenheter\n1;Hyreshus;6;50\n2;Villa;150;1\n3;Villa;2;1\n4;Villa;90;1")
    assert volumes(loaded) == [2, 6, 90, 150]
    assert "Row 2: 6 m³ a year for 50 dwellings is unlikely." in loaded.review.warnings


def test_a_property_is_one_however_its_name_is_spelt(read):
    rows = "EKEN 2;Villa;60\nEken  2;Villa;80\nEken 1 2;Villa;90\nEken 12;Villa;100"
    assert volumes(read(f"Fastighetsbeteckning;Typ;Förbrukning\n{rows}")) == [90, 100, 60 + 80]


@pytest.mark.parametrize(
    "heading", ["Årsförbrukning", "Beräknad årsförbrukning", "Förbrukning m3/år"]
)
@pytest.mark.parametrize(
    ("dates", "first", "second"),
    [("Kund", "Säljaren", "Köparen"), ("Från;Till", "2005-03-01;2024-05-31", "2024-06-01;")],
)
def test_two_yearly_volumes_are_not_added_unasked(read, heading, dates, first, second):
    text = f"Anl nr;Typ;{heading};{dates}\n1;Villa;140;{first}\n1;Villa;160;{second}"
    assert asked(read(text)) == ["volumes"]
    assert volumes(read(text, {"volumes": "once"})) == [160]


@pytest.mark.parametrize(("yes", "no"), [("J", "N"), ("1", "0"), ("SANT", "FALSKT"), ("Ja", "Nej")])
def test_a_customer_who_is_not_active_is_asked_about(read, yes, no):
    text = f"{HEAD};Aktiv\n1;Villa;150;{yes}\n2;Villa;120;{no}\n3;Villa;130;{yes}"
    assert asked(read(text)) == ["ended"]
    assert volumes(read(text, {"ended": "skip"})) == [130, 150]


def with_column(heading, usual, other):
    return f"{HEAD};{heading}\n1;Villa;150;{usual}\n2;Villa;100;{other}\n3;Villa;120;{usual}"


@pytest.mark.parametrize(
    "column",
    [
        ("Bebyggelse", "Bebyggd", "Obebyggd"),
        ("Prisgrupp", "Normal", "Särtaxa"),
        ("Debitering", "Mätare", "Schablon"),
        ("Boende", "Permanent", "Fritid"),
        ("Radtyp", "Faktura", "Kreditfaktura"),
        ("Underlag", "Utfall", "Prognos"),
    ],
)
def test_a_category_that_is_billed_on_other_terms_is_asked_about(read, column):
    (key,) = asked(read(with_column(*column)))
    assert volumes(read(with_column(*column), {key: "skip"})) == [120, 150]


@pytest.mark.parametrize(
    "column",
    [
        ("Dagvattenavgift", "Nej", "Ja"),
        ("Inom dagvattenområde", "Ja", "Nej"),
        ("Rabatt %", "0", "50"),
        ("Antal lägenhetsavgifter", "1", "2"),
    ],
)
def test_a_column_that_says_who_pays_what_is_asked_about(read, column):
    assert asked(read(with_column(*column))) == ["D"]


@pytest.mark.parametrize(
    "column",
    [
        ("E-faktura", "Nej", "Nej"),
        ("Autogiro", "Nej", "Ja"),
        ("Betalning", "Autogiro", "Faktura"),
        ("Avläsningstyp", "Manuell", "Fjärravläst"),
        ("Dagvattenavgift", "500", "750"),
        ("Lägenhetsnummer", "1001", "1102"),
    ],
)
def test_a_column_of_routine_changes_no_customer(read, column):
    loaded = read(with_column(*column))
    assert (by_volume(loaded, "meters"), loaded.register.unreadable) == (
        {100: 1, 120: 1, 150: 1},
        [],
    )


def test_customers_with_different_tariff_codes_give_a_warning(read):
    warnings = read(with_column("Taxekod", "VA1", "V1")).review.warnings
    assert "Column D (Taxekod) differs between the customers (VA1 and V1)" in warnings[0]


def test_the_label_of_a_sum_is_not_asked_about_as_a_kind(read):
    rows = "1;Villa;100\n;Summa;100\n2;Flerbost.hus;900\n;Summa;900"
    assert volumes(read(f"{HEAD}\n{rows}")) == [100, 900]


def test_a_credit_with_a_negative_volume_needs_no_question(read):
    assert volumes(read(f"{HEAD};Radtyp\n1;Villa;150;Faktura\n1;Villa;-30;Kredit")) == [120]


@pytest.mark.parametrize(
    ("headings", "each"),
    [
        ("Antal lägenheter totalt;Såld volym totalt", 500),
        ("Lägenheter per kund;Medelförbrukning", 1_000),
    ],
)
def test_headings_may_say_whose_a_counted_rows_figures_are(read, headings, each):
    assert volumes(read(f"Typ;Antal kunder;{headings}\nHyreshus;2;10;1000")) == [each] * 2
