using System.Runtime.InteropServices;

namespace PointMap.Tool;

/// <summary>.NET ignores SIGPIPE and drops what is written to a broken pipe, so a command that runs for ever has to ask.</summary>
internal static class StandardOutput
{
    private const int Descriptor = 1;
    private const short Error = 0x08, HungUp = 0x10;

    public static bool HasNoReader()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return false;
        var request = new PollRequest { Descriptor = Descriptor };
        return Poll(ref request, count: 1, timeout: 0) > 0 && (request.Happened & (Error | HungUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Awaited;
        public short Happened;
    }
}
