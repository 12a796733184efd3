namespace PointMap.Tests.Languages;

public sealed class RuleTests
{
    private static readonly ExpressionCases Cases = new("rule", """
        -7 / 2 ==> -3
        i % -2 ==> 1
        a % 2 ==> 0.5
        i / (j - 2) ==> null
        COALESCE(a / 0.0, LN(0), SQRT(b), 9) ==> 9
        COALESCE(1 / (1 / (a - 2.5)), 5) ==> 5
        CONCAT(f, '') ==> "0.1"
        COALESCE(f, 0.3) ==> 0.10000000149011612
        -9223372036854775808 ==> -9223372036854775808
        ABS(-big - 1) ==> null
        big * 2 ==> null
        u - 1 ==> 18446744073709551613
        u - u - 1 ==> -1
        u > big ==> true
        u / 2 ==> 9223372036854775807
        NOT gone > 1 ==> null
        gone > 1 AND i = 0 ==> false
        i NOT IN (1, NULL) ==> null
        i IN (7, NULL) ==> true
        i NOT BETWEEN gone AND 3 ==> true
        gone IS NOT NULL ==> false
        cells IS NULL ==> false
        p = 1 ==> true
        mode = 'Running' ==> true
        CASE mode WHEN 'Off' THEN 0 WHEN 'Running' THEN 1.5 END ==> 1.5
        CASE WHEN gone > 0 THEN 1 ELSE 2 END ==> 2
        CASE WHEN p THEN i ELSE 0.5 END / 2 ==> 3.5
        NULLIF(i, gone) ==> 7
        i + 1 -- and a remark ==> 8
        ROUND(1.005, 2) ==> 1.01
        ROUND(1250, -2) ==> 1300
        ROUND(-0.4) ==> 0
        ROUND(0.49999999999999994) ==> 0
        FLOOR(big) ==> 9223372036854775807
        LENGTH(s) ==> 8
        SUBSTRING(s, 5, 1) ==> "😀"
        SUBSTRING(s, -2) ==> "it"
        SUBSTRING('abc', 0, 2) ==> "a"
        SUBSTRING('abc', 9, 2) ==> ""
        REPLACE('aaa', '', 'b') ==> "aaa"
        CONCAT(i, ' ', b, ' ', p) ==> "7 -4.0 true"
        CONCAT('it''s', '’') ==> "it's’"
        CONCAT(CURRENT_DATE, '!') ==> "2026-03-01!"
        CURRENT_TIME > '10:30:00' ==> true
        CURRENT_TIMESTAMP BETWEEN '2026-03-01' AND '2026-03-02' ==> true
        DAY(stamp) ==> 31
        YEAR(s) ==> null
        WEEK('2024-12-30') ==> 1
        CONVERT_TZ(stamp, 'Europe/Berlin', 'UTC') ==> "2024-03-31 01:30:00"
        CONVERT_TZ('2024-10-27 02:30:00', 'Europe/Berlin', '+05:30') ==> "2024-10-27 06:00:00"
        CONVERT_TZ(stamp, s, 'UTC') ==> null
        ADD_DATETIME('YEAR', 1, '2024-02-29') ==> "2025-02-28"
        ADD_DATETIME('hour', -1, '2024-03-01') ==> "2024-02-29 23:00:00"
        ADD_DATETIME('YEAR', big, stamp) ==> null
        FORMAT_DATETIME(CURRENT_TIMESTAMP, 'EEEE d MMMM yy ''at'' KK:mm XXX, D, QQQ') ==> "Sunday 1 March 26 at 11:00 +01:00, 60, Q1"
        JSON_VALUE(json, '$.items[-1].v') ==> "2.50"
        JSON_VALUE(json, '$.items[1].v') * 2 ==> 5
        JSON_VALUE(json, 'id') @@ type: int64 ==> 9007199254740993
        JSON_VALUE(json, 's') ==> "é\u000a"
        JSON_VALUE(json, 's') + 1 ==> null
        JSON_VALUE(json, 'on') @@ type: bool ==> true
        JSON_VALUE(json, 'n') = '12' ==> true
        JSON_VALUE(json, 'nil') ==> null
        JSON_VALUE(json, 'items') ==> null
        JSON_VALUE('{"n":1,}', 'n') ==> null
        JSON_VALUE('{"n":1} x', 'n') ==> null
        SPLIT_TO_STR_ARRAY(t) ==> ["a","b","",""]
        SPLIT_TO_INT_ARRAY('1, 2,x') ==> [1,2,null]
        SPLIT_TO_INT_ARRAY('1,2') @@ type: int32, length: 3 ==> null
        ARRAY_MAX(SPLIT_TO_STR_ARRAY('9,10')) ==> "9"
        ARRAY_MIN(cells) ==> 1
        ARRAY_REMOVE(cells, '>', 2) ==> [null,1]
        ARRAY_CONTAINS(cells, gone) ==> null
        SUM(Kids.w * rating) ==> 120
        COUNT("Kids.w") ==> 2
        AVG(Kids.size) ==> 2
        MAX(Kids.label) ==> "k1"
        """);

    public static TheoryData<string> Expressions => Cases.Expressions;

    [Theory]
    [MemberData(nameof(Expressions))]
    public void An_expression_gives_its_value(string expression) => Cases.Check(expression);
}
