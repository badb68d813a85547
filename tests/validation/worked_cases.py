"""A worked case for each of 22 problems: closed-form results, and what course notes print.

Each answer is (exact, printed, unit), with tension positive.
"""

CASES = {
    "t-section-column": (
        {
            "b_f": "200 mm",
            "t_f": "20 mm",
            "t_w": "15 mm",
            "h_w": "180 mm",
            "P": "100 kN",
            "e": "40 mm",
        },
        {
            "y_bar": (149.7015, 149.7, "mm"),
            "I": (23542740, 23539000, "mm^4"),
            "sigma_tip": (-40.36022, -40.35, "MPa"),
            "sigma_flange": (-6.379466, None, "MPa"),
        },
    ),
    "holed-plate": (
        {"b": "100 mm", "t": "10 mm", "d": "50 mm", "a": "10 mm", "P": "45 kN"},
        {
            "e": (15, 15, "mm"),
            "I": (504166.7, 504200, "mm^4"),
            "sigma_AB": (177.0248, 177, "MPa"),
            "sigma_CD": (43.1405, 43.2, "MPa"),
        },
    ),
    "masonry-pier": (
        {"b": "3 m", "h": "2 m", "P": "1000 kN", "x_P": "1.8 m", "y_P": "0.85 m"},
        {"sigma_near": (-341.6667, -342, "kPa"), "sigma_far": (8.333333, 8, "kPa")},
    ),
    "open-link-chain": (
        {"d": "12 mm", "e": "16 mm", "P": "700 N"},
        {
            "sigma_inner": (72.20919, 72.2, "MPa"),
            "sigma_outer": (-59.83047, -59.8, "MPa"),
            "y_0": (0.5625, 0.56, "mm"),
        },
    ),
    "s-shape-allowable-load": (
        {"shape": "S10x25.4", "e_x": "1.5 in", "e_y": "4.75 in", "sigma_allow": "12 ksi"},
        {
            "P_allow": (14.25483, 14.25, "kip"),
            "phi": (80.13749, 80.14, "deg"),
            "y_0": (3.485255, 3.485, "in"),
        },
    ),
    "rc-slab": (
        {
            "b": "300 mm",
            "d": "100 mm",
            "d_bar": "16 mm",
            "bars": "2",
            "E_s": "200 GPa",
            "E_c": "25 GPa",
            "M": "4.5 kN*m",
        },
        {
            "x": (36.81247, 36.8, "mm"),
            "I": (17833030, 17830000, "mm^4"),
            "sigma_concrete": (-9.289284, -9.29, "MPa"),
            "sigma_steel": (127.5583, 127.61, "MPa"),
        },
    ),
    "rectangular-column": (
        {"b": "120 mm", "d": "100 mm", "P": "120 kN", "e": "10 mm"},
        {"sigma_near": (-15, -15, "MPa"), "sigma_far": (-5, -5, "MPa")},
    ),
    "circular-column": (
        {"D": "200 mm", "P": "400 kN", "e": "40 mm"},
        {"sigma_near": (-33.10423, -33.104, "MPa"), "sigma_far": (7.639437, 7.64, "MPa")},
    ),
    "c-clamp": (
        {"h": "25 mm", "t": "10 mm", "P": "2500 N", "e": "100 mm"},
        {"sigma_inner": (250, 250, "MPa"), "sigma_outer": (-230, -230, "MPa")},
    ),
    "corner-loaded-block": (
        {"b": "60 mm", "h": "100 mm", "sigma_t_allow": "20 MPa", "sigma_c_allow": "80 MPa"},
        {
            "P_tension": (24, 24, "kN"),
            "P_compression": (68.57143, 68.6, "kN"),
            "P_allow": (24, 24, "kN"),
        },
    ),
    "cast-iron-link": (
        {
            "b_f": "90 mm",
            "t_f": "20 mm",
            "t_w": "30 mm",
            "h_w": "40 mm",
            "a": "10 mm",
            "sigma_t_allow": "30 MPa",
            "sigma_c_allow": "120 MPa",
        },
        {
            "P_tension": (79.71429, 79.6, "kN"),
            "P_compression": (76.96552, 77, "kN"),
            "P_allow": (76.96552, 77, "kN"),
        },
    ),
    "t-beam-bending": (
        {
            "b_f": "90 mm",
            "t_f": "20 mm",
            "t_w": "30 mm",
            "h_w": "40 mm",
            "M": "3 kN*m",
            "E": "165 GPa",
        },
        {
            "y_bar": (38, 38, "mm"),
            "I": (868000, 868000, "mm^4"),
            "sigma_flange": (76.03687, 76, "MPa"),
            "sigma_tip": (-131.3364, -131.3, "MPa"),
            "rho": (47.74, 47.7, "m"),
        },
    ),
    "inclined-couple": (
        {"b": "40 mm", "h": "90 mm", "M": "180 N*m", "alpha": "30 deg"},
        {"sigma_max": (6.636751, 6.64, "MPa"), "phi": (71.11246, 71, "deg")},
    ),
    "oblique-beam": (
        {"b": "60 mm", "h": "90 mm", "L": "2 m", "F": "10 kN", "alpha": "30 deg"},
        {"sigma_max": (99.75465, 99.5, "MPa"), "phi": (52.41091, 52.4, "deg")},
    ),
    "z-section-bending": (
        {"h": "100 mm", "b": "80 mm", "t": "12 mm", "M": "1.5 kN*m"},
        {
            "I_xy": (2872320, 2870000, "mm^4"),
            "I_1": (6626091, 6622400, "mm^4"),
            "I_2": (807508.5, 807500, "mm^4"),
            "sigma_A": (13.96897, 13.99, "MPa"),
            "phi": (41.43093, 41.45, "deg"),
        },
    ),
    "bent-strip": (
        {"L": "900 mm", "b": "8 mm", "E": "200 GPa", "sigma_allow": "420 MPa"},
        {"t": (0.6016057, 0.6016, "mm"), "M": (202.6805, 202.7, "N*mm")},
    ),
    "beam-selection": (
        {
            "L": "5 m",
            "w": "20 kN/m",
            "L_w": "3 m",
            "F": "50 kN",
            "x_F": "4 m",
            "sigma_allow": "160 MPa",
        },
        {"R_A": (52, 52, "kN"), "M_max": (67.6, 67.6, "kN*m"), "S_min": (422500, 422500, "mm^3")},
    ),
    "composite-bar": (
        {
            "h": "75 mm",
            "b_core": "18 mm",
            "b_side": "10 mm",
            "E_core": "200 GPa",
            "E_side": "100 GPa",
            "M": "4.5 kN*m",
        },
        {"sigma_side": (85.71429, 85.7, "MPa"), "sigma_core": (171.4286, 171.4, "MPa")},
    ),
    "square-vs-round": (
        {"D": "100 mm"},
        {"S_square": (116006.8, 116000, "mm^3"), "S_round": (98174.77, 98200, "mm^3")},
    ),
    "prestressed-beam": (
        {"b": "200 mm", "h": "450 mm", "sigma_c_allow": "15 MPa", "sigma_t_allow": "1.5 MPa"},
        {
            "P_axial": (607.5, None, "kN"),
            "M_axial": (55.6875, None, "kN*m"),
            "P_eccentric": (675, None, "kN"),
            "M_eccentric": (101.25, None, "kN*m"),
        },
    ),
    "chimney": (
        {"d_o": "3 m", "d_i": "2 m", "a": "0.5 m/s^2"},
        {"r_core": (0.5416667, None, "m"), "depth": (21.255, None, "m")},
    ),
    "euler-column": (
        {"b": "40 mm", "h": "60 mm", "L": "3 m", "E": "200 GPa", "ends": "fixed-pinned"},
        {"slenderness": (183.7117, None, ""), "P_cr": (140.3677, None, "kN")},
    ),
}
