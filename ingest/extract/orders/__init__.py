"""What the crews were told: train orders, and the rules quoted from the book.

wordings      the verbs of orders; a new wording goes here
quotations    finds each quoted order, with its number and form
train_orders  a row for each order, quoted or mentioned
instructions  reads an order into what each train is to do
deliveries    the trains that were handed an order, and those that were not
quoted_rules  the operating rules, by number
"""
