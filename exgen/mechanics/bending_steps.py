"""Steps of bending calculations, in the form in which students write them."""

from grader.functions import Value, atan


def elastic_strain(sigma: Value, E: Value) -> Value:
    """σ / E: Hooke's law."""
    return sigma / E


def distance_at_strain(strain: Value, rho: Value) -> Value:
    """ε ρ: from the neutral surface to the fibre with this strain, at a radius of curvature ρ."""
    return strain * rho


def nearer_principal_angle(Ix: Value, Iy: Value, Ixy: Value) -> Value:
    """Anticlockwise from x to the principal axis within ±45°, which is that of I₁ if Ix > Iy."""
    return 0.5 * atan(-(2 * Ixy) / (Ix - Iy))
