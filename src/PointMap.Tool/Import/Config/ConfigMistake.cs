namespace PointMap.Tool.Import.Config;

/// <summary>Why a part of a configuration cannot be carried over. It costs an entry its points, and elsewhere ends the import.</summary>
internal sealed class ConfigMistake(ConfigNode node, string reason) : Exception($"{node.Place}: {reason}.");
