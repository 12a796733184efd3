# The operators and some functions of 'rule'.
timeZone: Europe/Berlin
points:
  A: { type: float64 }
  B: { type: float64 }
  I: { type: int32 }
  L: { type: int64 }
  S: { type: string }
  Arithmetic: { rule: -(A + B) * (A - (B - 1)) / 2 % 7 }
  Overflow:   { rule: L * L + I }
  Logic:      { rule: NOT (A > 0 AND B < 1) OR I IS NULL }
  Among:      { rule: "I NOT IN (1, 2) AND A BETWEEN 0 AND B" }
  Searched:   { rule: CASE WHEN A > 1 THEN 'high' WHEN B > 1 THEN S ELSE 'low' END }
  Simple:     { rule: CASE I WHEN 1 THEN A WHEN 2 THEN A / B END }
  Fallback:   { rule: "COALESCE(A / B, NULLIF(B, 0), SQRT(A), 0)" }
  Words:      { rule: "CONCAT(UPPER(SUBSTRING(S, 2, 3)), '-', I, A)" }
  Clock:      { rule: "FORMAT_DATETIME(ADD_DATETIME('DAY', I, CURRENT_TIMESTAMP), 'yyyy-MM-dd')" }
  Quarter:    { rule: QUARTER(S) + 1 }
  Json:       { rule: "JSON_VALUE(S, '$.n') * 2" }
  Parts:      { rule: "ARRAY_REMOVE(SPLIT_TO_INT_ARRAY(S), '<', I)" }
