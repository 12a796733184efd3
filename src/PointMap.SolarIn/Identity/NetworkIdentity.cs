using System.Net;
using System.Xml.Linq;

namespace PointMap.SolarIn;

/// <summary>Who the server says it is, and the details of an invitation if one was checked.</summary>
public sealed class NetworkIdentity
{
    internal NetworkIdentity(XElement xml)
    {
        Host = xml.Text("host")
            ?? throw new SolarInException(
                "identity.do", HttpStatusCode.OK, serverMessage: null, cause: new InvalidDataException("The answer names no host."));
        Port = (int?)xml.Integer("port");
        ForceTls = xml.Text("forceTLS") == "true";
        IdentityKey = xml.Text("identityKey");
        TermsOfService = xml.Text("termsOfService");
        ConfirmationKey = xml.Text("confirmationKey");
        SecurityPhrase = xml.Text("securityPhrase");
        Username = xml.Text("username");
        var urls = new Dictionary<string, string>();
        foreach (var entry in xml.Elements("networkServiceURLs").Elements("entry"))
        {
            if (entry.Text("key") is { } key && entry.Element("value").Text("value") is { } url)
                urls[key] = url;
        }

        ServiceUrls = urls;
    }

    /// <summary>The name or address to use for SolarIn.</summary>
    public string Host { get; }

    /// <summary>The port to use for SolarIn.</summary>
    public int? Port { get; }

    /// <summary>Whether TLS is needed, whatever the port.</summary>
    public bool ForceTls { get; }

    /// <summary>Text by which a person can recognize the service.</summary>
    public string? IdentityKey { get; }

    /// <summary>The terms of service.</summary>
    public string? TermsOfService { get; }

    /// <summary>The URLs of <c>solaruser</c>, <c>solarquery</c> and <c>solarin-mqtt</c>, as far as they exist.</summary>
    public IReadOnlyDictionary<string, string> ServiceUrls { get; }

    /// <summary>The invitation's confirmation key. Null if none was checked, or if its username or key was wrong.</summary>
    public string? ConfirmationKey { get; }

    /// <summary>The phrase that the user chose for the invitation.</summary>
    public string? SecurityPhrase { get; }

    /// <summary>The account that made the invitation.</summary>
    public string? Username { get; }
}
