import re

import pytest
from iccdb.ingest.extract.causes.cues import CODES, find_cause_codes, read_statement, spelled_out

WORDINGS = [
    ("H404", "failure of the crew of extra 12 west to obey a wait order"),
    ("H404", "conductor abel and engineman roe overlooking a right of track order"),
    ("H404", "a freight train being on the main line on the time of no. 4"),
    ("H404", "failure of an extra to clear the schedule of a first class train"),
    ("H404", "a train order not being obeyed"),
    ("H404", "extra 9 being operated against a superior train without authority"),
    ("H406", "failure of operator lunt to deliver a copy of a train order"),
    ("H406", "the dispatcher issuing lap orders"),
    ("H406", "an error of the operator in copying a meet order"),
    ("H406", "a lap of authority of two opposing trains"),
    ("H401", "failure to stop the train short of the fouling point"),
    ("H401", "an engine fouling the main track in front of an approaching train"),
    ("H4", "a passenger train being admitted to an occupied block"),
    ("H221", "failure of engineman roe to observe and obey the stop indication of a home signal"),
    ("H221", "no. 6 running past an interlocking signal which displayed stop"),
    ("H220", "failure to obey a train order signal displaying stop"),
    ("H222", "failure to obey a caution signal"),
    ("H222", "failure to obey a stop and proceed indication"),
    ("H821", "failure to control the speed of no. 8 as required by cab signal indications"),
    ("H2", "failure of engineman roe , of no. 3 , to observe and be governed by block signals"),
    ("H2", "failure to operate the following train in accordance with signal indications"),
    ("H2", "the operator displaying a false clear manual block signal"),
    ("H205", "failure to provide adequate protection for the preceding train"),
    ("H205", "failure of flagman lunt properly to protect his train"),
    ("H205", "an engine occupying the main track without flag protection"),
    ("H206", "failure to obey a flagman's stop signals"),
    ("H206", "failure to heed the stop signals of a flagman"),
    ("H603", "failure to operate a yard engine under control within yard limits"),
    ("H603", "failure of both trains to be operated under control within yard limits"),
    ("H603", "excessive speed in yard limits"),
    ("H604", "failure properly to control speed of a train moving in an occupied block"),
    ("H605", "failure to proceed at restricted speed after passing a signal"),
    ("H606", "excessive speed in non block territory"),
    ("H607", "failure to run at restricted speed as the rules require"),
    ("H6", "excessive speed on a sharp curve"),
    ("H6", "failure to obey a slow order"),
    ("H6", "failure to control speed of train on a descending grade"),
    ("H702", "an open switch"),
    ("H702", "failure of brakeman abel to close a main track switch"),
    ("H702", "a switch having been left open"),
    ("H703", "a switch not being properly latched"),
    ("H101", "the engineman being intoxicated"),
    ("H104", "engineman roe having fallen asleep"),
    ("H020", "failure to set a sufficient number of hand brakes"),
    ("H021", "cars running away , the hand brakes not having been set"),
    ("H0", "failure to test the air brakes"),
    ("H", "failure to maintain a proper lookout"),
    ("S005", "a false clear indication of an automatic block signal"),
    ("S009", "an interlocking home signal displaying a false proceed indication"),
    ("S", "a false proceed signal indication"),
    ("T220", "a broken rail , due to the presence of transverse fissures"),
    ("T2", "a broken rail , the cause of which could not be determined"),
    ("T109", "a sun kink"),
    ("T1", "the spreading of the rails"),
    ("T1", "irregularities in surface and alinement"),
    ("T002", "a washout"),
    ("T002", "the train striking a rock slide"),
    ("T0", "the settling of a new fill"),
    ("T314", "a badly worn switch point"),
    ("T3", "a defective switch"),
    ("T401", "the collapse of a wooden trestle"),
    ("T", "insecure condition of the track"),
    ("E52C", "a broken journal , as a result of overheating"),
    ("E5", "the failure of a tender truck axle"),
    ("E60C", "a broken wheel flange"),
    ("E6", "a loose driving wheel tire"),
    ("E4", "a broken truck side frame"),
    ("E4", "the failure of an arch bar"),
    ("E0", "a brake beam dropping to the track"),
    ("E7", "a boiler explosion"),
    ("E", "a broken coupler"),
    ("M3", "an automobile stalling on a highway crossing"),
    ("M3", "failure of the driver of a school bus to obey a stop signal"),
    ("M3", "a gasoline truck being driven on to the crossing"),
    ("M4", "the engine striking a cow"),
    ("M404", "a boulder on the track"),
    ("M503", "an open switch , which had been tampered with"),
    ("M503", "a switch having been opened by some unknown person"),
    ("M507", "not determined"),
    ("M507", "the cause of this accident could not be ascertained , but it may be a broken rail"),
    ("M", "the load of one of the cars not being secured"),
    ("H404 H205", "failure to obey a run late order , and to furnish flag protection"),
    ("H404 H221", "failure to obey a wait order and a stop signal"),
    ("H6 T1", "excessive speed , combined with uneven track"),
    ("H104 H2", "the engineman falling asleep and failing to obey signal indications"),
    ("T2", "it was not caused by excessive speed but by a broken rail"),
    ("E6", "a broken wheel ; there was no evidence of defective track"),
    ("T2", "a broken rail , and excessive speed was not a factor"),
    ("", "either a broken rail or a loose wheel"),
    ("", "it may have been a broken axle"),
    ("", "a brakeman falling while going back to flag"),
    ("", "failure of a lamp carried in order to protect the train"),
    ("", "a sleeping car leaving the track"),
    ("H", "failure of a wheel inspector to notice a defect"),
    ("", "cars moving out of control"),
    ("", ""),
]


@pytest.mark.parametrize(("codes", "words"), WORDINGS)
def test_wording(codes, words):
    assert list(find_cause_codes(words)) == codes.split()


@pytest.mark.parametrize(
    ("code", "example"), [(code, example) for code in CODES for example in CODES[code]["cues"]]
)
def test_each_cue_reads_its_example(code, example):
    assert read_statement(example).find(spelled_out(CODES[code]["cues"][example]))
    assert code in find_cause_codes(example)


def test_each_cue_points_at_its_own_words():
    cues = find_cause_codes("failure to obey a wait order, and to furnish flag protection in fog")
    assert [cue.text for cue in cues.values()] == [
        "failure to obey a wait order",
        "to furnish flag protection",
    ]


@pytest.mark.parametrize(("code", "entry"), CODES.items())
def test_the_code_is_well_formed(code, entry):
    assert re.fullmatch(r"[HSTEM](\d(\d[\dCL])?)?", code)
    assert entry["description"]
    assert set(entry) <= {"description", "cues", "unless", "refined_by", "replaces"}
