import numpy as np
from flint import fmpq

from exactad.algebra.newton import partial_derivatives, refine


def residuals(point):
    x, y, z = point
    return [x * y - 6 * z, x - y]


def test_free_coordinates_are_refined_and_the_others_stay():
    start = [fmpq(1414213562373, 10**12)] * 2 + [fmpq(1, 3)]
    jacobian = np.array([list(map(float, column)) for column in partial_derivatives(residuals, start)]).T
    x, _, z = refine(residuals, start, [0, 1], np.linalg.inv(jacobian[:, :2]), 2000)
    assert abs(x * x - 2) < fmpq(2) ** -2000 and z == fmpq(1, 3)


def test_a_double_root_is_refused():
    assert refine(lambda point: [point[0] ** 2], [fmpq(1, 1000)], [0], np.array([[500.0]]), 100) is None
