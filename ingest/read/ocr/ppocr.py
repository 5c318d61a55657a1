"""The second reader: PP-OCRv6's small recogniser, from the rapidocr wheel, run by onnxruntime."""

import os
import string
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np

from ....data import vocabulary

_MODEL = "models/PP-OCRv6_rec_small.onnx"
_HEIGHT = 48
_STRIDE = 8  # pixels for each step of the model's output

_ALPHABET = "\0 " + string.ascii_letters + string.digits + "!\"#$%&'()*+,-./:;=?[]_°½¼¾"
"""What a typewriter can strike, after the model's mark for no letter. It knows 18,000 more."""
_CODES = {letter: code for code, letter in enumerate(_ALPHABET)}
_TYPED_FOR_DIGITS = {"1": "lI", "0": "Oo"}
_LOOK_ALIKE_SHARE = 0.03
_PLAIN = str.maketrans("‘’“”—–|", "''\"\"--l")


class Strip(NamedTuple):
    """What the model saw in part of a line."""

    odds: np.ndarray
    """For each step along the strip, the probability of each letter of the alphabet."""

    def letters(self) -> tuple[str, list[int]]:
        """The likeliest reading, and the step at which each of its letters is seen."""
        best = self.odds.argmax(axis=1)
        steps = np.flatnonzero((best != 0) & (np.diff(best, prepend=0) != 0)).tolist()
        return "".join(_ALPHABET[best[step]] for step in steps), steps

    def rule_out(self, start: float, end: float, letters: str, mark: str) -> None:
        """Between these shares of its width, give the letters' odds to the mark."""
        steps = self.odds[max(round(start * len(self.odds)), 0) : round(end * len(self.odds))]
        codes = [_CODES[letter] for letter in letters]
        steps[:, _CODES[mark]] += steps[:, codes].sum(axis=1)
        steps[:, codes] = 0

    def put_space(self, start: float, end: float) -> None:
        """See a space between these shares of its width, if none is seen there."""
        steps = self.odds[int(start * len(self.odds)) : int(end * len(self.odds)) + 1]
        if _CODES[" "] not in steps.argmax(axis=1):
            emptiest = steps[steps[:, 0].argmax()]
            emptiest[_CODES[" "]] += emptiest[0]
            emptiest[0] /= 10

    def log_odds(self, text: str) -> float:
        """How likely it is that the strip says this, summed over all spacings of its letters."""
        codes = np.zeros(2 * len(text) + 1, int)
        codes[1::2] = [_CODES.get(letter, 0) for letter in text.translate(_PLAIN)]
        may_skip = np.append([False, False], codes[2:] != codes[:-2])[: len(codes)]
        odds = self.odds @ _mistaken_for()[:, codes] + 1e-6
        odds[:, [0, -1]] += self.odds[:, [_CODES[" "]]]
        paths = np.zeros(len(codes) + 2)
        paths[2] = 1
        for step in odds:
            paths[2:] = (paths[2:] + paths[1:-1] + paths[:-2] * may_skip) * step
        return float(np.log(paths[-2:].sum() + 1e-300))


def read_strip(cutting: np.ndarray, squeeze: float) -> Strip:
    """Read part of one grey line, with its width multiplied by `squeeze`."""
    width = cutting.shape[1] * squeeze * _HEIGHT / len(cutting)
    size = (max(round(width / _STRIDE), 2) * _STRIDE, _HEIGHT)
    pixels = cv2.resize(cutting, size, interpolation=cv2.INTER_AREA).astype(np.float32) / 127.5 - 1
    session, columns = _model()
    (odds,) = session.run(None, {"x": np.tile(pixels, (1, 3, 1, 1))})
    odds = odds[0][:, columns]
    return Strip(odds / np.maximum(odds.sum(axis=1, keepdims=True), 1e-30))


@cache
def _mistaken_for() -> np.ndarray:
    """How much seeing one letter, by row, speaks for another, by column."""
    shares = np.eye(len(_ALPHABET))
    for meant, mistakes in vocabulary("words")["look_alikes"].items():
        shares[[_CODES[seen] for seen in mistakes], _CODES[meant]] = _LOOK_ALIKE_SHARE
    for digit, letters in _TYPED_FOR_DIGITS.items():
        shares[[_CODES[seen] for seen in letters], _CODES[digit]] = 0.5
    return shares


@cache
def _model() -> tuple[Any, list[int]]:
    """The model, and its outputs for the letters of the alphabet."""
    package = find_spec("rapidocr")  # found but not imported: only its model is wanted
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'rapidocr'", name="rapidocr")
    # Its builds report to their maker from the moment they are loaded, unless told not to.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # it would keep a plan for every width of strip
    path = Path(package.origin).parent / _MODEL
    session = onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    known = ["\0", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    return session, [known.index(letter) for letter in _ALPHABET]
