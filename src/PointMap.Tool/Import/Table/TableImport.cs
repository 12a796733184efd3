using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>One pass over a list with the choices so far. It gives drafts only if it leaves no question open.</summary>
internal sealed class TableImport(string path, Choices choices, Remarks remarks)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly List<ListedPoint> _points = [];

    public void Read(List<Sheet> sheets)
    {
        var lists = Choose(sheets).SelectMany(sheet => Listing.FindAll(sheet, choices)).Select(Open).ToList();
        if (lists.Count == 0)
            throw new CommandException($"'{path}' holds no register list.");
        RequireGivenColumns(lists);
        foreach (var list in lists)
        {
            if (list.Dialect.Note is { } note)
                remarks.Note(note);
            else if (list.Listing.Titles.FirstOrDefault(MayBearOnValues) is { } title)
                remarks.Warn($"The line '{title[..Math.Min(title.Length, 100)]}' may bear on the values, and is not applied.");
            new ColumnQuestions(list.Columns, list.Values, remarks).AskAll();
            var points = new RowReader(list, isOneOfSeveral: lists.Count > 1).ReadAll();
            list.Dialect.Join(points, list);
            new Addresses(list, points.FindAll(point => point.Refusal is null)).Resolve();
            ValueQuestions.AskAboutLimits(points, remarks);
            _points.AddRange(points);
        }

        ValueQuestions.AskForOrder(_points, choices, remarks);
        var words = lists.SelectMany(list => list.Columns[Roles.Type]?.Texts ?? []).Select(Choices.Unwrapped).Append("");
        foreach (var unused in choices.Types.Keys.Except(words, StringComparer.OrdinalIgnoreCase))
            remarks.Warn($"No row has the type '{unused}' that --type names.");
    }

    /// <summary>One draft for each unit id.</summary>
    public List<TemplateDraft> Draft(string title)
    {
        WordPairs.RefuseUnplacedParts(_points);
        var ids = _points.Where(point => point.Refusal is null).Select(point => point.UnitId).Distinct().Order().ToList();
        if (ids.Count == 0)
        {
            var first = _points.Count > 0 ? $" Row {_points[0].Row.Number}: {_points[0].Refusal}" : "";
            throw new CommandException($"No row of '{path}' can be carried over.{first}");
        }

        var stem = NameSet.ClassName(Path.GetFileNameWithoutExtension(path).Replace(".points", ""), "Device");
        var units = _points.ToLookup(point => ids.Contains(point.UnitId) ? point.UnitId : ids[0]);
        return ids.ConvertAll(id =>
        {
            var own = ids.Count > 1 && id is not null ? $"{stem}Unit{id}" : stem;
            var draft = new TemplateDraft(own, title);
            if (id is not null)
                draft.Note($"These are the rows of unit id {id}.");
            Fill(draft, [.. units[id]]);
            return draft;
        });
    }

    private static bool MayBearOnValues(string title) => CellKinds.MentionsFactor(title) || title.Contains("hex", AnyCase);

    private void Fill(TemplateDraft draft, List<ListedPoint> points)
    {
        List<(string, string)> modbus = [("addressing", "zero")];
        if (choices.Order is { } order)
            modbus.Add(("byteOrder", Spellings.Of(order)));
        draft.Settings.Add(("modbus", Yaml.Mapping(modbus)));
        var ownRemarks = new Remarks();
        PointNames.Assign(points);
        new PointEntries(draft, points, choices.Order ?? ByteOrder.ABCD, ownRemarks).AddAll();
        remarks.CopyTo(draft);
        ownRemarks.CopyTo(draft);
    }

    private ListContext Open(Listing listing)
    {
        var dialect = Dialect.Of(listing, Path.GetFileName(path));
        var columns = new ColumnSet(listing, dialect, choices);
        return new(listing, columns, new CellValues(listing, columns), dialect, choices, remarks);
    }

    private List<Sheet> Choose(List<Sheet> sheets)
    {
        if (choices.Sheets.Count > 0)
            return [.. choices.Sheets.Select(name => Named(name, sheets)).Distinct()];
        if (sheets.Count == 1)
            return sheets;
        var filled = sheets.FindAll(sheet => Listing.FindAll(sheet, choices).Count > 0);
        var lists = filled.FindAll(sheet => Listing.FindAll(sheet, choices).Exists(listing => Open(listing).Columns.OfAddresses.Any()));
        if (lists.Count == 0)
            lists = filled;
        if (sheets.Except(lists).Where(sheet => sheet.Rows.Count > 0).Select(sheet => $"'{sheet.Name}'").ToList() is [_, ..] others)
            remarks.Note($"These sheets show no addresses, and are not read: {string.Join(", ", others)}.");

        // A sheet for each table is one device. Other sheets may be other models.
        var tables = lists.Select(sheet => Headings.TableNamedIn(sheet.Name)).Distinct().Count(table => table is not null);
        if (lists.Count < 2 || tables == lists.Count)
            return lists;
        remarks.Ask("Which sheet holds the list? Repeat the option to join several.", Choices.SheetOption, lists.ConvertAll(sheet =>
            new Answer(sheet.Name, $"{Listing.FindAll(sheet, choices).Sum(listing => listing.Rows.Count)} rows")));
        return [lists[0]];
    }

    private Sheet Named(string name, List<Sheet> sheets) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(name.Trim(), AnyCase))
        ?? throw CommandException.Usage(sheets[0].Separator is null
            ? $"'{path}' has no sheet '{name}'. It has: {string.Join(", ", sheets.Select(sheet => sheet.Name))}."
            : $"'{path}' is no workbook. Leave out --sheet.");

    private void RequireGivenColumns(List<ListContext> lists)
    {
        var columns = lists.SelectMany(list => list.Columns.All).ToList();
        var known = string.Join(", ", columns.Select(column => column.Label).Distinct());
        var labels = columns.SelectMany(column => new[] { column.Heading, column.Number });
        if (choices.Columns.Keys.Except(labels, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } missing)
            throw CommandException.Usage($"No column is headed '{missing}'. There are: {known}.");
    }
}
