namespace PointMap.Tool.Import.SunSpec;

/// <summary>Walks a device's chain of models. It only reads.</summary>
internal sealed class SunSpecDiscovery(ModbusUnit unit, TemplateDraft draft, CancellationToken cancellation)
{
    private const ushort EndOfChain = 0xFFFF;
    private const byte IllegalAddress = 2;

    public static readonly int[] UsualBases = [SunSpecChain.DefaultBase, 0, 50000];
    public static readonly ushort[] Marker = [0x5375, 0x6E53];

    /// <summary>Adds each of the device's models that has a definition, with the length and the counts that the device gives.</summary>
    public async Task AddToAsync(SunSpecChain chain, IReadOnlyList<SunSpecModel> definitions, int? baseAddress)
    {
        var ids = new List<int>();
        var address = await FindMarkerAsync(baseAddress is { } given ? [given] : UsualBases) + SunSpecChain.MarkerLength;
        while (await ReadIdAsync(address) is { } id)
        {
            var length = await ReadAsync(address + 1);
            if (definitions.FirstOrDefault(model => model.Id == id) is { } definition)
                await chain.AddAsync(definition, address, new KnownLength(length, IsFromDevice: true), ReadCountAsync);
            else
                draft.Warn($"Model {id} at {address} is left out: none of the files defines it.");
            ids.Add(id);
            address += SunSpecModel.HeaderLength + length;
        }

        if (ids.Count == 0)
            throw new CommandException("The device's chain has no model.");
        if (chain.Models.Count == 0)
            throw new CommandException($"None of the files defines one of the device's models: {string.Join(", ", ids)}.");
        draft.Note($"The device has the models {string.Join(", ", ids)}.");
    }

    private async Task<int> FindMarkerAsync(int[] bases)
    {
        var outcomes = new List<string>();
        foreach (var address in bases)
        {
            var registers = new ushort[Marker.Length];
            var result = await unit.ReadAsync(RegisterTable.Holding, address, registers, cancellation);
            if (result.IsOk && registers.SequenceEqual(Marker))
                return address;
            if (result.Status == RequestStatus.Unreachable)
                throw new CommandException($"The device is {result}.");
            outcomes.Add($"at {address}, {(result.IsOk ? "other values" : result)}");
        }

        throw new CommandException($"Unit {unit.Id} has no SunSpec marker: {string.Join("; ", outcomes)}. Check --unit and --base.");
    }

    /// <summary>Null at the end. The ID is read alone, because no length need follow the last.</summary>
    private async Task<int?> ReadIdAsync(int address)
    {
        var id = new ushort[1];
        var result = address < ushort.MaxValue ? await unit.ReadAsync(RegisterTable.Holding, address, id, cancellation) : default;
        if (!result.IsOk && result.ExceptionCode != IllegalAddress)
            throw Failure(address, result);
        if (id[0] == 0)
        {
            draft.Warn($"The chain stops at {address} without the end marker 0xFFFF. "
                + "If the model before reports a wrong length, later models are missing.");
        }

        return id[0] is 0 or EndOfChain ? null : id[0];
    }

    /// <summary>Null if the device does not implement the point.</summary>
    private async Task<int?> ReadCountAsync(int address)
    {
        var count = await ReadAsync(address);
        return count == ushort.MaxValue ? null : count;
    }

    private async Task<ushort> ReadAsync(int address)
    {
        var register = new ushort[1];
        var result = await unit.ReadAsync(RegisterTable.Holding, address, register, cancellation);
        return result.IsOk ? register[0] : throw Failure(address, result);
    }

    private static CommandException Failure(int address, RequestResult result) => new($"Reading the chain at {address} failed: {result}.");
}
