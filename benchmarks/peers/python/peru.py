"""Peru (Dimitrov and others, 2019) in numpy and scipy, with all the sets solved as one system.

    python3 peru.py SETS.csv history SECONDS

The command line and the output are those of the C peers. The last axis of every array is the set.
"""

import csv
import os
import sys
import time
from collections.abc import Callable

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Array = NDArray[np.float64]
Parameters = dict[str, Array]

# Just tight enough to keep the answers within 1e-6, relative, of the converged ones.
METHOD, RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = "RK45", 1e-6, 1e-4

NAMES = """diagnosis_aids diagnosis_overall linkage linkage_aids art_start suppression
    suppression_aids care_dropout art_dropout suppression_loss art_slowdown partner_factor_high
    partner_factor_low acts_low_low acts_mixed acts_high_high condom_efficacy beta receptive_risk
    unsuppressed_efficacy initial_prevalence initial_diagnosed initial_diagnosed_aids
    initial_in_care""".split()

# The state is [compartment, age, risk, role, set]. Nobody is suppressed while acute.
SHAPE = (25, 3, 2, 3, -1)
UNDIAGNOSED, DIAGNOSED, IN_CARE, ON_ART, SUPPRESSED = (slice(i, i + 5) for i in range(1, 25, 5))
AGE_SHARE = np.array([0.285714, 0.285714, 0.428572])
RISK_SHARE = np.array([[0.449, 0.551], [0.389, 0.611], [0.443, 0.557]])
ROLE_SHARE = np.array([0.368, 0.303, 0.329])
AGEING = np.array([1 / 10, 1 / 10, 1 / 15])
DEATH = np.array([0.002, 0.002, 0.003])
PARTNERS = np.array([[1.45, 56], [1.29, 57.9], [1.65, 51.1]])
DURATION = np.array([0.25, 1.12, 3.7, 4.2, 2.95])
STAGE_SHARE = DURATION / DURATION.sum()
HIV_DEATH = np.array([0, 0.0032, 0.0039, 0.009, 0])
RECEPTIVE_SHARE = np.array([[0.5, 0, 0], [1, 0.5, 1], [1, 0, 0.5]])
ROLE_A, ROLE_B, ROLE_C = 0.18, 0.08, 0.890942249240122
# Between groups, numbered age * 2 + risk. Balancing fills the diagonal.
REPORTED_MIXING = np.array([
    [0.00, 0.34, 0.08, 0.12, 0.10, 0.13],
    [0.15, 0.00, 0.04, 0.11, 0.07, 0.23],
    [0.14, 0.12, 0.00, 0.23, 0.15, 0.12],
    [0.09, 0.18, 0.11, 0.00, 0.07, 0.20],
    [0.13, 0.11, 0.00, 0.00, 0.00, 0.40],
    [0.09, 0.25, 0.00, 0.00, 0.17, 0.00],
])  # fmt: skip


def chronic_diagnosis(p: Parameters) -> Array:
    return (p["diagnosis_overall"] - STAGE_SHARE[4] * p["diagnosis_aids"]) / STAGE_SHARE[1:4].sum()


def partnership_risk(p: Parameters) -> Array:
    """By own risk and role, the partner's risk and role, and the partner's kind.

    The kinds are acute, chronic and AIDS, untreated and then on ART.
    """
    untreated = np.outer([26, 1, 3], p["beta"])
    insertive = np.concatenate([untreated, untreated * (1 - p["unsuppressed_efficacy"])])
    chance = np.array([insertive, insertive * p["receptive_risk"]])
    escape = 0.5 * (np.log1p(-chance) + np.log1p(-(1 - p["condom_efficacy"]) * chance))
    escape *= np.tile([1, 1, 0.75], 2)[:, None]
    per_act = np.einsum("ajy,akn->jykn", [1 - RECEPTIVE_SHARE, RECEPTIVE_SHARE], escape)
    acts = np.array([[p["acts_low_low"], p["acts_mixed"]], [p["acts_mixed"], p["acts_high_high"]]])
    return -np.expm1(np.einsum("ixn,jykn->ijxykn", acts, per_act, order="C"))


def role_mixing(size: Array) -> Array:
    x, y = (1 - ROLE_A - ROLE_B) * size[0] / size[1], ROLE_B * size[0] / size[2]
    z = (1 - y - ROLE_C) * size[2] / size[1]
    mixing = np.empty((3, 3, size.shape[1]))
    mixing[0] = [[ROLE_A], [1 - ROLE_A - ROLE_B], [ROLE_B]]
    mixing[1] = x, 1 - x - z, z
    mixing[2, 0], mixing[2, 1], mixing[2, 2] = y, 1 - y - ROLE_C, ROLE_C
    return mixing


def make_derivative(p: Parameters) -> Callable[[float, Array], Array]:
    sets = len(p["beta"])

    def by_stage(*rates: Array | float) -> Array:
        return np.array([np.broadcast_to(rate, sets) for rate in rates])

    # Rates out of each compartment: to the next stage, and to the next and last state of care.
    progress, forward, back, dying = np.zeros((4, 25, sets))
    for care in UNDIAGNOSED, DIAGNOSED, IN_CARE, ON_ART:
        progress[care], dying[care] = 1 / DURATION[:, None], HIV_DEATH[:, None]
    progress[ON_ART] /= p["art_slowdown"]
    forward[UNDIAGNOSED] = by_stage(0, *[chronic_diagnosis(p)] * 3, p["diagnosis_aids"])
    forward[DIAGNOSED] = by_stage(25, *[p["linkage"]] * 3, p["linkage_aids"])
    forward[IN_CARE] = by_stage(25, 0, 0, 0, p["art_start"])
    forward[ON_ART] = by_stage(*[p["suppression"]] * 4, p["suppression_aids"])
    back[IN_CARE][1:], back[ON_ART][1:] = p["care_dropout"], p["art_dropout"]
    back[SUPPRESSED] = p["suppression_loss"]
    leaving = (progress + forward + back + dying)[:, None] + (AGEING + DEATH)[:, None]
    staying = -leaving[:, :, None, None]
    progress, forward, back = (rate[:, None, None, None] for rate in (progress, forward, back))

    risk = partnership_risk(p)
    partners = (PARTNERS[..., None] * [p["partner_factor_low"], p["partner_factor_high"]]).reshape(6, -1)
    recruits = 0.0443 * np.outer(RISK_SHARE[0], ROLE_SHARE)[..., None]
    ageing_in = (AGEING[:2, None] * RISK_SHARE[1:])[..., None, None]
    diagonal = np.arange(6)

    def derivative(_: float, state: Array) -> Array:
        y = state.reshape(SHAPE)
        size = y.sum(0)
        group_size = size.sum(2).reshape(6, -1)
        claims = REPORTED_MIXING[..., None] * (partners * group_size)[:, None]
        met = np.minimum(claims, claims.swapaxes(0, 1)) / group_size[:, None]
        met[diagonal, diagonal] = partners - met.sum(1)
        share = np.array([
            kind
            for stages in (y[UNDIAGNOSED] + y[DIAGNOSED] + y[IN_CARE], y[ON_ART])
            for kind in (stages[0], stages[1:4].sum(0), stages[4])
        ]) / size  # fmt: skip
        chance = np.einsum("ijxykn,kzxyn->ijzxyn", risk, share)
        chance = np.einsum("ijzxyn,jyn->ijzxn", chance, role_mixing(size.sum((0, 1))))
        infections = y[0] * np.einsum("aizxn,ijzxn->aijn", met.reshape(3, 2, 3, 2, -1), chance)

        dy = staying * y
        dy[0] -= infections
        dy[1] += infections
        dy[0, 0] += recruits * group_size.sum(0)
        for first in 1, 6, 11, 16:
            dy[first + 1 : first + 5] += progress[first : first + 4] * y[first : first + 4]
        dy[6:21] += forward[1:16] * y[1:16]
        dy[21] += forward[16] * y[16]
        dy[21:] += forward[17:21] * y[17:21]
        for source, target in (12, 7), (17, 12), (21, 17):
            dy[target : target + 4] += back[source : source + 4] * y[source : source + 4]
        dy[:, 1:] += ageing_in * (y[:, :2, :1] + y[:, :2, 1:])
        return dy.ravel()

    return derivative


def initial_state(p: Parameters) -> Array:
    share = np.zeros((25, len(p["beta"])))
    infected = np.outer(STAGE_SHARE, p["initial_prevalence"])
    known = infected * [0 * p["beta"], *[p["initial_diagnosed"]] * 3, p["initial_diagnosed_aids"]]
    share[0], share[UNDIAGNOSED] = 1 - p["initial_prevalence"], infected - known
    share[DIAGNOSED], share[IN_CARE] = known * (1 - p["initial_in_care"]), known * p["initial_in_care"]
    size = 400_000 * np.einsum("a,ai,j->aij", AGE_SHARE, RISK_SHARE, ROLE_SHARE)
    return (share[:, None, None, None] * size[..., None]).ravel()


def history(every: Parameters) -> Array:
    """A row of answers for each set; NaN for one that is invalid."""
    valid = chronic_diagnosis(every) >= 0
    answers = np.full((len(valid), 5), np.nan)
    if not valid.any():
        return answers
    p = {name: values[valid] for name, values in every.items()}
    solution = solve_ivp(
        make_derivative(p), (2004, 2012), initial_state(p), method=METHOD, t_eval=[2012],
        rtol=RELATIVE_TOLERANCE, atol=ABSOLUTE_TOLERANCE,
    )  # fmt: skip
    if not solution.success:
        sys.exit(solution.message)
    y = solution.y.reshape(SHAPE)
    total = y.sum((1, 2, 3))
    everyone, infected, known, in_care, on_art, suppressed = (
        total[first:].sum(0) for first in (0, 1, 6, 11, 16, 21)
    )
    balanced = (role_mixing(y.sum((0, 1, 2))) >= 0).all((0, 1))
    shares = [infected / everyone, *([known, in_care, on_art] / infected), suppressed / on_art]
    answers[valid] = np.where(balanced, shares, np.nan).T
    return answers


def main() -> None:
    if len(sys.argv) != 4 or sys.argv[2] != "history":
        sys.exit("Usage: peru.py SETS.csv history SECONDS")
    with open(sys.argv[1], newline="") as file:
        rows = list(csv.DictReader(file))
    parameters = {name: np.array([float(row[name]) for row in rows]) for name in NAMES}
    passes: list[float] = []
    while not passes or sum(passes) < float(sys.argv[3]):
        before = time.process_time()
        answers = history(parameters)
        passes.append(time.process_time() - before)
    print(f"{min(passes):.9g}")
    for row in answers:
        print("failed" if np.isnan(row).any() else ",".join(f"{value:.17g}" for value in row))


if __name__ == "__main__":
    main()
