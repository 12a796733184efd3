using Microsoft.Extensions.Logging;

namespace PointMap.SolarIn;

/// <summary>Every message of the destination. None takes a key, a password or a request.</summary>
internal static partial class SolarInLog
{
    [LoggerMessage(100, LogLevel.Information, "Instruction {Id} ({Topic}) is completed.")]
    public static partial void InstructionCompleted(this ILogger logger, long id, string topic);

    [LoggerMessage(101, LogLevel.Warning, "Instruction {Id} ({Topic}) is declined. {Reason}")]
    public static partial void InstructionDeclined(this ILogger logger, long id, string topic, string reason);

    [LoggerMessage(102, LogLevel.Warning, "The answers to {Count} instructions will be posted again: {Fault}")]
    public static partial void AnswerFailed(this ILogger logger, int count, string fault);

    [LoggerMessage(110, LogLevel.Warning, "{Warning}")]
    public static partial void CertificateEnds(this ILogger logger, string warning);

    [LoggerMessage(111, LogLevel.Information, "A new certificate was requested.")]
    public static partial void RenewalRequested(this ILogger logger);

    [LoggerMessage(112, LogLevel.Warning, "The request for a new certificate will be repeated tomorrow: {Fault}")]
    public static partial void RenewalFailed(this ILogger logger, string fault);

    [LoggerMessage(113, LogLevel.Information, "A new certificate is installed. It expires on {Expiry:yyyy-MM-dd}.")]
    public static partial void CertificateInstalled(this ILogger logger, DateTimeOffset expiry);
}
