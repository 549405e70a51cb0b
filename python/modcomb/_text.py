"""Text for values that may hold very large ints."""

from __future__ import annotations

import dataclasses
from typing import Any


def literal(value: object) -> str:
    """Like repr, but an int with more decimal digits than Python agrees to write or read is in hexadecimal."""
    if type(value) is tuple:
        items = ", ".join(map(literal, value))
        return f"({items},)" if len(value) == 1 else f"({items})"
    if not isinstance(value, int):
        return repr(value)
    try:
        return repr(value)
    except ValueError:
        return hex(value)


def dataclass_repr(record: Any) -> str:
    """The repr that a dataclass would have, with each field as a `literal`."""
    names = [field.name for field in dataclasses.fields(record) if field.repr]
    fields = ", ".join(f"{name}={literal(getattr(record, name))}" for name in names)
    return f"{type(record).__qualname__}({fields})"
