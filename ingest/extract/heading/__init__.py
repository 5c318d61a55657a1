"""What a report states at its head, and again in its opening: what happened, where and when.

dates      the investigation number, the two dates and the signer
times      the time of day
place      the place and its state
spellings  which of several spellings of the place is the right one
kind       collision, derailment or other
railroads  whose line it was, and whose trains
weather    as worded, and as a category
"""

from .dates import extract_dates, extract_signer
from .kind import GRADE_CROSSING, extract_kind, infer_kind
from .place import extract_place
from .railroads import extract_railroads
from .times import extract_time
from .weather import extract_weather, weather_category

__all__ = [
    "GRADE_CROSSING",
    "extract_dates",
    "extract_kind",
    "extract_place",
    "extract_railroads",
    "extract_signer",
    "extract_time",
    "extract_weather",
    "infer_kind",
    "weather_category",
]
