namespace PointMap.Tool.Import.SunSpec;

/// <summary>The models of one device, each placed after the one before.</summary>
internal sealed class SunSpecChain(GivenNumbers counts, GivenNumbers lengths)
{
    public const int DefaultBase = 40000;

    /// <summary>The registers of the marker <c>SunS</c>, which the first model follows.</summary>
    public const int MarkerLength = 2;

    private readonly List<ModelLayout> _models = [];

    public IReadOnlyList<ModelLayout> Models => _models;

    /// <summary>Places the models in the given order, with the lengths and counts that the user gave.</summary>
    public async Task AddAllAsync(IEnumerable<SunSpecModel> models, int baseAddress)
    {
        foreach (var model in models)
        {
            var address = _models.Count == 0 ? baseAddress + MarkerLength : _models[^1].End;
            var length = lengths.Find(CountOf(model), $"{model.Id}") is { } given ? new KnownLength(given, IsFromDevice: false) : null;
            await AddAsync(model, address, length, _ => Task.FromResult<int?>(null));
        }
    }

    /// <param name="model">The definition.</param>
    /// <param name="address">The address of its <c>ID</c>.</param>
    /// <param name="length">Its true <c>L</c>, if that is known.</param>
    /// <param name="readCount">Gives the count that the device holds at an address.</param>
    public async Task AddAsync(SunSpecModel model, int address, KnownLength? length, Func<int, Task<int?>> readCount)
    {
        var occurrence = CountOf(model);
        _models.Add(await ModelLayout.PlaceAsync(model, address, length, FindCountAsync));

        async Task<GroupCount> FindCountAsync(SunSpecGroup group, PlacedPoint? counter)
        {
            string?[] keys = [$"{model.Id}.{group.Name}", $"{model.Id}.{group.CountPoint}", group.Name, group.CountPoint];
            var given = counts.Find(occurrence, keys);
            var onDevice = counter is null ? null : await readCount(counter.Address + counter.Point.Size - 1);
            return new GroupCount(given, onDevice);
        }
    }

    public void RequireAllOptionsUsed()
    {
        counts.RequireAllUsed("repeating group");
        lengths.RequireAllUsed("model");
    }

    private int CountOf(SunSpecModel model) => _models.Count(layout => layout.Model.Id == model.Id);
}
