"""The PDF brief: two to four A4 pages to take to the meeting."""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import date

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QFontDatabase, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

from vajamfor.files.errors import InputError
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.reports.brief.blocks import END_OF_FIRST_PAGE, SMALL, Block, Setter
from vajamfor.reports.brief.contents import Contents

MOST_PAGES = 4
_MARGINS_IN_MM = QMarginsF(20, 16, 20, 12)
_FOOTER = 28
_SCALES = (0.88, 0.82, 0.76, 0.7, 0.62)


def brief(study: Study) -> bytes:
    _start_qt()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    # As on the screen, where the charts measure their texts.
    writer.setResolution(round(QApplication.primaryScreen().logicalDotsPerInch()))
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(_MARGINS_IN_MM, QPageLayout.Unit.Millimeter)
    writer.setCreator("vajamfor")
    with ExitStack() as charts:
        _print(study, writer, charts)
    return bytes(buffer.data().data())


def _print(study: Study, writer: QPdfWriter, charts: ExitStack) -> None:
    """In smaller print, until it fits, with more than a few lines on its last page."""
    for scale in _SCALES:
        contents = Contents(study, Setter(int(writer.width() / scale), charts))
        pages = paginated(contents.blocks(), (writer.height() - _FOOTER) / scale)
        spills = len(pages) > 2 and sum(block.height for block in pages[-1]) < writer.height() / 6
        if len(pages) <= MOST_PAGES and not spills:
            break
    writer.setTitle(contents.title)
    with QPainter(writer) as painter:
        for number, page in enumerate(pages, start=1):
            if number > 1:
                writer.newPage()
            _draw_page(painter, page, scale)
            footer = QRectF(0, writer.height() - _FOOTER / 2, writer.width(), _FOOTER / 2)
            SMALL.write(
                painter, footer, tr("Calculated with vajamfor on {date}.", date=date.today())
            )
            SMALL.write(painter, footer, f"{number} ({len(pages)})", Qt.AlignmentFlag.AlignRight)


def paginated(blocks: Iterable[Block], height: float) -> list[list[Block]]:
    pages: list[list[Block]] = [[]]
    together: list[Block] = []
    for block in blocks:
        if block is END_OF_FIRST_PAGE:
            pages += [[]] if len(pages) == 1 else []
            continue
        together.append(block)
        if not block.keeps_with_next:
            if pages[-1] and sum(b.height for b in (*pages[-1], *together)) > height:
                pages.append([together[0].heading] if together[0].heading else [])
            pages[-1] += together
            together = []
    return pages


def _draw_page(painter: QPainter, page: list[Block], scale: float) -> None:
    top = 0.0
    for block in page:
        painter.save()
        painter.scale(scale, scale)
        painter.translate(0, top)
        block.draw(painter)
        painter.restore()
        top += block.height


def _start_qt() -> None:
    """Linux needs no display for this. Other systems keep their fonts behind their own."""
    if QApplication.instance() is None:
        QApplication(["vajamfor", *(["-platform", "offscreen"] if sys.platform == "linux" else [])])
    if not QFontDatabase.families():
        raise InputError("PDF", tr("no font is installed. On Debian, install fonts-dejavu-core."))
