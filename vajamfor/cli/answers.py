"""Answers to a table's questions, as options. An open question is a refusal that names one."""

import argparse
from collections.abc import Iterator

from vajamfor.files.tables.questions import ColumnQuestion, Question, Review
from vajamfor.language.translation import tr

_OWN_OPTIONS = ("sheet", "year", "vat", "point")


def add_answer_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--sheet", help=tr("the sheet to read"))
    add("--point", choices=["thousands", "decimals"], help=tr("what the point in 1.988 marks"))
    add(
        "--answer",
        action="append",
        default=[],
        metavar="KEY=CHOICE",
        help=tr("answers a question about the table"),
    )


def answers_from(arguments: argparse.Namespace) -> dict[str, str]:
    own = {key: str(given) for key in _OWN_OPTIONS if (given := getattr(arguments, key, None))}
    return own | _pairs(arguments)


def open_questions(review: Review, arguments: argparse.Namespace) -> list[str]:
    return [_with_option(question, arguments) for question in review.open_questions]


def stray_answers(review: Review, arguments: argparse.Namespace) -> Iterator[str]:
    """An answer that fits no question may be a slip, and must not pass unnoticed."""
    for key, choice in _pairs(arguments).items():
        question = review.questions.get(key)
        if question is None and not review.open_questions:
            yield tr("Nothing is asked about “{key}”.", key=key)
        elif question and question.answer not in (choice, None):
            yield _with_option(question, arguments)


def assumptions(review: Review, arguments: argparse.Namespace) -> Iterator[str]:
    """What the reader has answered by itself, and how to answer otherwise."""
    for key, question in review.questions.items():
        is_usual = isinstance(question, ColumnQuestion)
        if question.answer and key not in review.answers and not is_usual:
            yield _with_option(question, arguments, f" → {question.options[question.answer]}.")


def warnings_in(review: Review) -> list[str]:
    return [f"{tr('warning')}: {warning}" for warning in review.warnings]


def _pairs(arguments: argparse.Namespace) -> dict[str, str]:
    return {key: choice for key, _, choice in (text.rpartition("=") for text in arguments.answer)}


def _with_option(question: Question, arguments: argparse.Namespace, answer: str = "") -> str:
    key, choices, more = question.key, list(question.options), ""
    nearest = question.nearest if isinstance(question, ColumnQuestion) else ()
    if 0 < len(nearest) < len(choices) and key not in _pairs(arguments):
        choices = list(nearest)
        more = " " + tr('For all choices, give "{key}=list". See docs/tables.md.', key=key)
    if key in _OWN_OPTIONS and hasattr(arguments, key):
        option = f"--{key} {'YEAR' if key == 'year' else '|'.join(choices)}"
    else:
        option = f'--answer "{key}={"|".join(choices)}"'
    labels = {} if answer else {choice: question.options[choice] for choice in choices}
    meanings = (f"\n      {choice}: {label}" for choice, label in labels.items() if label != choice)
    return f"{question.text}{answer} {option}{more}{''.join(meanings)}"
