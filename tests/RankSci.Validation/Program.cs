using RankSci.Validation;

// The sections, in the order of the page.
(string Name, Action<Section> Write)[] all =
[
    (nameof(DefaultMap), DefaultMap.Write),
    (nameof(Intervals), Intervals.Write),
    (nameof(CompareMap), CompareMap.Write),
    (nameof(WideGroup), WideGroup.Write),
    (nameof(WarningMap), WarningMap.Write),
    ("SecondMap", WarningMap.WriteSecond),
    (nameof(StudyWarnings), StudyWarnings.Write),
    (nameof(SmallGroups), SmallGroups.Write),
    (nameof(ClosedTests), ClosedTests.Write),
    (nameof(Designs), Designs.Write),
    (nameof(TimeCourses), TimeCourses.Write),
    (nameof(ClosedLevels), ClosedLevels.Write),
    (nameof(SurvivalTimes), SurvivalTimes.Write),
    (nameof(Blocks), Blocks.Write),
    (nameof(Outcomes), Outcomes.Write),
    (nameof(Covariates), Covariates.Write),
    (nameof(ManyEndpoints), ManyEndpoints.Write),
    ("FarTail", ManyEndpoints.WriteFarTail),
    (nameof(Pilots), Pilots.Write),
    (nameof(MethodChoice), MethodChoice.Write),
    (nameof(Konietschke2012), Konietschke2012.Write),
    (nameof(Wolfsegger2006), Wolfsegger2006.Write),
    (nameof(ChenWang2008), ChenWang2008.Write),
    (nameof(Shiraishi2007), Shiraishi2007.Write),
    (nameof(Sen1966), Sen1966.Write),
];
return Page.Run(all, args);
