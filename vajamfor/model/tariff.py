"""A tariff (VA-taxa): who adopted it, what it defines, and the rules of its fees."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from vajamfor.language.translation import Phrase, tr
from vajamfor.model.base import Model, Name, Number, Option, Place, Prose, between, refuse
from vajamfor.model.charges import Adjustment, Charge, Count, Notes
from vajamfor.model.conditions import Fact, When
from vajamfor.model.index import IndexClause
from vajamfor.model.property import Property
from vajamfor.model.terms import Fee, Unit, Vat

FORMAT = 1
MOST_PIECES = 200

Counts = Annotated[tuple[Count, ...], Field(max_length=50)]


class SourceKind(Option):
    DOCUMENT = "document", Phrase("tariff document")
    PRICE_PAGE = "price_page", Phrase("price page")
    TABLE = "table", Phrase("row of a table")
    OWN = "own", Phrase("own entry")


class Source(Model):
    kind: SourceKind = SourceKind.OWN
    title: Prose = ""
    url: Prose = ""
    transcription: Prose = ""


class Definitions(Model):
    """Each is the sum of the counts whose `when` holds."""

    units: Counts = ()
    """Dwelling units. Without any, every dwelling is one, and premises are undetermined."""
    unmetered_volume: Counts = ()

    @model_validator(mode="after")
    def _are_not_circular(self) -> Self:
        not_yet_defined = {"units": {"units", "volume"}, "unmetered_volume": {"volume"}}
        refuse(
            ((name, index), tr("is defined by itself"))
            for name, banned in not_yet_defined.items()
            for index, count in enumerate(getattr(self, name))
            if banned & {count.per, *count.facts, *(f for note in count.notes for f in note.facts)}
        )
        return self


class Schedule(Model):
    """The rules of one fee."""

    covers: When = Field(default_factory=dict)
    unaffected_by: tuple[Fact, ...] = ()
    """Circumstances that the source is known to charge nothing more or less for."""
    notes: Notes = ()
    charges: Annotated[tuple[Charge, ...], Field(max_length=MOST_PIECES)] = ()
    adjustments: Annotated[tuple[Adjustment, ...], Field(max_length=MOST_PIECES)] = ()
    index: IndexClause | None = None

    def charge(self, charge_id: str) -> Charge:
        return next(charge for charge in self.charges if charge.id == charge_id)

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        refuse([*self._charge_faults(), *self._adjustment_faults()])
        return self

    def _charge_faults(self) -> Iterator[tuple[Place, str]]:
        uses = Counter(charge.id for charge in self.charges)
        plain = {c.id for c in self.charges if not c.percent_of and not c.marginal}
        for index, charge in enumerate(self.charges):
            if uses[charge.id] > 1:
                yield ("charges", index, "id"), tr("“{id}” is used twice", id=charge.id)
            if charge.percent_of and (base := charge.percent_of.charge) not in plain:
                text = tr("“{id}” is no charge with a price of its own in this fee", id=base)
                yield ("charges", index, "percent_of"), text

    def _adjustment_faults(self) -> Iterator[tuple[Place, str]]:
        known = {charge.id for charge in self.charges}
        for name in set(self.index.two_decimals if self.index else ()) - known:
            yield ("index", "two_decimals"), tr("“{id}” is no charge in this fee", id=name)
        capped = {name for cap in self.adjustments if cap.cap for name in cap.on}
        for index, adjustment in enumerate(self.adjustments):
            for key in ("on", "cap"):
                for name in getattr(adjustment, key):
                    place = ("adjustments", index, key)
                    if name not in known:
                        yield place, tr("“{id}” is no charge in this fee", id=name)
                    elif key == "cap" and name in capped:
                        yield place, tr("“{id}” is capped, and cannot be part of a cap", id=name)


class Example(Model):
    """A property whose fee is known from elsewhere."""

    label: Prose = ""
    fee: Fee
    property: Property
    total: Annotated[Decimal, between(0, 10**12)]
    vat: Vat = Vat.INCL
    unit: Unit = Unit.YEAR
    within: Number | None = None
    """How far off the total may be. Without it, half a unit of its last digit."""


class Tariff(Model):
    """One municipality's tariff for one year. Its `id` is the name of its file."""

    id: Name
    format: Annotated[Literal[1], between(0, 1_000, whole=True)]
    municipality: Name
    municipality_code: Annotated[str, Field(pattern=r"^([0-9]{4})?$")] = ""
    utility: Prose = ""
    year: Annotated[int, between(1900, 2200, whole=True)]
    variant: Prose = ""
    valid_from: date | None = None
    proposal: StrictBool = False
    notice: Prose = ""
    """What every reader of its figures must be told."""
    groups: Annotated[dict[Name, Name], Field(max_length=50)] = Field(default_factory=dict)
    """What to filter and compare by, such as `Län = "Gävleborgs län"`."""
    source: Source = Source()
    definitions: Definitions = Definitions()
    connection: Schedule | None = None
    usage: Schedule | None = None
    examples: Annotated[tuple[Example, ...], Field(max_length=MOST_PIECES)] = ()

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def name(self) -> str:
        """As shown everywhere, so that a proposal is never taken for a tariff in force."""
        name = f"{self.municipality} {self.year} {self.variant}".strip()
        return tr("{name} (proposal)", name=name) if self.proposal else name

    @property
    def price_year(self) -> int:
        return self.year

    def schedule(self, fee: Fee) -> Schedule | None:
        schedule: Schedule | None = getattr(self, fee)
        return schedule
