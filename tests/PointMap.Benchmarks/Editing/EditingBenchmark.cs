using System.Diagnostics;

namespace PointMap.Benchmarks.Editing;

/// <summary>
/// The time from sending an edit to receiving its diagnostics, and the memory that the server holds over many edits.
/// The edits count one by one, since a typist feels the slow ones.
/// </summary>
internal static class EditingBenchmark
{
    private const int MemoryEdits = 5_000;
    private const int MemoryReadings = 10;

    public static async Task RunAsync()
    {
        Console.WriteLine($"\nFrom an edit to its diagnostics, in a project of {EditedProject.TemplateCount} templates (ms)");
        Console.WriteLine($"{"Points",8} {"Edits",6} {"Opening",8} {"Median",8} {"90%",8} {"Slowest",8} {"Target",8}");
        await TimeEditsAsync(points: 1_000, warmUps: 60, edits: 100, target: 100);
        await TimeEditsAsync(points: 10_000, warmUps: 5, edits: 30, target: 1_000);
        await WeighEditsAsync(points: 1_000);
    }

    private static async Task TimeEditsAsync(int points, int warmUps, int edits, int target)
    {
        await using var project = new EditedProject(points);
        var opening = await TimeAsync(project.OpenAsync);
        for (var i = 0; i < warmUps; i++)
            await project.EditAsync();

        var times = new double[edits];
        for (var i = 0; i < edits; i++)
            times[i] = await TimeAsync(project.EditAsync);
        Array.Sort(times);
        var median = times[edits / 2];
        Console.WriteLine(FormattableString.Invariant(
            $"{points,8:N0} {edits,6} {opening,8:F0} {median,8:F1} {times[edits * 9 / 10],8:F1} {times[^1],8:F1} {target,8:N0}"));
    }

    private static async Task WeighEditsAsync(int points)
    {
        Console.WriteLine(FormattableString.Invariant($"\nMemory over edits of {points:N0} points (MB). The live heap must stay flat"));
        Console.WriteLine($"{"Edits",8} {"Live heap",10} {"Process",10}");
        await using var project = new EditedProject(points);
        await project.OpenAsync();
        for (var edit = 1; edit <= MemoryEdits; edit++)
        {
            await project.EditAsync();
            if (edit % (MemoryEdits / MemoryReadings) != 0)
                continue;
            var heap = GC.GetTotalMemory(forceFullCollection: true);
            Console.WriteLine(FormattableString.Invariant($"{edit,8:N0} {heap / 1e6,10:F2} {Environment.WorkingSet / 1e6,10:F0}"));
        }
    }

    private static async Task<double> TimeAsync(Func<Task> action)
    {
        var start = Stopwatch.GetTimestamp();
        await action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
