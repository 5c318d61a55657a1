"""The fixed signals, and what they can show.

fixed_signals   a row for each signal that is introduced, with its purpose, type and direction
signal_aspects  their aspects and indications, from a table or from prose
"""
