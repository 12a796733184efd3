attributes:
  Size: { default: 10 }
points:
  Ratio:  { type: float64, key: SolarAPI@@ROOF.PR }
  Light:  { type: float64 }
  Energy: { type: float64, kind: accumulating }
  State:  { type: string }
metrics:
  Hourly: { window: 1h, rule: max(Ratio) }
  Yield:  { spel: "Metric['Energy'] / Attribute['Size']" }
