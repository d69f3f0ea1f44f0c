using RankSci.Shifts;

namespace RankSci;

/// <summary>The parts of the engine's errors that name parameters.</summary>
internal static class RefusalWords
{
    /// <summary>Null for any other concern.</summary>
    public static string? Of(Concern concern) => concern switch
    {
        FixedCure fixedCure => Of(fixedCure.Cure),
        RoleNotTaken(string what, Factor factor) => $"{what} cannot take -{factor.Role} {factor.Name}.",
        LoneLevel { Factor: var factor } => $"-{factor.Role} {factor.Name} needs two levels or more, and the only one is '{factor.Levels[0]}'.",
        OnlyRanks(string what, Dropout rule) => $"{what} needs measured values, and -Dropout {rule} gives the subjects that left only a rank.",
        UnlabelledRows rows =>
            $"{Prose.Count(rows.Count, "row")} without a label dropped: if a label stands for the rows below it, repeat it in each.",
        SubjectsAreBlocks(string column) =>
            $"The same subjects are in several groups, so each subject is a block already, and -Block {column} adds nothing. " +
            "Leave it out. If they are different animals with the same numbers, add the column of groups to -Subject.",
        BlocksAreSubjects(string column) =>
            $"If the treatment went to the whole of each, as to a cage or a dam's litter, give -Subject {Typing.Of(column)} in place of -Block.",
        NumberedInBlocks(string column) => $"If the animals are numbered anew in each, add {Typing.Of(column)} to -Subject.",
        TooTiedForDensity(string comparison) =>
            $"The values of '{comparison}' are too heavily tied for -LargeSample, which needs few equal values. Leave that switch out.",
        IdleInPairs idle => $"{(idle.Score is { } score ? $"-Score {score}" : "-LargeSample")} has no effect on shifts within subjects, " +
            "which always come from the signed-rank test.",
        _ => null,
    };

    public static string Of(Cure cure) => cure switch
    {
        Cure.CheckGroupColumn => "Check that -Group names the column of labels.",
        Cure.FewerGroups => "Check that -Group names the column of labels, or choose groups with -GroupOrder.",
        Cure.ChooseGroups => "Choose groups with -GroupOrder.",
        Cure.LeaveGroupOut => "Leave it out with -GroupOrder.",
        Cure.ElseLeaveGroupOut => "Otherwise leave it out with -GroupOrder.",
        Cure.LeaveLevelOut => "Leave that level out, or analyse the levels apart with -By.",
        Cure.FewerPairs => "Compare with a control (-Control), or choose groups with -GroupOrder.",
        Cure.FewerPairsAtLevels => "Compare with a control (-Control), or use -By in place of -AtEach.",
        Cure.FewerContrasts => "Give -ContrastMatrix fewer rows.",
        Cure.SplitData => "Split the data with -By.",
        Cure.LevelsApart => "-By analyses each level on its own.",
        Cure.GiveFactorARole => "Name it in -AtEach, -AverageOver or -Interaction.",
        Cure.CompareAtEach => "Give it with -AtEach, to compare the groups at each of its levels.",
        Cure.EffectsOfFactor => "Give it with -Factor, for the effect of each group at each of its levels.",
        Cure.TestOfFactor => "Give it with -Factor, for a test of each factor and interaction.",
        Cure.NameSubjects => "Name them with -Subject, or add -Paired.",
        Cure.NameControl => "Name it with -Control.",
        Cure.NameYesAndNo => "Two other words can be named in -ValueOrder.",
        Cure.LittersAsBlocks =>
            "If the subjects are litters or matched pairs whose animals had different treatments, name them with -Block in place of " +
            "-Subject. If whole cages had one treatment, this test does not apply.",
        Cure.NameOtherBlocks => "Name another column in -Block, or leave it out.",
        Cure.BlocksAreShared =>
            "-Block names the experiment or litter that several animals share, and not the animal. Name that column, or leave it " +
            "out.",
        Cure.CompareWithinBlocks => "Compare each with a group that it was tested beside, by -Control, or leave one out with -GroupOrder.",
        Cure.FewerCovariates => "Give fewer to -Covariate.",
        Cure.LeaveCovariateOut => "Leave it out of -Covariate.",
        Cure.TakeDifferences => "Leave out -Ratio, for differences.",
        Cure.LeaveMarginOut => "Leave out -Margin.",
        Cure.MarginAsRatio => "For a tenth, give -Margin 1.1.",
        Cure.MarginAsProportion => "For ten percentage points, give -Margin 0.1.",
        Cure.WiderBandwidth => "Give a larger -Bandwidth.",
        Cure.DrawReplicates => "Use -Distribution MonteCarlo.",
        Cure.FewerReplicates => "Lower -Replicates, or compare fewer groups.",
        Cure.SmallerStudy => "Lower -Size.",
        Cure.LargerStudy => "Raise -MaximumSize, or plan for a larger effect.",
        Cure.SetAnEffect => "Set the effect with -Location, -Probability, -MedianTime or -Pilot, and check -Option.",
        Cure.MarginNotPositive => "-Margin needs a number above zero: the largest difference that does not matter.",
        Cure.InvalidWeights => "-Weight needs finite numbers that are not negative, and not all zero.",
        Cure.CovariateWithCalibration => "-Covariate cannot be combined with -Calibrate. Leave one of them out.",
        Cure.CovariateWithZeroWeight => "-Covariate cannot be combined with a -Weight of zero. Leave one of them out.",
        Cure.CovariateInDesign =>
            "-Covariate needs one factor, and one value from each subject. -By analyses each level of a second factor on its own. " +
            "Of a time course, -AreaOver or -PeakOver makes one value for each subject.",
        Cure.MeansOfSubjects => "-Method Parametric needs independent values. -Method Mctp takes subjects.",
        _ => throw new ArgumentOutOfRangeException(nameof(cure)),
    };
}
