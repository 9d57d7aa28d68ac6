"""Meters and services, as people write them."""

import pytest

from vajamfor.model.meters import read_installation
from vajamfor.model.services import read_services, spell_services

METERS = {
    "Q3 4": [
        "Qn 2,5",
        "qn2,5",
        "Q n 2,5",
        "2,5 qn",
        "2,5 m³/h",
        "Qn 2.5",
        "Q3=4",
        "Q4",
        "DN20",
        "20 mm",
    ],
    "Q3 10": ["Qn 6", "Q3 10", "Q10", "DN 25"],
    "Q3 16": ["Qn 10", "Q3 16", "Q16", "DN 40"],
    "Q3 25": ["Qn 15", "Q3 25", "DN 50", "Qn 15 (DN 50)"],
    "DN 65": ["dn65"],
    "DN 150": ["150 mm"],
    "2 x Q3 4": ["2 x qn 2,5 (2 x 20 mm)", "2×Q4", "2 st DN 20"],
}
SERVICES = {
    "V+S+Df+Dg": ["V+S+D", "VSD", "dg df s v", ["V", "S", "Df", "Dg"]],
    "V+S+Df": ["V, S, Df", "V/S/Df", "VSDf"],
    "V+S": ["vatten och spillvatten", "V+S+V"],
    "Df+Dg": ["D", "Dagvatten"],
}


@pytest.mark.parametrize(("meter", "forms"), METERS.items(), ids=METERS)
def test_meters(meter, forms):
    assert {str(read_installation(form)) for form in forms} == {meter}


@pytest.mark.parametrize(
    "text", ["", "4", "Qn 4", "DN 32", "Qn 6 (20 mm)", "2 x Q4 (3 x Q4)", "0 x Q4"]
)
def test_an_unknown_or_contradictory_meter_is_refused(text):
    with pytest.raises(ValueError, match="not a known meter size: use one of Q3 4"):
        read_installation(text)


@pytest.mark.parametrize(("services", "forms"), SERVICES.items(), ids=SERVICES)
def test_services(services, forms):
    assert {spell_services(read_services(form)) for form in forms} == {services}


@pytest.mark.parametrize("text", ["VA", "V+X", "ej S", "V-S", 1])
def test_an_unknown_service_is_refused(text):
    with pytest.raises(ValueError, match="not among the services"):
        read_services(text)
