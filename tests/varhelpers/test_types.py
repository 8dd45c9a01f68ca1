import inspect
import typing

import pytest

import varhelpers as vh


@pytest.mark.parametrize("name", vh.__all__)
def test_no_result_is_typed_as_any(name):
    member = getattr(vh, name)
    if inspect.isclass(member):
        results = list(member.__annotations__.values())
    else:
        results = [
            f.__annotations__["return"] for f in [member, *typing.get_overloads(member)]
        ]
    for result in results:
        assert not {typing.Any, "Any"} & {result, *typing.get_args(result)}
