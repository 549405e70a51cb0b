"""The README's chart."""

import math
from collections.abc import Sequence
from html import escape

from .report import Bar, times

WIDTH, LEFT, RIGHT, TOP, PITCH = 860, 390, 90, 70, 42


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(words)}</text>'


def draw(bars: Sequence[Bar], caption: str) -> str:
    """Bars from 1 on a logarithmic axis; one that is slower than its peer points left."""
    bottom = TOP + PITCH * len(bars)
    low = min(0.0, *(math.log10(bar.ratio) for bar in bars))
    high = max(1.0, *(math.log10(bar.ratio) for bar in bars))

    def place(ratio: float) -> float:
        return LEFT + (math.log10(ratio) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    steps = (1, 3) if high < 3 else (1,)
    grey = 'font-size="12" fill="#59636e"'
    shapes = [
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
        text(20, 30, "How many times faster modcomb is", 'font-size="17" font-weight="bold"'),
        text(20, 50, caption, grey),
    ]
    for tick in (step * 10**power for power in range(int(high) + 1) for step in steps):
        if math.log10(tick) <= high:
            shapes.append(f'<path d="M{place(tick):.0f} {TOP}V{bottom}" stroke="#d1d9e0"/>')
            shapes.append(text(place(tick), bottom + 18, times(tick), f'{grey} text-anchor="middle"'))
    for i, bar in enumerate(bars):
        y = TOP + PITCH * i
        start, end = sorted((place(1), place(bar.ratio)))
        shapes += [
            text(20, y + 18, bar.label),
            text(20, y + 33, f"against {bar.against}", grey),
            f'<rect x="{start:.0f}" y="{y + 10}" width="{end - start:.0f}" height="22" rx="2" fill="#0969da"/>',
            text(end + 8, y + 26, times(bar.ratio), 'font-weight="bold"'),
        ]
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 34}" '
        f'viewBox="0 0 {WIDTH} {bottom + 34}" font-family="sans-serif" font-size="14" fill="#1f2328">'
    )
    return "\n".join([opening, *shapes, "</svg>\n"])
