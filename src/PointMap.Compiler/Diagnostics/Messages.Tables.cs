using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Point tables.</summary>
internal static partial class Messages
{
    public static Message NoHeader() => new(
        Rule.MalformedFile,
        "The table has no header row with known headings. It needs one that names the columns, such as: name,table,address,type");

    public static Message ColumnTwice(string first, string second, string key) =>
        new(Rule.DuplicateName, $"The columns {Quote(first)} and {Quote(second)} both give '{key}'. Rename one of them.");

    public static Message AmbiguousGain(string heading) => new(
        Rule.InvalidValue,
        $"{Quote(heading)} may hold multipliers, divisors or exponents. "
        + "Put the multiplier in a column 'scale' (0.1 to divide by 10), and rename this one.");

    public static Message TitleRow(string text) =>
        new(Rule.IgnoredCells, $"The row {Quote(text)} has only one cell, and is ignored as a title. Start it with '#' if it is one.");

    public static Message RowWithoutName() =>
        new(Rule.InvalidValue, "This row has no name. Give it one, or delete it.");

    public static Message TableWithoutAddress(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} has a table but no address.");

    public static Message RowWithTwoSources(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} can have only one source: an address or an expression.");

    public static Message RangeUnlikeWords(int count, string given) =>
        new(Rule.ConflictingKeys, $"The addresses span {Count(count, "register")}, not {Shorten(given)}.");

    public static Message TooManyCells(int cells, int headings, char separator) => new(
        Rule.MalformedFile,
        $"This row has {cells} cells, but the header has {headings}. "
        + $"Put a cell that contains '{separator}', such as a decimal comma, in double quotes.");

    public static Message AmbiguousTable(string cell) => new(
        Rule.InvalidValue,
        $"'{cell}' is ambiguous: function 3 reads holding registers, but table 3x is input. "
        + "Write holding, input, coil or discrete, or head the column 'function'.");

    public static Message ExponentAsScale(decimal scale) =>
        new(Rule.MissingScale, $"'scale' multiplies by {scale}. If the column holds powers of ten, write their values, as 0.01 for -2.");

    public static Message AmbiguousTypeWord(string stem, int bits, int half) => new(
        Rule.AssumedType,
        $"This is read as {stem}{bits}, but in a device's manual it often has {half} bits. Write {stem}{half} or {stem}{bits}.");

    public static Message NoNameColumn(bool hasDescription) => new(
        Rule.MalformedFile,
        "The table has no column 'name'. Give that heading to the one that names the points"
        + (hasDescription ? ", which may be the description." : "."));

    public static Message AmbiguousZeros(string number, string grouped, string fraction) => new(
        Rule.InvalidValue,
        $"'{number}' is ambiguous: it may have a decimal mark or a thousands separator. Write {grouped} or {fraction}.");

    public static Message AmbiguousMark(string number, char mark, string grouped) => new(
        Rule.InvalidValue,
        $"'{number}' is ambiguous: the '{mark}' may be a decimal mark or a thousands separator. "
        + $"Write {grouped}, or {number}0 for the fraction.");

    public static Message NotANamedCode(string entry) =>
        new(Rule.InvalidValue, $"{Quote(entry)} is not a number with a name. Write them as 0=Off | 1=On.");

    public static Message MisspeltColumn(string heading, string key) => IgnoredColumn(heading).Suggesting(new(heading, key));

    public static Message IgnoredMultipliers(string heading) => IgnoredColumn(heading).And("If it holds multipliers, head it 'scale'.");

    public static Message IgnoredExponents(string heading) =>
        IgnoredColumn(heading).And("Give the multipliers in a column 'scale', as 0.1 for -1.");

    public static Message IgnoredSigns(string heading) =>
        IgnoredColumn(heading).And("WORD and DWORD have no sign. For a signed value, write int16 or int32.");

    public static Message IgnoredOrder(string heading) =>
        IgnoredColumn(heading).And("Give the order in a column 'byteOrder', as ABCD, CDAB, BADC or DCBA.");

    public static Message RegistersAsLength() =>
        new(Rule.InvalidValue, "'length' makes a point an array, but this column seems to count registers. Head it 'words'.");

    public static Message BytesAsLength() => new(
        Rule.InvalidValue,
        "'length' makes a point an array, but this column seems to count bytes. Head it 'bytes', which is ignored.");

    public static Message PositionsAsOffset() => new(
        Rule.InvalidValue,
        "'offset' is added to each value, but this column rises with the addresses. Head it 'position', which is ignored.");

    private static Message IgnoredColumn(string heading) => new(Rule.IgnoredCells, $"The column {Quote(heading)} is ignored.");
}
