"""The exact distribution of sum(b z + c z^2), for independent standard normals z."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from varhelpers._types import Floats

# The chance of falling below y is an integral of the moment generating function along a
# line through the complex plane. Along a straight line it dies out too slowly when there are
# few factors. So the line is laid through the saddle point, where the integrand does not
# oscillate, and bent into a hyperbola, along which it dies out exponentially.
STEP = 0.1
ALONG = np.arange(0, 32, STEP)
BEND = math.tan(math.pi / 8)
NEGLIGIBLE = -32.0  # as a logarithm, against the integrand at the saddle point


def quadratic_quantile(b: Floats, c: Floats, probability: float) -> float:
    """The value that the sum stays below with this probability."""
    from scipy.optimize import brentq

    scale = math.sqrt(b @ b + 2 * c @ c)
    if scale == 0:
        return 0.0
    b, c = b / scale, c / scale

    # Each saddle point belongs to one y, so the search can run over the saddle points. They
    # lie between 0 and the first singularity on the left, and this maps the real line there.
    def saddle(position: float) -> float:
        return -1 / (math.exp(position) + 2 * max(0.0, -float(c.min())))

    @cache  # brentq starts from the two ends that were just tried
    def excess(position: float) -> float:
        return log_chance_below(b, c, saddle(position)) - math.log(probability)

    low, high = -2.0, 0.0
    while excess(low) > 0:
        low, high = low - 2, low
    while excess(high) < 0:
        low, high = high, high + 2
    return scale * level_of(b, c, saddle(float(brentq(excess, low, high, xtol=1e-10))))


def level_of(b: Floats, c: Floats, saddle: float) -> float:
    """The y whose integrand has its saddle point here."""
    room = 1 - 2 * c * saddle
    return float((c / room + b**2 * saddle * (1 - c * saddle) / room**2).sum() - 1 / saddle)


def log_chance_below(b: Floats, c: Floats, saddle: float) -> float:
    y, room = level_of(b, c, saddle), 1 - 2 * c * saddle
    width = 1 / math.sqrt((2 * c**2 / room**2 + b**2 / room**3).sum() + saddle**-2)

    def log_integrand(bend: float, along: Floats) -> NDArray[np.complex128]:
        s = saddle + width * (1j * np.sinh(along) + bend * (np.cosh(along) - 1))
        speed = width * (np.cosh(along) - 1j * bend * np.sinh(along))
        rooms = 1 - 2 * c[:, None] * s
        log_rooms = np.log(np.abs(rooms)) + 1j * np.angle(rooms)  # np.log, but quicker
        exponent = (s**2 * (b**2 @ (1 / rooms)) - log_rooms.sum(axis=0)) / 2 - s * y
        logs = exponent + np.log(speed / -s)
        faded = np.flatnonzero(logs.real < logs.real[0] + NEGLIGIBLE)
        return np.asarray(logs[: faded[0]] if len(faded) else logs)

    # Which way to bend, and how far to go, a rough look at both ways decides.
    rough = {bend: log_integrand(bend, ALONG[::10]) for bend in (BEND, -BEND)}
    bend = min(
        rough,
        key=lambda way: (
            round(rough[way].real.max() - rough[way].real[0]),
            len(rough[way]),
        ),
    )
    logs = log_integrand(bend, ALONG[: 10 * len(rough[bend]) + 1])
    terms = np.exp(logs - logs[0].real).real
    return float(logs[0].real + math.log((terms.sum() - terms[0] / 2) * STEP / math.pi))
