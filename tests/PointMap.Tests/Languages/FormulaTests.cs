namespace PointMap.Tests.Languages;

public sealed class FormulaTests
{
    private static readonly ExpressionCases Cases = new("formula", """
        i / j ==> 3.5
        ceil(cbrt(27)) ==> 3
        2^3^2 ==> 512
        2^-1 ==> 0.5
        big ==> 9.223372036854776E+18
        f ==> 0.1
        f * 1 ==> 0.10000000149011612
        1 / (1 / (a - 2.5)) ==> 0
        isnan(a * sqrt(b)) ==> 1
        if(sqrt(b), 1, 2) ==> 1
        if('', 1, 2) ==> 2
        if(p, 1, 'text') ==> 1
        if(!p, 1, 'text') ==> null
        if(!p, 1) ==> null
        if(!p, 1).elif(gone, 2, 3) ==> null
        a > 2 @@ type: bool ==> true
        a @@ type: int32 ==> 3
        1 < a < 3 ==> 1
        3 > a > 2.5 ==> 0
        0.1 + 0.2 == 0.3 ==> 1
        0.1 + 0.2 != 0.3 ==> 0
        0.1 + 0.2 <= 0.3 ==> 1
        5 or gone ==> 1
        gone or 5 ==> 5
        gone and 5 ==> 0
        p and gone ==> null
        not gone ==> 1
        not 1 == 2 ==> 1
        gt(s, 1) ==> null
        isnan(s) ==> null
        eq(mode, 'Running') ==> 1
        cells[-1] ==> 1
        len(s) ==> 8
        find(s, 'it') ==> 6
        s[4] @@ type: string ==> "😀"
        s[99] @@ type: string ==> null
        s[::-1] @@ type: string ==> "ti 😀 nuR"
        s[-99:3] @@ type: string ==> "Run"
        s[5:1:-2] @@ type: string ==> "  "
        s[::0] @@ type: string ==> null
        s[gone:] @@ type: string ==> null
        s[a] @@ type: string ==> null
        'v' + b + p + a @@ type: string ==> "v-412.5"
        'v' + gone @@ type: string ==> null
        1 + 2 @@ type: string ==> "3"
        f'{{{a: ".2f"}}} {i + 1}% it''s' @@ type: string ==> "{2.50} 8% it's"
        format(i: "03d") @@ type: string ==> "007"
        format('%,.1f|%-4s|%+d|%x|%.2e|%(d|%2$S', 1234567.25, 'ab', i, 255, 12345, b) @@ type: string ==> "1,234,567.3|ab  |+7|ff|1.23e+04|(4)|AB"
        format('%f', sqrt(b)) @@ type: string ==> null
        join(', ', 1, a, 'x') @@ type: string ==> "1, 2.5, x"
        json.jp('$.items').jp('$[0].v') ==> 1
        jp(json, '$.items[0]') @@ type: string ==> "{\"v\":1}"
        jp(json, '$.on') + 1 ==> 2
        jp(json, '$.n') == '12' ==> 1
        jp('[]', '$') or 7 ==> 7
        mktime(2021, 2, 29) ==> null
        mktime(1969, 1, 1) ==> null
        mktime('EST', 2021, 7, 1) - mktime(2021, 7, 1, 'America/New_York') ==> 3600
        localtime('+0530', 0).minute() ==> 30
        now().localtime('Z').wday() ==> 0
        timestamp(a) ==> 1772359200
        """);

    public static TheoryData<string> Expressions => Cases.Expressions;

    [Theory]
    [MemberData(nameof(Expressions))]
    public void A_formula_gives_its_value(string expression) => Cases.Check(expression);

    [Fact]
    public void Pretrigger_and_timestamp_remember_the_last_good_sample()
    {
        var device = Project.Of("""
            points:
              x: { type: float64 }
              other: { type: float64 }
              twice: { rule: x * 2 }
              rate: { formula: (twice - pretrigger(twice)) / (timestamp(twice) - timestamp(pretrigger(twice))) }
              age: { formula: now() - timestamp(x) }
            """).Create();

        Assert.Equal("null", device.Set("x", 10).At(0).Value("rate"));
        Assert.Equal("2", device.Set("x", 20).At(10).Value("rate"));
        Assert.Equal(["2", "5"], [device.Set("other", 1).At(15).Value("rate"), device.Value("age")]);
        Assert.Equal(["null", "10"], [device.Set("x", default).At(20).Value("rate"), device.Value("age")]);
        Assert.Equal("1", device.Set("x", 30).At(30).Value("rate"));
    }
}
