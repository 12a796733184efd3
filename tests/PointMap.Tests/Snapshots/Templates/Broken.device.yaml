# A class without code, which only keeps the user's C# compiling.
points:
  Power: { input: 0, type: int16 }
  Load:  { rule: Powr * 2 }
