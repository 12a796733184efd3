using System.Diagnostics;
using PointMap.LanguageServer.Workspaces;

namespace PointMap.LanguageServer.Serving;

/// <summary>
/// Looks at the disk now and then. Some editors watch no files, and those that do miss moved folders and whatever lies outside
/// their workspace.
/// </summary>
internal sealed class DiskPoll(Workspace workspace, TimeSpan interval)
{
    /// <summary>The pause is at least so many times as long as the last look took, so a huge project uses up no core.</summary>
    private const int RestFactor = 20;

    private readonly Stopwatch _sinceLook = Stopwatch.StartNew();
    private TimeSpan _lookTime;

    public TimeSpan Interval { get; set; } = interval;

    public TimeSpan TimeLeft => Longer(Longer(Interval, _lookTime * RestFactor) - _sinceLook.Elapsed, TimeSpan.Zero);

    public void LookIfDue()
    {
        if (TimeLeft > TimeSpan.Zero)
            return;
        _sinceLook.Restart();
        workspace.DoubtDisk();
        workspace.Refresh();
        _lookTime = _sinceLook.Elapsed;
        _sinceLook.Restart();
    }

    private static TimeSpan Longer(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
