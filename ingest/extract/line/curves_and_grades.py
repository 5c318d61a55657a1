"""# TRANSITION"""

from .curves import is_on_a_curve

__all__ = ["is_on_a_curve"]
