using System.Collections;
using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Rates by month, day, weekday and time of day. The first row that fits a time gives its rates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TariffSchedule
{
    private readonly Value[] _rules;

    internal TariffSchedule(IEnumerable<Tariff> rules) => _rules = [.. rules.Select(Value.OfObject)];

    public ValueList Rules => new(_rules, 0, _rules.Length);

    public Tariff? Resolve(Scratch scratch, Moment moment) => RuleAt(moment) is { } rule ? scratch.NewTariff().Become(rule, moment) : null;

    /// <summary>Without an ID, the row's first rate.</summary>
    public double? Rate(Moment moment, Text? id) =>
        RuleAt(moment) is { Rates: var rates }
            ? (id is { } key ? rates.Get(key) : Lists.At(rates.Values, 0)).As<TariffRate>()?.Amount
            : null;

    private Tariff? RuleAt(Moment moment)
    {
        var time = moment.Local;
        foreach (var rule in _rules)
        {
            if (rule.As<Tariff>() is { } tariff && tariff.AppliesAt(time))
                return tariff;
        }

        return null;
    }
}

/// <summary>One row of a schedule, or a scratch copy of one that was resolved for a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Tariff
{
    private readonly BitArray[] _sets;

    /// <param name="sets">The months, days, weekdays and minutes of the day for which it holds.</param>
    /// <param name="rates">Its rates, in the order of their columns.</param>
    internal Tariff(BitArray[] sets, IEnumerable<TariffRate> rates) =>
        (_sets, Rates) = (sets, new MetadataObject(rates.Select(rate => (rate.Id, Value.OfObject(rate)))));

    public MetadataObject Rates { get; private set; }

    public Moment? Time { get; private set; }

    internal Tariff Become(Tariff rule, Moment time)
    {
        Rates = rule.Rates;
        Time = time;
        return this;
    }

    internal bool AppliesAt(DateTime time) =>
        _sets[0][time.Month] && _sets[1][time.Day] && _sets[2][Moment.IsoWeekdayOf(time)] && _sets[3][(time.Hour * 60) + time.Minute];
}

/// <summary>One cell of a schedule's row.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TariffRate
{
    internal TariffRate(string id, string description, double amount) => (Id, Description, Amount) = (id, description, amount);

    public string Id { get; }

    public string Description { get; }

    public double Amount { get; }
}
