namespace PointMap.Tool.Import.SunSpec;

/// <summary>How often a group is said to repeat.</summary>
/// <param name="Given">By <c>--count</c>, or by a definition that fixes the number.</param>
/// <param name="OnDevice">By the device's count point.</param>
internal readonly record struct GroupCount(int? Given, int? OnDevice)
{
    public int? Value => Given ?? OnDevice;
}

/// <summary>How a repeating group that has no groups of its own lies in the registers that a model's <c>L</c> leaves for it.</summary>
/// <param name="Count">The occurrences whose addresses are certain.</param>
/// <param name="Stride">The registers from one to the next.</param>
/// <param name="Warning">What is lost or assumed, as the end of a sentence about those registers.</param>
internal sealed record GroupFit(int Count, int Stride, string? Warning = null)
{
    /// <param name="group">The definition.</param>
    /// <param name="count">What is known of its number.</param>
    /// <param name="room">The registers from its start to the model's end.</param>
    /// <param name="mayEndInPad">Whether the last of them may only serve to make the model's length even.</param>
    public static GroupFit Of(SunSpecGroup group, GroupCount count, int room, bool mayEndInPad)
    {
        var size = group.OwnSize;
        var holdsWholeGroups = room % size == 0;
        if (count.Value is not { } number)
            return holdsWholeGroups ? new(room / size, size) : LeftOut(group, $"{size} each.");

        var spare = room - (number * (long)size);
        if (number == 0 || spare == 0)
            return new(number, size);
        if (count.OnDevice is { } onDevice and > 0 && onDevice != number && room % onDevice == 0)
            return PartOfDevice(group, number, onDevice, room);
        if (spare == 1 && mayEndInPad)
            return new(number, size);

        // The definition names no count point, so it asks for as many groups as there is room for.
        var isCountImplied = count.Given is null && group.Count == 0;
        var hasSpareGroups = spare > 0 && holdsWholeGroups;
        if (room == 0 || room % number != 0)
        {
            if (!hasSpareGroups)
                return LeftOut(group, $"{size} each, and {number} of them do not fill that evenly.");
            return new(isCountImplied ? room / size : number, size);
        }

        var stride = room / number;
        if (hasSpareGroups && number == 1)
            return new(1, size);
        if (hasSpareGroups || (holdsWholeGroups && isCountImplied))
            return OnlyFirst(group, number, room);

        var assumption = stride < size ? "The last points of each are taken to be missing." : "The rest of each is left out.";
        return new(number, stride, $"{size} each, so each of the {number} has {stride}. {assumption}");
    }

    /// <summary>The user's number says how many groups are wanted, and the device's how long they are.</summary>
    private static GroupFit PartOfDevice(SunSpecGroup group, int wanted, int onDevice, int room)
    {
        var all = Of(group, new GroupCount(Given: null, onDevice), room, mayEndInPad: false);
        if (wanted <= all.Count)
            return all with { Count = wanted };
        return all with { Warning = all.Warning ?? $"{group.OwnSize} each. The device has {onDevice}, and not {wanted}." };
    }

    /// <summary>The length fits the count and, with another count, the definition. Only the first group's address is the same.</summary>
    private static GroupFit OnlyFirst(SunSpecGroup group, int number, int room)
    {
        var size = group.OwnSize;
        var stride = room / number;
        var cureForStride = stride < size ? $"--count {group.Name}={number}" : $"a pad of {stride - size} at the end of its definition";
        var warning = $"{size} each. That may be {room / size} of {size} or {number} of {stride}, so only the first is kept. "
            + $"Say which, with --count {group.Name}={room / size} or with {cureForStride}.";
        return new(1, Math.Min(size, stride), warning);
    }

    private static GroupFit LeftOut(SunSpecGroup group, string reason) =>
        new(0, 0, $"{reason} The group is left out. Give their number with --count {group.Name}=N.");
}
