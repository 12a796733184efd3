using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

/// <summary>Reads what turns a row's raw number into its value, with its unit and its limits.</summary>
internal sealed class ScalingReader(ListContext list)
{
    private const int LargestExponent = 18;

    /// <summary>Whether a column has both <c>10 V</c> and <c>V*10</c>, which one answer does not settle.</summary>
    private readonly bool _mixesForms = list.Columns.All.Exists(column => column.Role is Roles.Scale or Roles.Divisor
        && column.Texts.Distinct().Select(UnitCell.Parse).Where(cell => cell?.Number > 1)
            .DistinctBy(cell => cell!.IsTrailing).Count() > 1);

    public void Read(ListedPoint point)
    {
        if (!point.IsNumber)
            return;
        if (list.Text(point, Roles.Formula) is { Length: > 0 } formula)
            ReadFormula(point, formula);
        else
            ReadFactors(point);
        point.Scale *= point.Type.Scale;
        point.Divisor *= point.Type.Divisor;
        ReadUnit(point);
        if (point.Scale == 0 || point.Divisor == 0)
            throw new RowException("The factor is 0.");
        ReadLimits(point);
        if (!point.IsScaled && !point.Type.Wire.IsFloat() && !list.Dialect.IsKnown && HasFactorInProse(point))
            list.Remarks.Warn(point, "Its text speaks of a factor, but no column gives one, so it is not scaled.");
    }

    private void ReadFormula(ListedPoint point, string formula)
    {
        if (!list.Dialect.FormulaReplacesFactors)
        {
            ReadFactors(point);
            if (point.IsScaled)
                throw new RowException("It has both a factor and a formula.");
        }

        LinearFormula.Apply(formula, point);
    }

    private void ReadFactors(ListedPoint point)
    {
        ReadFactor(point, Roles.Scale);
        ReadFactor(point, Roles.Divisor);
        if (list.Cell(point, Roles.Exponent) is { Text.Length: > 0 } exponent)
            point.Scale *= CellValues.PowerOfTen(list.Values.Whole(exponent, "exponent", -LargestExponent, LargestExponent));
        if (list.Cell(point, Roles.Places) is { Text.Length: > 0 } places)
            point.Scale *= CellValues.PowerOfTen(-list.Values.Whole(places, "number of places", -LargestExponent, LargestExponent));
        if (list.Cell(point, Roles.Offset) is { Text.Length: > 0 } offset)
            point.Offset = list.Values.Number(offset, "offset");
        if (list.Text(point, Roles.ScaleFactor) is { Length: > 0 } name)
            point.ScaleFactor = name;
        if (point.ScaleFactor is not null && CellKinds.IsNumber(point.ScaleFactor))
            throw new RowException("A number as scale factor may be a multiplier or an exponent.");
    }

    private void ReadFactor(ListedPoint point, string role)
    {
        var cell = list.Cell(point, role);
        if (cell.Text.Length == 0)
            return;

        // "x10" says no more than "10" does, so the column's role decides.
        if (PointTableCells.Ratio(cell.Text) is var (multiplier, divisor) && (divisor is not null || cell.Text.Contains('^')))
        {
            if (divisor is null && role == Roles.Divisor)
                point.Divisor *= CellValues.Parse(multiplier) ?? throw new OverflowException();
            else
                point.Scale *= CellValues.Parse(multiplier) ?? throw new OverflowException();
            point.Divisor *= CellValues.Parse(divisor ?? "1")!.Value;
            return;
        }

        var factor = CellKinds.IsNumber(cell.Text) ? list.Values.Number(cell, "factor") : FactorWithUnit(point, cell.Text, role);
        if (factor == 0 && !list.Dialect.ZeroFactorIsOne)
            throw new RowException("The factor is 0.");
        if (factor == 0)
            return;
        if (role == Roles.Scale)
            point.Scale *= factor;
        else
            point.Divisor *= factor;
    }

    private decimal FactorWithUnit(ListedPoint point, string text, string role)
    {
        var isUnitColumn = Headings.RoleOf(list.Columns[role]!.Heading) == Roles.Unit;
        if (UnitCell.Parse(text) is not { } cell)
        {
            if (!isUnitColumn || UnitCell.HasStrayNumber(text))
                throw new RowException("The factor is not a number.");
            point.Unit = text;
            return 1;
        }

        var isOpen = !list.Columns[role]!.IsSettled || _mixesForms;
        if (cell is { IsTrailing: true, Number: > 1 } && isOpen)
            throw new RowException("A factor as in V*10 may multiply or divide. --column settles it if all such cells have that form.");
        point.Unit = cell.Unit;
        return role == Roles.Divisor && text.Contains('/') && cell.Number < 1 ? 1 / cell.Number : cell.Number;
    }

    private void ReadUnit(ListedPoint point)
    {
        var text = list.Text(point, Roles.Unit);
        if (text.Length == 0)
            return;
        if (list.Values.Codes(text) is { } codes)
        {
            point.Codes ??= codes;
            return;
        }

        point.Unit = text;
        if (list.Columns[Roles.Unit]!.IsSettled)
            return;
        if (UnitCell.Parse(text) is not { } cell)
        {
            if (UnitCell.HasStrayNumber(text))
                throw new RowException("The unit holds a number that is no clear factor.");
            return;
        }

        // Beside a factor, the unit's number may only repeat it.
        point.Unit = cell.Unit;
        var factor = point.Scale / point.Divisor;
        if (cell.Number == 1 || cell.Number == factor || (cell.IsTrailing && cell.Number * factor == 1))
            return;
        if (point.IsScaled || (cell.Number > 1 && (list.Columns[Roles.Scale] ?? list.Columns[Roles.Divisor]) is not null))
            throw new RowException("The number in its unit is not its factor.");
        point.Scale = cell.Number;
    }

    private void ReadLimits(ListedPoint point)
    {
        point.Min = Limit(Roles.Min);
        point.Max = Limit(Roles.Max);
        point.AreLimitsRaw = list.Choices.AreLimitsRaw ?? list.Dialect.AreLimitsRaw;
        if (point.Min > point.Max)
            list.Remarks.Warn(point, "Its minimum is above its maximum, so it has no limits.");

        // Equal limits stand for none.
        if (point.Min >= point.Max)
            point.Min = point.Max = null;

        decimal? Limit(string role)
        {
            var cell = list.Cell(point, role);
            var limit = list.Values.TryNumber(cell);
            if (limit is null && cell.Text.Length > 0)
                list.Remarks.Warn(point, $"Its {role} is no clear number, and is left out.");
            return limit;
        }
    }

    private bool HasFactorInProse(ListedPoint point) => list.Columns.All.Exists(column =>
        column.Role is null or Roles.Name or Roles.Description or Roles.Enum && CellKinds.MentionsFactor(point.Row[column.Index].Text));
}
