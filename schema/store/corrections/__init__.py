"""Keeps each correction with its fact, while ids, keys, texts and rules change.

A *fact* is one column of one row of one accident. Its report's id and its row's key only say where
it is at present. So each fact that has been corrected or sampled keeps *marks*, by which its
accident and its row can be recognised. A fact that cannot be found for certain waits.

facts           where each fact is now; it is looked for whenever its report is written
accident_marks  how an accident is recognised
row_marks       how a row is recognised
first_marks     marks for the corrections of an earlier format, and for a new sample
kept            the `corrections` table
lines           which fact each line of a corrections file meant when it was first given
tracing         what each line of a file is to do now
"""
