"""The solver: pure functions, in SI units, over floats, NumPy arrays or formulas."""

from importlib import import_module
from typing import Any

# Each topic's module and the names that it promises. A topic is loaded when it is first used.
# __init__.pyi repeats them, for editors and type checkers.
_TOPICS = {
    "axial": """
        axial_flexibility elongation poisson_ratio redundant_force shear_modulus thermal_elongation
    """,
    "beam": "Beam",
    "beam_cases": """
        cantilever_moment midspan_force_moment moment_of point_force_moment remaining_reaction
        simple_reactions support_reaction uniform_load_moment uniform_resultant zero_shear_distance
        zero_shear_moment
    """,
    "bending": """
        anticlastic_radius curvature curvature_moment curvature_stress distance_at_strain
        elastic_strain loop_radius radius_of_curvature
    """,
    "buckling_modes": "buckled_shape",
    "columns": """
        column_class effective_length effective_length_factor euler_load euler_stress
        limiting_slenderness slenderness
    """,
    "concentration": "fillet_factor hole_factor",
    "core": """
        core_limit core_outline core_radius core_usage in_core no_tension_depth rectangle_core_limit
    """,
    "deflection": "cantilever_under_force cantilever_under_uniform deflection_beyond",
    "field": "StressField",
    "hand_steps": """
        centroid cracked_quadratic edge_second_moment first_moment nearer_principal_angle ring_steps
    """,
    "hooke": "hooke_strain hooke_stress volume_strain",
    "loads": "Couple DistributedLoad FixedSupport Force Support",
    "materials": """
        Composite bar_area cracked_depth cracked_second_moment cracked_stresses modular_ratio
        transformed transformed_stress
    """,
    "part": "Part",
    "prestress": """
        axial_prestress axial_prestress_moment eccentric_prestress eccentric_prestress_moment
    """,
    "properties": """
        mohr_circle parallel_axis principal_angle principal_moments radius_of_gyration
        section_modulus
    """,
    "secant": "secant_angle secant_deflection secant_stress",
    "section": "Section",
    "shapes": """
        angle box channel circle half_circle i_section parabola polygon quarter_circle rectangle
        ring sector spandrel t_section triangle unequal_i_section z_section
    """,
    "shear": "ShearField fastener_spacing shear_flow shear_stress",
    "steel": "SteelShape lightest_shape steel_shape steel_shapes",
    "stress": """
        allowable_moment axial_stress bending_stress biaxial_stress corner_stress eccentric_moment
        extreme_stress far_side_load fibre_stress load_at_limit near_side_load neutral_axis_angle
        neutral_axis_distance neutral_axis_offset neutral_axis_tilt normal_stress required_modulus
        resolve unsymmetric_stress
    """,
    "torsion": """
        diameter_for_stress diameter_for_twist fixed_end_torque geared_torque geared_turn
        polar_moment torsion_stress transmitted_torque tube_shear_flow tube_torsion_constant
        twist_angle
    """,
    "transformation": """
        delta_rosette principal_direction principal_values rectangular_rosette strain_circle
        stress_circle stress_on_plane
    """,
    "vessels": "hoop_stress longitudinal_stress",
    "yielding": "mises_stress tresca_stress",
}
_HOMES = {name: topic for topic, names in _TOPICS.items() for name in names.split()}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
