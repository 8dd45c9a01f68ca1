"""The answer key, for a spreadsheet."""

import csv
import io
from decimal import Decimal

from varbook.quiz.draw import Paper


def answers_csv(papers: list[Paper]) -> bytes:
    file = io.StringIO(newline="")
    csv.writer(file).writerow(["student", "question", "answer", "tolerance"])
    # Quoted, a name stays whole in a spreadsheet that splits at semicolons.
    writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    for paper in papers:
        for problem, question in paper.questions.items():
            numbers = map(question.written, (question.answer, question.tolerance))
            writer.writerow([as_text(paper.student), problem.name, *map(Decimal, numbers)])
    text = file.getvalue()
    # Excel garbles accents unless a byte-order mark comes first.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def as_text(name: str) -> str:
    """An apostrophe stops a spreadsheet from taking the name for a formula."""
    return f"'{name}" if name.startswith(("=", "+", "-", "@")) else name
