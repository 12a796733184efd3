using System.Text.Json;

namespace PointMap.Tool.Tests.Conformance;

/// <summary>Finds the records of replay's output that nothing calls for, and those that come more than once.</summary>
internal static class SurplusRecords
{
    private static readonly string[] KeysWithoutDevice = ["time", "query", "node"];

    public static IEnumerable<string> Faults(string[] inputLines, List<ReplayRecord> expected, List<ReplayRecord> actual)
    {
        var evaluations = ReplayRecord.Parse(inputLines)
            .Where(line => line.EnumerateObject().Any(key => !KeysWithoutDevice.Contains(key.Name)))
            .Select(line => line.GetProperty("time").GetDateTimeOffset())
            .ToList();
        var hasLateLines = !evaluations.SequenceEqual(evaluations.Order());
        return [.. Unexpected(expected, actual), .. Repeated(actual, hasLateLines), .. OutOfStep(evaluations, actual)];
    }

    private static IEnumerable<string> Unexpected(List<ReplayRecord> expected, List<ReplayRecord> actual)
    {
        var places = expected.SelectMany(record => record.Values, (_, value) => value.Place).ToHashSet();

        // A suite about windows or queries need not repeat its input. Its 'values' records are only counted.
        var listsValues = expected.Exists(record => record.Kind == "values");
        return actual
            .Where(record => listsValues || record.Kind != "values")
            .Where(record => !record.Values.Exists(value => places.Contains(value.Place)))
            .Select(record => $"{record.Place}: an extra record");
    }

    private static IEnumerable<string> Repeated(List<ReplayRecord> actual, bool hasLateLines)
    {
        var latest = new Dictionary<string, ReplayRecord>();
        foreach (var record in actual)
        {
            var earlier = record.Values.Select(value => latest.GetValueOrDefault(value.Place)).FirstOrDefault(found => found is not null);
            if (earlier is not null)
            {
                var isRevision = hasLateLines && record.Kind == "metrics" && !JsonElement.DeepEquals(earlier.Json, record.Json);
                if (!isRevision)
                    yield return $"{record.Place}: a repeated record";
            }

            foreach (var (place, _) in record.Values)
                latest[place] = record;
        }
    }

    /// <summary>Each line about a device gives one <c>values</c> record, at its time.</summary>
    private static IEnumerable<string> OutOfStep(List<DateTimeOffset> evaluations, List<ReplayRecord> actual)
    {
        var times = actual.Where(record => record.Kind == "values").Select(record => record.Time).ToList();
        if (!times.SequenceEqual(evaluations))
            yield return $"The {times.Count} 'values' records do not follow the {evaluations.Count} lines about devices.";
    }
}
