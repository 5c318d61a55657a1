"""The fixed signals that a report introduces, and the aspects that they can show."""
