using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;

namespace PointMap.Tests.Languages;

/// <summary>Writes well-typed expressions over the <see cref="Playground"/>, from the operators and the function table.</summary>
internal sealed class RandomExpressions(Language language, Random random)
{
    private readonly ILookup<string, Function> _byResult = FunctionTable.Of(language).Where(function => function.Template is not null).ToLookup(function => function.ResultName);

    public string Of(string type, int depth)
    {
        if (depth <= 0)
            return Leaf(type);
        if (random.Next(3) == 0 && _byResult[type].ToList() is { Count: > 0 } rows)
        {
            var row = Pick([.. rows]);
            return FunctionSamples.Call(row, parameter => parameter.TypeName is "real" or "int" or "text" or "wide" && !(row.IsMember && parameter == row.Parameters[0]) && parameter.Name != "replacement"
                ? Of(parameter.TypeName, depth - 1)
                : FunctionSamples.Argument(row, parameter, language));
        }

        var shape = Pick([.. Shapes(type), .. Shapes("any")]);
        return "(" + string.Concat(shape.Split('§').Select((part, i) => i % 2 == 0 ? part : Of(part == "same" ? type : part, depth - 1 - random.Next(2)))) + ")";
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private string Leaf(string type) => Pick<string>(type switch
    {
        "real" => ["a", "b", "f", "gone", "rating", "0.0", "0.5", "1e308", "(-2.5)"],
        "int" => ["i", "j", "big", "mode", "0", "1", "(-1)", "64", "9223372036854775807"],
        "wide" => ["u", "18446744073709551615"],
        "bool" => ["p", "true", "false"],
        _ => ["s", "t", "noText", "json", "stamp", "''", "'a''b{0}$clock'", "'é\\'"],
    });

    private string[] Shapes(string type) => (language, type) switch
    {
        (_, "real") => ["§real§ + §int§", "§wide§ - §real§", "§real§ * §real§", "§real§ / §real§", "§real§ % §int§", "-§real§", language == Language.Rule ? "JSON_VALUE(§text§, 'n') + 1" : "§real§ ^ §real§"],
        (Language.Formula, "int" or "wide") => ["§real§ - §bool§", "jp(§text§, '$.n') * 1", "§text§ and §int§ or 2", "cells[§int§]", "mktime(§int§, §int§, §real§)", "localtime(§real§, 'PST').hour()"],
        (_, "int") => ["§int§ + §int§", "§int§ - §wide§", "§int§ * §int§", "§int§ / §int§", "§int§ % §int§", "-§int§"],
        (_, "wide") => ["§wide§ + §int§", "§wide§ * §wide§", "§wide§ / §int§", "§wide§ % §wide§"],
        (Language.Rule, "bool") => ["§real§ < §int§", "§text§ = §text§", "§bool§ AND §bool§", "§bool§ OR NOT §bool§", "§text§ IS NULL", "§int§ IN (§int§, §wide§, NULL)", "§real§ BETWEEN §int§ AND §real§", "ARRAY_CONTAINS(cells, §real§)"],
        (Language.Rule, "text") => ["CONCAT(§text§, §real§, §int§)", "CONCAT(ADD_DATETIME('DAY', §int§, stamp))"],
        (Language.Rule, _) => ["CASE WHEN §bool§ THEN §same§ END", "CASE §int§ WHEN §int§ THEN §same§ WHEN §real§ THEN NULL ELSE §same§ END", "COALESCE(§same§, NULL, §same§)", "NULLIF(§same§, §same§)"],
        (Language.Spel, "bool") => ["§real§ <= §int§", "§text§ != §text§", "§bool§ and §bool§", "§bool§ or !§bool§", "§wide§ == null", "§bool§ > §bool§", "§int§ between {§int§, §real§}", "#jsonPath(§text§, 'n') == #jsonPath(json, 's')"],
        (Language.Spel, "text") => ["§text§ + §real§", "§bool§ + §text§", "'' + datePlus(now(), §int§, 'months')", "§text§ * §int§"],
        (Language.Spel, _) => ["§bool§ ? §same§ : null", "§bool§ ? §same§ : §bool§ ? §same§ : §same§", "§same§ ?: §same§", "{§same§, §same§}[§int§]", "{§same§, §same§}.^[§bool§]", "cells.![§same§][0]", "sort({§same§, §same§})[1]"],
        (_, "bool") => ["§real§ <= §int§ < §real§", "§text§ == §text§", "not §text§", "eq(§real§, §bool§)", "isnan(§real§)"],
        (_, "text") => ["§text§ + §real§", "(§text§)[§int§:§int§:§int§]", "(§text§)[§real§]", "join(§text§, §real§, §text§)", "format('%9.3e %,d %s %.30f %g %o', §real§, §int§, §text§, §real§, §real§, §int§)"],
        _ => ["if(§bool§, §same§)", "if(§real§, §same§).elif(§text§, §same§, §same§)", "if(§bool§, none, §same§)"],
    };
}
