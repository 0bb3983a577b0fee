anchorcase: 1
title: Tower leg on sand
schedule: line.csv
soil:
  water_table: none
  layers:
    - {name: sand, unit_weight: 19 kN/m3, friction_angle: 38 deg, modulus: 80 MPa, poisson: 0.3}
foundation: {type: footing, shape: rectangle, width: 3 m, length: 3 m, thickness: 0.8 m, depth: 1.2 m}
anchors:
  - {count: 4, area: 804 mm2, modulus: 200 GPa, yield_strength: 950 MPa, free_length: 8 m}
loads:
  - {name: lock-off, prestress: 1000 kN}
  - {name: wind, uplift: 600 kN}
analyses:
  - {method: spring}
expect:
  - {result: spring.anchor_capacity, value: 3055.2 kN, within: 0.1 %, source: "4 × 804 mm² × 950 MPa"}
