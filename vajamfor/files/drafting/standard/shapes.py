"""Finds the model tariff's pieces in a draft by their shape, since ids and labels vary."""

from dataclasses import dataclass
from typing import NamedTuple

from vajamfor.files.drafting.draft import Draft, as_list, get, inserted, put
from vajamfor.files.drafting.standard.cases import Case, always_applies, may_apply
from vajamfor.model.base import Place, unused
from vajamfor.model.meters import read_installation

COUNTING = ("beyond", "started", "whole", "times", "for_each")
METER_SIZES = ("Q3 4", "Q3 10", "Q3 16", "Q3 25")


@dataclass(frozen=True, eq=False)
class Shape:
    home: Place
    """The list that holds such pieces."""
    new: Draft
    """What is added to a draft that has none."""

    def places(self, draft: Draft) -> list[Place]:
        pieces = enumerate(get(draft, self.home) or [])
        return [(*self.home, index) for index, piece in pieces if self._fits(piece, draft)]

    def piece(self, draft: Draft) -> Draft:
        """The draft's only piece of this shape, or else an empty one."""
        places = self.places(draft)
        return get(draft, places[0]) if len(places) == 1 else {}

    def is_editable(self, draft: Draft) -> bool:
        places = self.places(draft)
        if not places:
            return self._can_be_added(draft)
        return len(places) == 1 and self._is_plain(get(draft, places[0]), draft)

    def found_or_added(self, draft: Draft) -> tuple[Draft, Place]:
        if places := self.places(draft):
            return draft, places[0]
        place = (*self.home, len(get(draft, self.home) or []))
        return inserted(draft, place, self._new_for(draft)), place

    def _fits(self, piece: Draft, draft: Draft) -> bool:
        raise NotImplementedError

    def _is_plain(self, piece: Draft, draft: Draft) -> bool:
        return True

    def _can_be_added(self, draft: Draft) -> bool:
        return True

    def _new_for(self, draft: Draft) -> Draft:
        return self.new


@dataclass(frozen=True, eq=False)
class ChargeShape(Shape):
    cases: tuple[Case, ...]
    """The charge is for at least one of these properties."""
    not_for: tuple[Case, ...] = ()
    also_per: tuple[str | None, ...] = ()
    """Measures that it may have in place of the new charge's."""
    replaces: tuple["ChargeShape", ...] = ()
    """Charges that its properties do not pay."""
    is_in_cap: bool = False

    def ids(self, draft: Draft) -> list[str]:
        return [get(draft, (*place, "id")) for place in self.places(draft)]

    def is_peculiar(self, draft: Draft) -> bool:
        """Whether the charge is counted or conditioned in a way that its blank does not say."""
        piece = self.piece(draft)
        return self.counts_otherwise(draft) or bool(piece and not always_applies(piece, self.cases))

    def counts_otherwise(self, draft: Draft) -> bool:
        piece = self.piece(draft)
        return bool(piece) and any(piece.get(k) != self.new.get(k) for k in ("per", *COUNTING))

    def found_or_added(self, draft: Draft) -> tuple[Draft, Place]:
        is_new = not self.places(draft)
        draft, place = super().found_or_added(draft)
        if is_new and self.is_in_cap:
            rules = (self.home[0], "adjustments")
            for index, rule in enumerate(get(draft, rules) or []):
                if "cap" in rule and not rule.get("when") and may_apply(rule, self.cases):
                    summed = [*as_list(rule["cap"]), get(draft, (*place, "id"))]
                    draft = put(draft, (*rules, index, "cap"), summed)
        return draft, place

    def _fits(self, piece: Draft, draft: Draft) -> bool:
        return (
            piece.get("category") == self.new["category"]
            and piece.get("per") in (self.new.get("per"), *self.also_per)
            and may_apply(piece, self.cases)
            and not may_apply(piece, self.not_for)
        )

    def _is_plain(self, piece: Draft, draft: Draft) -> bool:
        services = [*(piece.get("parts") or {}), *(piece.get("shares") or {})]
        notes = piece.get("notes") or []
        return not (
            any(piece.get(key) for key in ("combinations", "percent_of", "vat_free"))
            or any("+" in name for name in services)
            or any(note.get("gap") and not note.get("when") for note in notes)
            or not self._has_plain_bands(piece)
        )

    def _has_plain_bands(self, piece: Draft) -> bool:
        bands = piece.get("bands") or []
        sizes = {size_of(band) for band in bands}
        is_meter_table = piece["category"] == "meter" and None not in sizes
        return not bands or (is_meter_table and len(sizes) == len(bands))

    def _can_be_added(self, draft: Draft) -> bool:
        rivals = (get(draft, place) for shape in self.replaces for place in shape.places(draft))
        return not any(may_apply(rival, self.cases) for rival in rivals)

    def _new_for(self, draft: Draft) -> Draft:
        taken = {charge["id"] for charge in get(draft, self.home) or []}
        return self.new | {"id": unused(self.new["id"], taken)}


def size_of(band: Draft) -> str | None:
    """The usual meter size that a row of a price table is for, if it says nothing more."""
    keys = {key for key, value in band.items() if value not in (None, [], {})}
    meters = as_list(band.get("meter"))
    if len(meters) != 1 or not keys <= {"meter", "label", "excl", "incl"}:
        return None
    try:
        installation = read_installation(meters[0])
    except ValueError:
        return None
    return next((size for size in METER_SIZES if read_installation(size) == installation), None)


@dataclass(frozen=True, eq=False)
class RuleShape(Shape):
    """An adjustment of one charge."""

    effect: str
    on: ChargeShape
    sum_of: tuple[ChargeShape, ...] = ()
    """For a cap, the charges that a new one sums."""

    def _fits(self, piece: Draft, draft: Draft) -> bool:
        is_on_it = any(id in self.on.ids(draft) for id in as_list(piece.get("on")))
        return self.effect in piece and is_on_it and self._has_its_conditions(piece)

    def _has_its_conditions(self, piece: Draft) -> bool:
        if lines := get(self.new, ("when", "service_lines")):
            cases = [{**case, "service_lines": lines["up_to"]} for case in self.on.cases]
            return may_apply(piece, cases) and not may_apply(piece, self.on.cases)
        return may_apply(piece, self.on.cases)

    def _is_plain(self, piece: Draft, draft: Draft) -> bool:
        when = piece.get("when") or {}
        tests = {fact: _as_range(test) for fact, test in when.items()}
        is_on_one = len(as_list(piece["on"])) == 1
        return is_on_one and not piece.get("unless") and tests == self.new.get("when", {})

    def _can_be_added(self, draft: Draft) -> bool:
        charge = self.on.piece(draft)
        is_priced_by_lines = self.effect == "percent" and not self.on.is_editable(draft)
        has_a_sum = not self.sum_of or any(shape.places(draft) for shape in self.sum_of)
        return bool(charge) and has_a_sum and not is_priced_by_lines

    def _new_for(self, draft: Draft) -> Draft:
        summed = [id for shape in self.sum_of for id in shape.ids(draft)]
        return self.new | {"on": self.on.ids(draft)} | ({"cap": summed} if summed else {})


def _as_range(test: object) -> object:
    return test if isinstance(test, dict) else {"at_least": test, "up_to": test}


class Exclusion(NamedTuple):
    """The test that keeps a count from properties that have a count of their own."""

    cases: tuple[Case, ...]
    table: str
    fact: str
    test: object


@dataclass(frozen=True, eq=False)
class CountShape(Shape):
    """A row of a definition."""

    key: str
    """The key that holds its figure."""
    cases: tuple[Case, ...]
    not_for: tuple[Case, ...] = ()
    is_any_measure: bool = False
    """Whether a row that counts something else takes its place."""
    exclusion: Exclusion | None = None

    def _fits(self, piece: Draft, draft: Draft) -> bool:
        return self._counts_for(piece, self.cases) and not may_apply(piece, self.not_for)

    def _counts_for(self, piece: Draft, cases: tuple[Case, ...]) -> bool:
        has_its_measure = self.is_any_measure or piece.get("per") == self.new["per"]
        return has_its_measure and may_apply(piece, cases)

    def _new_for(self, draft: Draft) -> Draft:
        new, others, some = self.new, get(draft, self.home) or [], self.exclusion
        if some and any(self._counts_for(piece, some.cases) for piece in others):
            new = put(new, (some.table, some.fact), some.test)
        return new

    def _is_plain(self, piece: Draft, draft: Draft) -> bool:
        counting = {key for key in COUNTING if piece.get(key) is not None}
        is_alike = piece.get("per") == self.new["per"] and counting == {self.key}
        return is_alike and always_applies(piece, self.cases)
