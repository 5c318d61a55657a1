import pytest
from iccdb.ingest.language.nlp import read_phrase
from iccdb.ingest.layout.spans import Span


def read(text):
    return read_phrase(text, [Span(0, len(text))]).trimmed()


@pytest.mark.parametrize(
    ("text", "label", "value"),
    [
        ("on June 4, 1937, at", "DATE", "1937-06-04"),
        ("on Sept. 24th. 1914", "DATE", "1914-09-24"),
        ("this twenty-first day of May, 1950", "DATE", "1950-05-21"),
        ("on JUNE 4, 1037", "DATE", "1937-06-04"),
        ("on Novenber l2, 1920", "DATE", "1920-11-12"),
        ("on June 41, 1937", "DATE", None),
        ("on June ?4, 1937", "DATE", None),
        ("at 7.45 p.m.", "TIME", "19:45"),
        ("at 12:05 a. m.", "TIME", "00:05"),
        ("until 301 AM", "TIME", "03:01"),
        ("at 9:15a.m.", "TIME", "09:15"),
        ("until seven ten 7.10 p. m.", "TIME", "19:10"),
        ("at 12 o'clock noon", "TIME", "12:00"),
        ("at 7:85 p. m.", "TIME", None),
        ("at 25-40 m.p.h.", "SPEED", (25, 40)),
        ("at between 6 and 9 miles an hour", "SPEED", (6, 9)),
        ("at forty-five miles per hour", "SPEED", (45, 45)),
        ("at 5m. p. h.", "SPEED", (5, 5)),
        ("not to exceed ten (10) miles per hour", "SPEED", (10, 10)),
        ("were 60 and 40 miles per hour", "SPEED", (60, 60)),
        ("at ten minutes to four in the afternoon", "TIME", "15:50"),
        ("at a quarter to 3 a. m.", "TIME", "02:45"),
        ("with half a dozen coaches", "NUMBER", 6),
        ("with a pair of coaches", "NUMBER", 2),
        ("a 2°30' curve", "DEGREES", 2.5),
        ("a 4-degree curve", "DEGREES", 4),
        ("of 0.35 per cent", "PERCENT", 0.35),
        ("of 0 35 percent", "PERCENT", 0.35),
        ("of 1 35 percent", "PERCENT", None),
        ("a 5°301 curve", "DEGREES", 5.5),
        ("by engines 041, 77 and 9A, 12 cars", "ENGINE", ("041", "77", "9A")),
        ("by units 4410-4388", "ENGINE", ("4410", "4388")),
        ("by unit 806-C", "ENGINE", ("806-C",)),
        ("by locomotive 8?6", "ENGINE", (None,)),
        ("passed signals 88-2 and R14", "SIGNAL", ("88-2", "R14")),
        ("held orders Nos. 7 and 212", "ORDER", (7, 212)),
    ],
)
def test_a_mention_has_its_value(text, label, value):
    found = read(text).find(label)
    assert found
    assert found.value == value


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("4,150 feet", 4150, "feet"),
        ("2½ miles", 2.5, "miles"),
        ("1-1/4 miles", 1.25, "miles"),
        ("1 3/4 miles", 1.75, "miles"),
        ("three and one-half miles", 3.5, "miles"),
        ("three-fourths of a mile", 0.75, "miles"),
        ("half a mile", 0.5, "miles"),
        ("a mile and a half", 1.5, "miles"),
        ("one hundred and twenty feet", 120, "feet"),
        ("ten car lengths", 10, "car lengths"),
        ("152 7 miles", None, "miles"),
    ],
)
def test_a_distance_has_its_value(text, value, unit):
    assert read(f"It was {text} away").find("DISTANCE").value[:2] == (value, unit)


@pytest.mark.parametrize(
    ("text", "designation"),
    [
        ("No. 77", "77"),
        ("Train Second No. 8", "Second 8"),
        ("train 3rd 52", "Third 52"),
        ("1st No. twelve 12", "First 12"),
        ("the second section of train No. 40", "Second 40"),
        ("extra 310 north", "Extra 310 North"),
        ("Passenger Extra 6 West", "Passenger Extra 6 West"),
        ("work extra 55", "Work Extra 55"),
        ("tram Ho. 9", "9"),
        ("a No. 8 turnout", None),
        ("track No. 3", None),
        ("the first 12 cars", None),
    ],
)
def test_a_train_has_its_designation(text, designation):
    name = read(f"It struck {text} there").find("TRAIN").value
    assert (name and str(name)) == designation


@pytest.mark.parametrize(
    ("text", "name", "state"),
    [
        ("Elk Jct., Ind., on", "Elk Jct.", "IN"),
        ("Elk Jet., 111., on", "Elk Jct.", "IL"),
        ("O'FALLON, MO., ON", "O'Fallon", "MO"),
        ("St. Regis. Mont., which", "St. Regis", "MT"),
        ("Havre de Grace, Md.", "Havre de Grace", "MD"),
        ("Nevada, W. Va.", "Nevada", "WV"),
        ("Red Oak, Iowa", "Red Oak", "IA"),
        ("Reading and", "Reading", None),
    ],
)
def test_a_place_has_its_state(text, name, state):
    assert read(f"It was near {text}").find("NAME").value[:2] == (name, state)


@pytest.mark.parametrize(
    ("text", "role", "surnames"),
    [
        ("Road Foreman of Engines Tate said", "road foreman of engines", ("Tate",)),
        ("Enginemen Hale, Orr and De Witt", "engineman", ("Hale", "Orr", "De Witt")),
        ("Conductor J. B. O'Hara said", "conductor", ("O'Hara",)),
        ("Fireman Otto Lind said", "fireman", ("Lind",)),
        ("Agent-Operator Mays said", "agent-operator", ("Mays",)),
        ("Conductor Porter said", "conductor", ("Porter",)),
    ],
)
def test_a_person_has_a_role(text, role, surnames):
    assert read(text).find("PERSON").value == (role, surnames)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("the Baltimore and Ohio Railroad", "Baltimore & Ohio"),
        ("the B. & O. train", "Baltimore & Ohio"),
        ("the CCC&StL train", "Cleveland, Cincinnati, Chicago & St. Louis"),
        ("THE BALTIMORE AND OHIO RAILROAD COMPANY", "Baltimore & Ohio"),
        ("the Baltinore & Chio Hallway", "Baltimore & Ohio"),
        ("the Central Railroad of New Jersey", "Central of New Jersey"),
        ("the Missouri, Kansas & Texas Railway", "Missouri, Kansas & Texas"),
        ("the Missouri-Kansas-Texas Railroad", "Missouri-Kansas-Texas"),
        ("the Norfolk & Eastern Railway", "Norfolk & Eastern"),
        ("the Tioga, Ames and Southern Railway", "Tioga, Ames & Southern"),
        ("the Acton Railroad", "Acton"),
    ],
)
def test_a_railroad_has_one_name_and_is_never_forced_onto_a_look_alike(text, name):
    assert read(f"on {text}").find("RAILROAD").value.name == name


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("pas-\nsenger tram", "passenger train"),
        ("pas sengers be tween", "passengers between"),
        ("double-\ntrack", "double track"),
        ("tne c0llision", "the collision"),
        ("tv/o cnployccs v;ere", "NUMBER employees were"),
        ("a head-end collision", "a head end collision"),
        ("the drain went west", "the drain went west"),
        ("a ton of labor", "a ton of labor"),
    ],
)
def test_misread_and_split_words_are_mended_and_real_ones_are_not(text, words):
    assert read(text).words == words


def test_a_stop_may_end_an_abbreviation_and_the_sentence():
    text = read("No. 7 left Elk Jct., Ind., at 9:05 a. m. Signal 14-2 was dark. It ran on.")
    sentences = [sentence.words for sentence in text.sentences()]
    assert sentences == ["TRAIN left NAME , at TIME", "SIGNAL was dark", "it ran on"]
