# A pane of toughened glass on four point fixings, under wind.
title: Pane on point fixings
length_unit: mm
force_unit: N
side_x: 1800
side_y: 1200
thickness: 15
youngs_modulus: 70e3
nu: 0.23
edges: FFFF
supports:
  - {name: A, x: 150, y: 150}
  - {name: B, x: 1650, y: 150}
  - {name: C, x: 1650, y: 1050}
  - {name: D, x: 150, y: 1050}
load_cases:
  Wind pressure:
    - {pressure: 0.001}
  Wind suction:
    - {pressure: -0.0014}
