"""Every problem, in the order of the book."""

from varbook.quiz.problems import (
    bonds,
    checking,
    derivatives,
    foundations,
    simulation,
    volatility,
)

PROBLEMS = [
    *foundations.PROBLEMS,
    *simulation.PROBLEMS,
    *volatility.PROBLEMS,
    *bonds.PROBLEMS,
    *derivatives.PROBLEMS,
    *checking.PROBLEMS,
]
CHAPTERS = sorted({problem.chapter for problem in PROBLEMS})
