"""A fee per month, per flat, per m² or per litre."""

from decimal import Decimal

from vajamfor.analysis.description import fee_name
from vajamfor.language.formats import number, with_unit
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.terms import Fee, Unit

_MONTHS = 12
_KRONOR_PER_M3_IN_AN_ORE_PER_LITRE = 10
_ONE_OFF = {
    Unit.MONTH: Unit.YEAR,
    Unit.DWELLING_MONTH: Unit.DWELLING_YEAR,
    Unit.CUBIC_METRE: Unit.YEAR,
    Unit.LITRE: Unit.YEAR,
}


class Scale:
    """A unit as it applies to one fee of one property.

    Where the unit makes no sense (kr/m³ with no consumption, a connection per month), the scale
    is plain kronor, and its label says so.
    """

    def __init__(self, unit: Unit, fee: Fee, property: Property) -> None:
        if fee is not Fee.USAGE:
            unit = _ONE_OFF.get(unit, unit)
        self.fee = fee
        self.fee_name = fee_name(fee, property)
        self.unit = unit if divisor(unit, property) else Unit.YEAR
        self.divisor = divisor(self.unit, property)

    @property
    def label(self) -> str:
        if self.fee is Fee.USAGE:
            return self.unit.label
        return {Unit.DWELLING_YEAR: tr("kr/flat"), Unit.FLOOR_AREA: "kr/m²"}.get(self.unit, "kr")

    @property
    def decimals(self) -> int:
        return 2 if self.unit in (Unit.FLOOR_AREA, Unit.CUBIC_METRE, Unit.LITRE) else 0

    @property
    def is_per_volume(self) -> bool:
        return self.unit in (Unit.CUBIC_METRE, Unit.LITRE)

    def of(self, kronor: Decimal) -> Decimal:
        return kronor / self.divisor

    def figure(self, kronor: Decimal) -> str:
        return number(self.of(kronor), self.decimals)

    def text(self, kronor: Decimal) -> str:
        return with_unit(self.figure(kronor), self.label)


def divisor(unit: Unit, property: Property) -> Decimal:
    """0 where the property has nothing to divide by."""
    homes = property.homes if property.has("dwellings") else 0
    floor_area = property.floor_area if property.has("floor_area") else 0
    consumption = property.consumption if property.has("consumption") else 0
    divisors: dict[Unit, int | Decimal] = {
        Unit.YEAR: 1,
        Unit.MONTH: _MONTHS,
        Unit.DWELLING_YEAR: homes,
        Unit.DWELLING_MONTH: homes * _MONTHS,
        Unit.FLOOR_AREA: floor_area,
        Unit.CUBIC_METRE: consumption,
        Unit.LITRE: consumption * _KRONOR_PER_M3_IN_AN_ORE_PER_LITRE,
    }
    return Decimal(divisors[unit])
