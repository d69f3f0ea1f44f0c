using System.Text;
using RankSci.Distributions;
using Xunit.Abstractions;
using static System.FormattableString;
using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>The check for structure that an analysis did not use: what it finds, what it advises, and how often it errs.</summary>
public class UnusedLabelTests(ITestOutputHelper output)
{
    private static readonly DataOptions Wide = new() { Wide = true };

    /// <summary>Two groups of twelve in three experiments, whose means lie 2 SD apart.</summary>
    [Fact]
    public void ExperimentsThatDifferAreFound()
    {
        const int Runs = 1000;
        int found = Enumerable.Range(0, Runs).Count(run => Differs(run, 24, k => k / 8, (k, noise) => noise + 2 * (k / 8) + k % 2));
        output.WriteLine($"Found in {found} of {Runs}.");
        Assert.True(found >= 0.9 * Runs);
    }

    /// <param name="size">The number of rows under one label. A negative one keeps each label inside a group.</param>
    [Theory]
    [InlineData(24, 8, "measured")]
    [InlineData(24, 2, "measured")]
    [InlineData(24, -3, "measured")]
    [InlineData(24, 8, "scores")]
    [InlineData(40, 2, "rare")]
    public void LabelsThatMeanNothingAreSeldomNamed(int rows, int size, string values)
    {
        const int Runs = 5000;
        int Label(int k) => size > 0 ? k / size : 2 * (k / (-2 * size)) + k % 2;
        double Value(int k, double noise) => values switch
        {
            "scores" => Math.Clamp(Math.Round(noise + k % 2), 0, 3),
            "rare" => noise > 1.2 ? 1 : 0,
            _ => Math.Exp(noise * (1 + k % 2)),
        };
        int named = Enumerable.Range(0, Runs).Count(run => Differs(run, rows, Label, Value));
        output.WriteLine($"Named in {named} of {Runs}.");
        Assert.True(named <= 0.01 * Runs, $"{named} of {Runs}");
    }

    [Theory]
    [InlineData(false, "-Subject Run.")]
    [InlineData(true, "-Subject Group, Run.")]
    public void RunsAreFoundAtAnySize(bool anew, string cure)
    {
        double[] shifts = [0, 0.3, -0.2, 0.1, -0.3, 0.2, 0.4, 0];
        var random = new RandomStream(1, 0);
        var rows = new StringBuilder("Group,Run,Value\n");
        for (int k = 0; k < 15_000 * shifts.Length; k++)
        {
            int run = k / 15_000;
            rows.Append(Invariant($"g{run / 4},{1 + (anew ? run % 4 : run)},{10 + shifts[run] + random.NextNormal():F3}\n"));
        }

        Assert.Contains(cure, Assert.Single(Read(rows.ToString()).Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ALabelAcrossTheGroupsIsABlock()
    {
        var options = new DataOptions { Value = ["Titre"], Group = "Strain", Command = new() { TakesBlocks = true } };
        string text = Assert.Single(Read(Saved("experiments.csv"), options).Notices).Text;
        Assert.Matches("give -Block Experiment.*replicates of one animal.*-Subject Experiment.*-AtEach Experiment", text);
        Assert.Contains("use Compare-RankGroup with -Block", Read(Saved("experiments.csv"), options with { Command = new() }).Notices[0].Text, StringComparison.Ordinal);
        Assert.All(ReadAll(Saved("experiments.csv"), options with { By = ["Experiment"] }), data => Assert.Empty(data.Notices));
    }

    [Fact]
    public void WhatGoesWithTheBlockIsUsedWithIt()
    {
        string[] lines = Encoding.UTF8.GetString(Saved("experiments.csv")).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string table = $"Plate,Mouse,{lines[0]}\n" + string.Concat(lines.Skip(1).Select((line, k) => $"P{line[1]},{1 + k % 4},{line}\n"));
        Assert.Empty(Read(table, new() { Value = ["Titre"], Group = "Strain", Block = ["Experiment"] }).Notices);
    }

    [Fact]
    public void ALabelThatIsWrittenOnceIsTestedToo()
    {
        const string Rows = "Exp,A,B\nE1,1.2,2.2\n,1.4,2.0\n,1.1,2.5\n,1.3,2.1\nE2,11,22\n,14,21\n,12,25\n,13,26";
        DataOptions chosen = Wide with { Value = ["A", "B"] };
        Assert.Contains("Give -FillDown Exp,", Assert.Single(Read(Rows, chosen).Notices).Text, StringComparison.Ordinal);
        Assert.Contains("-Block Exp", Assert.Single(Read(Rows, chosen with { FillDown = ["Exp"] }).Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ALabelInsideASubjectNamesOtherMeasurements()
    {
        var options = new DataOptions { Value = ["D?"], Group = "Strain", Stack = true, Subject = ["Mouse"], Factors = [("D", FactorRole.AtEach)] };
        Assert.EndsWith("-By Score.", Assert.Single(Read(Saved("scores-in-rows.csv"), options).Notices).Text, StringComparison.Ordinal);
        Assert.All(ReadAll(Saved("scores-in-rows.csv"), options with { By = ["Score"] }), data => Assert.Empty(data.Notices));
    }

    /// <summary>Each subject has four values close to its own level. Taken one by one, they would make any label of subjects differ.</summary>
    [Fact]
    public void ALabelOfSubjectsIsTestedAmongSubjects()
    {
        string Rows(int run, double ofLitters)
        {
            var random = new RandomStream(run, 0);
            double[] levels = [.. Enumerable.Range(0, 24).Select(pup => random.NextNormal() + ofLitters * (pup / 4 % 3))];
            return "Group,Pup,Nest,Value\n" + string.Concat(
                Enumerable.Range(0, 96).Select(k => Invariant($"g{k / 48},p{k / 4},n{k / 16},{levels[k / 4] + 0.1 * random.NextNormal():F4}\n")));
        }

        var pups = new DataOptions { Subject = ["Pup"] };
        Assert.True(Enumerable.Range(0, 100).Count(run => Read(Rows(run, 0), pups).Notices.Count > 0) <= 3);
        Assert.EndsWith("-Subject Nest.", Assert.Single(Read(Rows(0, 4), pups).Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void AnotherEndpointIsNoLabel()
    {
        int[] grades = [0, 2, 1, 0, 3, 0, 1, 0, 0, 2, 1, 3, 0, 0, 1, 2, 0, 1, 0, 0, 3, 1, 0, 2];
        string rows = string.Concat(grades.Select((grade, k) => Invariant($"g{k % 2},{grade},{10 * grade + k * 7 % 5}.5\n")));
        Assert.Empty(Read($"Group,Necrosis,Value\n{rows}").Notices);
        Assert.NotEmpty(Read($"Group,Batch,Value\n{rows}").Notices);
    }

    [Fact]
    public void WhatTheLayoutSetsApartNeedsNoTest()
    {
        Assert.Contains(Read(Saved("row-titles.csv"), Wide).Notices, notice => notice.Text.Contains("('Before', 'After')", StringComparison.Ordinal));
        Assert.Contains(Read(Saved("two-panels.csv"), Wide).Notices, notice => notice.Text.Contains("A1:B6, A10:B15", StringComparison.Ordinal));
        Assert.Contains("pooled rows", Kinds(Read("Organ,A,,B,\nliver,1.5,2,3,4\ngut,2,1.5,4,3", Wide)), StringComparison.Ordinal);
        Assert.Equal("skipped rows", Kinds(Read("Group,Value\na,1\na,2\nGroup,Value\nb,3\nb,4")));
    }

    [Theory]
    [InlineData("0 2.5 5 10 15 25", "38.8 41.0 49.4 34.9 42.5 38.2", true)]
    [InlineData("1 3 10 30", "12.4 25.7 48.1 77.3", true)]
    [InlineData("100 50 25 12.5", "38 41 49 34", true)]
    [InlineData("0 0 5 5 10 10", "12.4 25.7 18.1 77.3 31.9 40.6", true)]
    [InlineData("11.2 12.9 14.1 17.7 19.3", "12.4 25.7 48.1 77.3 80.2", false)]
    [InlineData("11.2 12.9 14.1 17.7", "38.8 41.0 49.4 34.9", false)]
    [InlineData("0 0 1 1 2 2", "1 0 3 2 2 1", false)]
    public void AFirstColumnThatRisesSteadilyIsDoubted(string first, string other, bool warns)
    {
        Dataset data = Read($"Pitoisuus,A,B\n{string.Concat(first.Split(' ').Zip(other.Split(' '), (x, y) => $"{x},{y},{y}\n"))}", Wide);
        Assert.Equal((warns ? "axis" : "", 3), (Kinds(data), data.Count));
    }

    /// <summary>The rows go to two groups in turn.</summary>
    private static bool Differs(int run, int count, Func<int, int> label, Func<int, double, double> value)
    {
        var random = new RandomStream(run, 0);
        int[] rows = [.. Enumerable.Range(0, count)];
        var effect = new Checks.LabelEffect(Array.ConvertAll(rows, k => value(k, random.NextNormal())), Array.ConvertAll(rows, k => k % 2));
        return effect.DiffersBy([.. rows.Select(label)], tests: 1);
    }
}
