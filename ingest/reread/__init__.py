"""A language model as a second reader of a report's meaning.

form        the fields that the model is asked for, which are the tables' own
prompts     the prompt for a report, or for a part of one
client      asks a model, through the `llm` library
answer      makes claims of an answer, with the help of `quotations` and `grounding`
pairing     matches the model's rows with those of the rules
verdicts    says of each value whether the two readers agree
storing     puts the values that only the model has among the report's facts
outcome     the doubts that follow from the verdicts, and the rows of `second_readings`
"""
