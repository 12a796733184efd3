# A model, a point table, and names that C# does not take.
implements: PowerMeter
points:
  "Temp °C": { input: 5, type: int16 }
  class:     { map: '"Temp °C"' }
  Time:      { rule: '"Temp °C" + 1', property: Elapsed }
  Evaluate:  { type: bool }
