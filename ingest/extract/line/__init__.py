"""The line around the point of accident.

district           the division, and the district with its ends and length
tracks             the number of main tracks, and the traffic over them
operation          the method of operation
stations           the diagram's list of stations
curves             curves and tangents, on each approach and at the point of accident
grades             the same for grades
track_features     what curves and grades have in common
views              how far one could see, and who
distances          every "900 feet west of the depot"
distance_subjects  what a distance places
landmarks          what it is measured from, and how such things are named
"""
