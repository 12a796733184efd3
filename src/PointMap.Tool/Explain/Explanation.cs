using System.Globalization;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Tool.Explain;

/// <summary>Tells how a device is read, and where each of its values comes from.</summary>
internal sealed class Explanation(DeviceInfo info, TextWriter output)
{
    /// <summary>A longer cell pushes its own row out, and not the whole column.</summary>
    private const int WidestColumn = 40;

    private static readonly (string Unit, long Ticks)[] Units =
    [
        ("w", TimeSpan.TicksPerDay * 7), ("d", TimeSpan.TicksPerDay), ("h", TimeSpan.TicksPerHour),
        ("m", TimeSpan.TicksPerMinute), ("s", TimeSpan.TicksPerSecond),
    ];

    public void Write()
    {
        string?[] facts =
        [
            $"source {info.Source}",
            $"time zone {info.TimeZone.Id}",
            Listed("implements ", info.Models),
            Listed("children ", info.Children.Select(child => $"{child.Group}: {child.Template}")),
        ];
        output.WriteLine(Terminal.OneLine($"{info.Name} ({Joined(facts, "; ")})"));
        if (info.ReadPlan.Count == 0)
            output.WriteLine($"{output.NewLine}Read plan: no requests");
        Section($"Read plan: {Wording.Count(info.ReadPlan.Count, "request")}, at zero-based wire addresses", info.ReadPlan.Select(Row));
        Section("Attributes", info.Points.Where(point => point.Origin == PointOrigin.Attribute).SelectMany(Rows));
        Section("Points", info.Points.Where(point => point.Origin != PointOrigin.Attribute).SelectMany(Rows));
        Section("Metrics", info.Metrics.SelectMany(Rows));
    }

    private static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static string Range(int first, int count) => count == 1 ? $"{first}" : $"{first}..{first + count - 1}";

    private static string Joined(IEnumerable<string?> parts, string separator = ", ") => string.Join(separator, parts.OfType<string>());

    private static string? Listed(string lead, IEnumerable<string?> items) =>
        Joined(items.Distinct()) is { Length: > 0 } list ? lead + list : null;

    private static string Duration(TimeSpan span) => Array.Find(Units, unit => span.Ticks % unit.Ticks == 0) is { Unit: not null } whole
        ? string.Create(CultureInfo.InvariantCulture, $"{span.Ticks / whole.Ticks}{whole.Unit}")
        : string.Create(CultureInfo.InvariantCulture, $"{span.TotalSeconds}s");

    private static string? Every(TimeSpan every) =>
        every == TimeSpan.Zero ? null : every == ReadRequest.Once ? "once" : $"every {Duration(every)}";

    private static int Extent(PointInfo point, RegisterInfo register) => (((point.Length ?? 1) - 1) * register.Stride) + register.Width;

    private static bool Reads(ReadRequest request, PointInfo point) =>
        point is { Register: { } register, Access: not PointAccess.Write }
            && register.Table == request.Table
            && request.Every <= register.Every
        && Enumerable.Range(0, point.Length ?? 1)
            .Select(element => register.Address + (element * register.Stride))
            .Any(address => address < request.Address + request.Count && request.Address < address + register.Width);

    private static IEnumerable<string[]> Rows(PointInfo point)
    {
        string?[] facts =
        [
            point switch
            {
                { Register: { } register } => Wire(point, register),
                { Origin: PointOrigin.Expression } => $"{point.Language}: {point.Expression?.Trim()}",
                { Steps.Count: > 0 } =>
                    $"writes {Joined(point.Steps.Select(step => $"{step.Point} = {step.Value ?? "value"}"), ", then ")}",
                _ => "set by the application",
            },
            point.Scale == 1 ? null : string.Create(CultureInfo.InvariantCulture, $"scale {point.Scale}"),
            point.Divisor == 1 ? null : string.Create(CultureInfo.InvariantCulture, $"divisor {point.Divisor}"),
            point.IsInverted ? "inverted" : null,
            point.Offset == 0 ? null : string.Create(CultureInfo.InvariantCulture, $"offset {point.Offset}"),
            point.Min is null ? null : string.Create(CultureInfo.InvariantCulture, $"min {point.Min}"),
            point.Max is null ? null : string.Create(CultureInfo.InvariantCulture, $"max {point.Max}"),
            Listed("invalid ", point.Register?.Invalid.Concat(point.Register.InvalidFields).Select(bits => $"0x{bits:X}") ?? []),
            point.Kind == PointKind.Accumulating ? "accumulating" : null,
            point.MaxRate is null ? null : string.Create(CultureInfo.InvariantCulture, $"at most {point.MaxRate} an hour"),
            point.Rollover is null ? null : string.Create(CultureInfo.InvariantCulture, $"rolls over at {point.Rollover:F0}"),
            point.VerifiesWrites ? "writes are read back" : null,
            point.Refresh is { } refresh ? $"refreshed every {Duration(refresh)}" : null,
            point.Access switch { PointAccess.Write => "write only", PointAccess.ReadWrite => "writable", _ => null },
            point.Control is null ? null : $"writes go to {point.Control}",
            point.IsPublished || point.Origin == PointOrigin.Attribute ? null : "hidden",
        ];
        var type = Lower(point.Type) + (point.IsArray ? $"[{point.Length}]" : "");
        return WithInputs(
            [point.Name, Joined([type, point.Unit], " "), Joined(facts, "; ")],
            point.Inputs.Append(point.ScaleFactor).Concat(point.OutsideInputs).Concat(point.Functions.Select(name => $"your {name}()")));
    }

    private static IEnumerable<string[]> Rows(MetricInfo metric)
    {
        string?[] facts =
        [
            $"{metric.Language}: {metric.Expression.Trim()}",
            metric.Window is { } window ? $"window {Duration(window)}" : "queried from history",
            metric.WindowOffset == TimeSpan.Zero ? null : $"offset by {Duration(metric.WindowOffset)}",
            metric.IsPublished ? null : "hidden",
        ];
        return WithInputs(
            [metric.Name, Joined([Lower(metric.Type), metric.Unit], " "), Joined(facts, "; ")],
            metric.Inputs.Concat(metric.ChildInputs.Select(child => $"{child.Group}.{child.Name}")));
    }

    private static IEnumerable<string[]> WithInputs(string[] row, IEnumerable<string?> inputs) =>
        Listed("depends on ", inputs) is { } list ? [row, ["", "", list]] : [row];

    private static string Wire(PointInfo point, RegisterInfo register) => Joined(
        [
            $"{Lower(register.Table)} {Range(register.Address, Extent(point, register))}",
            register.Table is RegisterTable.Coil or RegisterTable.Discrete ? null : $"as {Lower(register.Type)}",
            register.ByteOrder == ByteOrder.ABCD ? null : $"{register.ByteOrder}",
            register.Encoding == TextEncoding.Utf8 ? null : Lower(register.Encoding),
            register.Sign == SignFormat.Complement ? null : "sign magnitude",
            register.Radix is null ? null : $"radix {register.Radix}",
            register.BitCount == 0 ? null : $"{(register.BitCount == 1 ? "bit" : "bits")} {Range(register.FirstBit, register.BitCount)}",
            Every(register.Every),
        ],
        " ");

    private string[] Row(ReadRequest request) =>
    [
        $"{Lower(request.Table)} {Range(request.Address, request.Count)}",
        Wording.Count(request.Count, request.Table is RegisterTable.Coil or RegisterTable.Discrete ? "bit" : "register"),
        Every(request.Every) ?? "each poll",
        Joined(info.Points.Where(point => Reads(request, point)).Select(point => point.Name)),
    ];

    private void Section(string title, IEnumerable<string[]> content)
    {
        var rows = content.ToList();
        if (rows.Count == 0)
            return;
        var widths = rows[0].Select((_, column) => Math.Min(WidestColumn, rows.Max(row => row[column].Length))).ToArray();
        output.WriteLine();
        output.WriteLine(title);
        foreach (var row in rows)
            output.WriteLine(string.Concat(row.Select((cell, column) => "  " + Terminal.OneLine(cell).PadRight(widths[column]))).TrimEnd());
    }
}
