using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;

namespace PointMap.Tests.Languages;

/// <summary>Makes calls of the function table's rows from the inputs of the <see cref="Playground"/>.</summary>
internal static class FunctionSamples
{
    private const string Schedule = "nodeTariffSchedule('/pm/tariffs/main')", Tariff = Schedule + ".resolveTariff(now(), null)";

    public static string Call(Function function, Func<Parameter, string> argument)
    {
        var arguments = function.Parameters.Select(argument).ToList();
        var list = function.IsProperty ? "" : $"({string.Join(", ", arguments.Skip(function.IsMember ? 1 : 0))})";
        return $"{(function.IsMember ? $"({arguments[0]})." : function.Name == "not" ? "#root." : "")}{function.Name}{list}";
    }

    /// <summary>An argument for which the call has a value.</summary>
    public static string Argument(Function function, Parameter parameter, Language language) => (parameter.TypeName, parameter.Name) switch
    {
        ("text", "json") => "json",
        ("text", "path") => function.Name.Contains("Tariff", StringComparison.Ordinal) ? "'/pm/tariffs/main'" : "'/m/n'",
        ("text", "property") => "'site'",
        ("text", "key") => "'n'",
        ("text", "rate") => "'Price'",
        ("text", "iso") => function.Name switch { "date" => "stamp.substring(0, 10)", "time" => "stamp.substring(11)", _ => "stamp" },
        ("text", _) => "s",
        ("elapsed", _) => "durationBetween(timestamp(1000L * i), timestamp())",
        ("any", "value") when function.Name == "timestamp" => "nodeMetadata('/pm/site/n')",
        ("int", "year") => "2000 + i",
        ("int", "end") => "3",
        ("int", _) => "j",
        ("real", "x2") => "100",
        ("real", _) => "a",
        ("wide", _) => "(u - 18446744073709551000 + 0 * u)",
        ("any", "value") => "'1' + i",
        ("any", _) => "a",
        ("list" or "numbers", _) => "cells",
        ("zone", "zone") when function.Name == "id" => "tz('CET')",
        ("zone", _) => "'America/New_York'",
        ("unit", _) => "'days'",
        ("period", _) => "'P1M'",
        // Not a range such as a-m: .NET's search for one allocates until the JIT has optimised it, which takes a longer warm-up.
        ("pattern", _) => "'[aeg]+'",
        ("datepattern", _) => "'EEE d MMM yyyy HH:mm:ss.SSS XXX'",
        ("jsonpath", _) => "'$.s'",
        ("moment" or "datetime", _) => language == Language.Rule ? "stamp" : "nowTz('Europe/Berlin')",
        ("zoned", _) => language == Language.Formula ? "localtime(now(), 'CET')" : "nowTz('Europe/Berlin')",
        ("instant", _) => "timestamp()",
        ("weekday", _) => "today().dayOfWeek",
        ("month", _) => "today().month",
        ("node", _) => "node",
        ("metadata", _) => "nodeMetadata()",
        ("map", _) => "nodeMetadata().info",
        ("schedule", _) => Schedule,
        ("tariff", _) => Tariff,
        ("rate", _) => Tariff + ".rates['Price']",
        _ => throw new ArgumentException($"No sample of {parameter.TypeName}."),
    };

    /// <summary>The keys of a point or metric that uses a row.</summary>
    public static string Keys(Function function, Language language)
    {
        var expression = function.Example ?? Call(function, parameter => Argument(function, parameter, language));
        var isHandle = function.ResultName is "metadata" or "object" or "rates" or "schedule" or "tariff" or "tariffs" or "elapsed" || function.Name is "chronoUnit" or "duration";
        var more = function.Name == "enum_n" ? "enum: { 1: On }"
            : language == Language.Formula && function.ResultName == "text" ? "type: string"
            : function.IsForMetrics && !function.Name.StartsWith("SPL", StringComparison.Ordinal) ? "window: 1d"
            : "";
        return Playground.Keys(language.Key(), isHandle ? $"{expression} != null" : expression, more);
    }
}
