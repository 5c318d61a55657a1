"""What a report states at its head, and again in its opening: what happened, where and when.

dates      the investigation number, the two dates and the signer
times      the time of day
place      the place and its state
spellings  which of several spellings of the place is the right one
kind       collision, derailment or other
weather    as worded, and as a category
"""
