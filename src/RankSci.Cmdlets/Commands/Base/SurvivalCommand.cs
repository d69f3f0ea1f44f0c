using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A test that also takes times to an event, some of which may be censored.</summary>
public abstract class SurvivalCommand : TestCommand
{
    private protected SurvivalCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Event { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? EventValue { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? EventTime { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [DateAsText]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? StartDate { get; set; }

    internal override bool TakesBlocks => true;

    /// <summary>True when the values are times to an event. A simulation of such times sets it.</summary>
    internal bool HasEvents { get => field || (Event ?? EventTime) is not null; set; }

    private string EventParameter => EventTime is null ? nameof(Event) : nameof(EventTime);

    /// <param name="what">The method that was asked for.</param>
    /// <param name="advice">What to give instead.</param>
    private protected void RefuseEvents(bool applies, string what, string advice)
    {
        if (applies && HasEvents)
        {
            throw Errors.Parameter($"{what} cannot take times to an event, which need the log-rank test. {advice}");
        }
    }

    private protected override DataOptions WithBeside(DataOptions options)
    {
        Errors.Refuse(EventValue is not null && !HasEvents, nameof(EventValue), "without -Event, which names the column of event codes");
        options = WithStart(options with { TakesEvents = true });
        if ((Event ?? EventTime) is not { } column)
        {
            return options;
        }

        RefuseOtherLayouts(options);
        RefuseOtherDesigns(options);
        return options with
        {
            Beside = [new(column, BesideRole.Event), .. options.Beside],
            EventValue = EventValue ?? [],
            Wide = EventTime is not null,
            IsSurvivalTable = EventTime is not null,
        };
    }

    /// <summary>What reads as a date is one, and anything else names a column.</summary>
    private DataOptions WithStart(DataOptions options)
    {
        if (StartDate is null)
        {
            return options;
        }

        Errors.Refuse(Sample is not null, nameof(StartDate), "with -Sample, which has no columns");
        string? ofNumbers = FirstGiven(nameof(ValueOrder), nameof(AboveRange), nameof(BelowRange));
        Errors.Refuse(ofNumbers is not null, ofNumbers ?? "", "with -StartDate: the values are dates");
        if (WrittenDate.Of(Labels.Trim(StartDate), Culture) is { } date)
        {
            return options with { StartDate = date[Dates.Order([date], Culture, "-StartDate")] };
        }

        return StartDate.Any(char.IsLetter)
            ? options with { StartColumn = StartDate }
            : throw Errors.Parameter($"-StartDate '{StartDate}' is no date. Give one with its year, as in 2025-04-30, or the name of a column.");
    }

    private void RefuseOtherLayouts(DataOptions options)
    {
        Errors.Refuse(Sample is not null, EventParameter, "with -Sample, which has no columns");
        string? ofLongTables = FirstGiven(nameof(Event), nameof(Group), nameof(Frequency));
        Errors.Refuse(
            EventTime is not null && ofLongTables is not null,
            nameof(EventTime),
            $"with -{ofLongTables}. It reads Prism's table, where each group has a column of event codes. " +
            "With one column of codes, name it with -Event, and the times with -Value");
        Errors.Refuse(
            Event is not null && options.Wide,
            nameof(Event),
            "with -Wide. Where each group has a column of event codes, as in Prism, name the column of times with -EventTime");
        Errors.Refuse(options.Stack, nameof(Stack), $"with -{EventParameter}: each animal has one time");
        Errors.Refuse(options.ValueOrder is not null, nameof(ValueOrder), $"with -{EventParameter}: times are numbers");
        Errors.Refuse(
            options.AboveRange.Length + options.BelowRange.Length > 0,
            options.AboveRange.Length > 0 ? nameof(AboveRange) : nameof(BelowRange),
            $"with -{EventParameter}. Give each animal the time at which it was last seen, and mark it as censored");
    }

    private void RefuseOtherDesigns(DataOptions options)
    {
        if (options.Factors is [(string factor, FactorRole role), ..])
        {
            throw Errors.Parameter(
                $"-{EventParameter} compares the groups of one factor, and cannot take -{role}. " +
                $"-By {Typing.Of(factor)} analyses each level on its own.");
        }

        string? ofCourses = FirstGiven(nameof(Dropout), nameof(LostByChance), nameof(Baseline), nameof(Change));
        Errors.Refuse(ofCourses is not null, ofCourses ?? "", $"with -{EventParameter}: an animal that left has a censored time");
        if (options.Paired)
        {
            throw Errors.Parameter($"-{EventParameter} cannot take -Paired: the log-rank test is for independent animals.");
        }
    }

    private string? FirstGiven(params string[] parameters) => Array.Find(parameters, MyInvocation.BoundParameters.ContainsKey);
}
