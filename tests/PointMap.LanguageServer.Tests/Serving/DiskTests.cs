using static PointMap.LanguageServer.Tests.Serving.Texts;

namespace PointMap.LanguageServer.Tests.Serving;

public sealed class DiskTests
{
    [Fact]
    public async Task Unsaved_text_counts_in_closed_files_too_until_its_document_is_closed()
    {
        using var editor = new TestEditor();
        editor.Write(Meter, Sound);
        editor.Write(Site, SumOfMeters);
        await editor.StartAsync();

        editor.Open(Meter, Renamed);
        await editor.ExpectAsync("Site.device.yaml PMAP009");
        editor.Replace(Meter, Sound);
        await editor.ExpectAsync();
        editor.Replace(Meter, Renamed);
        await editor.ExpectAsync("Site.device.yaml PMAP009");

        editor.Write(Meter, Misspelt);
        editor.Close(Meter);
        await editor.ExpectAsync("Meter.device.yaml PMAP009");
    }

    [Fact]
    public async Task Closing_a_document_that_was_never_saved_takes_its_errors_away()
    {
        using var editor = new TestEditor();
        await editor.StartAsync();
        editor.Open(Meter, Misspelt);
        await editor.ExpectAsync("Meter.device.yaml PMAP009");

        editor.Close(Meter);

        await editor.ExpectAsync();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Files_that_are_made_changed_and_deleted_are_noticed(bool hasWatcher)
    {
        using var editor = new TestEditor(polls: !hasWatcher);
        async Task ExpectAfterChangeAsync(params string[] diagnostics)
        {
            if (hasWatcher)
                editor.ReportChangeOnDisk($"new/{Meter}");
            await editor.ExpectAsync(diagnostics);
        }

        await editor.StartAsync();
        editor.Open(Site, SumOfMeters);
        await editor.ExpectAsync("Site.device.yaml PMAP017");

        editor.Write($"new/{Meter}", Sound);
        await ExpectAfterChangeAsync();
        editor.Write($"new/{Meter}", Renamed);
        await ExpectAfterChangeAsync("Site.device.yaml PMAP009");
        editor.Write($"new/{Meter}", Misspelt);
        await ExpectAfterChangeAsync("new/Meter.device.yaml PMAP009");
        Directory.Delete(editor.PathOf("new"), recursive: true);
        await ExpectAfterChangeAsync("Site.device.yaml PMAP017");
    }

    [Fact]
    public async Task An_edit_of_the_project_file_is_noticed()
    {
        using var editor = new TestEditor(polls: true);
        await editor.StartAsync();
        editor.Open(Meter, Unused);
        await editor.ExpectAsync("Meter.device.yaml PMAP105");

        editor.Write("App.csproj", "<Project><PropertyGroup><NoWarn>$(NoWarn);PMAP105</NoWarn></PropertyGroup></Project>");
        await editor.ExpectAsync();

        editor.Write("App.csproj", "<Project><PropertyGr");
        await editor.ExpectAsync("Meter.device.yaml PMAP105");
    }
}
