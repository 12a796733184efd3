namespace: Acme.Models
attributes:
  Rating: { type: float64, unit: W, default: 11000 }
points:
  Power: { type: float64, unit: W }
  Mode:  { type: uint16, enum: { 0: Idle, 1: Running }, access: readWrite }
  Load:  { rule: Power * 100 / Rating }
