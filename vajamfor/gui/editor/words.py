"""Parts of a draft, summed up in a few words."""

from collections.abc import Iterator
from typing import Any

from vajamfor.files.drafting.draft import Draft, get
from vajamfor.gui.editor.keys import KEYS, key_for_test
from vajamfor.language.formats import with_unit
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.base import Place
from vajamfor.model.tariffs.conditions import FACTS, MEASURES, Range
from vajamfor.model.terms import Fee

LIMITS = tuple(Range.model_fields)
SECTIONS = {
    **{fee.value: fee.phrase for fee in Fee},
    "orders": Phrase("Services and supply"),
    "omissions": Phrase("Not computed"),
    "units": Phrase("Dwelling units"),
    "unmetered_volume": Phrase("Volume without a meter"),
    "adjustments": Phrase("Caps, limits and reductions"),
    "examples": Phrase("Examples"),
    "notes": Phrase("Notes"),
}


def place_in_words(draft: Draft, place: Place) -> str:
    """`Yearly fee, Fast avgift, row 2, incl. VAT`."""

    def word(depth: int) -> object:
        step = place[depth]
        if isinstance(step, int):
            label = get(draft, (*place[: depth + 1], "label"))
            return label or tr("row {number}", number=step + 1)
        if depth and place[depth - 1] in ("when", "unless", "covers", "property"):
            return FACTS[step].label if step in FACTS else step
        if depth and place[depth - 1] in ("parts", "combinations"):
            return step
        return SECTIONS.get(step) or (KEYS[step].label if step in KEYS else "")

    return ", ".join(filter(None, (str(word(depth)) for depth in range(len(place)))))


def value_in_words(draft: Draft, place: Place) -> str:
    key = KEYS[str(place[-1])]
    return key.shown(get(draft, place), key.offer(draft, place))


def band_in_words(draft: Draft, place: Place) -> str:
    """Its own name, or else its meters and limits."""
    band, charge = get(draft, place), get(draft, place[:-2])
    measure = charge.get("per" if charge.get("marginal") else "by")
    limits = _limits(band, measure) if measure in FACTS else ""
    if limits and not FACTS[measure].unit:
        limits = f"{FACTS[measure].label} {limits}"
    meters = value_in_words(draft, (*place, "meter"))
    return band.get("label") or ", ".join(filter(None, [meters, limits])) or tr("all others")


def keys_in_words(draft: Draft, place: Place, *keys: str) -> list[str]:
    return [
        f"{str(KEYS[key].label).lower()} {value_in_words(draft, (*place, key))}"
        for key in keys
        if get(draft, (*place, key))
    ]


def summary(draft: Draft, place: Place, *keys: str) -> str:
    """What the piece says that has no column of its own: these keys, conditions and notes."""
    piece = get(draft, place)
    words = keys_in_words(draft, place, *keys)
    if get(piece, ("percent_of", "charge")):
        share, base = (
            value_in_words(draft, (*place, "percent_of", k)) for k in ("percent", "charge")
        )
        words.append(tr("{share} % of {charge}", share=share, charge=base))
    when = dict(piece.get("when") or {})
    if "id" in piece:
        when.pop("item", None)  # A charge has a column for what is ordered.
    words += _tests(when)
    if exceptions := list(_tests(piece.get("unless"))):
        words.append(tr("not if {tests}", tests=", ".join(exceptions)))
    if piece.get("parts") or piece.get("combinations") or "+" in "".join(piece.get("shares", "")):
        words.append(tr("by service"))
    if piece.get("notes"):
        words.append(f"{tr('Notes').lower()} ({len(piece['notes'])})")
    return "; ".join(words)


def _tests(when: dict[str, Any] | None) -> Iterator[str]:
    for fact, test in (when or {}).items():
        if fact in MEASURES:
            yield f"{FACTS[fact].label} {_limits(test or {}, fact)}"
        else:
            key = key_for_test(fact)
            value = key.shown(test, key.offer({}, ()))
            yield value if fact == "kind" else f"{key.label}: {value}"


def _limits(limits: dict[str, Any], measure: str) -> str:
    given = [key for key in LIMITS if limits.get(key) is not None]
    words = (f"{str(KEYS[key].label).lower()} {KEYS[key].shown(limits[key], {})}" for key in given)
    return with_unit(", ".join(words), FACTS[measure].unit if given else "")
