"""The `iccdb` command.

commands  each command and its options
display   all that they print
"""

from .commands import app, main

__all__ = ["app", "main"]
