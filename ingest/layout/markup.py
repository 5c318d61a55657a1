"""Plain characters in place of typographic ones, Markdown and LaTeX, at the same offsets."""

import re

_PLAIN = {
    **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u200b\ufeff\r¶", " "),
    **dict.fromkeys("‘’′`´", "'"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("‐‑‒–—−¬~\u00ad", "-"),
    **dict.fromkeys("º˚", "°"),
    "\u2028": "\n",
    "⁄": "/",
}
_TYPOGRAPHIC = re.compile(f"[{''.join(_PLAIN)}]")

_MARKUP = re.compile(
    r"<(?:sup>\w{1,2}</sup>|/?(?:u|b|i|em|strong|sup|sub|br|p|center) ?/?>)"
    r"|\\(?=[*_#.()\[\]-])"
    r"|\*\*(?<!\*\*\*)(?!\*)"
    r"|#(?<![^\n]#)#* "
    r"|>(?<![^\n]>) "
    r"|!\[[^\]\n]{0,200}\]\([^)\n]{0,300}\)"
    r"|--(?<![^\n]--)-+(?= *$)"
    r"|more » \.\.\.",  # a repository's "read more" link
    re.MULTILINE,
)
_FORMULA = re.compile(r"\$([^$\n]{0,60}\\[^$\n]{1,60})\$")
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")


def plain_text(text: str) -> str:
    """The text without markup. Every other character keeps its offset."""
    text = _TYPOGRAPHIC.sub(lambda match: _PLAIN[match[0]], text)
    text = _FORMULA.sub(_plain_formula, text)
    return _MARKUP.sub(lambda match: " " * len(match[0]), text)


def _plain_formula(match: re.Match[str]) -> str:
    formula = _FRACTION.sub(r" \1/\2", match[1])
    formula = re.sub(r"\^\{?\\circ\}?", "°", formula).replace("''", '"')
    return re.sub(r"\\[a-z]*|[{}]", "", formula).center(len(match[0]))
