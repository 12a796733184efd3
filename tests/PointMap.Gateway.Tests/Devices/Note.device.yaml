points:
  Number: { type: int32 }
  Text: { type: string }
