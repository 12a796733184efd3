# What the building draws.
source: meter
points:
  Voltage:   { input: 0, type: float32, unit: V }
  Current:   { input: 2, type: float32, unit: A }
  Frequency: { input: 4, type: uint16, scale: 0.01, unit: Hz, min: 45, max: 65 }
  Energy:    { input: 5, type: uint32, unit: Wh, kind: accumulating }
  Power:     { map: "product(Voltage, Current)", unit: W, decimals: 0 }
metrics:
  PeakPower: { window: 1m, rule: max(Power), unit: W }
