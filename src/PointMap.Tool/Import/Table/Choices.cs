using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>What the user has settled, on the command line or in answer to questions.</summary>
internal sealed partial class Choices
{
    public const string SheetOption = "--sheet";
    public const string TableOption = "--table";
    public const string AddressingOption = "--addressing";
    public const string OrderOption = "--byte-order";
    public const string LimitsOption = "--limits";
    public const string ColumnOption = "--column";
    public const string TypeOption = "--type";

    private readonly List<string> _given = [];

    public List<string> Sheets { get; } = [];

    public RegisterTable? Table { get; private set; }

    public Addressing? Addressing { get; private set; }

    public ByteOrder? Order { get; private set; }

    public bool? AreLimitsRaw { get; private set; }

    /// <summary>Keys, by heading or by a column's number.</summary>
    public Dictionary<string, string> Columns { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Types by their spelling in the list. Null leaves those rows out.</summary>
    public Dictionary<string, ListedType?> Types { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The options as a shell would take them.</summary>
    public IEnumerable<string> Given => _given;

    public static string Quote(string word)
    {
        if (BareWord().IsMatch(word))
            return word;
        return word.AsSpan().ContainsAny("\"$`\\!") ? $"'{word.Replace("'", "'\\''")}'" : $"\"{word}\"";
    }

    /// <summary>Headings and type words may be broken over lines.</summary>
    public static string Unwrapped(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public void Set(string option, string value)
    {
        switch (option)
        {
            case SheetOption:
                Sheets.Add(value);
                break;
            case TableOption:
                Table = Choose<RegisterTable>(option, value);
                break;
            case AddressingOption:
                Addressing = Choose<Addressing>(option, value);
                break;
            case OrderOption:
                Order = Choose<ByteOrder>(option, value);
                break;
            case LimitsOption:
                AreLimitsRaw = value.ToLowerInvariant() switch
                {
                    "raw" => true,
                    "scaled" => false,
                    _ => throw CommandException.Usage($"{option} takes raw or scaled, not '{value}'."),
                };
                break;
            case ColumnOption:
                var (heading, key) = Split(option, value, "Factor=divisor");
                Columns[heading] = Roles.Find(key)
                    ?? throw CommandException.Usage($"'{key}' is no key for {option}. The keys are: {string.Join(", ", Roles.All)}.");
                break;
            default:
                var (spelling, type) = Split(option, value, "2=int16*0.1");
                Types[spelling] = type == Roles.Ignore ? null : ListedType.FromOption(type);
                break;
        }

        _given.Add($"{option} {Quote(value)}");
    }

    private static T Choose<T>(string option, string value)
        where T : struct, Enum => Spellings.Find<T>(value)
            ?? throw CommandException.Usage($"{option} takes one of {string.Join(", ", Spellings.AllOf<T>())}, not '{value}'.");

    private static (string Left, string Right) Split(string option, string value, string example)
    {
        var at = value.LastIndexOf('=');
        if (at < 0)
            throw CommandException.Usage($"{option} takes a pair, as in {option} \"{example}\", not '{value}'.");
        return (Unwrapped(value[..at]), value[(at + 1)..].Trim());
    }

    [GeneratedRegex(@"\A[\w./:+-]+\z")]
    private static partial Regex BareWord();
}
