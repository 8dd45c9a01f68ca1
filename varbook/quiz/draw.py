"""Gives each student a question for each problem."""

import hashlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from varbook.quiz.dice import Dice
from varbook.quiz.problems import PROBLEMS
from varbook.quiz.question import Problem, Question

TRIES_FOR_NEW_NUMBERS = 50


@dataclass(frozen=True)
class Paper:
    student: str
    questions: dict[Problem, Question]


def quiz_name(seed: int) -> str:
    """Tells one quiz from another, without giving a long seed away."""
    return f"Quiz {hashlib.sha256(str(seed).encode()).hexdigest()[:6]}"


def draw_papers(
    students: list[str], chapters: Collection[int], seed: int, places: Sequence[int] = ()
) -> list[Paper]:
    """``places`` are the students' rows in a roster, from 0, where some rows were left out."""
    places = places or range(len(students))
    problems = [problem for problem in PROBLEMS if problem.chapter in chapters]
    drawn = {problem: draw_versions(problem, max(places) + 1, seed) for problem in problems}
    return [
        Paper(student, {problem: drawn[problem][place] for problem in problems})
        for place, student in zip(places, students, strict=True)
    ]


def draw_versions(problem: Problem, count: int, seed: int) -> list[Question]:
    """A version depends on no other problem, and on no student further down the list."""
    versions, seen = [], set()
    for place in range(count):
        dice = Dice(f"{seed}/{problem.name}/{place}")
        for _ in range(TRIES_FOR_NEW_NUMBERS):
            question = draw_fair(problem, dice)
            if question.text not in seen:
                break
        seen.add(question.text)
        versions.append(question)
    return versions


def draw_fair(problem: Problem, dice: Dice) -> Question:
    for _ in range(1000):
        question = problem.draw(dice)
        if question.is_fair:
            return question
    raise RuntimeError(f"no numbers for {problem.name} tell its answer from its slips")
