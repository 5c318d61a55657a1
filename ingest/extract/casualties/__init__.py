"""The people: who was killed or injured, who is named, and what they said.

toll         finds "the death of 2 passengers and the injury of 5 employees"
counts       the totals, and a row for each of those groups
people       a row for each person who is named
people_hurt  reads "the employees injured were the fireman of No. 4 and ..."
positions    one vocabulary for their roles
service      their years of service and hours on duty
statements   where each witness speaks
"""
