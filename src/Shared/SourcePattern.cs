namespace PointMap.Shared;

/// <summary>Ant-style patterns of source IDs: <c>?</c> and <c>*</c> within a segment, <c>**</c> for any segments.</summary>
internal static class SourcePattern
{
    public static bool Matches(string pattern, string sourceId) => Meet(pattern, sourceId, rightIsPattern: false);

    /// <summary>Whether some source ID matches both.</summary>
    public static bool Overlap(string left, string right) => Meet(left, right, rightIsPattern: true);

    private static bool Meet(string left, string right, bool rightIsPattern)
    {
        if (left.Length == 0)
            return true;
        var ours = Segments(left, isPattern: true);
        var theirs = Segments(right, rightIsPattern);
        if (right.Length == 0 || left[0] == '/' != (right[0] == '/'))
            return false;
        if (left[left.Length - 1] == '/' != (right[right.Length - 1] == '/')
            && !ours.Contains("**")
            && !(rightIsPattern && theirs.Contains("**")))
        {
            // "inv/*" also matches "inv/", whose last segment is empty.
            if (right[right.Length - 1] != '/' || ours.Length == 0 || ours[ours.Length - 1] != "*")
                return false;
            theirs = [.. theirs, ""];
        }

        return Meet(
            ours.Length,
            theirs.Length,
            i => ours[i] == "**",
            j => rightIsPattern && theirs[j] == "**",
            (i, j) => SegmentsMeet(ours[i], theirs[j], rightIsPattern));
    }

    private static bool SegmentsMeet(string left, string right, bool rightIsPattern) => Meet(
        left.Length,
        right.Length,
        i => left[i] == '*',
        j => rightIsPattern && right[j] == '*',
        (i, j) =>
            left[i] == '?' || (rightIsPattern && right[j] == '?') || char.ToUpperInvariant(left[i]) == char.ToUpperInvariant(right[j]));

    /// <summary>Whether two sequences can stand for the same one, when a star stands for any run of items.</summary>
    private static bool Meet(int leftCount, int rightCount, Func<int, bool> leftStar, Func<int, bool> rightStar, Func<int, int, bool> same)
    {
        var row = new bool[rightCount + 1];
        var next = new bool[rightCount + 1];
        row[0] = true;
        for (var i = 0; ; i++, (row, next) = (next, new bool[rightCount + 1]))
        {
            for (var j = 0; j <= rightCount; j++)
            {
                if (!row[j])
                    continue;
                var star = (i < leftCount && leftStar(i)) || (j < rightCount && rightStar(j));
                next[j] |= star;
                if (j < rightCount)
                {
                    row[j + 1] |= star;
                    next[j + 1] |= !star && i < leftCount && same(i, j);
                }
            }

            if (i == leftCount)
                return row[rightCount];
        }
    }

    private static string[] Segments(string text, bool isPattern) =>
        [.. text.Split(['/'], StringSplitOptions.RemoveEmptyEntries).Select(segment => isPattern ? WithoutVariables(segment) : segment)];

    private static string WithoutVariables(string segment)
    {
        while (segment.IndexOf('{') is >= 0 and var open && segment.IndexOf('}', open) is >= 0 and var close)
            segment = segment.Remove(open, close - open + 1).Insert(open, "*");
        return segment;
    }
}
