import numpy as np
from pytest import approx
from scipy.special import spherical_jn

from anchorcase.finite_layer.bessel import spherical_bessel


def test_against_scipy():
    x = np.concatenate([np.geomspace(1e-7, 1, 50), np.linspace(1, 400, 3000)])
    assert np.abs(spherical_bessel(128, x) - spherical_jn(np.arange(128)[:, None], x)).max() == approx(
        0, abs=1e-12
    )
