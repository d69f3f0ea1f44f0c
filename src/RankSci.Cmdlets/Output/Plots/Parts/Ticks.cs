using System.Globalization;

namespace RankSci.Output;

/// <param name="Text">Empty for a minor tick.</param>
internal readonly record struct Tick(double Value, string Text);

/// <summary>Round numbers for an axis.</summary>
internal static class Ticks
{
    private const int MostTicks = 50;

    /// <summary>Steps of 1, 2 or 5 times a power of ten, from the last at or below the range to the first at or above it.</summary>
    /// <param name="steps">The range spans at most this many steps.</param>
    public static Tick[] Linear(double low, double high, double steps, double leastStep = 0)
    {
        double rough = Math.Max(Math.Max(high / steps - low / steps, leastStep), 1e-14 * Math.Max(Math.Abs(low), Math.Abs(high)));
        int exponent = (int)Math.Floor(Math.Log10(Math.Max(rough, 1e-300)));
        double power = Math.Pow(10, exponent);
        double step = power * Array.Find([1, 2, 5, 10], factor => factor == 10 || factor * power >= rough * (1 - 1e-9));
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        bool plain = decimals <= 5 && Math.Max(Math.Abs(low), Math.Abs(high)) < 1e7;

        double first = Math.Floor(low / step + 1e-9);
        int count = (int)Math.Clamp(Math.Ceiling(high / step - 1e-9) - first + 1, 2, MostTicks);
        return
        [
            .. Enumerable.Range(0, count)
                .Select(k => Math.Clamp((first + k) * step + 0.0, double.MinValue, double.MaxValue))
                .Select(value => new Tick(value, Text(value, plain ? $"F{decimals}" : "0.#############e0"))),
        ];
    }

    /// <summary>Powers of ten around a positive range; over a short one, 2 and 5 times those too.</summary>
    public static Tick[] Logarithmic(double low, double high)
    {
        if (high < 4 * low && Linear(low, high, 5) is [{ Value: > 0 }, ..] linear)
        {
            return linear;
        }

        int first = (int)Math.Max(-307, Math.Floor(Math.Log10(low) + 1e-9));
        int last = (int)Math.Clamp(Math.Ceiling(Math.Log10(high) - 1e-9), first + 1, 308);
        bool brief = high < 60 * low;
        int stride = 1 + (last - first - 1) / 8;
        bool plain = first >= -4 && last <= 5;
        var ticks = new List<Tick>();
        for (int exponent = first; exponent <= last; exponent++)
        {
            for (int digit = 1; digit <= (exponent < last && last - first <= 6 ? 9 : 1); digit++)
            {
                double value = digit * Math.Pow(10, exponent);
                bool named = brief ? digit is 1 or 2 or 5 : digit == 1 && exponent % stride == 0;
                ticks.Add(new(value, named ? Text(value, plain ? "0.####" : "0e0") : ""));
            }
        }

        int from = ticks.FindLastIndex(tick => tick.Value <= low * (1 + 1e-9) && (tick.Text.Length > 0 || !brief));
        int to = ticks.FindIndex(tick => tick.Value >= high * (1 - 1e-9) && (tick.Text.Length > 0 || !brief));
        return [.. ticks[Math.Max(0, from)..(to < 0 ? ticks.Count : to + 1)]];
    }

    /// <summary>1, 2 and 5 times the powers of ten around a positive range; over a long one, only those powers.</summary>
    public static Tick[] Ratios(double low, double high)
    {
        int first = (int)Math.Max(-307, Math.Floor(Math.Log10(low)));
        int last = (int)Math.Min(307, Math.Floor(Math.Log10(high)));
        int[] digits = last - first > 4 ? [1] : [1, 2, 5];
        Tick Of(int exponent, int digit)
        {
            double value = digit * Math.Pow(10, exponent);
            return new(value, Text(value, Math.Abs(exponent) <= 4 ? "0.####" : "0e0"));
        }

        return [.. Enumerable.Range(first, last - first + 1).SelectMany(_ => digits, Of)];
    }

    private static string Text(double value, string format) =>
        value == 0 && format[0] != 'F' ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
}
