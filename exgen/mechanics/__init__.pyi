# ruff: noqa: I001
from exgen.mechanics.axial import (
    axial_flexibility as axial_flexibility,
    elongation as elongation,
    poisson_ratio as poisson_ratio,
    redundant_force as redundant_force,
    shear_modulus as shear_modulus,
    thermal_elongation as thermal_elongation,
)
from exgen.mechanics.beam import Beam as Beam
from exgen.mechanics.beam_cases import (
    cantilever_moment as cantilever_moment,
    midspan_force_moment as midspan_force_moment,
    moment_of as moment_of,
    point_force_moment as point_force_moment,
    remaining_reaction as remaining_reaction,
    simple_reactions as simple_reactions,
    support_reaction as support_reaction,
    uniform_load_moment as uniform_load_moment,
    uniform_resultant as uniform_resultant,
    zero_shear_distance as zero_shear_distance,
    zero_shear_moment as zero_shear_moment,
)
from exgen.mechanics.bending import (
    anticlastic_radius as anticlastic_radius,
    curvature as curvature,
    curvature_moment as curvature_moment,
    curvature_stress as curvature_stress,
    distance_at_strain as distance_at_strain,
    elastic_strain as elastic_strain,
    loop_radius as loop_radius,
    radius_of_curvature as radius_of_curvature,
)
from exgen.mechanics.buckling_modes import buckled_shape as buckled_shape
from exgen.mechanics.columns import (
    column_class as column_class,
    effective_length as effective_length,
    effective_length_factor as effective_length_factor,
    euler_load as euler_load,
    euler_stress as euler_stress,
    limiting_slenderness as limiting_slenderness,
    slenderness as slenderness,
)
from exgen.mechanics.concentration import fillet_factor as fillet_factor, hole_factor as hole_factor
from exgen.mechanics.core import (
    core_limit as core_limit,
    core_outline as core_outline,
    core_radius as core_radius,
    core_usage as core_usage,
    in_core as in_core,
    no_tension_depth as no_tension_depth,
    rectangle_core_limit as rectangle_core_limit,
)
from exgen.mechanics.deflection import (
    cantilever_under_force as cantilever_under_force,
    cantilever_under_uniform as cantilever_under_uniform,
    deflection_beyond as deflection_beyond,
)
from exgen.mechanics.field import StressField as StressField
from exgen.mechanics.hand_steps import (
    centroid as centroid,
    cracked_quadratic as cracked_quadratic,
    edge_second_moment as edge_second_moment,
    first_moment as first_moment,
    nearer_principal_angle as nearer_principal_angle,
    ring_steps as ring_steps,
)
from exgen.mechanics.hooke import (
    hooke_strain as hooke_strain,
    hooke_stress as hooke_stress,
    volume_strain as volume_strain,
)
from exgen.mechanics.loads import (
    Couple as Couple,
    DistributedLoad as DistributedLoad,
    FixedSupport as FixedSupport,
    Force as Force,
    Support as Support,
)
from exgen.mechanics.materials import (
    Composite as Composite,
    bar_area as bar_area,
    cracked_depth as cracked_depth,
    cracked_second_moment as cracked_second_moment,
    cracked_stresses as cracked_stresses,
    modular_ratio as modular_ratio,
    transformed as transformed,
    transformed_stress as transformed_stress,
)
from exgen.mechanics.part import Part as Part
from exgen.mechanics.prestress import (
    axial_prestress as axial_prestress,
    axial_prestress_moment as axial_prestress_moment,
    eccentric_prestress as eccentric_prestress,
    eccentric_prestress_moment as eccentric_prestress_moment,
)
from exgen.mechanics.properties import (
    mohr_circle as mohr_circle,
    parallel_axis as parallel_axis,
    principal_angle as principal_angle,
    principal_moments as principal_moments,
    radius_of_gyration as radius_of_gyration,
    section_modulus as section_modulus,
)
from exgen.mechanics.secant import (
    secant_angle as secant_angle,
    secant_deflection as secant_deflection,
    secant_stress as secant_stress,
)
from exgen.mechanics.section import Section as Section
from exgen.mechanics.shapes import (
    angle as angle,
    box as box,
    channel as channel,
    circle as circle,
    half_circle as half_circle,
    i_section as i_section,
    parabola as parabola,
    polygon as polygon,
    quarter_circle as quarter_circle,
    rectangle as rectangle,
    ring as ring,
    sector as sector,
    spandrel as spandrel,
    t_section as t_section,
    triangle as triangle,
    unequal_i_section as unequal_i_section,
    z_section as z_section,
)
from exgen.mechanics.shear import (
    ShearField as ShearField,
    fastener_spacing as fastener_spacing,
    shear_flow as shear_flow,
    shear_stress as shear_stress,
)
from exgen.mechanics.steel import (
    SteelShape as SteelShape,
    lightest_shape as lightest_shape,
    steel_shape as steel_shape,
    steel_shapes as steel_shapes,
)
from exgen.mechanics.stress import (
    allowable_moment as allowable_moment,
    axial_stress as axial_stress,
    bending_stress as bending_stress,
    biaxial_stress as biaxial_stress,
    corner_stress as corner_stress,
    eccentric_moment as eccentric_moment,
    extreme_stress as extreme_stress,
    far_side_load as far_side_load,
    fibre_stress as fibre_stress,
    load_at_limit as load_at_limit,
    near_side_load as near_side_load,
    neutral_axis_angle as neutral_axis_angle,
    neutral_axis_distance as neutral_axis_distance,
    neutral_axis_offset as neutral_axis_offset,
    neutral_axis_tilt as neutral_axis_tilt,
    normal_stress as normal_stress,
    required_modulus as required_modulus,
    resolve as resolve,
    unsymmetric_stress as unsymmetric_stress,
)
from exgen.mechanics.torsion import (
    diameter_for_stress as diameter_for_stress,
    diameter_for_twist as diameter_for_twist,
    fixed_end_torque as fixed_end_torque,
    geared_torque as geared_torque,
    geared_turn as geared_turn,
    polar_moment as polar_moment,
    torsion_stress as torsion_stress,
    transmitted_torque as transmitted_torque,
    tube_shear_flow as tube_shear_flow,
    tube_torsion_constant as tube_torsion_constant,
    twist_angle as twist_angle,
)
from exgen.mechanics.transformation import (
    delta_rosette as delta_rosette,
    principal_direction as principal_direction,
    principal_values as principal_values,
    rectangular_rosette as rectangular_rosette,
    strain_circle as strain_circle,
    stress_circle as stress_circle,
    stress_on_plane as stress_on_plane,
)
from exgen.mechanics.vessels import (
    hoop_stress as hoop_stress,
    longitudinal_stress as longitudinal_stress,
)
from exgen.mechanics.yielding import mises_stress as mises_stress, tresca_stress as tresca_stress
