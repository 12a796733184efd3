# The formulas of 'map'.
points:
  A: { type: float64 }
  I: { type: int32 }
  U: { type: uint64 }
  P: { type: bool }
  Copy:    { map: A, scale: 1000, type: int32 }
  Sum:     { map: "sum(A, I, 2)" }
  Cross:   { map: "cross_product(A, I, I, U, 0.5)" }
  Ratio:   { map: "ratio_against_sum(A, I, U)" }
  Either:  { map: "xor(P, I, A)" }
  Bit:     { map: "bit_n(U, 63)" }
  Field:   { map: "bits_m_to_n(I, 7, 4)" }
  Equal:   { map: "if_equal(I, 7, 10, 20)" }
  Range:   { map: "if_range(A, 1, 5, -1, -2)" }
  Named:   { map: enum_n(I), enum: { 1: One } }
  Both:    { map: "multichannel(A, I)", max: 10 }
  Shorts:  { map: "multichannel_shorttoint(I, U)" }
  Packed:  { map: "multibit(P, I)" }
  Online:  { map: connect_state }
  Missing: { map: no_mapping }
