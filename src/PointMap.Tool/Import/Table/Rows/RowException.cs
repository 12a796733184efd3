namespace PointMap.Tool.Import.Table;

/// <summary>Says why a row cannot be carried over. The message names no cell, so that rows with one cause share a warning.</summary>
internal sealed class RowException(string reason) : Exception(reason);
