import pytest
from hypothesis import given
from hypothesis import strategies as st

from drivetrain_nb import InputError, check, load, save
from drivetrain_nb.topics import gearbox_bearing
from drivetrain_nb.topics.gearbox_bearing import Case, solve

STEPS = st.lists(
    st.tuples(st.integers(1, 100), st.integers(10, 4000), st.integers(100, 9000), st.integers(0, 4000)),
    min_size=1,
    max_size=6,
)


def duty(steps):
    total = sum(step[0] for step in steps)
    return [
        {"share": a / total, "speed": f"{n} rpm", "radial_load": f"{fr} N", "axial_load": f"{fa} N"}
        for a, n, fr, fa in steps
    ]


@given(STEPS)
def test_the_gears_use_up_the_life_by_miners_rule_in_any_order(steps):
    case = Case(gears=duty(steps), bearing={"designation": "6309"})
    result = solve(case)
    assert sum(
        given.share * result.life / gear.life for given, gear in zip(case.gears, result.gears, strict=True)
    ) == pytest.approx(1)
    assert solve(case.replace(gears=duty(steps[::-1]))).life == pytest.approx(result.life)


@given(STEPS)
def test_the_selected_bearing_passes_and_every_smaller_one_fails(steps):
    result = solve(Case(gears=duty(steps), mileage="100000 km"))
    for each in result.candidates:
        name = each.bearing.designation
        passed = all(limit.passed for limit in solve(result.case.replace({"bearing.designation": name})).limits)
        assert passed == (name == result.selected_bearing)
        if passed:
            break


@pytest.mark.parametrize(("elements", "exponent"), [("ball", 3), ("roller", 10 / 3)])
def test_capacity_grows_as_a_root_of_mileage_and_ignores_road_speed(elements, exponent):
    case = Case(rolling_elements=elements)
    doubled = solve(case.replace(mileage="600000 km", vehicle_speed="90 km/h"))
    assert doubled.required_capacity / solve(case).required_capacity == pytest.approx(2 ** (1 / exponent))


def test_no_load_and_no_adequate_bearing_are_results():
    idle = solve(Case(gears=[{"ratio": 1, "share": 1}]))
    assert (idle.required_capacity, idle.life, idle.static_safety, idle.gears[0].damage_share) == (0, None, None, None)
    heavy = solve(Case(shaft_diameter="17 mm"))
    assert (heavy.selected_bearing, heavy.life) == (None, None) and "catalogue" in heavy.warnings[0]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"gears": [{"speed": 0, "share": 1}]}, "speed"),
        ({"gears": [{"speed": "5 rpm", "ratio": 1, "share": 1}]}, "gears.0.speed.*ratio"),
        ({"gears": [{"ratio": 1, "share": 1, "radial_factor": 1}]}, "gears.0.axial_factor"),
        (
            {"gears": [{"ratio": 1, "share": 1, "axial_load": "1 N"}], "bearing": {"dynamic_capacity": "9 kN"}},
            "static_capacity",
        ),
        ({"bearing": {"designation": "6299"}}, "bearing.designation"),
        ({"shaft_diameter": "33 mm"}, "shaft_diameter.*35 mm"),
    ],
)
def test_refusals_name_the_field(values, words):
    with pytest.raises(InputError, match=words):
        Case(**values)


def test_own_tables_are_used_and_saved_with_the_case(tmp_path):
    gears = "Передача;u;Доля времени, %;Fr, кгс\nI;3,5;10;500\nII;1;90;100\n"
    catalogue = "Подшипник;Внутренний диаметр, мм;Наружный диаметр, мм;B, мм;C, кгс;C0, кгс;f0\n"
    catalogue += "=207;35;72;17;2010;1390;13,8\n$3,10;50;110;27;4850;3630;13\n"
    case = Case(gears=gears, catalogue=catalogue)
    assert (case.gears[0].share, case.gears[0].radial_load) == pytest.approx((0.1, 4903.325))
    assert solve(case).selected_bearing == "=207"
    save(case, tmp_path / "case.toml")
    assert load(gearbox_bearing, tmp_path / "case.toml") == case


def test_a_count_of_the_wrong_revolutions_is_not_blamed_on_rounding():
    input_shaft = 300e6 / (2 * 3.1416 * 0.335) * 4.55
    assert "input shaft" in check(Case(), "required_revolutions", input_shaft).comment
    loaded_gears = input_shaft * (0.01 / 3.115 + 0.03 / 1.772)
    assert "do not load" in check(Case(), "required_revolutions", loaded_gears).comment
