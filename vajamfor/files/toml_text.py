"""Writing TOML that reads like the bundled tariffs.

The libraries for this turn `67.60` into `67.6`, or each price into a section of its own.
"""

import json
import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

_SECTION_DEPTH = 2


def as_toml(document: Mapping[str, Any]) -> str:
    return "\n".join(_lines(document, ())).strip() + "\n"


def _lines(table: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[str]:
    sections = {key: value for key, value in table.items() if _is_section(value, len(path))}
    for key, value in table.items():
        if key in sections:
            continue
        if _is_list_of_tables(value):
            yield from (f"{_key(key)} = [", *(f"  {_inline(item)}," for item in value), "]")
        else:
            yield f"{_key(key)} = {_inline(value)}"
    for key, value in sections.items():
        name = ".".join(map(_key, (*path, key)))
        if isinstance(value, dict):
            yield from (f"\n[{name}]", *_lines(value, (*path, key)))
        else:
            for item in value:
                yield from (f"\n[[{name}]]", *_lines(item, ("",) * _SECTION_DEPTH))


def _is_section(value: object, depth: int) -> bool:
    if isinstance(value, dict):
        return depth == 0
    return depth < _SECTION_DEPTH and _is_list_of_tables(value)


def _is_list_of_tables(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def _key(key: str) -> str:
    return key if re.fullmatch("[A-Za-z0-9_-]+", key) else _inline(key)


def _inline(value: object) -> str:
    match value:
        case dict():
            pairs = ", ".join(f"{_key(key)} = {_inline(item)}" for key, item in value.items())
            return f"{{ {pairs} }}" if pairs else "{}"
        case list():
            return f"[{', '.join(map(_inline, value))}]"
        case Decimal():
            return f"{value:,f}".replace(",", "_")
        case date():
            return value.isoformat()
    return json.dumps(value, ensure_ascii=False)
