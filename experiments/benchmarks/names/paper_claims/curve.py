"""The learning curve as a picture."""

import math
from collections.abc import Sequence

_LEFT, _BOTTOM, _PIXELS_PER_DECADE, _PIXELS_PER_PERCENT = 30, 200, 148, 2.4


def curve_svg(points: Sequence[tuple[int, float]]) -> list[str]:
    """Each point is a number of training pairs and an accuracy. The fewest pairs come first."""

    def place(size: int, accuracy: float) -> tuple[int, int]:
        x = _LEFT + _PIXELS_PER_DECADE * math.log10(size / points[0][0])
        return round(x), round(_BOTTOM - _PIXELS_PER_PERCENT * accuracy)

    line = " ".join("{},{}".format(*place(*point)) for point in points)
    shapes = [f'<polyline points="{line}" fill="none" stroke="#2563a8" stroke-width="2"/>']
    for size, accuracy in points:
        x, y = place(size, accuracy)
        shapes.append(f'<circle cx="{x}" cy="{y}" r="3" fill="#2563a8"/>')
        shapes.append(
            f'<text x="{x}" y="{y - 9}">{accuracy:.1f}</text><text x="{x}" y="216">{size}</text>'
        )
    return [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 490 240" width="490"',
        ' font-family="sans-serif" font-size="12" text-anchor="middle">',
        '<rect width="490" height="240" fill="#fff"/><path d="M15 200H475" stroke="#888"/>',
        '<text x="245" y="16">selected-ngram, as in the paper: top 1, percent</text>',
        '<text x="245" y="234">training pairs</text>',
        *shapes,
        "</svg>",
    ]
