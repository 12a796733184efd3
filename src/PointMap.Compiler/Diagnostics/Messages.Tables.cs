using PointMap.Compiler.Text;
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
        + "Head it 'scale' if it multiplies, or 'divisor' if it divides. For exponents, give their values, as 0.1 for -1.");

    public static Message TitleRow(string text) =>
        new(Rule.IgnoredCells, $"The row {Quote(text)} has only one cell, and is ignored as a title. Start it with '#' if it is one.")
        {
            ColumnCause = nameof(TitleRow),
        };

    public static Message RowWithoutName() =>
        new(Rule.InvalidValue, "This row has no name. Give it one, or delete it.")
        {
            ColumnCause = nameof(RowWithoutName),
        };

    public static Message TableWithoutAddress(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} has a table but no address.")
        {
            ColumnCause = nameof(TableWithoutAddress),
        };

    public static Message RowWithTwoSources(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} can have only one source: an address or an expression.")
        {
            ColumnCause = nameof(RowWithTwoSources),
        };

    public static Message RangeUnlikeWords(int count, string given) =>
        new(Rule.ConflictingKeys, $"The addresses span {Count(count, "register")}, not {Shorten(given)}.");

    public static Message TooManyCells(int cells, int headings, char separator) => new(
        Rule.MalformedFile,
        $"This row has {cells} cells, but the header has {headings}. "
        + $"Put a cell that contains '{separator}', such as a decimal comma, in double quotes.")
    {
        ColumnCause = nameof(TooManyCells),
    };

    public static Message AmbiguousTable(string cell) => new(
        Rule.InvalidValue,
        $"'{cell}' is ambiguous: function 3 reads holding registers, but table 3x is input. "
        + "Write holding, input, coil or discrete, or head the column 'function'.")
    {
        ColumnCause = nameof(AmbiguousTable),
    };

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

    public static Message IgnoredColumns(IReadOnlyList<(MappedText Heading, ColumnHint Hint)> columns)
    {
        var list = List(columns.Select(column => $"{Quote(column.Heading.Value)} ({column.Hint.Text})"), "and");
        var misspelt = columns.FirstOrDefault(column => column.Hint.MeantHeading is not null);
        var message = new Message(Rule.IgnoredCells, $"{Count(columns.Count, "ignored column")} could bear on values: {list}.")
            .And("Say in the known columns what matters, and put '#' before the heading of what does not.");
        return misspelt.Hint?.MeantHeading is { } meant ? message.Mended($"Change to '{meant}'", misspelt.Heading.Span, meant) : message;
    }

    /// <param name="likely">The heading of an ignored column that seems to hold them.</param>
    public static Message NoAddresses(MappedText? likely)
    {
        var message = new Message(Rule.NoAddresses, "No row has an address or an expression, so nothing is ever read.");
        return likely is null
            ? message.And($"Add a column 'address'; or, if the application sets these points, a column 'nowarn' with {Rule.NoAddresses}.")
            : message.And($"If {Quote(likely.Value)} holds the addresses, head it 'address'.")
                .Mended("Change to 'address'", likely.Span, "address");
    }

    public static Message FactorMayDivide(string heading, decimal factor) => new(
        Rule.MissingScale,
        $"{Quote(heading)} is read as a multiplier, so raw 215 at {factor} is {215 * factor}. It holds only powers of ten, and many lists divide by "
        + "those. Head it 'divisor' if this one does, or else 'scale'.");

    public static Message ExpressionBesideAddress(string heading) => new(
        Rule.ConflictingKeys,
        $"This row has an address, and {Quote(heading)} would be a second source: an expression names other points, and has no raw value. "
        + "Convert a raw value with the columns 'scale', 'divisor' and 'offset', and head this one '#remark'.")
    {
        ColumnCause = nameof(ExpressionBesideAddress),
    };

    public static Message CellUnlikeType(string type) =>
        new(Rule.ConflictingKeys, $"This differs from what the type {Quote(type)} says. Leave one out.");

    public static Message AssumedReference(decimal written, string table, int address, string settingsFile) => new(
        Rule.DoubtfulAddress,
        $"{written} is read as the Modicon reference of {table} {address}, but some devices have it as a wire address. "
        + $"Say which in {settingsFile}: modbus: {{ addressing: modicon }} or {{ table: holding }}. A heading 'Address (Modicon)' says so too.");

    public static string SameInMoreRows(int count) => $"The same goes for {Count(count, "more row")}.";

    public static string LikeInMoreRows(int count, string heading, IEnumerable<string> cells) =>
        $"The column {Quote(heading)} has the like in {Count(count, "more row")}: {string.Join(", ", cells.Take(20).Select(Quote))}"
        + (cells.Skip(20).Any() ? " and others." : ".");

    public static Message RegistersAsLength() =>
        new(Rule.InvalidValue, "'length' makes a point an array, but this column seems to count registers. Head it 'words'.");

    public static Message BytesAsLength() => new(
        Rule.InvalidValue,
        "'length' makes a point an array, but this column seems to count bytes. Head it 'bytes', which is ignored.");

    public static Message PositionsAsOffset() => new(
        Rule.InvalidValue,
        "'offset' is added to each value, but this column rises with the addresses. Head it 'position', which is ignored.");
}
