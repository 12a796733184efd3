namespace PointMap.Compiler.Emit;

/// <summary>Writes work on the frame as one method, or as several that one calls in turn where that would be too long.</summary>
internal static class MethodChain
{
    /// <param name="context">The device.</param>
    /// <param name="writer">Where the methods go.</param>
    /// <param name="name">The method to call.</param>
    /// <param name="parameters">Those after the frame, with a leading comma.</param>
    /// <param name="arguments">The same as they are passed on.</param>
    /// <param name="items">What to do, in order.</param>
    /// <param name="add">Adds an item to a method.</param>
    /// <param name="start">Lines that each method starts with.</param>
    /// <param name="needsFrameWritten">Whether an item must see in the frame all that came before it.</param>
    /// <param name="isInline">Whether the work is too little to be worth a call.</param>
    public static void Write<T>(
        DeviceContext context, CodeWriter writer, string name, string parameters, string arguments, IEnumerable<T> items, Action<FrameMethod, T> add, string[] start,
        Func<T, bool>? needsFrameWritten = null, bool isInline = false)
    {
        var methods = new List<FrameMethod> { new(context) };
        foreach (var item in items)
        {
            if (methods[methods.Count - 1] is { IsEmpty: false } last && (last.IsFull || needsFrameWritten?.Invoke(item) == true))
                methods.Add(new(context));
            add(methods[methods.Count - 1], item);
        }

        string Declaration(string suffix) => $"static void {name}{suffix}(Frame frame{parameters})";
        writer.Member($"{(isInline ? "[MethodImpl(MethodImplOptions.AggressiveInlining)] " : "")}internal {Declaration("")}", methods is [var only] ? start.Concat(only.Lines()) : methods.Select((_, i) => $"{name}Part{i}(frame{arguments});"));
        for (var i = 0; i < methods.Count && methods.Count > 1; i++)
            writer.Member($"private {Declaration($"Part{i}")}", start.Concat(methods[i].Lines()));
    }
}
