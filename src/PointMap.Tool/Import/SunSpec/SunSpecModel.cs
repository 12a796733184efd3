namespace PointMap.Tool.Import.SunSpec;

/// <summary>A model's definition, from the SunSpec Alliance's JSON.</summary>
internal sealed record SunSpecModel(int Id, SunSpecGroup Group)
{
    /// <summary>The <c>ID</c> and <c>L</c> registers that open every model, and that <c>L</c> does not count.</summary>
    public const int HeaderLength = 2;

    public static bool IsOne(JsonInput json) => json.IsObject && json["group"] is not null;

    public static SunSpecModel Read(JsonInput json)
    {
        if (!json.IsObject || json["group"] is not { } root)
            throw json.Mistake("is not a SunSpec model, which has 'id' and 'group'");
        var group = SunSpecGroup.Read(root);
        if (group.Points is not [{ Name: "ID", Size: 1 }, { Name: "L", Size: 1 }, ..])
            throw root.Mistake("must open with the points 'ID' and 'L', of one register each");
        var id = json["id"] ?? root.ItemsOf("points").First()["value"] ?? json.Required("id");
        return id.Integer is >= 1 and < 0xFFFF ? new SunSpecModel((int)id.Integer, group) : throw id.Mistake("must be from 1 to 65534");
    }
}

/// <param name="Name">The group's name.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Count">How often it occurs; 0 to fill the model, or null if <paramref name="CountPoint"/> says.</param>
/// <param name="CountPoint">The point that holds the count.</param>
/// <param name="IsSync">Whether its points are meant to be transferred together.</param>
/// <param name="Points">Its points, which come before its groups.</param>
/// <param name="Groups">The groups within it.</param>
internal sealed record SunSpecGroup(
    string Name, string? Label, int? Count, string? CountPoint, bool IsSync, SunSpecPoint[] Points, SunSpecGroup[] Groups)
{
    /// <summary>What the older models call the number of their groups, which their definitions do not link to them.</summary>
    private static readonly string[] UsualCountPoints = ["N", "NCrv", "NSchd", "NCell", "NMod"];

    /// <summary>The registers of its points, without those of its groups.</summary>
    public int OwnSize => Points.Sum(point => point.Size);

    /// <summary>Whether it or a group within it may occur more than once.</summary>
    public bool HasRepetition => Count != 1 || Groups.Any(group => group.HasRepetition);

    /// <summary>The name of the point that evidently counts a group that fills this one. A list of single registers needs none.</summary>
    public string? ImpliedCountPoint(SunSpecGroup inner)
    {
        if (Groups.Length != 1 || inner is { OwnSize: 1, Groups: [] })
            return null;
        var counters = Points.Where(point => point.TypeName == "count" || UsualCountPoints.Contains(point.Name)).ToList();
        return counters is [var only] ? only.Name : null;
    }

    public static SunSpecGroup Read(JsonInput json)
    {
        var count = json["count"];
        var countPoint = count is { IsText: true } && !count.Text.All(char.IsAsciiDigit) ? count.Text : null;
        if (countPoint is null && count?.Integer is < 0 or > ushort.MaxValue)
            throw count.Mistake("must be from 0 to 65535");
        var group = new SunSpecGroup(
            json.Required("name").Text,
            json["label"]?.Text.Trim(),
            countPoint is null ? (int)(count?.Integer ?? 1) : null,
            countPoint,
            json["type"]?.Text == "sync",
            [.. json.ItemsOf("points").Select(SunSpecPoint.Read)],
            [.. json.ItemsOf("groups").Select(Read)]);
        return group.Points.Length + group.Groups.Length > 0 ? group : throw json.Mistake("has no points");
    }
}

internal sealed record SunSpecPoint(string Name, string TypeName, int Size)
{
    /// <summary>Null for a pad, and for a type that is not known.</summary>
    public SunSpecType? Type => SunSpecType.Find(TypeName);

    public bool IsPad => TypeName == "pad";

    /// <summary>A point's name, or a constant power of ten.</summary>
    public string? Factor { get; private init; }

    public string? Unit { get; private init; }

    public string? Description { get; private init; }

    public bool IsWritable { get; private init; }

    public bool IsStatic { get; private init; }

    /// <summary>Only text is: devices do change numbers that are marked static, scale factors above all.</summary>
    public bool IsReadOnce => IsStatic && !IsWritable && Type?.Role == SunSpecRole.Text;

    public (long Value, string Name)[] Symbols { get; private init; } = [];

    public static SunSpecPoint Read(JsonInput json)
    {
        var type = json.Required("type").Text;
        var size = json["size"]?.Integer ?? (type == "pad" ? 1 : SunSpecType.Find(type)?.Size) ?? json.Required("size").Integer;
        if (size is < 1 or > ushort.MaxValue)
            throw json.Required("size").Mistake("must be from 1 to 65535");
        return new SunSpecPoint(json.Required("name").Text, type, (int)size)
        {
            Factor = json["sf"]?.Text,
            Unit = json["units"]?.Text.Trim(),
            Description = Describe(json["label"]?.Text.Trim() ?? "", json["desc"]?.Text.Trim() ?? ""),
            IsWritable = "RW".Equals(json["access"]?.Text, StringComparison.OrdinalIgnoreCase),
            IsStatic = json["static"]?.Text == "S",
            Symbols = [.. json.ItemsOf("symbols").Select(symbol => (symbol.Required("value").Integer, symbol.Required("name").Text))],
        };
    }

    private static string Describe(string label, string text)
    {
        if (text.Contains(label, StringComparison.OrdinalIgnoreCase))
            return text;
        return text.Length == 0 ? label : $"{label}: {text}";
    }
}
