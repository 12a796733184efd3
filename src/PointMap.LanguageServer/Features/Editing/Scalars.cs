using System.Text.Encodings.Web;
using System.Text.Json;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>Puts other text in the place of some characters of a decoded value.</summary>
internal sealed record ValueEdit(int Start, int End, string NewText);

/// <summary>Changes the values of YAML and JSON scalars and of CSV cells, with the quotes and escapes that their files need.</summary>
internal static class Scalars
{
    private const string YamlIndicators = "-?:,[]{}#&*!|>'\"%@`";

    private enum Quoting
    {
        None,
        Single,
        Double,
        Block,
        Cell,
    }

    /// <summary>A new key or value.</summary>
    public static string Write(string value, SourceFile file) =>
        !file.IsJson && CanStandBare(value, value, file) ? value : Quote(value, file);

    /// <summary>A scalar of which only the value and the span are known.</summary>
    public static TextEdit Replace(Located<string> scalar, string value)
    {
        var quoting = QuotingOf(scalar.Value, scalar.Span);
        return quoting is Quoting.None or Quoting.Block
            ? new(scalar.Span, Write(value, scalar.Span.File))
            : new(Inside(scalar), Escape(value, quoting));
    }

    /// <summary>A scalar's span without its quotes.</summary>
    public static SourceSpan Inside(Located<string> scalar)
    {
        var span = scalar.Span;
        if (QuotingOf(scalar.Value, span) is Quoting.None or Quoting.Block)
            return span;
        var start = span.Text.IndexOfAny(['\'', '"']) + 1;
        return span.File.Span(span.Start + start, span.Length - start - 1);
    }

    /// <summary>Each edit is made where it is, unless the value then needs quotes that it lacks. The edits are in order.</summary>
    public static List<TextEdit> Edit(MappedText scalar, IReadOnlyList<ValueEdit> edits)
    {
        var quoting = QuotingOf(scalar.Value, scalar.Span);
        var value = edits.Reverse().Aggregate(scalar.Value, (text, edit) => text[..edit.Start] + edit.NewText + text[edit.End..]);
        var file = scalar.Span.File;
        if (quoting == Quoting.None && (file.IsJson || !edits.All(edit => CanStandBare(value, edit.NewText, file))))
            return [new(scalar.SpanOf(0, scalar.Value.Length), Quote(value, file))];
        return [.. edits.Select(edit => new TextEdit(scalar.SpanOf(edit.Start, edit.End), Escape(edit.NewText, quoting)))];
    }

    public static bool IsTable(SourceFile file) => TemplateFiles.KindOf(file.Path) == TemplateKind.PointTable;

    private static Quoting QuotingOf(string value, SourceSpan span)
    {
        var written = span.Text;
        if (written == value)
            return Quoting.None;
        if (IsTable(span.File))
            return written.StartsWith('"') ? Quoting.Cell : Quoting.None;

        // An anchor or a tag may stand before the value.
        var content = written.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(word => word[0] is not ('&' or '!'));
        return content?[0] switch
        {
            '\'' => Quoting.Single,
            '"' => Quoting.Double,
            '|' or '>' => Quoting.Block,
            _ => Quoting.None,
        };
    }

    /// <summary>The rest of the value has stood bare before, so only its ends and the new part need a look.</summary>
    private static bool CanStandBare(string value, string newPart, SourceFile file)
    {
        if (value.Length == 0 || value != value.Trim())
            return false;
        if (IsTable(file))
            return value[0] != '#' && !newPart.Any(c => c == '"' || PointTableHeader.Separators.Contains(c));
        var startsWell = !YamlIndicators.Contains(value[0]) || !value.StartsWith(newPart, StringComparison.Ordinal);
        return startsWell && value is not ("null" or "~" or "<<") && !newPart.Any(c => ",[]{}#:".Contains(c));
    }

    private static string Quote(string value, SourceFile file)
    {
        if (IsTable(file))
            return $"\"{Escape(value, Quoting.Cell)}\"";
        var needsDouble = file.IsJson || value.Contains('\n') || (value.Contains('\'') && !value.Contains('"'));
        return needsDouble ? $"\"{Escape(value, Quoting.Double)}\"" : $"'{Escape(value, Quoting.Single)}'";
    }

    private static string Escape(string text, Quoting quoting) => quoting switch
    {
        Quoting.Single => text.Replace("'", "''"),
        Quoting.Cell => text.Replace("\"", "\"\""),
        Quoting.Double => string.Concat(text.Select(EscapeInDoubleQuotes)),
        _ => text,
    };

    private static string EscapeInDoubleQuotes(char character) => character is '"' or '\\' or < ' '
        ? JsonEncodedText.Encode(character.ToString(), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value
        : character.ToString();
}
