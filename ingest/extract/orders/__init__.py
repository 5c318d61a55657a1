"""What the crews were told: train orders, who was handed them, and the rules quoted from the book.

`quotations` finds each quoted order, `train_orders` gives it a row, and `instructions` reads it.
"""
