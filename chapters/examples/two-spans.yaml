# A concrete floor with spans of 5 m and 4 m. The middle wall stops short of one side.
title: Slab of two spans
length_unit: m
force_unit: kN
side_x: 9
side_y: 6
thickness: 0.22
youngs_modulus: 33e6
nu: 0.2
edges: SFSF
supports:
  - {name: Middle wall, start: [5, 0], end: [5, 4.5]}
loads:
  - {pressure: 7}  # the slab and its finish
load_cases:  # 3 kN/m2 more, on both spans or on one
  Both spans:
    - {pressure: 3}
  Long span:
    - {force: 90, x: 2.5, y: 3, size_x: 5, size_y: 6}
  Short span:
    - {force: 72, x: 7, y: 3, size_x: 4, size_y: 6}
