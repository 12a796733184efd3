namespace PointMap.Tests.Support;

/// <summary>Expressions of one language with the JSON that each must give in the <see cref="Playground"/>. They are compiled together, once.</summary>
internal sealed class ExpressionCases
{
    private readonly (string Expression, string Keys, string Expected)[] _cases;
    private readonly Lazy<Dictionary<string, string>> _values;

    /// <param name="language">The key of the expressions.</param>
    /// <param name="table">A line for each: <c>expression ==> json</c>, with <c>@@ more keys</c> before the arrow if it needs some.</param>
    public ExpressionCases(string language, string table)
    {
        _cases =
        [
            .. from line in table.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
               let sides = line.Split(" ==> ")
               let left = sides[0].Split(" @@ ")
               select (sides[0], Playground.Keys(language, left[0], left.ElementAtOrDefault(1) ?? ""), sides[1]),
        ];
        _values = new(() => new Playground(_cases.Select(entry => entry.Keys)).Start().Device.At().Values());
    }

    public TheoryData<string> Expressions => [.. _cases.Select(entry => entry.Expression)];

    public void Check(string expression)
    {
        var index = Array.FindIndex(_cases, entry => entry.Expression == expression);
        Assert.Equal(_cases[index].Expected, _values.Value[$"x{index}"]);
    }
}
