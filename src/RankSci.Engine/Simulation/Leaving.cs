using RankSci.Courses;

namespace RankSci.Simulation;

/// <summary>The limits at which simulated subjects leave. The value that passes one is recorded, and is the subject's last.</summary>
/// <param name="Above">For each group; infinite where none leaves.</param>
internal sealed record Leaving(double[] Above, double[] Below)
{
    /// <summary>The data without the values of subjects who have left. Their cells may be too small for an analysis.</summary>
    public Dataset Apply(Dataset data)
    {
        var timeline = Timeline.Required(data, new CourseOptions(), CourseOption.Leaving);
        var gone = new HashSet<int>();
        var cells = new Sample[data.Count];
        foreach (IGrouping<int, int> time in Enumerable.Range(0, data.Count).GroupBy(timeline.TimeOf).OrderBy(time => time.Key))
        {
            var leaving = new List<int>();
            foreach (int c in time)
            {
                (Sample all, int group) = (data.Groups[c], data.Design.Level(c, 0));
                int[] present = [.. Enumerable.Range(0, all.Count).Where(k => !gone.Contains(all.Subjects![k]))];
                double[] values = Array.ConvertAll(present, k => all.Values[k]);
                int[] subjects = Array.ConvertAll(present, k => all.Subjects![k]);
                cells[c] = Sample.OfSorted(all.Label, values, subjects);
                leaving.AddRange(subjects.Where((_, k) => values[k] > Above[group] || values[k] < Below[group]));
            }

            gone.UnionWith(leaving);
        }

        return data.WithCells(cells, data.Design.Factors);
    }
}
