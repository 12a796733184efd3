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
