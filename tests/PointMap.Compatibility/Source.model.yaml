points:
  Power: { type: float64, unit: W }
