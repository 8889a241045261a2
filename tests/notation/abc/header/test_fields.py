import pytest
from support.songs import perform, pitches, read


@pytest.mark.parametrize(
    ("key", "scale"),
    [
        ("C", "0000000"), ("G", "000+000"), ("C#", "+++++++"), ("Cb", "-------"),
        ("Dm", "000000-"), ("F# minor", "+00++00"),
        ("ADor", "000+000"), ("E phrygian", "0000000"), ("FLyd", "0000000"), ("D MIX", "000+000"), ("Bloc", "0000000"),
        ("Eb aeolian", "---0---"), ("HP", "+00+000"), ("Hp", "+00+000"), ("none", "0000000"), ("", "0000000"),
        ("D Phr ^f", "00-+00-"), ("D =c", "000+000"), ("D exp _b _e ^f", "00-+00-"),
        ("G bass", "000+000"), ("bass", "0000000"),
    ],
)  # fmt: skip
def test_keys(key, scale):
    naturals = [60, 62, 64, 65, 67, 69, 71]
    timeline = perform("CDEFGAB|", key=key, meter="none")
    assert "".join("-0+"[got - natural + 1] for got, natural in zip(pitches(timeline), naturals, strict=True)) == scale
    assert timeline.diagnostics == ()


@pytest.mark.parametrize(
    ("meter", "unit"), [("2/4", 0.25), ("3/4", 0.5), ("C|", 0.5), ("none", 0.5), ("(2+3)/8", 0.25)]
)
def test_the_meter_gives_the_default_unit(meter, unit):
    assert read(f"X:1\nM:{meter}\nK:C\nC|").signature.unit == unit


@pytest.mark.parametrize(
    ("tempo", "quarters_per_minute"),
    [("1/2=60", 120), ("3/8=40", 60), ("1/4 3/8=40", 100), ('"Lively" 1/4=90', 90),
     ('1/8=100 "slow"', 50), ('"Slow"', 70),
     ("Allegro", 132), ('"with feeling"', 120), ("80", 80), ("C2=50", 100), ("1/4 = ca. 66-72", 66)],
)  # fmt: skip
def test_tempos(tempo, quarters_per_minute):
    assert perform("C|", f"Q:{tempo}").duration_seconds == pytest.approx(60 / quarters_per_minute)
