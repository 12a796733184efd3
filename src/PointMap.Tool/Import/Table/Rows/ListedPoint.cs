using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>What a row says, on its way to becoming a point.</summary>
internal sealed class ListedPoint(SheetRow row)
{
    public SheetRow Row { get; } = row;

    /// <summary>Why it is not carried over.</summary>
    public string? Refusal { get; set; }

    /// <summary>The list's name for it.</summary>
    public string Title { get; set; } = "";

    /// <summary>The template's name for it.</summary>
    public string Name { get; set; } = "";

    public string Description { get; set; } = "";

    /// <summary>Its category, or the title above it.</summary>
    public string Group { get; set; } = "";

    public int? UnitId { get; set; }

    public RegisterTable? Table { get; set; }

    public AddressCell? Listed { get; set; }

    public int WireAddress { get; set; }

    public ListedType Type { get; set; } = new(WireType.UInt16);

    /// <summary>Its word for an order, if that can mean several.</summary>
    public string? UnclearOrder { get; set; }

    public int? Length { get; set; }

    public (int First, int Last)? Bits { get; set; }

    public decimal Scale { get; set; } = 1;

    public decimal Divisor { get; set; } = 1;

    public decimal Offset { get; set; }

    /// <summary>The name or the listed address of the row that holds its power of ten.</summary>
    public string? ScaleFactor { get; set; }

    public string Unit { get; set; } = "";

    public decimal? Min { get; set; }

    public decimal? Max { get; set; }

    public bool? AreLimitsRaw { get; set; }

    public PointAccess Access { get; set; } = PointAccess.Read;

    public List<(string Code, string Name)>? Codes { get; set; }

    /// <summary>Further keys, with values that are YAML already.</summary>
    public OrderedDictionary<string, string> Keys { get; } = [];

    public bool IsScaled => Scale != Divisor || Offset != 0 || ScaleFactor is not null;

    public bool IsNumber => Type.Wire is not (WireType.String or WireType.Bool);

    public int Registers => (Type.Words ?? Type.Wire.Registers()) * (Length ?? 1);

    /// <summary>As questions name it.</summary>
    public string Label => Title.Length is 0 or > 60 ? $"row {Row.Number}" : $"'{Title}' (row {Row.Number})";

    public decimal Scaled(decimal raw) => (raw * Scale / Divisor) + Offset;

    /// <summary>Runs a step of the import on it, unless it is refused already.</summary>
    public void Try(Action<ListedPoint> step)
    {
        try
        {
            if (Refusal is null)
                step(this);
        }
        catch (RowException e)
        {
            Refusal = e.Message;
        }
        catch (ArithmeticException)
        {
            Refusal = "A number in it is too large or too small.";
        }
    }
}
