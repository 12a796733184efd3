using PointMap.Tests.Diagnostics;

namespace PointMap.Tests.Languages;

/// <summary>In <c>formula</c> a 64-bit integer keeps its digits, or there is a warning.</summary>
public sealed class LargeIntegerTests
{
    private static readonly ExpressionCases Cases = new("formula", """
        format('%016x', u) @@ type: string ==> "fffffffffffffffe"
        format('%d %,d %o', u, big, big) @@ type: string ==> "18446744073709551614 9,223,372,036,854,775,807 777777777777777777777"
        format('%s %.1f', u, big) @@ type: string ==> "18446744073709551614 9223372036854775807.0"
        format('%x %.3e %d', 0 - i, i, 0 * i) @@ type: string ==> "fffffffffffffff9 7.000e+00 0"
        f'{if(p, u, 0): "X"}' @@ type: string ==> "FFFFFFFFFFFFFFFE"
        format('%d', jp(json, '$.id')) @@ type: string ==> "9007199254740993"
        'SN' + u + join('-', big) @@ type: string ==> "SN184467440737095516149223372036854775807"
        u @@ type: string ==> "18446744073709551614"
        u @@ type: uint64 ==> 18446744073709551614
        big @@ type: int64 ==> 9223372036854775807
        """);

    public static TheoryData<string> Expressions => Cases.Expressions;

    [Theory]
    [MemberData(nameof(Expressions))]
    public void An_integer_that_is_only_passed_on_is_exact(string expression) => Cases.Check(expression);

    [Theory]
    [InlineData("format('%x', «126 2^53|S» + 1)", "string")]
    [InlineData("'SN ' + floor(«126 2^53|S» / 16)", "string")]
    [InlineData("floor(«126 2^53|S» / 256) % 256", "float64")]
    [InlineData("«126 2^53|S» + 1", "uint64")]
    [InlineData("«126 2^53|S» == pretrigger(S)", "float64")]
    [InlineData("format('%x', S)", "string")]
    [InlineData("S / 1000 + (S - pretrigger(S))", "float64")]
    [InlineData("S == 3", "float64")]
    [InlineData("format('%x', Short + 1) + Short % 256", "string")]
    public void Arithmetic_gets_a_warning_where_the_last_digits_matter(string expression, string type) => Marked.Check(("T.device.yaml", $$"""
        points:
          S: { holding: 0, type: uint64 }
          Short: { holding: 4, type: uint48 }
          X: { formula: "{{expression}}", type: {{type}} }
        """));
}
