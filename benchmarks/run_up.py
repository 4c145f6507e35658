"""The run-up against the same model in `solve_ivp` with events."""

import math

import numpy as np
from event_baseline import compare, follow

from drivetrain_nb.topics import run_up
from drivetrain_nb.topics.run_up import car


def one_gear(case, ratio, ramp, y, method, tolerance):
    """The time, last state and peak output torque. The state is four speeds, two twists, and the two works."""
    chain, holding = car.build_chain(case, ratio), car.clutch_torque(case)
    a, b, c = (case.rated_power / case.rated_speed ** (n + 1) * k for n, k in enumerate(case.curve_coefficients))
    j1, j2, j3, j4 = chain.inertias
    (c1, b1, h1), (c2, b2, h2) = ((link.stiffness, link.damping, link.backlash / 2) for link in chain.links)
    loss, rolling = 1 - case.efficiency, chain.brakes[0].torque
    drag, last_speed = car.resistance(case)[1] * car.lever(case, ratio) ** 3, chain.stops[1].speed
    slip, first, second, rolls = 1, 0, 0, y[3] > 0

    def engine(speed):
        return max(0.0, a + speed * (b - c * speed))

    def capacity(t):
        return holding if t >= ramp else holding * (1 - math.cos(math.pi * t / ramp)) / 2

    def excess(t, y):
        """Of the capacity over what a locked clutch must carry; and that torque."""
        size, m1 = capacity(t), c1 * (y[4] - first * h1) + b1 * (y[1] - y[2]) if first else 0
        needed = (j2 * min(size, engine(y[0])) + j1 * m1) / (j1 + j2)
        return size - abs(needed), needed

    def output(y):
        return c2 * (y[5] - second * h2) + b2 * (y[2] - y[3]) if second else 0

    def rates(t, y):
        w1, w2, w3, w4, twist1, twist2, _heat, _work = y.tolist()
        size = capacity(t)
        drive = min(size, engine(w1))
        m1 = c1 * (twist1 - first * h1) + b1 * (w2 - w3) if first else 0
        m2 = c2 * (twist2 - second * h2) + b2 * (w3 - w4) if second else 0
        m12 = slip * size if slip else (j2 * drive + j1 * m1) / (j1 + j2)
        road = (m2 - rolling - drag * w4 * w4) / j4 if rolls else 0
        shafts = (m12 - m1) / j2, (m1 - m2 - loss * drive) / j3
        return (drive - m12) / j1, *shafts, road, w2 - w3, w3 - w4, m12 * (w1 - w2), drive * w1

    guards = [
        lambda t, y: 1e-9 + (slip * (y[0] - y[1]) if slip else excess(t, y)[0]),
        lambda t, y: 1e-12 + (first * y[4] - h1 if first else h1 - abs(y[4])),
        lambda t, y: 1e-12 + (second * y[5] - h2 if second else h2 - abs(y[5])),
        lambda t, y: last_speed - y[3] if rolls else rolling - output(y),
    ]
    t, peak = 0.0, 0.0
    for _switch in range(1000):
        event, t, y, samples = follow(rates, guards, t, 30, y, method, tolerance)
        peak = max(peak, np.max(output(samples)) if len(samples) else 0)
        if event is None or (event == 3 and rolls):
            return t, y, peak * ratio
        if event == 0 and slip:
            slip, y[1] = 0, y[0]
        elif event == 1:
            first = 0 if first else math.copysign(1, y[4])
        elif event == 2:
            second = 0 if second else math.copysign(1, y[5])
        # A damper's torque jumps on contact, which can break a contact loose at once.
        rolls = rolls or event == 3 or output(y) > rolling
        spare, needed = excess(t, y)
        if not slip and spare < 0:
            slip = math.copysign(1, needed)
    raise RuntimeError("the switches do not end")


def by_events(case, method, tolerance):
    """Time to the target, slip work, engine work and peak output torque."""
    time, speed, y, peak = 0.0, 0.0, [case.initial_engine_speed, *[0.0] * 7], 0.0
    for ratio in case.gear_ratios:
        arm, ramp = car.lever(case, ratio), case.reengagement_time if time else case.engagement_time
        taken, y, torque = one_gear(case, ratio, ramp, [y[0], *[speed / arm] * 3, 0, 0, *y[6:]], method, tolerance)
        time, peak = time + taken, max(peak, torque)
        if y[3] * arm >= case.target_speed - 1e-6:
            break
        time, speed = time + case.shift_time, float(car.coast(case, y[3] * arm, case.shift_time))
        y[0] = max(y[0] - case.engine_drag / case.inertia.engine * case.shift_time, case.initial_engine_speed)
    return time, y[6], y[7], peak


def figures(case):
    result = run_up.solve(case)
    return result.acceleration_time, result.slip_work, result.engine_work, result.peak_output_torque


if __name__ == "__main__":
    default = run_up.Case()
    compare("run-up", lambda: figures(default), lambda *setting: by_events(default, *setting))
