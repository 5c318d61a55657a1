import csv
import zipfile

import pytest
from iccdb.data.gazetteer.make_extract import extract_rows
from iccdb.ingest.places import GazetteerError
from iccdb.ingest.places.gazetteer import BUNDLED_FILE, Gazetteer, Place

HEADER = "name,state,latitude,longitude\n"
SIDING = Place("Quill Siding", "NE", 41.25, -99.5)


def geonames_row(name, feature_class, feature):
    cells = ["1", name, name, "", "41.25", "-99.5", feature_class, feature, "US", "", "NE"]
    return "\t".join([*cells, "", "", "", "0", "", "700", "America/Chicago", "2020-01-01"]) + "\n"


DUMP = geonames_row("Quill Siding (historical)", "P", "PPLQ") + geonames_row("Quill", "H", "STM")


def test_the_bundled_file_is_what_its_script_makes():
    with BUNDLED_FILE.open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file))[1:] == [list(map(str, row)) for row in extract_rows()]


@pytest.mark.parametrize(
    ("name", "state", "latitude"),
    [
        ("St. Paul", "MN", 44.9),
        ("FT. WORTH", "TX", 32.7),
        ("Canon City", "CO", 38.4),
        ("LaCrosse", "WI", 43.8),
        ("Pittsburg", "PA", 40.4),
        ("New York", "NY", 40.7),
    ],
)
def test_a_name_is_found_however_it_is_written(name, state, latitude):
    [place] = Gazetteer().find(name, state)
    assert place.latitude == pytest.approx(latitude, abs=0.1)


def test_a_name_is_found_only_in_its_state():
    assert Gazetteer().find("Omaha", "VT") == []


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}Quill Siding,NE,41.25,-99.5\n".encode(),
        "Lon;Lat;State;Name\r\n\r\n-99,5;41,25;Nebr.;Quill Siding\r\n".encode("utf-16"),
        DUMP.encode(),
    ],
    ids=["csv", "excel", "geonames"],
)
def test_a_users_file_adds_to_the_bundled_places(tmp_path, content):
    (tmp_path / "places").write_bytes(content)
    gazetteer = Gazetteer.from_file(tmp_path / "places")
    assert gazetteer.places == gazetteer.find("Quill Siding", "NE") == [SIDING]
    assert gazetteer.find("Omaha", "NE")


def test_the_geonames_zip_is_read_as_downloaded(tmp_path):
    with zipfile.ZipFile(tmp_path / "US.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.txt", "about")
        archive.writestr("US.txt", DUMP)
    assert Gazetteer.from_file(tmp_path / "US.zip").places == [SIDING]


def test_one_town_listed_twice_is_not_two_namesakes():
    gazetteer = Gazetteer([SIDING, ["Quill Siding", "NE", 41.26, -99.5]])
    assert gazetteer.find("Quill Siding", "NE") == [SIDING]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no US places"),
        ("a,b\n1,2\n", "headed name,state,latitude,longitude"),
        (f"{HEADER}Quill,XX,41,-99\n", "line 2: needs a name and a US state"),
        (f"{HEADER}Quill,NE,north,-99\n", "line 2: .* not decimal degrees"),
        (f"{HEADER}Quill,NE,41,99\n", "line 2: .* west is negative"),
        (DUMP[:-40], "line 2: .* cut short"),
    ],
)
def test_a_bad_file_is_refused_by_name(tmp_path, text, cause):
    (tmp_path / "places.csv").write_text(text)
    with pytest.raises(GazetteerError, match=f"places.csv: .*{cause}"):
        Gazetteer.from_file(tmp_path / "places.csv")


@pytest.mark.parametrize("state", ["STATE_ALPHA|NE", "state_name|Nebraska"])
def test_gnis_files_of_both_layouts_in_a_zip_made_by_finder(tmp_path, state):
    heading, code = state.split("|")
    table = (
        f"feature_id|feature_name|feature_class|{heading}|county_name|prim_lat_dec|prim_long_dec\n"
        f"1|Quill (historical)|Populated Place|{code}|Holt|42.1|-98.5\n"
        f"2|Quill Creek|Stream|{code}|Holt|42.2|-98.5\n"
        f"3|Nowhere|Locale|{code}|Holt|0.0|0.0\n"
    )
    with zipfile.ZipFile(path := tmp_path / "names.zip", "w") as archive:
        archive.writestr("Text/names.txt", table)
        archive.writestr("__MACOSX/Text/._names.txt", "x")
    assert Gazetteer.from_file(path).places == [Place("Quill", "NE", 42.1, -98.5, 0, "Holt")]
