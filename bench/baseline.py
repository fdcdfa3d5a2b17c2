"""What an engineer would write without envcontour: NumPy for quantiles, and the programme written out for SciPy's HiGHS.

Usage: baseline.py table FILE | model PRESET SAMPLES PROBABILITY DIRECTIONS | storms FILE YEARS DIRECTIONS
Prints the programme's objective and the peak memory as JSON.
"""

import json
import resource
import sys

import numpy as np
from scipy import ndimage, optimize, sparse, stats


def circle(count):
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)]), np.full(count, 1 / count)


def cubed_sphere(count):
    side = round((count / 6) ** 0.5)
    ticks = (2 * np.arange(side) + 1 - side) / side
    grid = np.array([(a, b) for a in ticks for b in ticks])
    points = np.vstack([np.insert(grid, axis, sign, axis=1) for axis in range(3) for sign in (-1, 1)])
    lengths = np.linalg.norm(points, axis=1)
    return points / lengths[:, None], lengths**-3 / np.sum(lengths**-3)


def solve(costs, matrix, limits, bounds):
    answer = optimize.linprog(costs, A_ub=matrix, b_ub=limits, bounds=bounds, method="highs")
    if not answer.success:
        sys.exit(answer.message)
    return answer.fun


def general_programme(directions, weights, values):
    """(4.4): the unknowns are a B and a point for each direction."""
    count, dimension = directions.shape
    reach = sparse.hstack([sparse.csr_matrix((count, count)), -sparse.block_diag([row[None] for row in directions])])
    eye = sparse.identity(count)
    inside = sparse.hstack([-sparse.kron(np.ones((count, 1)), eye), sparse.kron(eye, directions)])
    costs = np.concatenate([weights, np.zeros(count * dimension)])
    return solve(costs, sparse.vstack([reach, inside]), np.concatenate([-values, np.zeros(count * count)]), (None, None))


def planar_programme(weights, values):
    """(7.3) on even directions, the quicker of the paper's two programmes in 2-D."""
    count = len(values)
    diagonals = [-1, -1, 2 * np.cos(2 * np.pi / count), -1, -1]
    edges = sparse.diags(diagonals, [1 - count, -1, 0, 1, count - 1], shape=(count, count), dtype=float)
    return solve(weights, edges, np.zeros(count), [(value, None) for value in values])


def table(path):
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    return general_programme(rows[:, :-2], rows[:, -2], rows[:, -1])


def model(preset, samples, probability, count):
    random, size = np.random.default_rng(1), int(float(samples))
    if preset == "huseby-2015":
        height = 0.701 + 2.259 * random.weibull(1.285, size)
        period = random.lognormal(1.069 + 0.898 * height**0.243, 0.025 + 0.263 * np.exp(-0.148 * height))
        states, (directions, weights) = np.column_stack([height, period]), circle(int(count))
    else:
        height = 0.856 + 1.798 * random.weibull(1.214, size)
        period = random.lognormal(-1.010 + 2.847 * height**0.075, 0.161 + 0.146 * np.exp(-0.683 * height))
        wind = (2.58 + 0.12 * height**1.6) * random.weibull(4.6 + 2.05 * height)
        states, (directions, weights) = np.column_stack([height, period, wind]), cubed_sphere(int(count))
    values = np.array([np.quantile(states @ direction, 1 - float(probability)) for direction in directions])
    return planar_programme(weights, values) if states.shape[1] == 2 else general_programme(directions, weights, values)


def storms(path, years, count):
    rows = np.loadtxt(path, delimiter=";", skiprows=1, dtype=str)
    hours = np.array([f"{time[:10]}T{time[11:]}" for time in rows[:, 0]], dtype="datetime64[h]").astype(int)
    states = rows[:, 1:].astype(float)
    states = (states - states.mean(axis=0)) / states.std(axis=0)
    directions, weights = circle(int(count))
    series, values = np.full(hours[-1] - hours[0] + 1, -np.inf), []
    for direction in directions:
        series[hours - hours[0]] = states @ direction
        peaks = series[(series == ndimage.maximum_filter1d(series, 97)) & np.isfinite(series)]
        threshold = np.quantile(peaks, 0.9)
        excesses = peaks[peaks > threshold] - threshold
        shape, _, scale = stats.genpareto.fit(excesses, floc=0)
        if shape < -1:
            shape, scale = -1, excesses.max()
        elif shape > 0.5:
            shape, _, scale = stats.genpareto.fit(excesses, fc=0.5, floc=0)
        expected = float(years) * len(excesses) / (len(states) / 8766)
        values.append(threshold + stats.genpareto.isf(1 / expected, shape, scale=scale))
    return planar_programme(weights, values)


objective = {"table": table, "model": model, "storms": storms}[sys.argv[1]](*sys.argv[2:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"objective": objective, "megabytes": peak}))
