"""How the crash came about for each train, and what it did to it.

speed_limits  the limit for its class at that place
impact        which train moved into which
brakes        how hard its crew braked
construction  what its cars were built of
car_lists     which parts some words name: "the engine and the first to third cars"
wreckage      what each sentence about the wreck says of which part of which train
damage        the totals of that: engines and cars derailed, and telescoping
"""
