namespace PointMap.Compiler.Diagnostics;

/// <summary>A kind of mistake. Errors stop a point from compiling and have ids below 100; warnings do not.</summary>
internal sealed record Rule(int Number, string Title)
{
    private static readonly List<Rule> Registered = [];

    public static readonly Rule MalformedFile = Add(1, "The file is not valid YAML or CSV");
    public static readonly Rule UnreadableEncoding = Add(2, "The file's encoding cannot be read");
    public static readonly Rule UnknownKey = Add(3, "Unknown key");
    public static readonly Rule InvalidValue = Add(4, "Invalid value");
    public static readonly Rule ConflictingKeys = Add(5, "Keys are missing or do not go together");
    public static readonly Rule DuplicateName = Add(6, "A name or key is used twice");
    public static readonly Rule InvalidAddress = Add(7, "Invalid address");
    public static readonly Rule ExpressionSyntax = Add(8, "The expression is malformed");
    public static readonly Rule UnknownName = Add(9, "Unknown name");
    public static readonly Rule UnknownFunction = Add(10, "Unknown function");
    public static readonly Rule WrongArguments = Add(11, "Wrong arguments");
    public static readonly Rule TypeMismatch = Add(12, "Wrong type");
    public static readonly Rule ArrayMismatch = Add(13, "Array and non-array are mixed up");
    public static readonly Rule Cycle = Add(14, "A value depends on itself");
    public static readonly Rule InvalidLiteral = Add(15, "Invalid zone, format, path or pattern");
    public static readonly Rule NotAvailable = Add(16, "Not available here");
    public static readonly Rule UnknownTemplate = Add(17, "Unknown template or source");
    public static readonly Rule ModelMismatch = Add(18, "The device does not fit its model");
    public static readonly Rule NotWritable = Add(19, "The point cannot be written");
    public static readonly Rule WindowMismatch = Add(20, "Windows do not agree");
    public static readonly Rule LimitExceeded = Add(21, "A limit is exceeded");
    public static readonly Rule InternalFailure = Add(22, "PointMap failed");

    public static readonly Rule Overlap = Add(101, "Registers overlap");
    public static readonly Rule MixedUnits = Add(102, "Units differ");
    public static readonly Rule IntegerDivision = Add(103, "Integer division drops the fraction");
    public static readonly Rule DoubtfulAddress = Add(104, "The address looks like a Modicon reference");
    public static readonly Rule UnusedPoint = Add(105, "A hidden point is never used");
    public static readonly Rule DivisionByZero = Add(106, "Division by zero");
    public static readonly Rule UnguardedNull = Add(107, "A missing value gives a result");
    public static readonly Rule ComparedWithNull = Add(108, "Comparison with NULL is never true");
    public static readonly Rule TypographicQuotes = Add(109, "Typographic quotes");
    public static readonly Rule DoubtfulPower = Add(110, "A power may not group as meant");
    public static readonly Rule ShortIfEqual = Add(111, "if_equal compares with 1");
    public static readonly Rule FactorReadApart = Add(112, "A value and its scale factor are read apart");
    public static readonly Rule ManySourceMetrics = Add(113, "A virtual metric has many sources");
    public static readonly Rule AssumedType = Add(114, "The wire type is assumed");
    public static readonly Rule LegacyEncoding = Add(115, "The file is not Unicode");
    public static readonly Rule IgnoredCells = Add(116, "Part of a point table is ignored");
    public static readonly Rule DoubtfulDatePattern = Add(117, "A date pattern may not mean what it seems to");
    public static readonly Rule NeverHasValue = Add(118, "Part of an expression never has a value");
    public static readonly Rule MissingScale = Add(119, "A scale seems to be missing");
    public static readonly Rule DecimalComma = Add(120, "A comma may be a decimal mark");
    public static readonly Rule DoubtfulConstant = Add(121, "E is a constant");
    public static readonly Rule AveragedCounter = Add(122, "An energy is averaged");
    public static readonly Rule DoubtfulBits = Add(123, "A bit pattern may not be what was meant");
    public static readonly Rule EmptyDevice = Add(124, "A device has Modbus settings but no points");
    public static readonly Rule AssumedUtc = Add(125, "UTC is used beside a time zone");
    public static readonly Rule LostDigits = Add(126, "A 64-bit integer may lose digits");

    public static IReadOnlyList<Rule> All => Registered;

    public string Id => $"PMAP{Number:000}";

    public bool IsError => Number < 100;

    private static Rule Add(int number, string title)
    {
        Registered.Add(new(number, title));
        return Registered[Registered.Count - 1];
    }
}
