"""Why a value is what it is or is missing, and which wordings no rule reads.

values       `iccdb explain`: the claims to each value, and how they were reconciled
near_misses  the sentences that might have held a missing value
unread       `iccdb unread`: the commonest wordings that gave no claim
fields       what a name such as `trains.cars` stands for
"""
