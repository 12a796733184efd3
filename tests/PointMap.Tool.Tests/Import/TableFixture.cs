namespace PointMap.Tool.Tests.Import;

/// <summary>Imports register lists.</summary>
public abstract class TableFixture() : ImportFixture("table")
{
    /// <summary>Settles the table and the base, for lists that are about something else.</summary>
    protected const string Placed = "--table holding --addressing zero";

    protected static string[] Split(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The values that the imported list gives for some registers.</summary>
    protected async Task<string> Read(string list, string options, string registers)
    {
        await Import(list, Split(options));
        return (await Replay(registers))[0];
    }

    /// <summary>Asserts that the import stops at questions and writes nothing, and gives them.</summary>
    protected async Task<string> Questions(string list, string options = "")
    {
        var run = (await TryImport(list, Split(options))).Failed(1, " open.");
        Assert.False(Directory.Exists(Templates));
        return run.Error;
    }
}
