"""The students' sheets and the instructor's solutions, as HTML that stands alone."""

from varbook.pages import templates
from varbook.quiz.draw import Paper, quiz_name
from varbook.quiz.normal import table_cdf
from varbook.quiz.question import Question

TEMPLATES = templates("varbook.quiz")
TEMPLATES.globals["table_cdf"] = table_cdf
PARTS = vars(TEMPLATES.get_template("parts.html").module)


def sheets_page(papers: list[Paper]) -> str:
    return TEMPLATES.get_template("sheets.html").render(papers=papers)


def solutions_page(papers: list[Paper], seed: int) -> str:
    page = TEMPLATES.get_template("solutions.html")
    return page.render(papers=papers, name=quiz_name(seed), seed=seed)


def for_moodle(question: Question) -> tuple[str, str]:
    """The statement and the working, as plain strings: XML has to escape them once more."""
    return str(PARTS["for_moodle"](question)), str(PARTS["working"](question))
