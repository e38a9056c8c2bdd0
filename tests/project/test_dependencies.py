"""What the lower bounds of pyproject.toml stand for, where no other test would notice on this system."""

import inspect

from pysat.solvers import Glucose4


def test_the_sat_solver_flushes_its_proof_before_reading_it():
    """Without that, a proof loses its end on Windows (pysat issue 233)."""
    assert "flush" in inspect.getsource(Glucose4.get_proof)
