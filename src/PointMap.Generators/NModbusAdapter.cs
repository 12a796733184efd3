using Microsoft.CodeAnalysis;

namespace PointMap.Generators;

/// <summary>The classes for NModbus. They are emitted as source, so that no PointMap package depends on that library.</summary>
internal static class NModbusAdapter
{
    public static void Register(IncrementalGeneratorInitializationContext context)
    {
        Register(context, "NModbusUnit", "NModbus.IModbusMaster", "PointMap.ModbusUnit");
        Register(context, "NModbusDataStore", "NModbus.ISlaveDataStore", "PointMap.ServedDevice");
    }

    /// <summary>
    /// Adds a class to a compilation that has the types it joins, and does not already see one copy of it through
    /// <c>InternalsVisibleTo</c>. If it sees several, its own settles which is meant.
    /// </summary>
    private static void Register(IncrementalGeneratorInitializationContext context, string name, params string[] joined)
    {
        var needed = context.CompilationProvider.Select((compilation, _) =>
            joined.All(type => CountVisible(compilation, type) > 0) && CountVisible(compilation, $"PointMap.{name}") != 1);
        context.RegisterSourceOutput(needed, (output, isNeeded) =>
        {
            if (isNeeded)
                AddSources(output, name);
        });
    }

    /// <summary>The files of the folder <c>NModbus</c> are resources.</summary>
    private static void AddSources(SourceProductionContext output, string name)
    {
        var assembly = typeof(NModbusAdapter).Assembly;
        var prefix = $"PointMap.{name}.";
        foreach (var file in assembly.GetManifestResourceNames().Where(file => file.StartsWith(prefix, StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(file));
            output.AddSource(file, reader.ReadToEnd());
        }
    }

    private static int CountVisible(Compilation compilation, string type) =>
        compilation.GetTypesByMetadataName(type).Count(symbol => compilation.IsSymbolAccessibleWithin(symbol, compilation.Assembly));
}
