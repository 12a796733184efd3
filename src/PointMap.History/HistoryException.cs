namespace PointMap.History;

/// <summary>Why a history file cannot be used.</summary>
public enum HistoryFault
{
    /// <summary>The file cannot be opened, read or written.</summary>
    Inaccessible,

    /// <summary>The disk has no room.</summary>
    DiskFull,

    /// <summary>The file is damaged, or is not a history file.</summary>
    Damaged,

    /// <summary>A later release wrote the file.</summary>
    NewerFormat,

    /// <summary>Another store is writing the file.</summary>
    InUse,
}

/// <summary>A history file cannot be used. What it held before is unchanged.</summary>
public sealed class HistoryException : IOException
{
    internal HistoryException(HistoryFault fault, string path, string? detail = null, Exception? cause = null)
        : base(Describe(fault, path, detail?.TrimEnd('.')), cause) => Fault = fault;

    /// <summary>What is wrong.</summary>
    public HistoryFault Fault { get; }

    private static string Describe(HistoryFault fault, string path, string? detail) => fault switch
    {
        HistoryFault.DiskFull => $"The disk that holds '{path}' is full. What was stored is safe. Free some space, or set a lower MaxBytes.",
        HistoryFault.Damaged => $"'{path}' is damaged or is not a history file: {detail}. It was left as it is. Restore a copy, or move it away to start a new history.",
        HistoryFault.NewerFormat => $"'{path}' was written by a later release of PointMap.History: {detail}. It was left as it is. Upgrade the package.",
        HistoryFault.InUse => $"'{path}' is being written by another store. Stop that one, or open the file with ReadOnly.",
        _ => $"The history file '{path}' cannot be used: {detail}.",
    };
}
