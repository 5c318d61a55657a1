"""The trains and road vehicles in the accident.

train              what is known of one train
subjects           the grammar: which words name the train that a phrase is about
matching           which of some trains those words fit
references         the same among the accident's trains, for the rules of every family
names              the trains that the prose names, with their direction, service and railroad
make_up            their engines and cars
crashes            which of them were in the accident, and which struck which
speeds             how fast they were going then
summary_cells      reads one cell of the summary: numbers, engines, cars or speed
summary_columns    gives each of the summary's trains its cells
involved           chooses the accident's trains, and joins the summary's to the prose's
rows               makes the rows of trains, engines and cars
movements          each train's run up to the accident
road_vehicles      the other party at a grade crossing
kind_from_trains   the kind of accident and the trains' directions, each from the other
"""
