import pytest
from reading import report, rows

LEAD_IN = "Signals 21, 23 and 25 govern westward movements. Their aspects are as follows:\n\n"
AFTER = "\n\nThe maximum authorized speed for freight trains on this line is 40 miles per hour."
SIGNAL_TABLES = {
    "tabs": "Signal\tAspect\tIndication\tName\n21) 23)\tYellow\tSlow down at once.\tApproach\n"
    "25\tRed\tStop.\tStop",
    "pipes": "| Signal | Aspect | Indication | Name |\n|---|---|---|---|\n"
    "| 21, 23 | Yellow | Slow down at once. | Approach |\n| 25 | Red | Stop. | Stop |",
    "aligned": "Signal  Aspect   Indication    Name\n\n21 )    Yellow   Slow down     Approach\n"
    "23 )             at once.\n\n25      Red      Stop.         Stop",
    "centred heads": "Signal   Aspect       Indication       Name\n"
    "21, 23   Yellow    Slow down at once.  Approach\n25       Red       Stop.               Stop",
    "closed up": "Signal Aspect Indication Name\n21, 23 Yellow Slow down Approach\nat"
    " once.\n25 Red Stop. Stop",
}
STATION_LISTS = {
    "lines": "o Elk, Mo. 8.5 mi.\nX Point of accident 1.5 mi.\no Lyle Jct. 20 mi.\no Ames, Iowa",
    "tabs": "o\tElk, Mo.\t8.5 mi.\nx\tPoint of accident\t1.5 mi.\no\tLyle Jct.\t20 mi.\n"
    "o\tAmes, Iowa",
    "between": "- o Elk, Mo.\n- 8.5 mi.\n- X Point of accident\n- 1.5 mi.\n- o Lyle Jct.\n-"
    " 20 mi.\n- o Ames, Iowa",
    "one line": "o Elk, Mo. 8.5 mi. X Point of accident 1.5 mi. o Lyle Jct. 20 mi. o Ames, Iowa",
    "misread": "9 Elk, Mo. 8,5 mi.\n% Polnt of accident 1.5 ml.\ne Lyle Jet. 20 mi.\n0 Ames, Iowa",
}


@pytest.mark.parametrize("layout", SIGNAL_TABLES)
def test_a_signal_table_reads_the_same_in_any_layout(layout):
    text = report(location=LEAD_IN + SIGNAL_TABLES[layout] + AFTER)
    assert rows(text, "signal_aspects", "signal_id aspect indication name") == [
        ("21", "yellow", "Slow down at once", "Approach"),
        ("23", "yellow", "Slow down at once", "Approach"),
        ("25", "red", "Stop", "Stop"),
    ]


def test_a_table_with_no_signal_column_is_of_the_signal_just_described():
    text = report(
        location="The train-order signal is of the semaphore type. It shows:\n\n"
        "Aspect\tIndication\nHorizontal\tStop for orders.\nVertical\tProceed."
    )
    assert rows(text, "signals", "designation purpose type") == [(None, "train-order", "semaphore")]
    assert rows(text, "signal_aspects", "aspect") == ["horizontal", "vertical"]


@pytest.mark.parametrize("layout", STATION_LISTS)
def test_a_station_list_reads_the_same_in_any_layout(layout):
    text = report(location="The line is single track.").replace(
        "Location", f"{STATION_LISTS[layout]}\n\nLocation"
    )
    assert rows(text, "stations", "name state miles_to_next is_accident") == [
        ("Elk", "MO", 8.5, False),
        ("point of accident", None, 1.5, True),
        ("Lyle Jct.", None, 20, False),
        ("Ames", "IA", None, False),
    ]


def test_a_station_keeps_its_name_where_its_miles_are_illegible():
    listed = "o Elk, Mo. 8.5 ui.\no Lyle   gx. ML.\no Troy 3 mi.\no Ames, Iowa"
    text = report(location="The line is single track.").replace("Location", f"{listed}\n\nLocation")
    assert rows(text, "stations", "name miles_to_next") == [
        ("Elk", 8.5),
        ("Lyle", None),
        ("Troy", 3),
        ("Ames", None),
    ]
