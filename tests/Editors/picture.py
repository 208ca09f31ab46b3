"""Draws a diagnostic that a language server has reported, as an editor would show it."""

from html import escape
from typing import Any

LETTER, LINE, MARGIN = 9, 24, 20


def draw(source: str, diagnostic: dict[str, Any]) -> str:
    """An SVG of the lines around the diagnostic, with its squiggle and its message."""
    start, end = diagnostic["range"]["start"], diagnostic["range"]["end"]
    lines = source.split("\n")[start["line"] - 2 : start["line"] + 2]
    indent = min(len(line) - len(line.lstrip()) for line in lines)
    message = f"{diagnostic['code']}: {diagnostic['message']}"
    left, baseline = MARGIN + (start["character"] - indent) * LETTER, MARGIN + 3 * LINE - 6
    box = (len(message) + 2) * LETTER
    width, height = max(left + box, MARGIN + max(map(len, lines)) * LETTER) + MARGIN, baseline + LINE + 2 * MARGIN

    # Each text has a fixed length, so that the squiggle fits whatever monospace font the reader has.
    def text(x: int, y: int, words: str, colour: str) -> str:
        return f'<text x="{x}" y="{y}" fill="{colour}" textLength="{len(words) * LETTER}">{escape(words, quote=False)}</text>'

    parts = [f'<rect width="{width}" height="{height}" rx="8" fill="#1f2430"/>']
    for number, line in enumerate(lines):
        parts.append(text(MARGIN + (len(line) - len(line.lstrip()) - indent) * LETTER, MARGIN + (number + 1) * LINE - 6, line.strip(), "#d9dee8"))
    waves = " l3 3 l3 -3" * ((end["character"] - start["character"]) * LETTER // 6)
    parts.append(f'<path d="M{left} {baseline + 3}{waves}" fill="none" stroke="#ff6b6b" stroke-width="1.5"/>')
    parts.append(f'<rect x="{left}" y="{baseline + 12}" width="{box}" height="{LINE + 12}" rx="4" fill="#2d3444" stroke="#56607a"/>')
    parts.append(text(left + LETTER, baseline + 12 + LINE, message, "#ffffff"))
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="Consolas, Menlo, monospace" font-size="15">'
    return "\n".join([head, *parts, "</svg>", ""])
