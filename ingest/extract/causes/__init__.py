"""Why it happened, as the Commission finds.

findings      the cause, the other findings and the recommendations
codes         a row for each FRA cause code, with its words
cues          finds the codes in one statement of cause, by the cues in data/causes.toml
blame         whom it expressly faults
broken_rules  the rules that it says were not obeyed
safeguards    the devices that it recommends, or says would have helped
verdict       tells its own verdict from a view that it only reports; see data/verdicts.toml
"""
