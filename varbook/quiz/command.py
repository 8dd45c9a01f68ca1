"""The command varbook quiz. The problems do not load until it runs."""

import argparse
import secrets
from pathlib import Path

from varbook.chapters import SPELLINGS, chapter_of, listed_notebooks, select
from varbook.folders import check_folder

MOST_STUDENTS = 2000
SEED_BITS = 96
GUESSABLE_BELOW = 10**12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--chapters", metavar="LIST", help=f"{SPELLINGS}; default: all")
    who = parser.add_mutually_exclusive_group(required=True).add_argument
    who("--students", metavar="COUNT", type=int, help="how many numbered sheets to write")
    who("--roster", metavar="FILE", help="a name on each line, or a CSV file with a header")
    add("--seed", type=int, help="repeats a quiz; default: one that cannot be guessed")
    add("--output", metavar="DIR", default="quiz", help="default: %(default)s")


def run(options: argparse.Namespace) -> None:
    try:
        write_quiz(options)
    except (OSError, RuntimeError) as error:
        raise ValueError(
            f"Could not write the quiz to {options.output}: {error}"
        ) from error


def write_quiz(options: argparse.Namespace) -> None:
    from varbook.quiz.draw import draw_papers
    from varbook.quiz.problems import CHAPTERS
    from varbook.quiz.saving import SHEETS, quiz_files, save

    chapters = CHAPTERS
    if options.chapters is not None:
        among = [path for path in listed_notebooks() if chapter_of(path) in CHAPTERS]
        chosen = select([options.chapters], among, "There are problems for")
        chapters = [chapter_of(path) or 0 for path in chosen]
    if not options.output.strip():
        raise ValueError("--output is empty. Name a folder.")
    folder = Path(options.output).expanduser()
    check_folder(folder)
    seed = secrets.randbits(SEED_BITS) if options.seed is None else options.seed
    papers = draw_papers(students(options), chapters, seed)
    save(quiz_files(papers, seed), folder)
    sheets = "1 sheet" if len(papers) == 1 else f"{len(papers)} sheets"
    print(f"Wrote {sheets} of {len(papers[0].questions)} questions to {folder / SHEETS}.")
    print(f"Keep the rest of {folder} to yourself: it has the answers and the seed.")
    if abs(seed) < GUESSABLE_BELOW:
        print("A student can guess so short a seed. For a graded quiz, leave --seed out.")


def students(options: argparse.Namespace) -> list[str]:
    from varfiles import read_roster

    if options.roster is None:
        check_count(options.students, "--students is")
        return [f"Student {place:02}" for place in range(1, options.students + 1)]
    names = read_roster(Path(options.roster).expanduser())
    check_count(len(names), f"the roster {options.roster} has")
    return names


def check_count(count: int, source: str) -> None:
    if not 1 <= count <= MOST_STUDENTS:
        raise ValueError(
            f"A quiz is for 1 to {MOST_STUDENTS} students, but {source} {count}."
        )
