using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>A few words on what an ignored column seems to hold, and the heading that it may have been meant to have.</summary>
internal sealed record ColumnHint(string Text, string? MeantHeading = null);

/// <summary>What the warning about ignored columns says of each.</summary>
internal static class ColumnHints
{
    public static readonly ColumnHint Multipliers = new("if it holds multipliers, head it 'scale'");

    public static ColumnHint Misspelt(string key) => new($"did you mean '{key}'?", key);

    public static ColumnHint UnitIds(int count) => new($"it has {count} unit ids, but a template is read from one unit: split the table");

    public static ColumnHint Instruction(string cell, int line) => new($"line {line} says {Quote(cell)}");

    public static ColumnHint Misfit(string cell, int line, string key) => new(key switch
    {
        "words" => $"{Quote(cell)} in line {line} is not the number of its type's registers; for an array, head it 'length'",
        "sign" => $"{Quote(cell)} in line {line} is no value of 'sign' there; a type says whether it is signed, as int16 and uint16 do",
        _ => $"{Quote(cell)} in line {line} cannot be that row's {key}",
    });

    public static ColumnHint ForHeading(string word, string firstCell) => new(word switch
    {
        "exponent" or "exp" or "poweroften" => "give the multipliers in a column 'scale', as 0.1 for -1",
        "signed" or "unsigned" => "a type says whether it is signed, as int16 and uint16 do; WORD and DWORD have no sign",
        _ when word.Contains("swap") || word.Contains("endian") || word.Contains("order") =>
            "give the order in a column 'byteOrder', as ABCD, CDAB, BADC or DCBA",
        _ => $"as in {Quote(firstCell)}",
    });
}
