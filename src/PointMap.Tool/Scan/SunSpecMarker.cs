using PointMap.Tool.Import.SunSpec;

namespace PointMap.Tool.Scan;

/// <summary>Where a unit has the registers "SunS".</summary>
/// <param name="Address">Null if at none of <see cref="Bases"/>.</param>
/// <param name="Device">The maker and the model, from the common model; or empty.</param>
internal sealed record SunSpecMarker(int? Address, string Device)
{
    /// <summary>The import does not look here by itself. Accuenergy meters have it.</summary>
    public const int RareBase = 4096;

    private const int NameLength = 16;

    public static IReadOnlyList<int> Bases { get; } = [.. SunSpecDiscovery.UsualBases, RareBase];

    public static SunSpecMarker Find(FoundUnit unit)
    {
        foreach (var address in Bases)
        {
            if (!unit.Read(RegisterTable.Holding, address, 2).Values.SequenceEqual(SunSpecDiscovery.Marker))
                continue;
            var hasCommonModel = unit.Read(RegisterTable.Holding, address + 2, 2).Values is [1, _];
            return new(address, hasCommonModel ? $"{ReadName(unit, address + 4)} {ReadName(unit, address + 4 + NameLength)}".Trim() : "");
        }

        return new(null, "");
    }

    private static string ReadName(FoundUnit unit, int address)
    {
        var registers = unit.Read(RegisterTable.Holding, address, NameLength).Values;
        return Identity.Printable([.. registers.SelectMany(word => new[] { (byte)(word >> 8), (byte)word }).TakeWhile(part => part != 0)]);
    }
}
