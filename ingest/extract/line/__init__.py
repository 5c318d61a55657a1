"""The line around the point of accident: its district, tracks, curves, grades, views and distances.

Each file is named for what it reads. `track_features` serves curves and grades, and `landmarks`
and `distance_subjects` name the two ends of a distance.
"""
