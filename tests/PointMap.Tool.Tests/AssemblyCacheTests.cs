namespace PointMap.Tool.Tests;

public sealed class AssemblyCacheTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_same_inputs_are_compiled_once_and_other_inputs_again()
    {
        new AssemblyCache(_folder.Path).GetOrAdd(["a", "b"], () => [1]);
        var cache = new AssemblyCache(_folder.Path);

        Assert.Equal([1], cache.GetOrAdd(["a", "b"], () => [2]));
        Assert.Equal([3], cache.GetOrAdd(["ab", ""], () => [3]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(34)]
    public void A_file_that_is_cut_short_is_compiled_anew(int length)
    {
        var cache = new AssemblyCache(_folder.Path);
        cache.GetOrAdd(["a"], () => [1, 2, 3]);
        var file = Assert.Single(Directory.GetFiles(_folder.Path));
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..length]);

        Assert.Equal([4], cache.GetOrAdd(["a"], () => [4]));
        Assert.Equal([4], cache.GetOrAdd(["a"], () => [5]));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_changes_no_result() =>
        Assert.Equal([1], new AssemblyCache(Path.Combine(_folder.Write("file", ""), "cache")).GetOrAdd(["a"], () => [1]));

    [Fact]
    public void Its_size_is_bounded_and_it_deletes_only_its_own_files()
    {
        var other = _folder.Write("other.dll", "");
        for (var i = 0; i < AssemblyCache.MostFiles + 5; i++)
            new AssemblyCache(_folder.Path).GetOrAdd([$"{i}"], () => [1]);

        Assert.Equal(AssemblyCache.MostFiles + 1, Directory.GetFiles(_folder.Path).Length);
        Assert.True(File.Exists(other));
    }

    [Fact]
    public async Task An_edit_shows_in_the_next_run()
    {
        foreach (var address in new[] { 1, 2, 1 })
        {
            using var output = new StringWriter();
            var path = _folder.Write("Pump.device.yaml", $"points:\n  Flow: {{ coil: {address} }}\n");

            await CommandLine.RunAsync(["explain", path], new Terminal(Stream.Null, output, output) { Cache = new(_folder.PathOf("cache")) });

            Assert.Contains($"coil {address}", output.ToString());
        }

        Assert.Equal(2, Directory.GetFiles(_folder.PathOf("cache")).Length);
    }
}
