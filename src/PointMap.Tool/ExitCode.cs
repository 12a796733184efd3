namespace PointMap.Tool;

internal static class ExitCode
{
    /// <summary>All is fine, or there are only warnings.</summary>
    public const int Success = 0;

    /// <summary>A template or an input has errors, or the device failed.</summary>
    public const int Failure = 1;

    /// <summary>The command line is wrong, or names a file that does not exist.</summary>
    public const int Usage = 2;
}
