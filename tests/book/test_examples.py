import numpy as np

from tests.book.cells import chapter_of, chapters_only, records
from varhelpers.io.catalogue import examples


@chapters_only
def test_every_figure_of_the_catalogue_is_compared(path, notebook):
    compared, listed = {}, set()
    for record in records(notebook.cells, "example"):
        compared |= {(record["example"], name): v for name, v in record["values"].items()}
        if not record["values"]:
            listed.add(record["example"])
    for key, example in examples().items():
        if example["chapter"] != chapter_of(path):
            continue
        for name, figure in example["figures"].items():
            if figure["kind"] == "unpublished":
                assert key in listed, f"{key}.{name} is not listed"
            else:
                assert (key, name) in compared, f"{key}.{name} is not compared"
                error = np.abs(np.subtract(compared[key, name], figure["expected"]))
                assert np.all(error <= figure["tolerance"]), f"{key}.{name} is off"
