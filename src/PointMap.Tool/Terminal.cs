using System.Buffers;
using System.Text;

namespace PointMap.Tool;

/// <summary>A command's standard streams. Results go to <see cref="Output"/> and all else to <see cref="Error"/>.</summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly ArrayBufferWriter<byte> _json = new();

    /// <summary>It is buffered until the command ends, so a command that keeps running flushes it.</summary>
    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>Where compiled templates are kept between runs, if anywhere.</summary>
    public AssemblyCache? Cache { get; init; }

    /// <summary>Whether nobody reads <see cref="Output"/> any more, as after <c>| head</c>. Writing to it does not tell.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    /// <summary>Standard output as bytes, for a protocol that counts them.</summary>
    public Func<Stream> OpenBinaryOutput { get; init; } = Console.OpenStandardOutput;

    /// <summary>The folder that results name files from.</summary>
    public Func<string> CurrentFolder { get; init; } = Directory.GetCurrentDirectory;

    /// <summary>The process's own streams. A file or a pipe gets UTF-8, whatever the host's locale is.</summary>
    public static Terminal OfProcess() => new(
        Console.OpenStandardInput(),
        Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), Utf8, bufferSize: 1 << 14) : Console.Out,
        Console.IsErrorRedirected ? new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true } : Console.Error)
    {
        Cache = AssemblyCache.OfUser(),
        IsOutputClosed = StandardOutput.HasNoReader,
    };

    /// <summary>Opens a file that the command line names; <c>-</c> is standard input.</summary>
    public Stream OpenInput(string path) => path switch
    {
        "-" => input,
        _ when Directory.Exists(path) => throw CommandException.Usage($"'{path}' is a folder. Name a file."),
        _ when File.Exists(path) => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
        _ => throw CommandException.Usage($"'{path}' does not exist."),
    };

    /// <summary>Writes one line of JSON Lines, as in <c>WriteJsonLine(device.WriteJson)</c>.</summary>
    public void WriteJsonLine(Action<IBufferWriter<byte>> write)
    {
        _json.ResetWrittenCount();
        write(_json);
        Output.Write(Utf8.GetString(_json.WrittenSpan));
        Output.Write('\n');
    }

    public void ReportError(string message) => Error.WriteLine($"pointmap: error: {OneLine(message)}");

    /// <summary>Text from a file or a device, made unable to break a line or steer the terminal.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c));
}
