"""The geometry of the charts, the map, the line diagram and the signal lamps."""
