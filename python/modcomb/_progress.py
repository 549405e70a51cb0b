"""From the user's progress callback to the form that the extension calls."""

from __future__ import annotations

import itertools
import time
from collections.abc import Callable, Iterator, Sequence

from ._types import Cancelled, Progress

# Takes a fraction and seconds, and raises to cancel.
Report = Callable[[float, float], None]

_PERIOD_SECONDS = 0.05


def reporter(progress: Callable[[Progress], object] | None) -> Report | None:
    if progress is None:
        return None
    if not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")

    def report(fraction: float, seconds: float) -> None:
        verdict = progress(Progress(fraction, seconds))
        if verdict is not None and not verdict:
            raise Cancelled("the progress callback cancelled the call")

    return report


def shares(report: Report | None, sizes: Sequence[int]) -> Iterator[Report | None]:
    """Yields a report for each piece of a call in turn, so that the user sees one call."""
    if report is None:
        yield from itertools.repeat(None, len(sizes))
        return
    total, done, size = sum(sizes), 0, 0
    begin = reported = time.monotonic()

    def piece(fraction: float, _seconds: float) -> None:
        nonlocal reported
        now = time.monotonic()
        if now - reported >= _PERIOD_SECONDS:
            reported = now
            report((done + fraction * size) / total, now - begin)

    for size in sizes:
        piece(0, 0)
        yield piece
        done += size
