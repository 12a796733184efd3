namespace PointMap.Tool.Import.SunSpec;

/// <summary>A point at its wire address.</summary>
/// <param name="Point">The definition.</param>
/// <param name="Address">The first register.</param>
/// <param name="Scope">The occurrence of the group that holds it.</param>
internal sealed record PlacedPoint(SunSpecPoint Point, int Address, GroupScope Scope)
{
    /// <summary>The name within the model, as <c>module2_DCA</c>.</summary>
    public string Name => Scope.Prefix + Point.Name;
}

/// <summary>One occurrence of a group, in which its points look up scale factors and counts.</summary>
internal sealed class GroupScope(SunSpecGroup group, string prefix, GroupScope? parent)
{
    public SunSpecGroup Group { get; } = group;

    public string Prefix { get; } = prefix;

    public Dictionary<string, PlacedPoint> Points { get; } = new(StringComparer.Ordinal);

    public PlacedPoint? Find(string name) => Points.GetValueOrDefault(name) ?? parent?.Find(name);
}

/// <summary>One occurrence of a model in a chain: where each of its points is.</summary>
internal sealed class ModelLayout
{
    private const int AddressCount = 65536;

    private readonly int? _givenLength;
    private readonly Func<SunSpecGroup, PlacedPoint?, Task<int?>> _countOf;
    private readonly List<PlacedPoint> _points = [];
    private int _next;

    private ModelLayout(SunSpecModel model, int address, int? length, Func<SunSpecGroup, PlacedPoint?, Task<int?>> countOf) =>
        (Model, Address, _next, _givenLength, _countOf) = (model, address, address, length, countOf);

    public SunSpecModel Model { get; }

    public int Address { get; }

    /// <summary>The model's <c>L</c>.</summary>
    public int Length => _givenLength ?? _next - Address - SunSpecModel.HeaderLength;

    /// <summary>The address of the next model.</summary>
    public int End => Address + SunSpecModel.HeaderLength + Length;

    /// <summary>The registers at the model's end that its definition does not explain.</summary>
    public int Surplus => Math.Max(0, End - _next);

    /// <summary>All the definition's points, the header and those beyond <see cref="End"/> included.</summary>
    public IReadOnlyList<PlacedPoint> Points => _points;

    /// <summary>The repeating groups whose count nothing gave, and which are taken to occur once.</summary>
    public HashSet<SunSpecGroup> Uncounted { get; } = [];

    /// <param name="model">The definition.</param>
    /// <param name="address">The address of its <c>ID</c>.</param>
    /// <param name="length">Its true <c>L</c>, if that is known.</param>
    /// <param name="countOf">The count of a repeating group, given the point that holds it if there is one; null if it is unknown.</param>
    public static async Task<ModelLayout> PlaceAsync(SunSpecModel model, int address, int? length, Func<SunSpecGroup, PlacedPoint?, Task<int?>> countOf)
    {
        var layout = new ModelLayout(model, address, length, countOf);
        await layout.PlaceAsync(new GroupScope(model.Group, "", parent: null));
        return layout.End <= AddressCount ? layout : throw layout.PastLastAddress();
    }

    public bool Holds(PlacedPoint placed) => placed.Address + placed.Point.Size <= End;

    private async Task PlaceAsync(GroupScope scope)
    {
        foreach (var point in scope.Group.Points)
        {
            _points.Add(new PlacedPoint(point, _next, scope));
            scope.Points.TryAdd(point.Name, _points[^1]);
            if ((_next += point.Size) > AddressCount)
                throw PastLastAddress();
        }

        foreach (var group in scope.Group.Groups)
            await RepeatAsync(group, scope);
    }

    private async Task RepeatAsync(SunSpecGroup group, GroupScope parent)
    {
        var count = group.Count > 0 ? group.Count : await _countOf(group, CounterOf(group, parent));
        var fills = count is null && _givenLength is not null && parent.Group == Model.Group && ReferenceEquals(group, parent.Group.Groups[^1]);
        if (count is null && !fills)
            Uncounted.Add(group);

        var start = _next;
        for (var number = 1; fills ? _next < End : number <= (count ?? 1); number++)
        {
            var before = _next;
            await PlaceAsync(new GroupScope(group, $"{parent.Prefix}{group.Name}{(group.Count == 1 ? "" : number)}_", parent));
            if (_next == before)
                break;
            if (fills && _next > End)
                throw new CommandException($"Model {Model.Id} at {Address} has the length {Length}, which leaves {End - start} registers for '{group.Name}' groups of {_next - before} each. Give their number with --count {group.Name}=N.");
        }
    }

    private PlacedPoint? CounterOf(SunSpecGroup group, GroupScope parent) =>
        group.CountPoint is { } name && parent.Find(name) is { } counter && (_givenLength is null || Holds(counter)) ? counter : null;

    private CommandException PastLastAddress() => new($"Model {Model.Id} at {Address} runs past the last Modbus address, 65535.");
}
