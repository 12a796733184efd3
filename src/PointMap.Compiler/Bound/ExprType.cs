using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Bound;

internal enum Kind
{
    /// <summary>A mistake that has been reported. It fits everywhere, so that it causes no more.</summary>
    Error,

    /// <summary>A null that nothing has given a type.</summary>
    Null,
    Bool,
    Int,

    /// <summary>A whole number that may need all 64 bits and a sign.</summary>
    Wide,
    Real,
    Text,

    /// <summary>Known only at run time.</summary>
    Dynamic,
    List,
    Moment,
    Weekday,
    Month,
    Zone,
    Period,
    Unit,
    Pattern,
    DatePattern,
    JsonPath,
    Format,

    /// <summary>An evaluation of a device.</summary>
    Datum,

    /// <summary>The device's own values, as <c>props</c> and <c>#root</c> give them. It exists only at build time.</summary>
    Root,
    Node,
    Metadata,
    Map,
    Schedule,
    Tariff,
    Rate,
    Scope,

    /// <summary>The ticks from one moment to another.</summary>
    Elapsed,

    /// <summary>A decimal on its way through scaling.</summary>
    Exact,

    /// <summary>An array as a frame stores it. Like the next, it is what a list is made from, and a loop needs no list of it.</summary>
    Cells,

    /// <summary>One evaluation of each of some devices.</summary>
    Evaluations,

    /// <summary>Something that generated code passes to the runtime and no expression can name.</summary>
    Handle,
}

/// <summary>The type of an expression, in any of the four languages.</summary>
internal sealed record ExprType(Kind Kind)
{
    public static readonly ExprType Error =
        new(Kind.Error), Null = new(Kind.Null), Bool = new(Kind.Bool), Int = new(Kind.Int), Wide = new(Kind.Wide);
    public static readonly ExprType Real =
        new(Kind.Real), Text = new(Kind.Text), Dynamic = new(Kind.Dynamic), Exact = new(Kind.Exact), Scope = new(Kind.Scope);
    public static readonly ExprType Single = Real with { IsSingle = true };

    /// <summary>A float32 that no arithmetic has touched, and that so keeps its shortest form.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Of a list or a map.</summary>
    public ExprType? Element { get; init; }

    /// <summary>Of a list, if it is known at build time.</summary>
    public int? Length { get; init; }

    /// <summary>Of a moment, if it is known at build time.</summary>
    public MomentKind? Moment { get; init; }

    /// <summary>Of a datum or a child's scope: the templates that it may belong to.</summary>
    public IReadOnlyList<DeviceSymbol> Devices { get; init; } = [];

    /// <summary>Of a datum: it may be the very evaluation that is under way.</summary>
    public bool MayBeCurrent { get; init; }

    /// <summary>Of a datum: it is an evaluation of the device itself.</summary>
    public bool IsOwnStream { get; init; }

    /// <summary>Of a child's datum or scope.</summary>
    public string? Group { get; init; }

    public bool IsInteger => Kind is Kind.Int or Kind.Wide;

    public bool IsNumber => IsInteger || Kind == Kind.Real;

    public static ExprType ListOf(ExprType element, int? length = null) => new(Kind.List) { Element = element, Length = length };

    public static ExprType Of(MomentKind? kind) => new(Kind.Moment) { Moment = kind };

    public static ExprType Of(Shape shape) => shape.IsArray ? ListOf(Of(shape.Type), shape.Length) : Of(shape.Type);

    public static ExprType Of(DataType type) => type switch
    {
        DataType.Bool => Bool,
        DataType.UInt64 => Wide,
        DataType.Float32 => Single,
        DataType.Float64 => Real,
        DataType.String => Text,
        _ => Int,
    };

    /// <summary>Of two moments: both are times of day, both on a wall clock or both instants, as far as is known.</summary>
    public bool SharesClockWith(ExprType other)
    {
        static int ClockOf(MomentKind? kind) => kind switch { MomentKind.Time => 0, MomentKind.Zoned or MomentKind.Instant => 1, _ => 2 };
        return Moment is null || other.Moment is null || ClockOf(Moment) == ClockOf(other.Moment);
    }

    /// <summary>As a message names it.</summary>
    public override string ToString() => Kind switch
    {
        Kind.Null => "null",
        Kind.Bool => "a bool",
        Kind.Int or Kind.Wide => "an integer",
        Kind.Real => "a number",
        Kind.Text => "a string",
        Kind.Dynamic => "a value known only at run time",
        Kind.List => "an array",
        Kind.Moment => Moment switch
        {
            MomentKind.Date => "a date",
            MomentKind.Time => "a time of day",
            MomentKind.Zoned => "a time in a zone",
            MomentKind.Instant => "an instant",
            _ => "a date and time",
        },
        Kind.Zone => "a time zone",
        Kind.Period => "a duration",
        Kind.Elapsed => "the time between two moments",
        Kind.Unit => "a unit of time",
        Kind.Pattern => "a regular expression",
        Kind.DatePattern => "a date pattern",
        Kind.JsonPath => "a JSON path",
        Kind.Datum or Kind.Root or Kind.Scope => "a device",
        Kind.Metadata => "node metadata",
        _ => $"a {Kind.ToString().ToLowerInvariant()}",
    };
}
