"""The formulas that were used last, parsed and with their tables."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Hashable
from typing import Any

from . import _core

OPTION_NAMES = frozenset([*_core.settings({}), "progress", "dtype"])

_RESERVED_NAMES = OPTION_NAMES | {"formula", "mod"}
_MOST_FORMULAS = 32


class Parsed(_core.Formula):
    __slots__ = ("names",)

    def __init__(self, text: str, settings: dict[str, Any]) -> None:
        super().__init__(text, settings)
        self.names = frozenset(self.variables())
        if taken := self.names & _RESERVED_NAMES:
            raise ValueError(f'a variable cannot be called "{min(taken)}", which is a keyword of evaluate: rename it')


class FormulaCache:
    """Threads may share it. It has no lock, which a fork could leave held: each step on the dict is atomic."""

    __slots__ = ("_formulas", "_most_bytes", "_settings")

    def __init__(self, most_bytes: int, settings: dict[str, Any]) -> None:
        self._formulas: OrderedDict[Hashable, Parsed] = OrderedDict()  # The most recently used is last.
        self._most_bytes = most_bytes
        self._settings = settings

    def parsed(self, text: str, settings: dict[str, Any] | None = None) -> Parsed:
        """Any `settings` replace those of the cache, and are as `_core.settings` gives them."""
        if not isinstance(text, str):
            raise TypeError(f"formula must be a str, not {type(text).__name__}")
        key = (text, *settings.values()) if settings else text
        try:
            self._formulas.move_to_end(key)
            return self._formulas[key]
        except KeyError:
            pass
        formula = self._formulas[key] = Parsed(text, settings or self._settings)
        for old in list(self._formulas)[:-_MOST_FORMULAS]:
            self._formulas.pop(old, None)
        return formula

    def memory_used(self) -> int:
        return sum(formula.memory_used() for formula in list(self._formulas.values()))

    def trim(self) -> None:
        """Drops the formulas whose tables do not fit beside those of more recent ones."""
        room = self._most_bytes
        for key in reversed(list(self._formulas)):
            formula = self._formulas.get(key)
            size = 0 if formula is None else formula.memory_used()
            if size <= room:
                room -= size
            else:
                self._formulas.pop(key, None)
