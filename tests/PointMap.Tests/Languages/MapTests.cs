namespace PointMap.Tests.Languages;

public sealed class MapTests
{
    private static readonly ExpressionCases Cases = new("map", """
        f ==> 0.1
        f @@ type: float64 ==> 0.1
        f @@ scale: 3 ==> 0.3
        sum(f, 0) ==> 0.10000000149011612
        mode ==> "Running"
        EQUAL(mode) ==> "Running"
        u ==> 18446744073709551614
        u @@ type: int64 ==> null
        sum(u, 1) ==> 18446744073709551615
        sum(u, 2) ==> null
        subtraction(i, u) ==> null
        sum(big, 1) ==> null
        sum(p, i) ==> 8
        a @@ type: int8 ==> 3
        b @@ type: uint8 ==> null
        i @@ scale: 0.5, type: int32 ==> 4
        big @@ scale: 0.1, type: int64 ==> 922337203685477581
        i @@ scale: 0.1, offset: 0.2 ==> 0.9
        a @@ scale: 0.01, decimals: 2 ==> 0.03
        i @@ scaleFactor: j ==> 700
        j @@ scaleFactor: big ==> null
        a @@ max: 2 ==> null
        f @@ max: 0.1 ==> 0.1
        cells ==> [3.5,null,1]
        cells @@ scale: 0.1, max: 0.2 ==> [null,null,0.1]
        cells @@ type: int16, length: 3 ==> [4,null,1]
        multichannel(f, f) @@ type: float64, length: 2 ==> [0.1,0.1]
        multichannel(s, noText) ==> ["Run 😀 it",null]
        multibit(p, j, i) ==> [5]
        multibit(p, gone) ==> [null]
        bit_n(u, 63) ==> true
        bit_n(b, 5) ==> true
        bit_n(a, 0) ==> null
        bits_m_to_n(u, 63, 0) ==> 18446744073709551614
        bits_m_to_n(u, 63, 60) ==> 15
        logical_or(p, gone) ==> null
        if_equal(f, 0.1, 1, 2) ==> 1
        if_equal(i, 7, a, 2) ==> 2.5
        if_range(f, 0.1, 5, -1, -2) ==> 0.1
        product(i, j, -0.5) ==> -7
        """);

    public static TheoryData<string> Expressions => Cases.Expressions;

    [Theory]
    [MemberData(nameof(Expressions))]
    public void A_formula_gives_its_value(string expression) => Cases.Check(expression);
}
