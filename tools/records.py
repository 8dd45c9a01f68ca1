"""What a cell or an output says about itself, in its metadata."""

from collections.abc import Mapping
from typing import Any


def record_of(part: Mapping[str, Any]) -> dict[str, Any]:
    return dict(part.get("metadata", {}).get("varhelpers", {}))
