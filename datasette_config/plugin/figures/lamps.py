"""What a signal shows, read from the wording of its aspect."""

import re
from dataclasses import dataclass

_COLORS = ("red", "yellow", "green", "white", "lunar", "purple", "blue", "amber", "dark")
_ANGLES = {"horizontal": 0, "diagonal": 45, "vertical": 90}
_PART = re.compile(
    rf"\b(?:(?P<color>{'|'.join(_COLORS)})(?:[ -]white)?\b|(?P<position>{'|'.join(_ANGLES)})"
    r"|(?P<degrees>\d{1,2})[ -]?(?:deg|°)|(?P<plate>number[ -]?plate))"
)


@dataclass(frozen=True)
class Lamp:
    """One unit of a signal: a coloured light, an arm or row of lights, or a number plate."""

    color: str | None = None
    angle: int | None = None
    """Degrees above the horizontal."""


def lamps(aspect: str, signal_type: str | None = None) -> list[Lamp]:
    """A signal's units from top to bottom. It is empty if no colour or position is named."""
    upward = -1 if "lower" in f"{aspect} {signal_type}".lower() else 1
    units = []
    for part in _PART.finditer(aspect.lower()):
        if part["color"]:
            units.append(Lamp(color=part["color"]))
        elif part["plate"]:
            units.append(Lamp())
        else:
            angle = _ANGLES[part["position"]] if part["position"] else int(part["degrees"])
            units.append(Lamp(angle=angle * upward))
    return units
