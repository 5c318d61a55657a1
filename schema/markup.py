"""The Markdown and LaTeX that a stored text may hold. Rules and the site both pass over it."""

import re

MARKUP = re.compile(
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
FORMULA = re.compile(r"\$([^$\n]{0,60}\\[^$\n]{1,60})\$")
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")


def plain_formula(match: re.Match[str]) -> str:
    formula = _FRACTION.sub(r" \1/\2", match[1])
    formula = re.sub(r"\^\{?\\circ\}?", "°", formula).replace("''", '"')
    return re.sub(r"\\[a-z]*|[{}]", "", formula).center(len(match[0]))
