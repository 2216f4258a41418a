"""The report's charts, as inline SVG."""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from oovtranslit.evaluation.report.schema import BASELINES, Report
from oovtranslit.methods.names import ORACLES

# In the units of the SVG's view box.
_WIDTH = 420
_LEFT = 112  # room for the methods' names
_RIGHT = 52  # room for the values
_TOP = 20  # room for the guides' names
_ROW = 26
_LONGEST_LABEL = 15


class _Bar(NamedTuple):
    method: str
    value: float
    label: str
    interval: list[float] | None = None


def gain_chart(report: Report) -> str:
    bars = []
    for method, entry in report.methods.items():
        if report.sentences["all"] and method != "baseline":
            change = entry.bleu.against["baseline"]
            bars.append(_Bar(method, change.gain, f"{change.gain:+.2f}", change.interval))
    return _figure("BLEU gain over the baseline, with 95% intervals", bars, {0: "baseline"})


def oracle_chart(report: Report) -> str:
    bars = []
    for method, entry in report.methods.items():
        share = entry.oracle_share.get("oracle")
        if share is not None and method not in ("baseline", "oracle"):
            bars.append(_Bar(method, share, f"{share:.0f}%"))
    return _figure("Share of the oracle's gain", bars, {0: "baseline", 100: "oracle"})


def _figure(title: str, bars: list[_Bar], guides: dict[float, str]) -> str:
    if not bars:
        return ""
    height = _TOP + _ROW * len(bars)
    return (
        f"<figure><figcaption>{escape(title)}</figcaption>"
        f'<svg viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{escape(title)}">'
        f"{''.join(_shapes(bars, guides, height))}</svg></figure>"
    )


def _shapes(bars: list[_Bar], guides: dict[float, str], height: int) -> Iterator[str]:
    """`guides` are named vertical lines. The scale fits them, the bars and the intervals."""
    values = list(guides)
    for bar in bars:
        values += [bar.value, *(bar.interval or [])]
    low, high = min(values), max(values)
    span = high - low if high > low else 1

    def x(value: float) -> float:
        return round(_LEFT + (value - low) / span * (_WIDTH - _LEFT - _RIGHT), 1)

    for row, (method, value, label, interval) in enumerate(bars):
        y = _TOP + _ROW * row + _ROW // 2
        kind = "bound" if method in BASELINES + ORACLES else "bar"
        name = method if len(method) <= _LONGEST_LABEL else f"{method[: _LONGEST_LABEL - 1]}…"
        yield f'<text x="0" y="{y + 4}">{escape(name)}</text>'
        left, width = x(min(value, 0)), abs(x(value) - x(0))
        yield f'<rect class="{kind}" x="{left}" y="{y - 8}" width="{width:.1f}" height="16"/>'
        if interval:
            start, end = map(x, interval)
            yield f'<path class="interval" d="M{start} {y - 4}v8m0-4H{end}m0-4v8"/>'
        yield f'<text x="{_WIDTH}" y="{y + 4}" text-anchor="end">{label}</text>'
    for value, name in guides.items():
        yield f'<path class="guide" d="M{x(value)} {_TOP - 4}V{height}"/>'
        yield f'<text class="muted" x="{x(value)}" y="11" text-anchor="middle">{name}</text>'
