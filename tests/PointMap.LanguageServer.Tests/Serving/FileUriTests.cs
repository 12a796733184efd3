using PointMap.LanguageServer.Protocol;

namespace PointMap.LanguageServer.Tests.Serving;

public sealed class FileUriTests
{
    [Theory]
    [InlineData("file:///c%3A/My%20Site/A.device.yaml", @"C:\My Site\A.device.yaml")]
    [InlineData("file:///C:/My Site/A.device.yaml", @"C:\My Site\A.device.yaml")]
    [InlineData("file://c:/Z%C3%A4hler/100%25/", @"C:\Zähler\100%")]
    [InlineData("file:/d:/", @"D:\")]
    [InlineData("file://server/share/C%23/a+b", @"\\server\share\C#\a+b")]
    [InlineData("file:///no/drive", null)]
    [InlineData("untitled:A.device.yaml", null)]
    [InlineData("file:///c:/a%00b", null)]
    public void A_uri_gives_a_path_of_windows(string uri, string? path) => Assert.Equal(path, new FileUris(isWindows: true).ToPath(uri));

    [Theory]
    [InlineData("file:///c%3A/My%20Site/A.device.yaml", @"C:\my site\A.device.yaml", "file:///c%3A/My%20Site/A.device.yaml")]
    [InlineData("file:///c%3A/Site/A.device.yaml", @"C:\Site\a b\B#.device.yaml", "file:///c%3A/Site/a%20b/B%23.device.yaml")]
    [InlineData("file:///c%3A/Site/A.device.yaml", @"C:\Other\B.device.yaml", "file:///c%3A/Other/B.device.yaml")]
    [InlineData("file:///c%3A/Site/A.device.yaml", @"D:\B.device.yaml", "file:///D:/B.device.yaml")]
    [InlineData("file://host/share/A.device.yaml", @"\\host\share\B.device.yaml", "file://host/share/B.device.yaml")]
    [InlineData("file://host/share/A.device.yaml", @"\\other\share\B.device.yaml", "file://other/share/B.device.yaml")]
    public void A_path_of_windows_is_spelt_as_the_editor_spelt_its_folder(string known, string path, string uri)
    {
        var uris = new FileUris(isWindows: true);

        uris.Learn(known);

        Assert.Equal(uri, uris.ToUri(path));
    }
}
