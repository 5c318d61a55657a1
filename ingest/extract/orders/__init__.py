"""What the crews were told: train orders, their delivery, and the rules quoted from the book."""
