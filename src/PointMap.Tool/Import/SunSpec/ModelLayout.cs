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

    /// <summary>The address after it, where the device's group may be shorter than the definition's.</summary>
    public int End { get; init; } = int.MaxValue;

    public Dictionary<string, PlacedPoint> Points { get; } = new(StringComparer.Ordinal);

    public PlacedPoint? Find(string name) => Points.GetValueOrDefault(name) ?? parent?.Find(name);
}

/// <summary>A model's true <c>L</c>.</summary>
/// <param name="Registers">Its value.</param>
/// <param name="IsFromDevice">False if the user gave it, who can correct it.</param>
internal sealed record KnownLength(int Registers, bool IsFromDevice);

/// <summary>Finds how often a group repeats, given the point that holds its count if there is one.</summary>
internal delegate Task<GroupCount> CountFinder(SunSpecGroup group, PlacedPoint? counter);

/// <summary>One occurrence of a model in a chain: where each of its points is.</summary>
internal sealed class ModelLayout
{
    private const int AddressCount = 65536;

    /// <summary>The count of a group that repeats up to the model's end.</summary>
    private const int UntilFull = int.MaxValue;

    private readonly KnownLength? _length;
    private readonly CountFinder _findCount;
    private readonly List<PlacedPoint> _points = [];
    private int _next;

    private ModelLayout(SunSpecModel model, int address, KnownLength? length, CountFinder findCount)
    {
        Model = model;
        Address = address;
        _next = address;
        _length = length;
        _findCount = findCount;
    }

    public SunSpecModel Model { get; }

    public int Address { get; }

    public string Title => $"Model {Model.Id} at {Address}";

    /// <summary>The model's <c>L</c>.</summary>
    public int Length => _length?.Registers ?? _next - Address - SunSpecModel.HeaderLength;

    /// <summary>The address of the next model.</summary>
    public int End => Address + SunSpecModel.HeaderLength + Length;

    /// <summary>The registers at the model's end that neither its definition nor <see cref="Misfit"/> explains.</summary>
    public int Surplus => Misfit is null ? Math.Max(0, End - _next) : 0;

    /// <summary>The points whose addresses are known, with the header and those that the model is too short to hold.</summary>
    public IReadOnlyList<PlacedPoint> Points => _points;

    /// <summary>The repeating groups whose count nothing gave, and which are taken to occur once.</summary>
    public HashSet<SunSpecGroup> Uncounted { get; } = [];

    /// <summary>A warning, if the repeating groups do not fill the model's length as they are defined.</summary>
    public string? Misfit { get; private set; }

    private bool MayEndInPad => Length % 2 == 0;

    public static async Task<ModelLayout> PlaceAsync(SunSpecModel model, int address, KnownLength? length, CountFinder findCount)
    {
        var layout = new ModelLayout(model, address, length, findCount);
        await layout.PlaceModelAsync();
        return layout.End <= AddressCount ? layout : throw layout.PastLastAddress();
    }

    public bool Holds(PlacedPoint placed) => placed.Address + placed.Point.Size <= Math.Min(End, placed.Scope.End);

    private static GroupScope ScopeOf(SunSpecGroup group, int number, GroupScope parent, int end = int.MaxValue)
    {
        var name = group.Count == 1 ? group.Name : $"{group.Name}{number}";
        return new GroupScope(group, $"{parent.Prefix}{name}_", parent) { End = end };
    }

    private async Task PlaceModelAsync()
    {
        var root = new GroupScope(Model.Group, "", parent: null);
        PlacePoints(root);

        // From the first group that repeats, addresses depend on sizes that a known length must bear out.
        var trusted = Model.Group.Groups.TakeWhile(group => _length is null || !group.HasRepetition).ToArray();
        foreach (var group in trusted)
            await RepeatAsync(group, root, await CountAsync(group, root));

        var rest = Model.Group.Groups[trusted.Length..];
        if (rest is [{ Groups: [] } only])
            await FitAsync(only, root);
        else if (rest.Length > 0)
            await PlaceOrLeaveOutAsync(rest, root);
    }

    /// <summary>Places the model's only repeating group, at the stride that the model's length gives.</summary>
    private async Task FitAsync(SunSpecGroup group, GroupScope root)
    {
        var start = _next;
        var room = Math.Max(0, End - start);
        var count = await CountAsync(group, root);
        var fit = GroupFit.Of(group, count, room, MayEndInPad);
        if (fit.Warning is not null)
        {
            var opening = $"{Title} has the length {Length}, which leaves {room} registers for '{group.Name}' groups of";
            if (count.Value is null && _length is { IsFromDevice: false })
                throw new CommandException($"{opening} {group.OwnSize} each. Give their number with --count {group.Name}=N.");
            Misfit = $"{opening} {fit.Warning}";
        }

        for (var number = 1; number <= fit.Count; number++)
        {
            var end = start + (number * fit.Stride);
            PlacePoints(ScopeOf(group, number, root, end));
            _next = end;
        }
    }

    /// <summary>Among several or nested groups, a length cannot tell which one differs. So all are as defined, or none is kept.</summary>
    private async Task PlaceOrLeaveOutAsync(SunSpecGroup[] groups, GroupScope root)
    {
        var start = _next;
        var pointsBefore = _points.Count;
        foreach (var group in groups[..^1])
            await RepeatAsync(group, root, await CountAsync(group, root));
        if (await PlaceLastAsync(groups[^1], root))
            return;

        var names = string.Join(", ", groups.Select(group => $"'{group.Name}'"));
        var options = string.Join(" ", Uncounted.Select(group => $"--count {group.Name}=N"));
        var cure = Uncounted.Count > 0 ? $"Give {options}." : "Check the counts, and that the definition is the device's.";
        Misfit = $"{Title} has the length {Length}, which leaves {Math.Max(0, End - start)} registers for {names}. "
            + $"The definition does not explain that number, so these groups are left out. {cure}";
        _points.RemoveRange(pointsBefore, _points.Count - pointsBefore);
        Uncounted.Clear();
    }

    /// <summary>Places the model's last group, and tells whether the model's length agrees with all that is placed.</summary>
    private async Task<bool> PlaceLastAsync(SunSpecGroup group, GroupScope root)
    {
        var start = _next;
        var count = await CountAsync(group, root);
        if (count.Value is not { } number)
        {
            await RepeatAsync(group, root, new GroupCount(Given: start < End ? UntilFull : 0, OnDevice: null));
            return _next == End && Uncounted.Count == 0;
        }

        await RepeatAsync(group, root, count);
        if (_next == End)
            return true;

        // A user may ask for fewer groups than the device has.
        var isPartOfDevice = number < count.OnDevice && (_next - start) * (long)count.OnDevice == (End - start) * (long)number;
        return isPartOfDevice || (_next == End - 1 && MayEndInPad);
    }

    private async Task RepeatAsync(SunSpecGroup group, GroupScope parent, GroupCount count)
    {
        if (count.Value is null)
            Uncounted.Add(group);

        for (var number = 1; number <= (count.Value ?? 1); number++)
        {
            var before = _next;
            var scope = ScopeOf(group, number, parent);
            PlacePoints(scope);
            foreach (var inner in group.Groups)
                await RepeatAsync(inner, scope, await CountAsync(inner, scope));

            var isFull = count.Given == UntilFull && _next == End;
            var overflows = _length is not null && _next > End;
            if (_next == before || isFull || overflows)
                break;
        }
    }

    private void PlacePoints(GroupScope scope)
    {
        foreach (var point in scope.Group.Points)
        {
            var placed = new PlacedPoint(point, _next, scope);
            _points.Add(placed);
            scope.Points.TryAdd(point.Name, placed);
            _next += point.Size;
            if (_length is null && _next > AddressCount)
                throw PastLastAddress();
        }
    }

    private async Task<GroupCount> CountAsync(SunSpecGroup group, GroupScope parent)
    {
        if (group.Count > 0)
            return new GroupCount(group.Count, OnDevice: null);

        var name = group.CountPoint ?? parent.Group.ImpliedCountPoint(group);
        var counter = name is null ? null : parent.Find(name);
        var isReadable = counter is not null && (_length is null || Holds(counter));
        var count = await _findCount(group, isReadable ? counter : null);

        // Where the definition does not rely on the point, a device may leave it at 0.
        return group.CountPoint is null && count.OnDevice == 0 ? count with { OnDevice = null } : count;
    }

    private CommandException PastLastAddress() => new($"{Title} runs past the last Modbus address, 65535.");
}
