namespace RankSci;

/// <summary>A data set that comes with RankSci.</summary>
public sealed class Example
{
    private Example(string name, string value, string group, string description, string source) =>
        (Name, Value, Group, Description, Source) = (name, value, group, description, source);

    public string Name { get; }

    /// <summary>The column of measurements.</summary>
    public string Value { get; }

    /// <summary>The column of labels.</summary>
    public string Group { get; }

    public string Description { get; }

    public string Source { get; }

    internal static IReadOnlyList<Example> All { get; } =
    [
        new(
            "Irritation",
            "Score",
            "Concentration",
            "Irritation of the respiratory tract, graded 0 to 3, in 60 rats that inhaled a substance at 2, 5 or 10 ppm.",
            "Akritas, Arnold and Brunner (1997), as tabulated by Konietschke, Hothorn and Brunner (2012), Table 2."),
        new(
            "Perfusates",
            "Filtration",
            "Perfusate",
            "The capillary filtration coefficient in cats under four perfusates, made of the ingredients A, B and I.",
            "Watson, Wolf and Beck-Montgomery (1987), as listed by Wolfsegger and Jaki (2006)."),
        new(
            "Tumours",
            "Volume",
            "Dose",
            "Tumour volume in 24 rats, 8 at each of three doses, on four days. Rat is the subject, Day the time; two values are missing.",
            "Simulated: log-normal volumes that grow in each rat, and shrink under the high dose from day 14."),
        new(
            "Xenografts",
            "Volume",
            "Arm",
            "Tumour volume in 30 mice, 10 in each of three arms, weekly. A mouse was culled past 1,500 mm³; M24 died in an accident.",
            "Simulated: each tumour grows exponentially at its own rate, which is 13% lower at the low dose and 34% at the high one."),
        new(
            "Study",
            "SDH",
            "Dose",
            "A workbook as a laboratory might keep it: the liver enzymes SDH and SGOT by Sex and Dose. It comes as a file, for -Path.",
            "Simulated."),
        new(
            "Survival",
            "Day",
            "Arm",
            "The last day of 30 mice with tumours, 10 in each of three arms. Dead is 1 if a mouse reached its end point, and else 0.",
            "Simulated: Weibull times with medians of 24, 30 and 52 days. Three mice leave early, and the study ends on day 60."),
        new(
            "Pressure",
            "After",
            "Dose",
            "Systolic blood pressure (mmHg) of 24 rats, 8 at each of three doses, Before they were assigned and After four weeks.",
            "Simulated: normal values with a standard deviation of 12 and a correlation of 0.9. The doses lower them by 5 and 12."),
        new(
            "Paper",
            "Volume",
            "Arm",
            "A workbook for a figure of six panels: the sheets Growth, Necropsy, Survival and Cultures. It comes as a file, for -Path.",
            "Simulated: a drug slows the tumours, prolongs life and prevents metastases, more so at the high dose than at the low one."),
        new(
            "Experiments",
            "Titre",
            "Strain",
            "The viral titre (log10) of 23 mice of two strains, pooled from three runs of one Experiment.",
            "Simulated: normal values with a standard deviation of 0.33. The runs lie at 3.1, 4.6 and 3.8, and the knockouts 0.5 higher."),
        new(
            "Lesions",
            "Necrosis",
            "Dose",
            "Whether each of 40 rats, 10 at each of four doses, had Necrosis, Fibrosis or an Adenoma of the liver: yes or no.",
            "Made up: necrosis rises with the dose, fibrosis is rare, and no rat has an adenoma."),
    ];

    public override string ToString() => Name;
}
