points:
  Number: { type: int32 }
metrics:
  Hourly: { window: 1h, rule: sum(Number) }
  Daily: { window: 1d, rule: sum(Number) }
