using RankSci.Courses;

namespace RankSci.Simulation;

/// <summary>
/// The populations of changes and of worst ranks, which have no formula. One very large study stands for them. All its groups
/// get the same random numbers, each with its mirror image, so that groups which are alike or symmetric come out exactly so.
/// </summary>
internal static class CoursePopulations
{
    /// <summary>The values of all cells together, and the fewest of one. With 10,000 in a cell an effect is good to about 0.003.</summary>
    private const int Values = 240_000, FewestInCell = 2000;

    /// <summary>
    /// One for each cell that is analysed. Subjects that leave without a rank count with the values that they would have had, so
    /// a finding that the survivors alone cause is an error.
    /// </summary>
    public static IReadOnlyList<Population> Of(StudyDesign design, IReadOnlyList<Population> measured)
    {
        CourseOptions course = design.Course;
        if (!course.RanksOut && course.Baseline is null)
        {
            return measured;
        }

        int[] twoEach = [.. design.Factors[0].Levels.Select(_ => 2)];
        Dataset layout = (design with { Missing = 0 }).Measure(measured, twoEach, index => new RandomStream(0, index));
        var timeline = Timeline.Required(layout, course, course.NeedingTime!.Value);
        int pairs = Math.Max(1, Math.Max(FewestInCell, Values / measured.Count) / design.Repeats / 2);
        Sample Cell(int c)
        {
            // Unless subjects leave, a change depends on its own time and the baseline alone, so the other times can be alike too.
            int time = timeline.TimeOf(c);
            int stream = course.RanksOut ? time : time == timeline.Baseline ? 0 : 1;
            return Mirrored(layout.Labels[c], measured[c], design, pairs, 2 * pairs * layout.Design.BlockOf[c], stream);
        }

        Dataset large = layout.WithCells([.. Enumerable.Range(0, layout.Count).Select(Cell)], design.Factors);
        Dataset prepared = CourseStep.Apply(course.RanksOut ? design.Leaving?.Apply(large) ?? large : large, course);

        // Single precision drops the rounding by which the changes of parallel courses differ.
        return [.. prepared.Values.Select(cell => new DiscretePopulation(Array.ConvertAll(cell, x => (double)(float)x), null, 0, 1))];
    }

    private static Sample Mirrored(string label, Population population, StudyDesign design, int pairs, int firstSubject, int stream)
    {
        var shared = new RandomStream(1, 0);
        var random = new RandomStream(2, stream);
        List<double> values = [];
        List<int> subjects = [];
        for (int pair = 0; pair < pairs; pair++)
        {
            double own = shared.NextNormal();
            for (int repeat = 0; repeat < design.Repeats; repeat++)
            {
                double score = design.Score(own, random.NextNormal());
                values.AddRange([StudyDesign.ValueAt(score, population), StudyDesign.ValueAt(-score, population)]);
                subjects.AddRange([firstSubject + 2 * pair, firstSubject + 2 * pair + 1]);
            }
        }

        return Sample.OfSubjects(label, [.. values], [.. subjects]);
    }
}
