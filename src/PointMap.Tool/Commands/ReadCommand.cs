using System.CommandLine;
using PointMap.Tool.Live;
using PointMap.Tool.Options;

namespace PointMap.Tool.Commands;

internal sealed class ReadCommand : DeviceCommand
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(1);

    private readonly Option<bool> _json = new("--json") { Description = "Print a JSON record in place of a table." };
    private readonly Option<bool> _watch = new("--watch") { Description = "Poll until interrupted." };
    private readonly Option<TimeSpan?> _interval = DurationOption.Create("--interval", "The time between the polls of --watch. [default: 1s]", mayBeZero: false);
    private readonly Option<int?> _count = new("--count") { Description = "End --watch after this many polls.", HelpName = "polls" };
    private readonly Option<string> _record = new("--record") { Description = "Add the raw replies to this file, for replay.", HelpName = "file" };
    private readonly ConnectionOptions _connection;

    public ReadCommand(Terminal terminal)
        : base("read", "Polls a device and prints its points.", terminal)
    {
        Array.ForEach<Option>([_json, _watch, _interval, _count, _record], Add);
        _connection = new ConnectionOptions(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (isWatching, count) = (parsed.GetValue(_watch), parsed.GetValue(_count));
        if (!isWatching && (count is not null || parsed.GetValue(_interval) is not null))
            throw CommandException.Usage("--interval and --count need --watch.");
        if (count < 1)
            throw CommandException.Usage("--count must be 1 or more.");
        if (parsed.GetValue(_record) is "")
            throw CommandException.Usage("--record takes the name of a file.");

        using var client = _connection.CreateClient(parsed, out var unit);
        var device = LoadOne(parsed).Create();
        if (device.Info.ReadPlan.Count == 0)
            throw new CommandException($"{device.Info.Name} has no point with an address to read.");
        using var recorder = parsed.GetValue(_record) is { } path ? new PollRecorder(path) : null;
        var failures = new List<(ModbusRequest Request, RequestResult Result)>();
        unit.RequestCompleted += recorder is null ? null : recorder.Observe;
        unit.RequestCompleted += (_, request, result, _) => failures.AddRange(result.IsOk ? [] : [(request, result)]);

        using var timer = new PeriodicTimer(new[] { parsed.GetValue(_interval) ?? TimeSpan.FromSeconds(1), ShortestInterval }.Max());
        var (code, polls) = (ExitCode.Success, 0);
        try
        {
            do
            {
                var poll = await unit.PollAsync(device, cancellation);
                recorder?.WriteLine(device, poll);
                Print(device, parsed.GetValue(_json), isFirst: polls++ == 0);
                Complain($"{client}, unit {unit.Id}", failures);
                code = poll.IsOk ? code : ExitCode.Failure;
            }
            while (isWatching && polls != count && !Terminal.IsOutputClosed() && await timer.WaitForNextTickAsync(cancellation));
        }
        catch (OperationCanceledException) when (isWatching)
        {
            // That is how watching ends.
        }

        return code;
    }

    private void Print(Device device, bool asJson, bool isFirst)
    {
        if (!asJson && !isFirst)
            Terminal.Output.WriteLine();
        if (asJson)
            Terminal.WriteJsonLine(device.WriteJson);
        else
            ValueTable.Write(device, Terminal.Output);
        Terminal.Output.Flush();
    }

    private void Complain(string place, List<(ModbusRequest Request, RequestResult Result)> failures)
    {
        foreach (var alike in failures.GroupBy(failure => failure.Result.ToString(), failure => failure.Request))
            Terminal.ReportError($"{place}: {string.Join(", ", alike)}: {alike.Key}.");
        failures.Clear();
    }
}
