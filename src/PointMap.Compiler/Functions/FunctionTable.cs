using PointMap.Compiler.Syntax;

namespace PointMap.Compiler.Functions;

/// <summary>Every function of the four languages. The docs' tables and the allocation test are made from it.</summary>
internal static partial class FunctionTable
{
    private const Language Map = Language.Map, Rule = Language.Rule, Spel = Language.Spel, Formula = Language.Formula;

    public static IReadOnlyList<Function> All { get; } =
        [.. MapFormulas(), .. RuleFunctions(), .. FormulaFunctions(), .. SpelNumbers(), .. SpelDates(), .. SpelData(), .. SpelMethods()];

    private static ILookup<string, Function> ByName { get; } = All.ToLookup(function => function.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Only <c>spel</c> minds the case.</summary>
    public static List<Function> Find(Language language, string name, bool isMember) =>
    [
        .. from function in ByName[name]
           where function.Languages.HasFlag(language) && function.IsMember == isMember
           where language != Spel || function.Name == name
           select function,
    ];

    public static IEnumerable<Function> Of(Language language) => All.Where(function => function.Languages.HasFlag(language));

    /// <summary>An overload without a summary has that of the row before it.</summary>
    public static string SummaryOf(Function function) =>
        function.Summary ?? All.TakeWhile(row => row != function).Last(row => row.Summary is not null).Summary!;

    private static double NoLarger(double size) => size;

    /// <summary>Rounding 5 to tens doubles it.</summary>
    private static double Rounded(double size) => (2 * size) + 1;

    private static Function[] MapFormulas() =>
    [
        Function.Form(Map, "no_mapping", "no_mapping", "Never has a value."),
        Function.Form(Map, "invalid", "invalid", "The older name of `no_mapping`."),
        Function.Form(Map, "connect_state", "connect_state", "True if the device answered in the latest poll."),
        Function.Form(Map, "equal(X)", "equal(a)", "The same as `X` alone: a copy of a point or an array."),
        Function.Form(Map, "sum(X…)", "sum(a, b, i)", "The sum."),
        Function.Form(Map, "subtraction(A, B)", "subtraction(a, b)", "A − B."),
        Function.Form(Map, "product(X…)", "product(a, b, 0.5)", "The product. A number at the end is the coefficient."),
        Function.Form(
            Map,
            "cross_product(A, B…)",
            "cross_product(a, b, i, j, 2)",
            "A₁B₁ + A₂B₂ + …, times a number at the end. It needs an even number of points."),
        Function.Form(Map, "ratio(A, B)", "ratio(i, j)", "A ÷ B, with the fraction."),
        Function.Form(Map, "ratio_against_sum(A, B, C)", "ratio_against_sum(a, b, i)", "A ÷ (B + C)."),
        Function.Form(Map, "logical_or(X…)", "logical_or(p, i)", "True if any is not zero."),
        Function.Form(Map, "logical_and(X…)", "logical_and(p, i)", "True if none is zero."),
        Function.Form(Map, "xor(X…)", "xor(p, i, j)", "True if an odd number are not zero."),
        Function.Form(Map, "bit_n(X, n)", "bit_n(i, 3)", "Bit n, where 0 is the lowest."),
        Function.Form(Map, "bits_m_to_n(X, m, n)", "bits_m_to_n(i, 7, 4)", "The bits from m down to n, both included, shifted down."),
        Function.Form(
            Map, "if_equal(X, [a], b, c)", "if_equal(i, 7, 10, 20)", "b if X is a, else c. Without a, it compares with 1, with a warning."),
        Function.Form(Map, "if_range(X, a, b, c, d)", "if_range(a, 1, 5, -1, -2)", "d if X ≥ b; c if a < X < b; else X."),
        Function.Form(Map, "enum_n(X)", "enum_n(i)", "X through the point's `enum`."),
        Function.Form(
            Map, "multichannel(X…)", "multichannel(a, b)", "An array of up to 32 elements. A missing input empties only its element."),
        Function.Form(
            Map,
            "multichannel_shorttoint(X…)",
            "multichannel_shorttoint(i, j)",
            "An int32 array of the inputs, each read as a signed 16-bit number."),
        Function.Form(Map, "multichannerl_shorttoint(X…)", "multichannerl_shorttoint(i, j)", "The same, as EnOS's manual spells it."),
        Function.Form(
            Map,
            "multibit(X…)",
            "multibit(p, i)",
            "An int32 array of up to 32 elements, with bit 0 of each input packed from the lowest bit. Unused bits are 0."),
    ];
}
