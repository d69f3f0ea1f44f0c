using System.Globalization;

namespace RankSci.Input;

/// <summary>The order of the levels of a factor, from their labels.</summary>
internal static class LevelOrder
{
    /// <summary>The positions of the labels: by number where they are numbers, and otherwise as they come.</summary>
    /// <param name="needed">True if the result depends on the order. Doses then rise behind their control, and days rise.</param>
    /// <param name="doubtful">Set if the order is needed, and the labels hold numbers that do not settle it.</param>
    public static int[] Of(List<string> labels, CultureInfo? culture, bool needed, out bool doubtful)
    {
        double[]? keys = Labels.Numbers(labels, culture);
        doubtful = false;

        // 30.01.2025 reads as a number with a unit, and comes before 02.02.2025 all the same.
        keys = keys is not null && Dates.In(labels, culture) is { } dates ? Dates.Days(dates, culture) : keys;
        if (keys is null && needed)
        {
            keys = BehindPrefix(labels, culture) ?? BehindControl(labels, culture);
            doubtful = keys is null && labels.FindAll(HasDigit).Count > 1;
        }

        int[] order = new int[labels.Count];
        for (int k = 0; k < order.Length; k++)
        {
            int place = 0;
            for (int other = 0; other < order.Length; other++)
            {
                bool before = keys is null || keys[other] == keys[k] ? other < k : keys[other] < keys[k];
                place += before ? 1 : 0;
            }

            order[place] = k;
        }

        return order;
    }

    /// <summary>What all labels have before their first digit, such as "Day " or "D".</summary>
    public static string Prefix(IReadOnlyList<string> labels)
    {
        int length = 0;
        bool Shares(string label) =>
            length < label.Length && char.ToUpperInvariant(label[length]) == char.ToUpperInvariant(labels[0][length]);
        while (labels.All(Shares) && !char.IsDigit(labels[0][length]))
        {
            length++;
        }

        // In "Day -7" the sign belongs to the number, and in "D-7" to the name.
        string prefix = labels[0][..length];
        return prefix is [.., ' ', '-' or '\u2212' or '.'] or ['-' or '\u2212' or '.'] ? prefix[..^1] : prefix;
    }

    /// <summary>The labels' numbers, if each has one behind what they all start with. Dates are days from the first.</summary>
    public static double[]? BehindPrefix(List<string> labels, CultureInfo? culture)
    {
        if (Dates.In(labels, culture) is { } dates)
        {
            return Dates.Days(dates, culture);
        }

        int length = labels.Count == 0 ? 0 : Prefix(labels).Length;
        return Labels.Numbers(labels.ConvertAll(label => label[length..].TrimStart()), culture);
    }

    private static bool HasDigit(string label) => label.Any(char.IsDigit);

    /// <summary>The one label without a number is the control. Among bare doses, so is one such as "Saline 0.9%".</summary>
    private static double[]? BehindControl(List<string> labels, CultureInfo? culture)
    {
        List<string> controls = labels.FindAll(label => !HasDigit(label));
        if (controls.Count == 0 && labels.Count > 2)
        {
            controls = labels.FindAll(label => char.IsLetter(label[0]));
        }

        if (controls is not [string control] || BehindPrefix(labels.FindAll(label => label != control), culture) is not { } doses)
        {
            return null;
        }

        int place = labels.IndexOf(control);
        return [.. doses[..place], double.NegativeInfinity, .. doses[place..]];
    }
}
