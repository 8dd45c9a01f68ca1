import nbformat
import pytest

from tools.refresh import whole_book


@pytest.fixture(params=whole_book(), ids=lambda path: path.stem)
def path(request):
    return request.param


@pytest.fixture
def notebook(path):
    return nbformat.read(path, as_version=4)
