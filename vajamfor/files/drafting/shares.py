"""The gap that a draft has for properties that lack a service, until its prices are divided."""

from collections.abc import Iterator, Sequence

from vajamfor.files.drafting.draft import Draft, as_list, get, put
from vajamfor.language.translation import Phrase, speaking, tr
from vajamfor.model.terms import Fee
from vajamfor.presentation.warnings import Finding

NOT_DIVIDED = Phrase("It was not found how the prices are shared among V, S, Df and Dg.")


def undivided(charges: Sequence[Draft], adjustments: Sequence[Draft]) -> list[Draft]:
    """The charges that do not say what a property with fewer services pays."""
    by_lines = [rule for rule in adjustments if "service_lines" in (rule.get("when") or {})]
    reduced = {id for rule in by_lines for id in as_list(rule.get("on"))}
    return [each for each in charges if not _is_divided(each) and each.get("id") not in reduced]


def with_shares_settled(draft: Draft) -> Draft:
    """Once the user has divided the prices, the gap goes, or is left for the kinds that need it."""
    for fee in Fee:
        charges, rules, notes = (
            get(draft, (fee.value, key)) or [] for key in ("charges", "adjustments", "notes")
        )
        note = _gap_of(draft, fee)
        kinds = [get(charge, ("when", "kind")) for charge in undivided(charges, rules)]
        if note and all(kinds):
            payers = list(dict.fromkeys(kind for each in kinds for kind in as_list(each)))
            left = [note | {"when": {"kind": payers}}] if payers else []
            draft = put(draft, (fee.value, "notes"), [*(n for n in notes if n is not note), *left])
    return draft


def undivided_fees(draft: Draft) -> Iterator[Finding]:
    """A warning for each fee that still has the gap."""
    for fee in Fee:
        if _gap_of(draft, fee):
            text = tr(
                "the shares for V, S, Df and Dg were not found. Fill them in, or the fee is "
                "undetermined for those who lack a service."
            )
            yield Finding((fee.value,), text)


def _gap_of(draft: Draft, fee: Fee) -> Draft | None:
    with speaking("sv"):  # The language of tariffs.
        gap = str(NOT_DIVIDED)
    notes = get(draft, (fee.value, "notes")) or []
    return next((note for note in notes if note.get("gap") == gap), None)


def _is_divided(charge: Draft) -> bool:
    has_parts = all(price.get("parts") for price in charge.get("bands") or [charge])
    return has_parts or bool(charge.get("shares")) or charge.get("by") == "service_lines"
