"""What a careful user of SciPy would write for a chain with switches: `solve_ivp`, restarted at each event."""

import time
from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import solve_ivp
from timing import medians, print_ratio

from drivetrain_nb.numerics.equations import layout_of

METHODS, TOLERANCES = ("RK23", "RK45", "DOP853", "LSODA"), (1e-3, 1e-4, 1e-5, 1e-6, 1e-7)
AGREEMENT = 1e-3
SAMPLE = 1e-3  # s, between the points of the curves


def follow(rates, guards, start, end, state, method, tolerance):
    """Integrate until a guard falls through zero. Gives its number or None, the time, the state and the samples."""
    for guard in guards:
        guard.terminal, guard.direction = True, -1
    times = np.append(np.arange(start, end - SAMPLE / 2, SAMPLE), end)
    run = solve_ivp(rates, (start, end), state, method, times, events=guards, rtol=tolerance, atol=tolerance / 10)
    for number, hits in enumerate(run.t_events):
        if len(hits):
            return number, hits[0], run.y_events[number][0].tolist(), run.y
    return None, end, run.y[:, -1].tolist(), run.y


def error(figures: Sequence[float], exact: Sequence[float]) -> float:
    return float(np.abs(np.divide(figures, exact) - 1).max())


def compare(name: str, ours: Callable[[], Sequence[float]], baseline: Callable[[str, float], Sequence[float]]) -> None:
    """Against the quickest method and tolerance that keep every figure within `AGREEMENT` of a very tight run."""
    exact, settings = baseline("DOP853", 1e-10), []
    for method in METHODS:
        passed = []
        for tolerance in TOLERANCES:
            start = time.process_time()
            try:
                passed.append(error(baseline(method, tolerance), exact) <= AGREEMENT)
            except (RuntimeError, ValueError):  # a loose run can lose an event
                passed.append(False)
            if passed[-1]:
                settings.append((time.process_time() - start, method, tolerance))
                break
    finalists = [setting[1:] for setting in sorted(settings)[:3]]

    def afresh() -> None:
        layout_of.cache_clear()
        ours()

    cold, warm, *rivals = medians(afresh, ours, *(lambda each=each: baseline(*each) for each in finalists), rounds=31)
    method, tolerance = finalists[int(np.argmin(rivals))]
    rival = f"solve_ivp ({method}, rtol {tolerance:g})"
    print_ratio(f"{name}, same driveline as the run before", warm, min(rivals), rival)
    print_ratio(f"{name}, new driveline", cold, min(rivals), rival)
    print(f"  largest error: {error(ours(), exact):.1e} here, {error(baseline(method, tolerance), exact):.1e} there")
