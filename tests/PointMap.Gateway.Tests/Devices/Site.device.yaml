children: { INV: Inverter }
points:
  Total: { rule: sum(INV.Power) }
  Setpoint: { type: float64, spel: "nodeMetadata('/m/setpoint')" }
metrics:
  Readings: { window: 1s, rule: count(INV.Power) }
