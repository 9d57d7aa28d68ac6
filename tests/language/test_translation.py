import ast
import json
from collections import defaultdict
from pathlib import Path
from string import Formatter

import pytest

import vajamfor
from vajamfor.bundled import bundled
from vajamfor.language.translation import (
    Phrase,
    set_language,
    speaking,
    swedish_catalogue,
    system_language,
    tr,
)


def texts_in_source():
    for path in sorted(Path(vajamfor.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "Phrase")
            if called and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value, path


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_is_translated():
    missing = [
        f"{p.name}: {text}" for text, p in texts_in_source() if text not in swedish_catalogue()
    ]
    assert not missing, "\n".join(missing)


def test_every_translation_is_used():
    assert set(swedish_catalogue()) - {text for text, _ in texts_in_source()} == set()


def test_translations_keep_their_placeholders():
    for english, swedish in swedish_catalogue().items():
        assert placeholders(english) == placeholders(swedish), english


def test_a_text_is_translated_in_one_place():
    places = defaultdict(list)
    for part in (bundled("resources") / "sv").glob("*.json"):
        for english in json.loads(part.read_bytes()):
            places[english].append(part.name)
    assert {english: names for english, names in places.items() if len(names) > 1} == {}


def test_a_phrase_follows_the_language():
    phrase = Phrase("Yearly fee")
    set_language("sv")
    assert str(phrase) == "Brukningsavgift"
    with speaking("en"):
        assert str(phrase) == "Yearly fee"


def test_braces_in_a_value_stay_text():
    assert tr("{name} (proposal)", name="{x}") == "{x} (proposal)"


@pytest.mark.parametrize(
    ("locale", "language"), [("sv_SE.UTF-8", "sv"), ("de_DE", "en"), ("C", "en")]
)
def test_swedish_only_where_the_system_is(monkeypatch, locale, language):
    for name in ("VAJAMFOR_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", locale)
    assert system_language() == language
