import os
import shutil

import pytest
from hypothesis import settings

from vajamfor.language.translation import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english_and_a_home_of_its_own(monkeypatch, tmp_path):
    set_language("en")
    monkeypatch.setenv("VAJAMFOR_LANGUAGE", "en")
    monkeypatch.setenv("VAJAMFOR_HOME", str(tmp_path / "home"))


@pytest.fixture
def poppler():
    if not shutil.which("pdftotext") and not os.environ.get("CI"):
        pytest.skip("Reading a PDF back needs poppler-utils")
