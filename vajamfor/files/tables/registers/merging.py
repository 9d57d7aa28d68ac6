"""Joins the rows of one property: parallel meters, a changed meter, a row per service, a credit."""

import re
from datetime import date
from functools import cached_property

import numpy as np

from vajamfor.files.tables.questions import Review
from vajamfor.files.tables.registers.figures import VOLUMES
from vajamfor.files.tables.registers.records import Coded, Codes, Mask, Numbers, Records
from vajamfor.files.tables.registers.services import BITS, services_of
from vajamfor.files.tables.registers.volumes import DAYS_OF_A_YEAR
from vajamfor.language.formats import number
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.property import FIELDS
from vajamfor.model.services import Service
from vajamfor.model.terms import Kind

REPLACED = re.compile(r"nedtag|demont|utbytt|\bbytt|ersatt|gammal|gamla|avslut|inaktiv", re.I)
CHANGED = re.compile(r"byte|\bny\b", re.I)
_IDLE_SPACE = re.compile(r"(?<!\d)\s|\s(?=\D)")


def one_for_each_property(records: Records, review: Review) -> Records:
    keys = _property_keys(records, review)
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    if len(starts) == len(records):
        return records
    remark = tr(
        "{rows} rows are {count} properties, since rows with the same number are joined.",
        rows=number(len(records)),
        count=number(len(starts)),
    )
    review.remarks.append(remark)
    return _Properties(records.take(order), starts, review).joined()


def _property_keys(records: Records, review: Review) -> Codes:
    """A row with no number is a property of its own, unless it has no kind either."""
    name = next((key for key in ("facility", "estate") if key in records.words), None)
    codes = _however_spelt(records, name) if name else _keys_by_customer(records, review)
    if codes is None:
        return np.arange(len(records))
    own: Codes = np.arange(len(codes)) + len(codes) + codes.max(initial=0) + 1
    keys = np.where(codes > 0, codes, own)
    continues = (codes == 0) & (records.word("kind").codes == 0) & ~records.is_faulty
    continued: Codes = keys[np.maximum.accumulate(np.where(continues, 0, np.arange(len(keys))))]
    return continued


def _keys_by_customer(records: Records, review: Review) -> Codes | None:
    """One customer may own several properties, and several may share an address.

    It is asked only if the rows look like parts of one. None if each row is a property.
    """
    has_customers = "customer" in records.words
    customers = _however_spelt(records, "customer" if has_customers else "address")
    repeats = (np.bincount(customers)[customers] > 1) & (customers > 0)
    if not repeats.any():
        return None
    signs = records.word("services").where(lambda services: len(services) == 1)
    signs |= (records.number("consumption") < 0) | (records.word("meter_number").codes > 0)
    if not (repeats & signs).any() and len(records.word("period").values) <= 2:
        return None
    keys = {"one": customers}
    options = {"one": tr("yes, one property"), "several": tr("no, each row is a property")}
    if not has_customers:
        text = tr("Several rows have the same address. Are they one property?")
        return keys.get(review.ask("same-address", text, options) or "")
    if "address" in records.words:
        keys["address"] = _by_address(customers, _however_spelt(records, "address"))
        options["address"] = tr("one property for each of the customer's addresses")
    text = tr("Several rows have the same customer. Are they one property?")
    return keys.get(review.ask("same-customer", text, options) or "")


def _however_spelt(records: Records, name: str) -> Codes:
    """`EKEN 2` is `Eken 2`, and `Storgatan 1 A` is `Storgatan 1A`. `Eken 1 2` is not `Eken 12`."""
    texts = records.word(name)
    if all(map(str.isdigit, texts.values[1:])):
        return texts.codes
    return texts.mapped(lambda text: _IDLE_SPACE.sub("", text.casefold())).codes


def _by_address(customers: Codes, addresses: Codes) -> Codes:
    """An empty address is that of the same customer's row above."""
    continues = (addresses == 0) & (np.diff(customers, prepend=-1) == 0)
    addresses = addresses[np.maximum.accumulate(np.where(continues, 0, np.arange(len(addresses))))]
    return np.where(customers > 0, customers * (addresses.max() + 1) + addresses, 0)


class _Properties:
    """The records are sorted, so that each property's rows begin at one of `starts`."""

    def __init__(self, records: Records, starts: Codes, review: Review) -> None:
        self._rows, self._starts, self._review = records, starts, review
        self._sizes = np.diff(starts, append=len(records))
        self._owner = np.repeat(np.arange(len(starts)), self._sizes)
        self._result = records.take(starts)
        services = records.word("services").as_numbers(
            lambda each: sum(map(BITS.__getitem__, each))
        )
        self._services = np.nan_to_num(services).astype(np.intp)

    def joined(self) -> Records:
        rows, result = self._rows, self._result
        if "fault" in rows.words:
            result.words["fault"] = Coded(
                rows.words["fault"].values, self._most(rows.words["fault"].codes)
            )
        for name in sorted(rows.words.keys() & FIELDS.keys() - {"services", "meter_size"}):
            result.words[name] = self._agreed_word(name, rows.words[name].codes)
        for name in sorted(rows.numbers.keys() & FIELDS.keys() - {*VOLUMES, "meters"}):
            figures = rows.numbers[name]
            result.numbers[name], is_added = self._most_or_sum(name)
            least = np.fmin.reduceat(np.where(figures > 0, figures, np.nan), self._starts)
            self._refuse_differing((least < result.numbers[name]) & ~is_added, name)
        if "services" in rows.words:
            is_given = self._any(rows.words["services"].codes > 0)
            bits = np.bitwise_or.reduceat(self._services, self._starts)
            result.words["services"] = services_of(np.where(is_given, bits, -1))
        if "status" in rows.words:
            result.words["status"] = Coded(rows.words["status"].values, self._status())
        if "to" in rows.numbers:  # A property goes on as long as one of its rows has no end.
            result.numbers["to"] = np.maximum.reduceat(rows.numbers["to"], self._starts)
        self._join_volumes_and_meters()
        return result

    def _most_or_sum(self, name: str) -> tuple[Numbers, Mask]:
        """Each property's figure, and whether it is the sum of those of its addresses."""
        figures = self._rows.number(name)
        most, nowhere = np.fmax.reduceat(figures, self._starts), np.zeros(len(self._starts), bool)
        places = self._addresses * (figures > 0)
        if not places.any() or not (several := self._distinct(places) > 1).any():
            return most, nowhere
        text = Phrase(
            "A property has “{field}” for several addresses or customers, as from row {row}. "
            "What does each row give?",
            field=FIELDS[name].label,
            row=self._result.rows[several][0],
        )
        options = {
            "add": Phrase("its own part, to add up"),
            "once": Phrase("the whole property's, to count once"),
        }
        if self._review.ask(f"addresses:{name}", text, options) != "add":
            return most, nowhere
        # An address may itself have several rows, as one for each service.
        keys = (self._owner * (int(places.max()) + 1) + places) * (places > 0)
        _, firsts, group = np.unique(keys, return_index=True, return_inverse=True)
        differs = self._any((places > 0) & (figures != figures[firsts][group]))
        is_first = (places > 0) & (firsts[group] == np.arange(len(keys)))
        is_added = several & ~differs
        return np.where(is_added, self._sum(np.where(is_first, figures, np.nan)), most), is_added

    @cached_property
    def _addresses(self) -> Codes:
        """Where there are none, a property that is known only by name is told apart by customer."""
        words = self._rows.words
        is_by_address = "address" in words or "facility" in words
        return _however_spelt(self._rows, "address" if is_by_address else "customer")

    def _days(self, counted: Mask, side_by_side: Codes) -> Numbers:
        """The days that the counted volumes cover, of which `side_by_side` run at the same time."""
        days = np.where(counted, self._rows.number("days"), np.nan)
        if "first_day" in self._rows.numbers:
            return self._days_within(self._rows.number("first_day"), days)
        longest = np.fmax.reduceat(days, self._starts)
        in_turn = np.fmax(self._sum(days) / side_by_side, longest)
        return np.where(longest >= DAYS_OF_A_YEAR.start, longest, in_turn)

    def _days_within(self, first: Numbers, days: Numbers) -> Numbers:
        """Days that periods share count once, and those between periods not at all."""
        order = np.lexsort((first, self._owner))
        # Each property is moved past the one before, so that one running maximum serves all.
        starts = first[order] + self._owner * float(date.max.toordinal())
        ends = starts + days[order]
        reached = np.fmax.accumulate(np.concatenate(([0.0], ends[:-1])))
        return self._sum(np.maximum(ends - np.maximum(starts, reached), 0))

    def _join_volumes_and_meters(self) -> None:
        """A row per service repeats the volume, so only the rows for water are added up."""
        rows, result, volumes = self._rows, self._result, self._rows.number("consumption")
        is_measured = ~np.isnan(volumes)
        water, sewage = (
            is_measured & (self._services & BITS[s] > 0) for s in (Service.V, Service.S)
        )
        has_water, has_sewage = (self._any(mask)[self._owner] for mask in (water, sewage))
        counted = np.where(has_water, water, np.where(has_sewage, sewage, True))
        counted |= self._services == 0
        unexplained, meaning = self._unexplained(counted & (volumes > 0))
        result.numbers["consumption"] = self._sum(np.where(counted, volumes, np.nan))
        result.numbers["wastewater"] = self._sum(rows.number("wastewater"))
        if meaning == "once":
            most = np.fmax.reduceat(volumes, self._starts)
            result.numbers["consumption"] = np.where(
                unexplained, most, result.numbers["consumption"]
            )
        elif (sewage & ~counted).any():
            result.numbers["wastewater"] = self._sum(np.where(sewage, volumes, np.nan))
        in_use = ~self._replaced()
        meters = self._distinct(rows.word("meter_number").codes * in_use)
        if meaning == "parallel":
            meters = np.where(unexplained, self._count(counted & (volumes > 0)), meters)
        meters = np.where(self._changed_without_dates(meters), 1, meters)
        if "days" in rows.numbers:
            billed = counted & (volumes >= 0)
            repeats = np.where(unexplained & (meaning == "once"), self._count(billed), meters)
            result.numbers["days"] = self._days(billed, np.maximum(repeats, 1))
        given = self._most_or_sum("meters")[0]
        result.numbers["meters"] = np.where(meters > 1, np.fmax(meters, given), given)
        if "meter_size" in rows.words:
            sizes = rows.words["meter_size"].codes * in_use
            latest = self._most(np.where(sizes > 0, np.arange(len(sizes)), -1))
            result.words["meter_size"] = Coded(
                rows.words["meter_size"].values, np.where(latest < 0, 0, sizes[latest])
            )
            self._refuse_differing((meters > 1) & (self._distinct(sizes) > 1), "meter_size")

    def _unexplained(self, has_volume: Mask) -> tuple[Mask, str | None]:
        """The properties with several volumes that no meter, period or credit tells apart."""
        rows, volumes = self._rows, self._rows.number("consumption")
        unexplained = (self._count(has_volume) > 1) & ~self._any(volumes < 0)
        if not unexplained.any():
            return unexplained, None
        days = np.nan_to_num(np.fmax(rows.number("from"), rows.number("to"))).astype(np.intp)
        meters, periods = rows.word("meter_number"), rows.word("period")
        marks = (days * len(meters.values) + meters.codes) * len(periods.values) + periods.codes
        # An estimate for a whole year is no part of a year, whatever its dates.
        is_yearly = rows.number("is_yearly") > 0
        marks = np.where(is_yearly, meters.codes, marks)
        occasions = self._distinct((np.unique(marks, return_inverse=True)[1] + 1) * has_volume)
        unexplained &= self._count(has_volume) > occasions
        if not unexplained.any():
            return unexplained, None
        positive = np.where(has_volume, volumes, np.nan)
        repeats = np.fmin.reduceat(positive, self._starts) == np.fmax.reduceat(
            positive, self._starts
        )
        is_doubtful = (unexplained & (repeats | ~self._is_house() | self._any(is_yearly))).any()
        text = Phrase(
            "Some properties have several volumes, as from row {row}. What are they?",
            row=self._result.rows[unexplained][0],
        )
        options = {
            "add": Phrase("parts of the year, to add up"),
            "parallel": Phrase("parallel meters, to add up"),
            "once": Phrase("the same volume again: the largest counts"),
        }
        return unexplained, self._review.ask(
            "volumes", text, options, None if is_doubtful else "add"
        )

    def _replaced(self) -> Mask:
        """The rows of a meter that was taken down before the property's last one was put up."""
        rows = self._rows
        ends, starts = rows.number("to"), rows.number("from")
        replaced = ends <= np.fmax.reduceat(starts, self._starts)[self._owner]
        replaced |= ~np.isnan(ends) & self._any(np.isnan(ends))[self._owner]
        replaced |= rows.word("status").where(REPLACED.search)
        in_part: Mask = replaced & self._any(~replaced)[self._owner]
        return in_part

    def _changed_without_dates(self, meters: Codes) -> Mask:
        """A small house hardly ever has parallel meters, and other buildings often do."""
        several = meters > 1
        said = self._any(self._rows.word("status").where(CHANGED.search))
        changed = several & said
        if "to" in self._rows.numbers:
            return changed
        options = {"parallel": Phrase("parallel meters"), "changed": Phrase("a changed meter")}
        for key, text, among, default in (
            (
                "house-meters",
                Phrase("A small house with several meter numbers has:"),
                self._is_house(),
                "changed",
            ),
            (
                "meters",
                Phrase("Another property with several meter numbers has:"),
                ~self._is_house(),
                "parallel",
            ),
        ):
            if (several & among & ~said).any() and self._review.ask(
                key, text, options, default
            ) == "changed":
                changed |= several & among
        return changed

    def _status(self) -> Codes:
        """That of the last row that is still in use."""
        codes = self._rows.words["status"].codes
        last = self._most(np.where(self._replaced(), -1, np.arange(len(codes))))
        return codes[last]

    def _is_house(self) -> Mask:
        return self._result.word("kind").where(lambda kind: kind is Kind.HOUSE)

    def _agreed_word(self, name: str, codes: Codes) -> Coded:
        most = self._most(codes)
        self._refuse_differing(self._any((codes > 0) & (codes != most[self._owner])), name)
        return Coded(self._rows.words[name].values, most)

    def _refuse_differing(self, differs: Mask, name: str) -> None:
        cause = tr("the property's rows differ in “{field}”", field=FIELDS[name].label)
        self._result.refuse_where(differs, cause)

    def _most(self, codes: Codes) -> Codes:
        return np.maximum.reduceat(codes, self._starts)

    def _any(self, mask: Mask) -> Mask:
        return np.logical_or.reduceat(mask, self._starts)

    def _count(self, mask: Mask) -> Codes:
        return np.add.reduceat(mask.astype(np.intp), self._starts)

    def _sum(self, figures: Numbers) -> Numbers:
        """NaN where no row has a figure."""
        sums = np.add.reduceat(np.nan_to_num(figures), self._starts)
        return np.where(self._any(~np.isnan(figures)), sums, np.nan)

    def _distinct(self, codes: Codes) -> Codes:
        """How many different codes other than 0 each property has."""
        span = int(codes.max()) + 1
        pairs = np.sort((self._owner * span + codes)[codes > 0])
        return np.bincount(
            pairs[np.diff(pairs, prepend=-1) > 0] // span, minlength=len(self._starts)
        )
