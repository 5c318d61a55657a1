import pytest
from reading import SUMMARY, fields, report, rows, summary

VALUES = [value.replace(" : ", " ") for value in SUMMARY.values()]
LAYOUTS = {
    "a row to a line": summary(),
    "one line": " ".join(summary().split()),
    "a word to a line": "\n".join(summary().split()),
    "tabs": summary().replace(" : ", "\t").replace(": ", ":\t"),
    "pipes": "\n".join(f"| {k}: | {v.replace(' : ', ' | ')} |" for k, v in SUMMARY.items()),
    "no colons": "\n".join(
        f"{label} {value}" for label, value in zip(SUMMARY, VALUES, strict=True)
    ),
    "capitals": " ".join(f"{k.upper()} {v}" for k, v in zip(SUMMARY, VALUES, strict=True)),
    "labels first": "\n".join([*(f"{label}:" for label in SUMMARY), *VALUES]),
    "labels first, by column": "\n".join(
        [
            *(f"{label}:" for label in SUMMARY),
            *VALUES[:4],
            "Freight 61 915 30 cars, caboose 20 m. p. h.",
            "Freight Extra 702 West 702 12 cars, caboose Standing",
            *VALUES[9:],
        ]
    ),
    "misread labels": summary()
    .replace("Weather:", "Weatner;")
    .replace("Consist:", "Con sist*")
    .replace("Casualties:", "Ca3u^ltlcs"),
    "wrapped cells": summary()
    .replace("Trains involved: Freight : Freight", "Equipment        Freight : Freight\ninvolved:")
    .replace("61 : Extra 702 West", "61      : Extra 702\n                         West")
    .replace("caboose : 12 cars, caboose", "      : 12 cars,\n           caboose      caboose"),
}
CUT_OFF = "On March 3, 1926, there was a"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_summary_reads_the_same_in_any_layout(layout):
    text = report(CUT_OFF, front=LAYOUTS[layout])
    assert fields(text, "place kind weather accident_time main_tracks killed injured cause") == (
        "Lyle", "head-end collision", "clear", "16:10", 1, 0, 2, "Failure to obey meet order",
    )  # fmt: skip
    assert rows(text, "trains", "designation cars speed_max_mph") == [
        ("61", 30, 20),
        ("Extra 702 West", 12, 0),
    ]
    assert rows(text, "engines", "train_id number") == [("61", "915"), ("extra-702-west", "702")]


def test_values_that_cannot_be_shared_out_go_to_no_train():
    text = report(front=summary(speed="20 m. p. h.", consist="30 cars"))
    assert rows(text, "trains", "cars speed_max_mph") == [(None, None), (None, None)]


def test_a_light_engine_has_no_cars():
    text = report(front=summary(trains="Light engine Freight", consist="12 cars, caboose"))
    assert rows(text, "trains", "service cars") == [("light engine", None), ("freight", 12)]


def test_a_road_vehicle_is_stored_but_not_as_a_train():
    block = summary(
        kind="Collision", trains="Freight : Motor truck", numbers="61", engine="915",
        consist="30 cars", speed="20 m. p. h. : 5-8 m. p. h.",
    )  # fmt: skip
    text = report(
        "On March 3, 1926, a freight train struck a motor truck at Lyle, Mo.", front=block
    )
    assert rows(text, "trains", "designation speed_max_mph") == [("61", 20)]
    assert rows(text, "road_vehicles", "description speed_min_mph speed_max_mph") == [
        ("motor truck", 5, 8)
    ]
