"""The line around the point of accident: its district, tracks, alignment, views and distances."""
