using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>One entity, while its points are added to a template.</summary>
internal sealed class EntityPoints(UnitDraft unit, string name, ConfigSection keys, string? every)
{
    private readonly string? _title = keys.Label("name");

    public UnitDraft Unit => unit;

    public string Name => name;

    public ConfigSection Keys => keys;

    public int Address { get; } = keys.Integer("address") ?? throw keys.Missing("address");

    /// <summary>For each write of one register or coil, whether it uses function 16 or 15.</summary>
    public List<bool> Writes { get; } = [];

    public static string TableOf(string inputType) => inputType switch
    {
        "coil" or "coils" => "coil",
        "discrete_input" => "discrete",
        "holdings" => "holding",
        _ => inputType,
    };

    /// <summary>An <c>enum</c>. A code that is given twice keeps its first name.</summary>
    public static string Codes(IEnumerable<(int Code, string Name)> codes) =>
        Yaml.Mapping(codes.DistinctBy(pair => pair.Code).Select(pair => (Yaml.Number(pair.Code), Yaml.Scalar(pair.Name))));

    public string PartName(string role) => unit.Name(name, role);

    public DraftEntry AddRead(string pointName, WireValue wire) => unit.AddRead(pointName, wire.Within(keys)).With("every", every);

    public DraftEntry AddWrite(string pointName, WireValue wire) =>
        wire.Within(keys).Describe(unit.Add(pointName)).With("access", "write");

    /// <summary>Keeps the entity's name as the description, where the point's differs.</summary>
    public DraftEntry Titled(DraftEntry point) => point.WithText("description", _title == name ? null : _title);
}
