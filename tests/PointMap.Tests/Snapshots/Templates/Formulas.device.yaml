# The operators, texts and memories of 'formula'.
points:
  A: { type: float64 }
  B: { type: float32 }
  S: { type: string }
  Arithmetic: { formula: "(-A) ^ 2 + cot(B) - 1 / (A * B)" }
  Chained:    { formula: "0 < A <= B or not S" }
  Ladder:     { formula: "if(A > 1, 1).elif(B == 2, sqrt(A)).elif(S, 3, none)" }
  Text:       { formula: "f'{A: \".1f\"} V ' + S[1:3]", type: string }
  Path:       { formula: "jp(S, '$.items[0].v')" }
  Rise:       { formula: "A - pretrigger(A)" }
  Age:        { formula: "timestamp(A) - timestamp(pretrigger(A))" }
  Hour:       { formula: "now().localtime('PST').hour()" }
