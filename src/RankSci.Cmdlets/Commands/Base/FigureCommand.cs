using System.Collections;
using System.Management.Automation;
using RankSci.Input;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that draws figures, alone or within a report.</summary>
public abstract class FigureCommand : WriterCommand
{
    private readonly HashSet<string> _warned = [];
    private List<(string Label, Ink Value)> _colors = [];
    private List<(string Label, string Value)> _names = [], _yLabels = [];
    private List<(string Label, ValueRange Value)> _yRanges = [];
    private ValueRange? _yRange;
    private OptionUse? _use;

    private protected FigureCommand()
    {
    }

    [Parameter]
    [ValidateSet("Auto", "Letters", "Brackets", "Stars", "None")]
    public string? Annotation { get; set; }

    [Parameter]
    public SwitchParameter LogScale { get; set; }

    [Parameter]
    public string? XLabel { get; set; }

    [Parameter]
    [TextPerEndpoint]
    public string? YLabel { get; set; }

    [Parameter]
    public object? YRange { get; set; }

    [Parameter]
    [Alias("Colour")]
    public object? Color { get; set; }

    [Parameter]
    public object? Rename { get; set; }

    [Parameter]
    [ValidateRange(4.0, 36.0)]
    public double? FontSize { get; set; }

    /// <summary>The aliases keep the abbreviations that -MeanSEM would make ambiguous.</summary>
    [Parameter]
    [Alias("M", "Me", "Mea", "Mean", "MeanS")]
    public SwitchParameter MeanSD { get; set; }

    [Parameter]
    public SwitchParameter MeanSEM { get; set; }

    [Parameter]
    public SwitchParameter EqualSpacing { get; set; }

    private protected abstract PlotKind ChosenKind { get; }

    /// <summary>Those of the parameters above that were given, and the kind.</summary>
    private protected IEnumerable<string> FigureParameters => MyInvocation.BoundParameters.Keys
        .Where(name => name == "Kind" || typeof(FigureCommand).GetProperty(name)?.DeclaringType == typeof(FigureCommand));

    private protected override void Begin()
    {
        IDictionary? yLabels = TextPerEndpointAttribute.Table(YLabel);
        bool effects = ChosenKind is PlotKind.Interval or PlotKind.Overview;
        bool valueless = effects || ChosenKind == PlotKind.Share;
        const string WithoutValues = "without -Kind Box, Dot, Subject, Course or Data";
        Errors.Refuse(Annotation is not null && effects, nameof(Annotation), "without -Kind Box or another plot of the data");
        Errors.Refuse(LogScale && valueless, nameof(LogScale), WithoutValues);
        Errors.Refuse(YRange is not null && valueless, nameof(YRange), WithoutValues);
        Errors.Refuse(MeanSD && valueless, nameof(MeanSD), WithoutValues);
        Errors.Refuse(MeanSEM && valueless, nameof(MeanSEM), WithoutValues);
        Errors.Refuse(MeanSEM && MeanSD, nameof(MeanSEM), "beside -MeanSD. Give one of the two");
        Errors.Refuse(EqualSpacing && effects, nameof(EqualSpacing), "without -Kind Course, Subject or Data");
        Errors.Refuse(yLabels is not null && ChosenKind == PlotKind.Overview, "YLabel for each endpoint", "on an overview: use -Rename");

        _colors = FigureArguments.Table(Color, nameof(Color), "@{ Vehicle = 'grey'; High = '#D55E00' }", FigureArguments.Color);
        _names = FigureArguments.Table(Rename, nameof(Rename), "@{ KO = 'Knockout' }", FigureArguments.Text);
        _yLabels = FigureArguments.Table(yLabels, nameof(YLabel), "@{ SDH = 'SDH (U/L)' }", FigureArguments.Text);
        if (ObjectRow.Unwrap(YRange) is IDictionary ranges)
        {
            _yRanges = FigureArguments.Table(ranges, nameof(YRange), "@{ SDH = 0, 100 }", FigureArguments.Range);
        }
        else if (YRange is not null)
        {
            _yRange = FigureArguments.Range(YRange);
        }
    }

    /// <summary>What the user chose for the figures of these analyses.</summary>
    private protected PlotOptions Options(List<Panel> panels)
    {
        IEnumerable<string> labels = panels.SelectMany(Names.LabelsOf);
        IEnumerable<string> endpoints = panels.Select(panel => panel.Response).OfType<string>();
        IEnumerable<string> comparisons = panels.SelectMany(panel => panel.Rows).Select(row => row.Label);
        var names = new Names(FigureArguments.Match(_names, labels.Concat(comparisons), nameof(Rename), "labels", WarnOnce));
        FigureArguments.WarnOfNamesakes(_names.Count == 0 ? [] : panels, names, WarnOnce);
        return new(ChosenKind, Token)
        {
            Annotation = Arguments.Choice<Annotation>(Annotation),
            LogScale = MyInvocation.BoundParameters.ContainsKey(nameof(LogScale)) ? LogScale.IsPresent : null,
            XLabel = XLabel is null ? null : Names.Typed(XLabel),
            YLabel = new(
                YLabel is null || TextPerEndpointAttribute.Table(YLabel) is not null ? null : Names.Typed(YLabel),
                FigureArguments.Match(_yLabels, endpoints, nameof(YLabel), "endpoints", WarnOnce)),
            YRange = new(_yRange, FigureArguments.Match(_yRanges, endpoints, nameof(YRange), "endpoints", WarnOnce)),
            Colors = FigureArguments.Match(_colors, panels.SelectMany(Names.LevelsOf), nameof(Color), "groups and levels", WarnOnce),
            Names = names,
            FontSize = FontSize,
            Spread = MeanSD ? Spread.SD : MeanSEM ? Spread.SEM : Spread.Quartiles,
            EqualSpacing = EqualSpacing,
            Warn = WarnOnce,
            Use = _use = new(Given(), WarnOnce),
        };
    }

    private protected sealed override void Rendered()
    {
        // A workbook has said at the start that it has no figures.
        if (Format != FileFormat.Xlsx)
        {
            _use?.Finish();
        }
    }

    /// <summary>The choices that ask for something other than the usual.</summary>
    private FigureOption[] Given()
    {
        bool Asks(object? value) => value switch
        {
            SwitchParameter given => given.IsPresent,
            IDictionary table => table.Count > 0,
            _ => value is not null,
        };
        bool IsGiven(FigureOption option) => option switch
        {
            FigureOption.Kind =>
                MyInvocation.BoundParameters.ContainsKey($"{option}") && ChosenKind is not (PlotKind.Interval or PlotKind.Overview),
            FigureOption.Annotation => Arguments.Choice<Annotation>(Annotation) != Output.Annotation.Auto,
            _ => MyInvocation.BoundParameters.TryGetValue($"{option}", out object? value) && Asks(ObjectRow.Unwrap(value)),
        };
        return Array.FindAll(Enum.GetValues<FigureOption>(), IsGiven);
    }

    private void WarnOnce(string text)
    {
        if (_warned.Add(text))
        {
            Warn(text);
        }
    }
}
