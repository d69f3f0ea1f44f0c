using System.Collections;
using System.Management.Automation;
using RankSci.Input;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>The parameters of figures, checked before the rows come, and then matched with their labels.</summary>
internal sealed class FigureChoices
{
    private readonly PlotCommand _given;
    private readonly PlotKind _kind;
    private readonly List<(string Label, Ink Value)> _colors;
    private readonly List<(string Label, string Value)> _names, _yLabels;
    private readonly List<(string Label, ValueRange Value)> _yRanges = [];
    private readonly ValueRange? _yRange;

    /// <exception cref="RankSciException">One cannot be read, or the kind cannot use it.</exception>
    public FigureChoices(PlotCommand given, PlotKind kind)
    {
        (_given, _kind) = (given, kind);
        IDictionary? yLabels = TextPerEndpointAttribute.Table(given.YLabel);
        bool effects = kind is PlotKind.Interval or PlotKind.Overview;
        bool valueless = effects || kind == PlotKind.Share;
        const string WithoutValues = "without -Kind Box, Dot, Subject, Course or Data";
        Errors.Refuse(given.Annotation is not null && effects, nameof(given.Annotation), "without -Kind Box or another plot of the data");
        Errors.Refuse(given.LogScale && valueless, nameof(given.LogScale), WithoutValues);
        Errors.Refuse(given.YRange is not null && valueless, nameof(given.YRange), WithoutValues);
        Errors.Refuse(given.MeanSD && valueless, nameof(given.MeanSD), WithoutValues);
        Errors.Refuse(given.MeanSEM && valueless, nameof(given.MeanSEM), WithoutValues);
        Errors.Refuse(given.MeanSEM && given.MeanSD, nameof(given.MeanSEM), "beside -MeanSD. Give one of the two");
        Errors.Refuse(given.EqualSpacing && effects, nameof(given.EqualSpacing), "without -Kind Course, Subject or Data");
        Errors.Refuse(yLabels is not null && kind == PlotKind.Overview, "YLabel for each endpoint", "on an overview: use -Rename");

        _colors = FigureArguments.Table(given.Color, nameof(given.Color), "@{ Vehicle = 'grey'; High = '#D55E00' }", FigureArguments.Color);
        _names = FigureArguments.Table(given.Rename, nameof(given.Rename), "@{ KO = 'Knockout' }", FigureArguments.Text);
        _yLabels = FigureArguments.Table(yLabels, nameof(given.YLabel), "@{ SDH = 'SDH (U/L)' }", FigureArguments.Text);
        if (ObjectRow.Unwrap(given.YRange) is IDictionary ranges)
        {
            _yRanges = FigureArguments.Table(ranges, nameof(given.YRange), "@{ SDH = 0, 100 }", FigureArguments.Range);
        }
        else if (given.YRange is not null)
        {
            _yRange = FigureArguments.Range(given.YRange);
        }
    }

    /// <summary>What the user chose for the figures of these analyses.</summary>
    /// <param name="complain">Gets a sentence on each choice that no plot follows.</param>
    public PlotOptions Options(List<Panel> panels, Action<string> warn, Action<string> complain, CancellationToken token)
    {
        IEnumerable<string> labels = panels.SelectMany(Names.LabelsOf);
        IEnumerable<string> endpoints = panels.SelectMany(Names.EndpointsOf);
        IEnumerable<string> comparisons = panels.SelectMany(panel => panel.Rows).Select(row => row.Label);
        var names = new Names(FigureArguments.Match(_names, labels.Concat(comparisons), nameof(_given.Rename), "labels", warn));
        FigureArguments.WarnOfNamesakes(_names.Count == 0 ? [] : panels, names, warn);
        return new(_kind, token)
        {
            Annotation = _given.Annotation is null ? null : Arguments.Choice<Annotation>(_given.Annotation),
            LogScale = _given.MyInvocation.BoundParameters.ContainsKey(nameof(_given.LogScale)) ? _given.LogScale.IsPresent : null,
            XLabel = _given.XLabel is null ? null : Names.Typed(_given.XLabel),
            YLabel = new(
                _given.YLabel is null || TextPerEndpointAttribute.Table(_given.YLabel) is not null ? null : Names.Typed(_given.YLabel),
                FigureArguments.Match(_yLabels, endpoints, nameof(_given.YLabel), "endpoints", warn)),
            YRange = new(_yRange, FigureArguments.Match(_yRanges, endpoints, nameof(_given.YRange), "endpoints", warn)),
            Colors = FigureArguments.Match(_colors, panels.SelectMany(Names.LevelsOf), nameof(_given.Color), "groups and levels", warn),
            Names = names,
            FontSize = _given.FontSize,
            Spread = _given.MeanSD ? Spread.SD : _given.MeanSEM ? Spread.SEM : Spread.Quartiles,
            EqualSpacing = _given.EqualSpacing,
            Warn = warn,
            Use = new(Array.FindAll(Enum.GetValues<FigureOption>(), IsGiven), complain),
        };
    }

    /// <summary>True if the option asks for something other than the usual.</summary>
    private bool IsGiven(FigureOption option) =>
        _given.MyInvocation.BoundParameters.TryGetValue($"{option}", out object? value) && ObjectRow.Unwrap(value) switch
        {
            _ when option == FigureOption.Kind => _kind is not (PlotKind.Interval or PlotKind.Overview),
            _ when option == FigureOption.Annotation => Arguments.Choice<Annotation>(_given.Annotation) != Annotation.Auto,
            SwitchParameter flag => flag.IsPresent,
            IDictionary table => table.Count > 0,
            var other => other is not null,
        };
}
