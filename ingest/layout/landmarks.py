"""The stock phrases that mark a report's parts, loose enough for misread letters."""

import re

# INTERSTATE COMMERCE COMMISSION / REPORT OF THE DIRECTOR / In re investigation / File Number 77
CAPTION = re.compile(
    r"[I1lT](?:NTER ?[S3]\S{3,4}\s{1,20}C[O0]\S{4,8}\s"
    r"|nterstate Commerce Commission(?<![a-z] .{30})"
    r"|[Nn] [RHBr][EFeo]t?[:,]?\s{1,20}(?:(?i:investi)|ACCIDENT)|NVESTI\S{5,8}\s{1,20}N[O0])"
    r"|C[O0]MMERCE\s{1,20}C[O0]MMISSI[O0]N|REP[O0]RT\s{1,20}[OC0][FP]\s{1,20}THE\s{1,20}(?:CHIEF|DIREC)"
    r"|RAILR[O0]AD\s{1,20}ACCIDENT\s{1,20}INVESTIGAT|File Number \d{1,4} Railroad"
)

# On May 5, 1941,
_ON_DATE = (
    r"[OC0Q][nuh],?\s{1,99}(?:the \w{5,9} of\s{1,9})?[A-Z]\S{0,9}\s{0,9}\S{1,7}"
    r"\s{1,99}\S{1,5}\s{0,99}[1l]\S{3}\W{1,99}"
)
# ... there was a derailment / a passenger train struck
OPENING = re.compile(
    _ON_DATE + r"(?:t\w{2,4}\s{1,99}(?:[wv]\w{2,3}|occ)|an?\s[\w\s-]{0,60}?(?:train|collision)\s)"
)
# About 8:20 p.m., February 13, 1969
LOOSE_OPENING = re.compile(
    _ON_DATE + r"(?=\w)|A(?:t about|t approximately|bout|t) \d\d?[:.]\d\d\s?[ap]\.\s?m"
    r"(?=\W{1,9}(?:on\s{1,9})?[A-Z][a-z]{2,8}\.?\s{1,9}\d)"
)
# To the Commission: / PATTERSON, Commissioner: / Synopsis
SALUTATION = re.compile(
    r"T[oO0]\s{1,9}(?i:t\w\w)\s{1,9}[C(G]\S{3,12}(?: \S{1,8})?\s?[:;]"
    r"|(?:Comm\w{6,9}|Chairman)\s?[:;]"
    r"|S(?:ynopsis|YNOPSIS)"
)

KIND_LABEL = re.compile(r"K(?i:[il1]n\w\W{0,9}[o0c]\w\W{1,9}acc)")

# Respectfully submitted, W. J. PATTERSON, Director. / W. P. BARTEL, Secretary.
_OFFICER = (
    r"(?P<name>(?:[A-Z][a-z]{0,3}\.  |[A-Z][a-z]{0,9}\.?\s){1,2}(?:[A-Z]\.\s? ?)?"
    r"[A-Z][A-Za-z']{2,20})"
)
SIGNED = re.compile(
    rf"{_OFFICER}[,.]\s{{1,200}}(?:\(SEAL\)\s{{1,99}})?(?:Acting |Assistant )?"
    r"(?:Secretary|Director|Chief|Administrator)\b[^\n.]{0,40}\.?(?:\s{0,99}\(SEAL\))?"
)
# Respectfully submitted / By the Commission, / Dated at Washington
CLOSING = re.compile(r"Respectfully\s{1,9}sub|By\s{1,9}the\s{1,9}Commission[,.]|Dated\s{1,9}at\s")
