namespace PointMap.Tool;

/// <summary>Ends a command with a message for the user and an exit code.</summary>
internal sealed class CommandException(string message, int exitCode = ExitCode.Failure) : Exception(message)
{
    public int Code { get; } = exitCode;

    public static CommandException Usage(string message) => new(message, ExitCode.Usage);
}
